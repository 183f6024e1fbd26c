/** The lattices that a method gets when it names none. Each search has a fixed budget, so the answer never varies. */
import { evaluator } from '../compiler/evaluate.ts';
import { componentByComponent, hasUnitCycle } from '../math/lattice-construction.ts';
import { latticeP2, planeMerit } from '../math/lattice-merit.ts';
import { inverseMod, multiplyMod, orderModulo, powerMod, powersMod, unitCount } from '../math/modular.ts';
import { mapInSteps, type Steps } from '../math/pace.ts';
import { greatestCommonDivisor } from '../math/primes.ts';
import { Recent } from '../math/recent.ts';

/** The P2 weight of a dimension, counted from 0. It falls slowly, because a walk's late steps still matter. */
export function defaultWeight(dimension: number): number {
  return 0.1 / (dimension + 1);
}

const defaultWeights = (length: number): number[] => Array.from({ length }, (_, j) => defaultWeight(j));

/** Samples times dimensions that an exact search may visit. */
const BUDGET = 2 ** 25;
const MOST_CONSTRUCTED = 1024;
const MOST_SAMPLES_CONSTRUCTED = 2 ** 21;
/** Up to this dimension, components that were not constructed are chosen by their plane projections. */
const MOST_SCREENED = 512;
/** The dimensions over which a short list is judged by P2. */
const MOST_JUDGED = 32;

const recentVectors = new Recent<number[]>(32);
const recentGenerators = new Recent<number>(256);

/** How many candidates are shuffled at once. */
const BATCH = 256;

/** The numbers from 0 to size - 1, in the order of the keyed permutation in shaders/math/hash.wgsl. */
function* shuffled(size: number, key: number): Generator<number> {
  const part = { files: ['math/hash'], integers: { size, key } };
  const permuted = evaluator([part], 'found[0] = f32(permute(u32(given[0]), size, key));');
  for (let first = 0; first < size; first += BATCH) {
    yield* permuted(Array.from({ length: Math.min(BATCH, size - first) }, (_, i) => first + i))[0];
  }
}

/** Up to `count` of the units from 1 to n / 2 that are not taken, in a scrambled order that `key` selects. */
function* scrambledUnits(n: number, count: number, key: number, taken?: Set<number>): Steps<number[]> {
  const units = [];
  for (const below of shuffled(Math.floor(n / 2), key)) {
    if (units.length >= count) break;
    if (taken?.has(below + 1) || greatestCommonDivisor(n, below + 1) > 1) continue;
    units.push(below + 1);
    if (units.length % BATCH === 0) yield;
  }
  return units;
}

/** The candidates from best to worst. Scores are rounded, so that exact ties go to the smallest on any machine. */
function ranked(candidates: number[], scores: number[]): number[] {
  return candidates
    .map((candidate, at) => ({ candidate, value: Math.fround(scores[at]) }))
    .sort((a, b) => a.value - b.value || a.candidate - b.candidate)
    .map(({ candidate }) => candidate);
}

function* bestByP2(n: number, shortList: number[], vectorOf: (candidate: number) => ArrayLike<number>): Steps<number> {
  if (shortList.length === 1) return shortList[0];
  const weights = defaultWeights(MOST_JUDGED);
  const scores = yield* mapInSteps(shortList, (candidate) => latticeP2(n, vectorOf(candidate), weights));
  return ranked(shortList, scores)[0];
}

