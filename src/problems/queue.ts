import * as z from 'zod';
import { sum } from '../math/matrix.ts';
import { significant } from '../math/significant.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { about, fields } from '../pipeline/fields.ts';
import { defineProblem } from '../pipeline/problem.ts';

const pace = fields({
  seconds: z
    .number()
    .min(0)
    .max(1e6)
    .meta(about('Mean time', { description: "The day's mean time with the teller.", unit: 's', initial: 50 })),
  probability: z
    .number()
    .min(0)
    .max(1)
    .meta(about('Probability', { description: 'How often a day has this pace.', unit: 'percent', initial: 0 })),
});

/**
 * A bank with one teller, by Lindley's recursion W[j] = max(0, W[j-1] + S[j-1] - A[j]) with exponential services S and
 * gaps A. The coordinates are the day's pace, then S[1], A[2], S[2], A[3] and so on, as in Taniguchi (2013).
 */
export const queue = defineProblem({
  type: 'queue',
  title: 'Bank queue',
  description: "The mean wait of a day's first customers at a bank with one teller, in minutes.",
  parameters: {
    customers: z
      .int()
      .min(1)
      .max(5000)
      .default(30)
      .meta(
        about('Customers', { description: 'How many are averaged. Each takes two dimensions.', slider: [2, 200, 1] }),
      ),
    arrivalRate: z
      .number()
      .min(1e-6)
      .max(1e6)
      .default(1)
      .meta(
        about('Arrival rate', {
          description: 'Customers come as a Poisson process.',
          unit: 'a minute',
          slider: [0.1, 3, 0.05],
        }),
      ),
    service: z
      .array(pace)
      .min(1)
      .max(16)
      .default([
        { seconds: 35, probability: 0.2 },
        { seconds: 50, probability: 0.7 },
        { seconds: 55, probability: 0.1 },
      ])
      .meta(about('Service', { description: "The teller's possible paces. One is drawn for the whole day." })),
  },
  setUp({ customers, arrivalRate, service }) {
    const probabilities = service.map(({ probability }) => probability);
    const total = sum(probabilities);
    if (Math.abs(total - 1) > 1e-6) {
      throw new ScenarioError('service', `the probabilities add up to ${significant(total, 7)}; they must add up to 1`);
    }
    const means = service.map(({ seconds }) => seconds / 60);
    const thresholds = service.map((_, i) => sum(probabilities.slice(0, i)) / total);
    return {
      driver: { kind: 'independent', steps: 2 * customers - 1, width: 1, margin: 'uniform' },
      outputs: [{ name: 'mean wait', magnitude: Math.max(...means) }],
      evaluator: () => ({
        shader: () => [
          {
            files: ['problems/queue'],
            constants: { QUEUE_PACES: service.length },
            scalars: { queueArrivalMean: 1 / arrivalRate, queueCustomers: customers },
            vectors: { queueServiceMean: means, queueThreshold: thresholds },
            carried: { queueDay: 3 },
          },
        ],
      }),
    };
  },
});
