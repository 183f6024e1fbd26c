/**
 * The dependence between two different points U and V of a randomized set in the plane (Lemieux 2016): how far
 * T(u, v) = P(U >= u, V >= v) lies above the product that independent points would give. A set for which it is never
 * positive does no worse than plain Monte Carlo on a function that is monotone in each coordinate.
 */
import * as z from 'zod';
import { sample } from '../engine/sample.ts';
import { toUniform } from '../math/normal.ts';
import { isPowerOfTwo } from '../math/primes.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { fields } from '../pipeline/fields.ts';
import { methodSchema, type Settings } from '../pipeline/method.ts';
import { isSupercube } from '../points/coordinates.ts';
import { parseWith } from '../scenario/parse.ts';
import {
  excess,
  independentLaw,
  latinHypercubeLaw,
  scrambledNetLaw,
  shiftedLatticeLaw,
  type Corner,
  type PairLaw,
} from './dependence-laws.ts';
import type { AnalysisOptions } from './integrand.ts';
import { paced, type Steps } from '../math/pace.ts';

/** Nodes along each side of the square, at the middles of equal cells. */
const GRID = 24;
const NODES = Array.from({ length: GRID }, (_, i) => (i + 0.5) / GRID);
/** Every corner of the grid, row by row from the bottom. */
const CORNERS = NODES.flatMap((y) => NODES.map((x): Corner => [x, y]));

const unit = z.number().min(0).max(1);
const requestSchema = fields({
  method: methodSchema,
  samples: z.int().min(2).max(1024).default(16),
  /** The map holds v fixed. Left out, it is where the exact excess is largest if that is positive, else the centre. */
  v: z.tuple([unit, unit]).optional(),
  replicates: z.int().min(10).max(10_000).default(400),
  seed: z.int().min(0).default(1),
});

export type DependenceRequest = z.input<typeof requestSchema>;

export interface DependenceMap {
  settings: Settings;
  samples: number;
  replicates: number;
  seed: number;
  backend: string;
  adapter: string;
  /** The values of each coordinate of u. A map has the entry for (nodes[i], nodes[j]) at j x nodes.length + i. */
  nodes: number[];
  v: Corner;
  simulated: number[];
  standardErrors: number[];
  /** Null where no closed form is known. `largest` is over every u and v of the grid. */
  exact: { map: number[]; largest: { excess: number; u: Corner; v: Corner }; negative: boolean } | null;
}

function exactLaw(settings: Settings, n: number): PairLaw | undefined {
  const { points, randomize, generator, vector } = settings;
  if (settings.tent || settings.antithetic || isSupercube(settings) || settings.padAfter === 1) return undefined;
  if (points === 'random') return independentLaw();
  if (points === 'lhs') return latinHypercubeLaw(n);
  if (points === 'korobov' && randomize === 'shift') return shiftedLatticeLaw(n, [1, generator!]);
  if (points === 'lattice' && randomize === 'shift') return shiftedLatticeLaw(n, [vector![0], vector![1]]);
  // Sobol's first two dimensions are a (0, m, 2)-net, and both scramblings give two points the same law.
  const scrambled = randomize === 'owen' || randomize === 'linear';
  return points === 'sobol' && scrambled && isPowerOfTwo(n) ? scrambledNetLaw(Math.log2(n)) : undefined;
}

/** The grid's pairs (u, v) of one coordinate are listed like its corners, which lets each factor be tabulated once. */
function* largestExcess(law: PairLaw): Steps<{ excess: number; u: Corner; v: Corner }> {
  const size = CORNERS.length;
  const excesses = new Float64Array(size * size);
  const terms = [...law, { ...independentLaw()[0], weight: -1 }];
  for (const [index, { weight, factors }] of terms.entries()) {
    const [first, second] = factors.map((factor) => Float64Array.from(CORNERS, ([u, v]) => factor(u, v)));
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) excesses[i * size + j] += weight * first[i] * second[j];
    yield index / terms.length;
  }
  const at = excesses.reduce((best, value, i) => (value > excesses[best] + 1e-15 ? i : best), 0);
  const [first, second] = [CORNERS[Math.floor(at / size)], CORNERS[at % size]];
  return { excess: excesses[at], u: [first[0], second[0]], v: [first[1], second[1]] };
}

/**
 * One replicate's estimate at each corner u. Of the N(u) N(v) pairs, those of a point with itself do not count. The
 * counts are taken about their known means, which removes most of the noise.
 */
function replicateExcess([xs, ys]: number[][], v: Corner): number[] {
  const n = xs.length;
  const volume = ([x, y]: Corner): number => (1 - x) * (1 - y);
  const surplus = (corner: Corner): number =>
    xs.reduce((count, x, k) => (x >= corner[0] && ys[k] >= corner[1] ? count + 1 : count), -n * volume(corner));
  const atV = surplus(v);
  return CORNERS.map((u) => {
    const shared = volume([Math.max(u[0], v[0]), Math.max(u[1], v[1])]);
    return (surplus(u) * atV - n * (shared - volume(u) * volume(v))) / (n * (n - 1));
  });
}

export async function dependenceMap(input: DependenceRequest, options: AnalysisOptions = {}): Promise<DependenceMap> {
  const { method, samples, replicates, seed, ...request } = parseWith(requestSchema, input);
  const { backend, signal, onProgress } = options;
  const draw = (replicate: number) =>
    sample({ dimensions: 2, method, samples, seed, replicate, stage: 'points' }, { backend, signal });
  const first = await draw(0);
  const { settings } = first;
  if (settings.randomize === 'none' || settings.centred) {
    throw new ScenarioError(
      settings.centred ? 'method.centred' : 'method.randomize',
      'the map needs points that are each uniform; randomize them',
    );
  }
  const law = exactLaw(settings, samples);
  const largest = law && (await paced(largestExcess(law), { signal }));
  const negative = !largest || largest.excess < 1e-12;
  const v = request.v ?? (negative ? [0.5, 0.5] : largest.v);

  const [sums, squares] = [new Float64Array(CORNERS.length), new Float64Array(CORNERS.length)];
  for (let replicate = 0; replicate < replicates; replicate++) {
    const { columns } = replicate === 0 ? first : await draw(replicate);
    replicateExcess(
      columns.map((column) => Array.from(column, toUniform)),
      v,
    ).forEach((value, i) => {
      sums[i] += value;
      squares[i] += value * value;
    });
    onProgress?.((replicate + 1) / replicates);
  }
  const simulated = Array.from(sums, (total) => total / replicates);
  // A small corner may never have been hit, so no error is below what a single hit could change.
  const oneHit = Math.sqrt(1 + samples / 4) / (replicates * samples * (samples - 1));
  return {
    settings,
    samples,
    replicates,
    seed,
    backend: first.backend,
    adapter: first.adapter,
    nodes: NODES,
    v,
    simulated,
    standardErrors: simulated.map((mean, i) =>
      Math.sqrt(Math.max(squares[i] / replicates - mean * mean, 0) / (replicates - 1) + oneHit ** 2),
    ),
    exact: law && largest ? { map: CORNERS.map((u) => excess(law, u, v)), largest, negative } : null,
  };
}