/** Extends the vector, judging some candidates for each component against the first and the latest components. */
function* screen(n: number, vector: number[], length: number): Steps<void> {
  const taken = new Set(vector);
  while (vector.length < length) {
    const dimension = vector.length;
    const partners = vector
      .map((_, j) => j)
      .filter((j) => j < 24 || j >= dimension - 8)
      .map((j) => ({ inverse: inverseMod(vector[j], n), weight: defaultWeight(j) }));
    const candidates = yield* scrambledUnits(n, Math.max(16, 2048 / dimension), dimension, taken);
    const merits = candidates.map((candidate) =>
      partners.reduce(
        (sum, { inverse, weight }) => sum + weight * planeMerit(n, multiplyMod(candidate, inverse, n)),
        0,
      ),
    );
    // Plane projections miss relations among three components, which P2 sees where it can be afforded.
    const affordable = dimension < MOST_JUDGED ? Math.floor(BUDGET / (8 * n * dimension)) : 0;
    const shortList = ranked(candidates, merits).slice(0, affordable + 1);
    const best = yield* bestByP2(n, shortList, (candidate) => [...vector, candidate]);
    vector.push(best);
    taken.add(best);
    yield;
  }
}

/** `length` units up to n / 2, all different. */
function* distinctComponents(n: number, length: number): Steps<number[]> {
  let vector = [1];
  if (length > 1 && n <= MOST_SAMPLES_CONSTRUCTED && hasUnitCycle(n)) {
    // The FFT of a prime's cycle is padded to about four times that of a power of two.
    const affordable = Math.floor(BUDGET / (n % 2 ? 4 * n : n));
    vector = yield* componentByComponent(n, defaultWeights(Math.min(length, affordable, MOST_CONSTRUCTED)));
  }
  yield* screen(n, vector, Math.min(length, MOST_SCREENED));
  return vector.concat(yield* scrambledUnits(n, length - vector.length, 0, new Set(vector)));
}

function* searchVector(n: number, dimensions: number): Steps<number[]> {
  if (n <= 2) return new Array<number>(dimensions).fill(1);
  const distinct = yield* distinctComponents(n, Math.min(dimensions, unitCount(n) / 2));
  // When the units run out their mirror images follow, the least important first.
  const round = distinct.concat(distinct.map((unit) => n - unit).reverse());
  return Array.from({ length: dimensions }, (_, j) => round[j % round.length]);
}

/**
 * A generating vector for any number of samples; more dimensions only extend it. Its leading components come from the
 * fast component-by-component construction where that applies.
 */
export function* defaultVector(samples: number, dimensions: number): Steps<number[]> {
  return (yield* recentVectors.getInSteps(`${samples} ${dimensions}`, () => searchVector(samples, dimensions))).slice();
}

/** Those multipliers whose powers take the longest to repeat a dimension, or its mirror image. */
function longestLasting(n: number, multipliers: number[], dimensions: number): number[] {
  const orderOf = orderModulo(n);
  const spans = multipliers.map((multiplier) => {
    const order = orderOf(multiplier);
    const mirrored = order % 2 === 0 && powerMod(multiplier, order / 2, n) === n - 1;
    return Math.min(mirrored ? order / 2 : order, dimensions) + Math.min(order, dimensions);
  });
  const longest = Math.max(...spans);
  return multipliers.filter((_, i) => spans[i] === longest);
}

function* searchGenerator(n: number, dimensions: number): Steps<number> {
  if (n <= 2 || dimensions <= 1) return 1;
  const leading = Math.min(dimensions, MOST_JUDGED);
  const units = (yield* scrambledUnits(n, 2048, 0)).flatMap((unit) => [unit, n - unit]);
  const lasting = longestLasting(n, units, dimensions);
  const included = new Set(lasting);
  const candidates = lasting.filter((unit) => 2 * unit < n || !included.has(n - unit));
  const merits = candidates.map((multiplier) =>
    powersMod(multiplier, leading, n).reduce((sum, power, lag) => (lag ? sum + planeMerit(n, power) / lag : 0), 0),
  );
  const shortList = ranked(candidates, merits).slice(0, Math.floor(BUDGET / (n * leading)) + 1);
  return yield* bestByP2(n, shortList, (multiplier) => powersMod(multiplier, leading, n));
}

/** A Korobov multiplier for any number of samples: a short list by plane projections, then the best of it by P2. */
export function defaultKorobovGenerator(samples: number, dimensions: number): Steps<number> {
  return recentGenerators.getInSteps(`${samples} ${dimensions}`, () => searchGenerator(samples, dimensions));
}
