import * as z from 'zod';
import { hasUnitCycle } from '../math/lattice-construction.ts';
import { greatestCommonDivisor, isPrime, nextPrime } from '../math/primes.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { fields } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import { parseWith } from '../scenario/parse.ts';
import { criteria, criterionNames, LONGEST_SPAN, type Criterion } from './criteria.ts';

const weight = z.number().positive().max(1000);

const requestSchema = fields({
  /** The number of points: a prime or a power of two. */
  n: z.int(),
  criterion: z.enum(criterionNames).default('copula'),
  /** The rhos are those of the projections (1, m) for m from 2 to this: 8 unless set. `br` weighs all unless set. */
  lags: z.int().min(2).max(4096).optional(),
  /** For `p2`, `r2` and `cbc`: the scenario's, or 10 without one. */
  dimensions: z.int().min(2).max(limits.dimensions).optional(),
  /** Product weights; the last one goes on for the dimensions that are left. 0.1 unless set, and 0.1 / j for `cbc`. */
  weights: z.union([weight, z.array(weight).min(1).max(limits.dimensions)]).optional(),
  /** For `spectral`: t1 to td of the figure of merit M(t1, ..., td). Taniguchi (2013) takes 32, 24, 12, 8. */
  spans: z.array(z.int().min(2).max(LONGEST_SPAN)).min(1).max(4).optional(),
  /** Sets of dimensions, counted from 1, to be given their Spearman's rho. */
  subsets: z
    .array(z.array(z.int().min(1).max(limits.dimensions)).min(1).max(32))
    .max(100)
    .default([]),
  /** Other generators, to be given their value and rank. */
  compare: z.array(z.int().min(1)).max(100).default([]),
  /** The problem that the lattice is for. `br` needs it. */
  scenario: z.unknown().optional(),
  /** For `br`: which of the problem's outputs, by name or counting from 1. */
  output: z.union([z.int().min(1), z.string()]).optional(),
});

export type SearchRequest = z.input<typeof requestSchema>;
export type CheckedRequest = z.output<typeof requestSchema>;

function previousPrime(n: number): number {
  let candidate = n;
  while (!isPrime(candidate)) candidate--;
  return candidate;
}

function checkSize(n: number, criterion: Criterion): void {
  const { largestSize } = criteria[criterion];
  const refuse = (reason: string, nearest: number[]): never => {
    const sizes = [...new Set(nearest)].filter((size) => size <= largestSize).sort((a, b) => a - b);
    const list = `${sizes.slice(0, -1).join(', ')} and ${sizes.at(-1)}`;
    throw new ScenarioError('n', `${n} ${reason}; the nearest sizes that ${criterion} takes are ${list}`);
  };
  if (n < 3) refuse('is too small', [3, 4]);
  if (n > largestSize) refuse('is too large', [previousPrime(largestSize), largestSize]);
  if (hasUnitCycle(n)) return;
  const power = 2 ** Math.round(Math.log2(n));
  refuse('is neither a prime nor a power of two', [previousPrime(n), nextPrime(n), power]);
}

function checkProjections({ spans = [], subsets }: CheckedRequest): void {
  spans.forEach((span, i) => {
    if (span <= i)
      throw new ScenarioError(
        'spans',
        `${i + 1} dimensions do not fit within ${span}; entry ${i + 1} must be at least ${i + 1}`,
      );
  });
  subsets.forEach((subset, i) => {
    const repeated = subset.find((dimension, place) => subset.indexOf(dimension) < place);
    if (repeated) throw new ScenarioError(`subsets[${i}]`, `has dimension ${repeated} twice; list each one once`);
  });
}

export function checkRequest(input: unknown): CheckedRequest {
  const request = parseWith(requestSchema, input);
  const { n, criterion, compare } = request;
  checkSize(n, criterion);
  checkProjections(request);
  for (const generator of compare) {
    if (generator >= n) throw new ScenarioError('compare', `${generator} is no generator; they run from 1 to ${n - 1}`);
    if (greatestCommonDivisor(generator, n) > 1) {
      throw new ScenarioError('compare', `${generator} shares a factor with n = ${n}; a generator must be odd`);
    }
  }
  if (criterion === 'cbc' && compare.length > 0) {
    throw new ScenarioError('compare', 'cbc builds a vector and ranks no generators; use p2 with the same weights');
  }
  if (criterion === 'br' && request.scenario === undefined) {
    throw new ScenarioError('scenario', 'is missing; br takes its weights from a problem, so give it a scenario');
  }
  return request;
}
