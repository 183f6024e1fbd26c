import * as z from 'zod';
import { about, fields, nameField } from './fields.ts';
import { limits } from './limits.ts';

export const pointSetNames = [
  'sobol',
  'random',
  'lhs',
  'halton',
  'hammersley',
  'faure',
  'lattice',
  'korobov',
  'kronecker',
  'lcg',
  'grid',
] as const;
export const randomizations = ['owen', 'linear', 'digital-shift', 'permute', 'shift', 'none'] as const;

function choice<const Values extends readonly string[]>(values: Values, title: string, description: string) {
  return z.enum(values).optional().meta(about(title, { description }));
}

function flag(title: string, description: string) {
  return z.boolean().optional().meta(about(title, { description }));
}

function whole(lowest: number, highest: number, title: string, description: string) {
  return z.int().min(lowest).max(highest).optional().meta(about(title, { description }));
}

function list(entry: z.ZodNumber, longest: number, title: string, description: string) {
  return z.array(entry).min(1).max(longest).optional().meta(about(title, { description }));
}

const upTo = (highest: number): z.ZodNumber => z.int().min(1).max(highest);

/** One choice at each stage of the pipeline. The planner fills in the defaults and refuses what does not combine. */
export const methodSchema = fields({
  name: nameField,
  points: choice(pointSetNames, 'Points', 'The point set that drives the simulation.'),
  randomize: choice(randomizations, 'Randomization', 'Makes replicates independent, which gives the interval.'),
  centred: flag('Centred', 'Latin hypercube points sit in the middle of their strata.'),
  generator: whole(1, limits.samples, 'Generator', 'The multiplier of a Korobov lattice.'),
  vector: list(
    upTo(limits.samples),
    limits.dimensions,
    'Generating vector',
    'One whole number for each dimension of a rank-1 lattice.',
  ),
  tent: flag('Tent transform', 'Folds each coordinate, which helps lattices on integrands that are not periodic.'),
  multiplier: whole(1, 2 ** 32 - 1, 'Multiplier', 'The multiplier of the linear congruential generator.'),
  increment: whole(0, 2 ** 32 - 1, 'Increment', 'What the linear congruential generator adds at each step.'),
  modulus: whole(2, 2 ** 32, 'Modulus', 'The modulus of the linear congruential generator.'),
  start: whole(
    0,
    2 ** 32 - 1,
    'Start',
    "The number of a sequence's first point, from 0, or the first state of the linear congruential generator.",
  ),
  cuts: list(
    upTo(limits.samples),
    limits.dimensions,
    'Cuts',
    'The number of intervals on each leading axis of the grid.',
  ),
  blockSize: whole(1, limits.dimensions, 'Block size', 'Latin supercube: dimensions in each shuffled block.'),
  blockSizes: list(
    upTo(limits.dimensions),
    limits.dimensions,
    'Block sizes',
    'Latin supercube with unequal blocks: the dimensions in each. The last size repeats.',
  ),
  padAfter: whole(1, limits.dimensions, 'Pad after', 'Use the point set for this many dimensions, then the padding.'),
  padding: choice(['random', 'lhs'], 'Padding', 'The points of the dimensions after the leading ones.'),
  path: choice(['walk', 'bridge', 'pca', 'lt'], 'Construction', 'How normals become Brownian paths.'),
  sampler: choice(['conditional', 'frailty'], 'Sampler', 'How uniforms become a sample of the copula.'),
  lhsd: choice(
    ['centre', 'uniform'],
    'LHSD',
    'Latin hypercube sampling with dependence: ranks every column, and puts one sample in each stratum.',
  ),
  control: choice(['underlying', 'geometric'], 'Control variate', 'Subtracts the error of a quantity of known mean.'),
  antithetic: flag('Antithetic', 'Pairs each point with its mirror image.'),
  importance: flag('Importance sampling', 'Sends more samples to where the outcome is large, and weights them.'),
  stratify: flag('Stratify', 'Spreads the samples evenly along the direction that matters most.'),
  strata: whole(2, limits.strata, 'Strata', 'The number of strata. Left empty, each sample has its own.'),
  allocation: choice(['proportional', 'optimal'], 'Allocation', 'Optimal sends samples where a pilot found variance.'),
  thresholds: list(
    z.number().gt(0).max(limits.threshold),
    limits.thresholds,
    'Thresholds',
    "Where tail sampling cuts a copula's range, as increasing probabilities. Left empty, a pilot places them.",
  ),
  preintegrate: flag('Preintegrate', 'Integrates the steepest direction in closed form, which removes the kink.'),
});

export type Method = z.output<typeof methodSchema>;
export type PointSetName = (typeof pointSetNames)[number];
export type Randomization = (typeof randomizations)[number];
export type Sampler = NonNullable<Method['sampler']>;
export type Control = NonNullable<Method['control']>;

/** A method with its defaults filled in. A field is absent where it does not apply or is switched off. */
export type Settings = Method & { points: PointSetName };
