import * as z from 'zod';
import { about } from '../pipeline/fields.ts';
import { defineMargin } from './margin.ts';

export const lognormal = defineMargin({
  type: 'lognormal',
  title: 'Lognormal',
  description: 'The exponential of a normal.',
  parameters: {
    mu: z
      .number()
      .min(-35)
      .max(35)
      .default(0)
      .meta(about('Mu', { description: 'The mean of the logarithm.', slider: [-2, 15, 0.1] })),
    sigma: z
      .number()
      .min(0)
      .max(5)
      .default(1)
      .meta(about('Sigma', { description: 'The deviation of the logarithm.', slider: [0, 3, 0.01] })),
  },
  setUp: ({ mu, sigma }) => ({ numbers: [Math.exp(mu), sigma], mean: Math.exp(mu + sigma ** 2 / 2) }),
});
