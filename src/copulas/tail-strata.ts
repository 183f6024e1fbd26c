/**
 * Tail sampling changes the law of one coordinate, the lead, and weights samples by the likelihood ratio. The lead's
 * range is cut into strata, and each gets its own share of the samples. Edges are in cells of 2^-32.
 */
import { sum } from '../math/matrix.ts';

export interface TailStrata {
  /** The edges of the strata, from 0 to 2^32. */
  edges: number[];
  /** The edges on the point set's coordinate: a point between two of these goes to the matching stratum. */
  shares: number[];
}

export const LADDER_STRATA = 32;
export const CELLS = 2 ** 32;

/** A t copula's large losses can come with a very low lead too, so that end has a few strata of its own. */
const LOW_EDGES = [0, 2 ** -11, 2 ** -7, 2 ** -4, 2 ** -2];

/** The last stratum must keep enough cells to be sampled evenly. */
export const DEEPEST_OCTAVE = 27;

/** Equal shares for the strata between these chances. Those that round to the same cell count once. */
export function cutAt(chances: number[]): TailStrata {
  const edges = [...new Set([0, ...chances, 1].map((chance) => Math.round(chance * CELLS)))];
  return { edges, shares: edges.map((_, k) => Math.round((k * CELLS) / (edges.length - 1))) };
}

/** Equal shares for strata whose upper tails shrink geometrically from 1/2 to 2^-depth. */
export function ladder(depth: number): TailStrata {
  const rungs = LADDER_STRATA - LOW_EDGES.length;
  const upper = Array.from({ length: rungs }, (_, rung) => 1 - 2 ** -(1 + (rung * (depth - 1)) / (rungs - 1)));
  return cutAt([...LOW_EDGES, ...upper]);
}

/** The shares that are kept for the copula's own law, and for all strata alike, whatever the pilot saw. */
const OWN_LAW = 0.04;
const EVEN = 0.04;

/** A stratum's spread is taken to be at least this share of a neighbour's, in case the pilot saw little there. */
const NEIGHBOUR = 0.3;

/** The root mean square of each stratum's values, about their mean where the points stratify. */
function spreads(values: Float64Array, count: number, stratified: boolean): number[] {
  const size = values.length / count;
  return Array.from({ length: count }, (_, k) => {
    const own = values.subarray(k * size, (k + 1) * size);
    const mean = sum(own) / size;
    // A little of the mean stays in, since a jump of weight x value between strata costs variance too.
    return Math.sqrt(sum(own.map((value) => (value - mean) ** 2)) / size + (stratified ? 0.001 : 1) * mean ** 2);
  });
}

/** The geometric mean, over outcomes, of the deviation that the best allocation would leave. */
export function attainableSpread({ edges }: TailStrata, outcomes: Float64Array[], stratified: boolean): number {
  const count = edges.length - 1;
  const logs = outcomes.map((values) => Math.log(sum(spreads(values, count, stratified)) / count || Number.MIN_VALUE));
  return Math.exp(sum(logs) / logs.length);
}

/**
 * Neyman's allocation for several outcomes at once, each counted against the best that it could do alone. Each of
 * `outcomes` holds weighted values from a stratified pilot with equal shares. Shares are whole numbers of samples.
 */
export function allocate(
  { edges }: TailStrata,
  outcomes: Float64Array[],
  stratified: boolean,
  samples: number,
): TailStrata {
  const masses = edges.slice(1).map((edge, k) => (edge - edges[k]) / CELLS);
  const count = masses.length;
  const needs = outcomes
    .map((values) => spreads(values, count, stratified).map((spread, k) => spread / masses[k]))
    .map((levels) => {
      for (let k = count - 2; k >= 0; k--)
        levels[k] = Math.max(levels[k], NEIGHBOUR * Math.min(levels[k + 1], levels[k + 2] ?? Infinity));
      return levels.map((level, k) => level * masses[k]);
    })
    .filter((need) => sum(need) > 0 && sum(need) < Infinity)
    .map((need) => need.map((value) => value / sum(need)));
  const joint =
    needs.length > 0 ? masses.map((_, k) => Math.hypot(...needs.map((need) => need[k]))) : masses.map(() => 1);
  const grid = Math.min(Math.max(samples, 8 * count), 2 ** 24);
  let total = 0;
  const shares = joint.map((need, k) => {
    total += ((1 - OWN_LAW - EVEN) * need) / sum(joint) + OWN_LAW * masses[k] + EVEN / count;
    return Math.round(((Math.round(total * (grid - count)) + k + 1) * CELLS) / grid);
  });
  return { edges, shares: [0, ...shares] };
}

export const MOST_STRATA = 256;

/**
 * Nearly the same law, with its jumps broken into many small ones. Ranks move samples across a threshold from its
 * crowded side more often than from the other. That bias goes with the square of the jump, and falls only as the root of
 * the samples: it is half of a replicate's deviation on the 32 strata of a ladder.
 */
export function smoothed({ edges, shares }: TailStrata): TailStrata {
  const logDensities = edges.slice(1).map((edge, k) => Math.log((shares[k + 1] - shares[k]) / (edge - edges[k])));
  const beyondMiddles = edges.slice(1).map((edge, k) => CELLS - (edges[k] + edge) / 2);
  const jumps = logDensities.slice(1).map((next, k) => next - logDensities[k]);
  const smallJump = sum(jumps.map(Math.abs)) / (MOST_STRATA - edges.length);
  // From the middle of each stratum to the next, the density changes by equal factors, and so does the chance beyond.
  const starts = new Map([[0, logDensities[0]]]);
  jumps.forEach((jump, k) => {
    const count = Math.ceil(Math.abs(jump) / smallJump) || 0;
    for (let step = 0; step < count; step++) {
      const beyond = beyondMiddles[k] * (beyondMiddles[k + 1] / beyondMiddles[k]) ** ((step + 0.5) / count);
      starts.set(CELLS - Math.ceil(beyond), logDensities[k] + (jump * (step + 1)) / count);
    }
  });
  const fine = [...starts.keys(), CELLS];
  const masses = [...starts.values()].map((logDensity, k) => Math.exp(logDensity) * (fine[k + 1] - fine[k]));
  const scale = (CELLS - masses.length) / sum(masses);
  let total = 0;
  const fineShares = masses.map((mass, k) => {
    total += mass;
    return Math.round(total * scale) + k + 1;
  });
  return { edges: fine, shares: [0, ...fineShares] };
}

/** A stratum with fewer nonzero values than this has barely been seen. */
const BARELY = 10;

/**
 * How well a run on `strata` will see an outcome, from a pilot's weighted `values`: the share of its samples that will
 * be nonzero, and the share of the pilot's estimate that came from strata where it was barely seen. When the second
 * is large, more lies unseen in the strata below.
 */
export function visibility({ shares }: TailStrata, values: Float64Array): { hitRate: number; glimpsed: number } {
  const count = shares.length - 1;
  const size = values.length / count;
  let [hitRate, glimpsed, total] = [0, 0, 0];
  for (let k = 0; k < count; k++) {
    const hits = values.subarray(k * size, (k + 1) * size).filter((value) => value !== 0);
    const amount = sum(hits.map(Math.abs));
    hitRate += ((hits.length / size) * (shares[k + 1] - shares[k])) / CELLS;
    total += amount;
    if (hits.length < BARELY) glimpsed += amount;
  }
  return { hitRate, glimpsed: total > 0 ? glimpsed / total : 0 };
}
