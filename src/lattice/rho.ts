/**
 * Spearman's rho between two points of a shifted lattice, and the criteria built on it (Taniguchi 2013). Generators
 * are taken by their place in the unit cycle, where the generator at place i has its power p at place i p.
 */
import type { Steps } from '../math/pace.ts';
import { cyclicCorrelator } from '../math/cyclic-correlation.ts';
import { bernoulliOrbits } from '../math/lattice-construction.ts';

/**
 * The rho of a plane projection from its mean of B2(x) B2(y). This is Proposition 3.1.13, with the factor 1 / (n - 1)
 * that the thesis misprints. It never falls below -35 / (99 n).
 */
export function rhoOfPairMean(n: number, mean: number): number {
  return (80 / 11) * ((n * mean - 1 / 36) / (4 * (n - 1)) - 1 / (24 * n));
}

/** The rho of the plane lattice (1, z) for every z of the cycle, by one cyclic correlation for each orbit. */
export function planeRhos(n: number, cycle: Uint32Array): Float64Array {
  // The points 0 and, if n is even, n / 2 are in no orbit.
  const sums = new Float64Array(cycle.length).fill(1 / 36 + (n % 2 ? 0 : 1 / 144));
  for (const orbit of bernoulliOrbits(n, cycle)) {
    const correlation = cyclicCorrelator(orbit)(orbit);
    for (let place = 0; place < sums.length; place++) sums[place] += 2 * correlation[place % orbit.length];
  }
  // A unit and its inverse give mirror images. Reading both from one place makes their tie exact.
  return sums.map((_, place) => rhoOfPairMean(n, sums[Math.min(place, sums.length - place)] / n));
}

function* overLags(
  rhos: Float64Array,
  lags: number,
  start: number,
  combine: (score: number, rho: number, power: number) => number,
): Steps<Float64Array> {
  const scores = new Float64Array(rhos.length).fill(start);
  for (let power = 1; power < lags; power++) {
    const stride = power % rhos.length;
    for (let place = 0, image = 0; place < rhos.length; place++) {
      scores[place] = combine(scores[place], rhos[image], power);
      image += image + stride < rhos.length ? stride : stride - rhos.length;
    }
    yield power / lags;
  }
  return scores;
}

/** The largest rho of the projections (1, m) for m from 2 to `lags`: equation (3.10). */
export function copulaScores(rhos: Float64Array, lags: number): Steps<Float64Array> {
  return overLags(rhos, lags, -Infinity, (score, rho) => Math.max(score, rho));
}

/** The sum over m of the rho of (1, m) times weights[m - 2]: equation (4.14). */
export function weightedScores(rhos: Float64Array, weights: number[]): Steps<Float64Array> {
  return overLags(rhos, weights.length + 1, 0, (score, rho, power) => score + weights[power - 1] * rho);
}
