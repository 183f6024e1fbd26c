/** The effective dimension in both senses of Caflisch, Morokoff and Owen (1997). */
import { sum } from '../math/matrix.ts';
import { jackknife, meanWithout, type Interval } from './jackknife.ts';
import type { Watch } from '../math/pace.ts';

/** The function at the points A of each replicate, and a way to replace some of their coordinates. */
export interface Hybrids {
  dimensions: number;
  bases: Float64Array[];
  variance: number;
  evaluate(replicate: number, fromSecond: (dimension: number) => boolean): Promise<Float64Array>;
  uniform(replicate: number, position: number): number;
}

/** The fewest leading dimensions whose terms hold `share` of the variance: the rest have a total index of 1 - share. */
export async function truncationDimension(hybrids: Hybrids, share: number, watch: Watch): Promise<number> {
  const { dimensions, bases, variance, evaluate } = hybrids;
  let [low, high] = [1, dimensions];
  while (low < high) {
    const kept = Math.floor((low + high) / 2);
    let lost = 0;
    for (const [q, base] of bases.entries()) {
      const hybrid = await evaluate(q, (j) => j >= kept);
      lost += hybrid.reduce((total, value, k) => total + (value - base[k]) ** 2, 0) / (2 * base.length * bases.length);
    }
    if (lost <= (1 - share) * variance) high = kept;
    else low = kept + 1;
    watch.onProgress?.(1 - Math.log(high - low + 1) / Math.log(dimensions));
  }
  return low;
}

export interface Superposition {
  /** The smallest size of interaction up to which the terms hold the share. Above 2 it is read from a fitted law. */
  estimate: number;
  /** What Markov's inequality allows, whatever the law. */
  atMost: number;
}

const PAIRS_A_REPLICATE = 4;

/** The index at which the running sum of the weights passes `uniform` times their sum. */
function draw(weights: number[], uniform: number): number {
  let left = uniform * sum(weights);
  for (const [index, weight] of weights.entries()) {
    left -= weight;
    if (left < 0) return index;
  }
  return weights.findLastIndex((weight) => weight > 0);
}

/**
 * The mean of K (K - 1) / 2, where K is the size of an interaction drawn by its variance. That is the sum over pairs
 * of the share of all terms that hold the pair, which a second difference gives (Liu and Owen 2006). Pairs are drawn
 * in proportion to the product of their total indices.
 */
async function meanPairs(
  { bases, variance, evaluate, uniform }: Hybrids,
  totals: number[],
  watch: Watch,
): Promise<Interval> {
  const whole = sum(totals);
  const withPartners = totals.map((total) => total * (whole - total));
  const allPairs = sum(withPartners) / 2;
  const draws = bases.length * PAIRS_A_REPLICATE;
  const estimates = new Float64Array(draws);
  for (let pair = 0; pair < draws && allPairs > 0; pair++) {
    const q = pair % bases.length;
    const i = draw(withPartners, (pair + uniform(q, -1 - 2 * pair)) / draws);
    const j = draw(totals.with(i, 0), uniform(q, -2 - 2 * pair));
    const [first, second, both] = await Promise.all(
      [[i], [j], [i, j]].map((moved) => evaluate(q, (dimension) => moved.includes(dimension))),
    );
    const squares = bases[q].reduce((total, base, k) => total + (base - first[k] - second[k] + both[k]) ** 2, 0);
    estimates[pair] = ((squares / (4 * first.length * variance)) * allPairs) / (totals[i] * totals[j]);
    watch.onProgress?.((pair + 1) / draws);
  }
  return jackknife(draws, (omitted) => meanWithout(estimates, omitted));
}

/**
 * The smallest count that is passed with a probability of at most `tail`, under the binomial, Poisson or negative
 * binomial law (Katz's family) that has this mean and this mean of X (X - 1).
 */
function katzQuantile(mean: number, factorialMoment: number, tail: number, most: number): number {
  const dispersion = Math.max(factorialMoment / mean + 1 - mean, 0.1);
  const masses = [1];
  for (let x = 0; x < most; x++)
    masses.push(masses[x] * Math.max(0, (mean + (dispersion - 1) * x) / (dispersion * (x + 1))));
  let beyond = sum(masses);
  const allowed = tail * beyond;
  for (const [count, mass] of masses.entries()) {
    beyond -= mass;
    if (beyond <= allowed) return count;
  }
  return most;
}

interface Known {
  share: number;
  /** The total index of each dimension. */
  totals: number[];
  meanDimension: Interval;
  additiveShare: Interval;
  /** A bound that is known already. */
  most: number;
}

/** From three figures of the size K of an interaction: its mean, the mean of K (K - 1) / 2, and P(K = 1). */
export async function superpositionDimension(hybrids: Hybrids, known: Known, watch: Watch): Promise<Superposition> {
  const { share, totals, meanDimension, additiveShare, most } = known;
  const tail = 1 - share;
  const pairs = await meanPairs(hybrids, totals, watch);
  // P(K > k) is at most the mean of the pairs over k (k + 1) / 2.
  const atMost = Math.min(most, Math.max(1, Math.ceil(Math.sqrt(0.25 + (2 * pairs.high) / tail) - 0.5)));
  if (atMost === 1 || pairs.estimate <= tail) return { estimate: 1, atMost };

  // The means of K - 1 and of K - 2 where they are positive. Both are differences of noisy sums, but when they are
  // small the pairs bound them closely.
  const beyondOne = Math.min(Math.max(meanDimension.estimate - 1, 0), pairs.high);
  const interacting = meanDimension.estimate - additiveShare.estimate;
  const beyondTwo = Math.min(2 * beyondOne - interacting, pairs.high - beyondOne, beyondOne);
  if (beyondTwo <= tail) return { estimate: 2, atMost };

  const several = Math.min(Math.max(beyondOne - beyondTwo, tail), 1);
  // K - 2 is taken to follow Poisson's law, but for as much of a departure as stands out from the noise.
  const poisson = beyondTwo ** 2 / several;
  const departure = 2 * (pairs.estimate - beyondOne - beyondTwo) - poisson;
  const noise = 4 * Math.hypot(pairs.standardError, 2 * meanDimension.standardError, additiveShare.standardError);
  const factorialMoment =
    Math.max(poisson + Math.sign(departure) * Math.max(Math.abs(departure) - noise, 0), 0) / several;
  const estimate = 2 + katzQuantile(beyondTwo / several, factorialMoment, tail / several, Math.min(most - 2, 200));
  return { estimate: Math.min(estimate, atMost), atMost };
}
