import * as z from 'zod';
import { logFactorial } from '../math/factorial.ts';
import { findZero } from '../math/roots.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import { gamma } from './gamma.ts';
import { lognormal } from './lognormal.ts';
import { defineMargin, scaleField, type Margin } from './margin.ts';
import { normal } from './normal.ts';
import { pareto } from './pareto.ts';
import { weibull } from './weibull.ts';

const families = {
  lognormal(mean, cv) {
    const variance = Math.log1p(cv ** 2);
    return lognormal.setUp({ type: 'lognormal', mu: Math.log(mean) - variance / 2, sigma: Math.sqrt(variance) });
  },
  gamma: (mean, cv) => gamma.setUp({ type: 'gamma', shape: cv ** -2, scale: mean * cv ** 2 }),
  normal: (mean, cv) => normal.setUp({ type: 'normal', mu: mean, sigma: mean * cv }),
  weibull(mean, cv) {
    const gap = (power: number): number => logFactorial(2 * power) - 2 * logFactorial(power) - Math.log1p(cv ** 2);
    const power = Math.exp(findZero((logPower) => gap(Math.exp(logPower)), 0, 1));
    return weibull.setUp({ type: 'weibull', shape: 1 / power, scale: mean / Math.exp(logFactorial(power)) });
  },
  pareto(mean, cv) {
    if (cv <= 1) throw new ScenarioError('cv', `${cv} is out of a Pareto law's reach; it must be above 1`);
    const shape = 2 / (1 - cv ** -2);
    const margin = pareto.setUp({ type: 'pareto', shape, scale: mean * (shape - 1) });
    return { ...margin, tail: { index: shape, field: 'cv' } };
  },
} satisfies Record<string, (mean: number, cv: number) => Margin>;

export const meanCv = defineMargin({
  type: 'mean-cv',
  title: 'By mean and CV',
  description: 'A law of some family with a given mean and coefficient of variation.',
  parameters: {
    family: z
      .enum(Object.keys(families) as (keyof typeof families)[])
      .default('lognormal')
      .meta(about('Family', { description: 'The shape of the law.' })),
    mean: scaleField('Mean', 'The expected value.'),
    cv: z
      .number()
      .min(1e-3)
      .max(100)
      .meta(about('CV', { description: 'The deviation over the mean.', slider: [0.01, 3, 0.01], initial: 0.5 })),
  },
  setUp: ({ family, mean, cv }) => ({ ...families[family](mean, cv), shader: family }),
});
