import * as z from 'zod';
import { ScenarioError } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import type { Warning } from '../pipeline/notes.ts';
import { defineProblem } from '../pipeline/problem.ts';

const RARE_POINTS: Warning = {
  code: 'unseen-tail',
  message:
    'Most of the variance comes from points too rare for this many samples, so the interval may miss the mean, 1.',
};

const MOST_DIMENSIONS = 10_000;

/** The coefficient of dimension j, from 1, in each of Taniguchi's (2013) cases. */
const CASES = {
  i: () => 1,
  ii: (j: number) => j ** 2,
  iii: (j: number, dimensions: number) => (dimensions - j) ** 2,
};

interface GFunction {
  dimensions?: number;
  case?: keyof typeof CASES;
  coefficients?: number[];
}

/** 1 / (1 + a) for each coefficient a: a factor is uniform within this much of 1. */
function scalesOf({ dimensions, case: name, coefficients }: GFunction): number[] {
  if (coefficients && name) throw new ScenarioError('case', 'give a case or your own coefficients, not both');
  if (coefficients && dimensions !== undefined && dimensions !== coefficients.length) {
    throw new ScenarioError('coefficients', `has ${coefficients.length} entries for ${dimensions} dimensions`);
  }
  const length = dimensions ?? 30;
  return (coefficients ?? Array.from({ length }, (_, j) => CASES[name ?? 'ii'](j + 1, length))).map((a) => 1 / (1 + a));
}

/** The fourth central moment over the squared variance, by adding one factor at a time to the centred moments. */
function kurtosis(scales: number[]): number {
  let [second, third, fourth] = [0, 0, 0];
  for (const scale of scales) {
    const [a, b] = [scale ** 2 / 3, scale ** 4 / 5];
    fourth += 6 * a * (second + 2 * third + fourth) + b * (1 + 6 * second + 4 * third + fourth);
    third += 3 * a * (2 * second + third);
    second += a * (1 + second);
  }
  return fourth / second ** 2;
}

/** Sobol's test function, the product over j of (|4 u[j] - 2| + a[j]) / (1 + a[j]). Its mean is 1. */
export const gFunction = defineProblem({
  type: 'g-function',
  title: 'g-function',
  description: "Sobol's test function: a product with mean 1, no linear part, and known sensitivity indices.",
  parameters: {
    dimensions: z
      .int()
      .min(1)
      .max(MOST_DIMENSIONS)
      .optional()
      .meta(
        about('Dimensions', {
          description: 'The number of factors: 30 unless set, or one for each of your own coefficients.',
          slider: [1, 500, 1],
          initial: 30,
        }),
      ),
    case: z
      .enum(['i', 'ii', 'iii'])
      .optional()
      .meta(
        about('Case', {
          description: 'The coefficient of dimension j of s: 1 (i), j² (ii, the default) or (s − j)² (iii).',
          initial: 'ii',
        }),
      ),
    coefficients: z
      .array(z.number().min(0).max(1e12))
      .min(1)
      .max(MOST_DIMENSIONS)
      .optional()
      .meta(
        about('Own coefficients', {
          description: 'In place of a case, one for each dimension. The larger it is, the less the dimension matters.',
          initial: [0, 1, 4.5, 9, 99, 99, 99, 99],
        }),
      ),
  },
  setUp(parameters) {
    const scales = scalesOf(parameters);
    const notes = (samples: number): Warning[] => (kurtosis(scales) < Math.max(10 * samples, 100) ? [] : [RARE_POINTS]);
    return {
      driver: { kind: 'independent', steps: scales.length, width: 1, margin: 'uniform' },
      outputs: [{ name: 'mean', magnitude: 1, notes }],
      evaluator: () => ({
        guardedField: parameters.coefficients ? 'problem.coefficients' : 'problem.dimensions',
        shader: () => [
          { files: ['problems/g-function'], tables: { gFunctionScale: scales }, carried: { gFunctionProduct: 1 } },
        ],
      }),
    };
  },
});
