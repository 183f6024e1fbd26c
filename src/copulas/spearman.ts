/** Spearman's rho of a pair: the correlation of its uniforms. */
import { gammaLogCurve } from '../margins/gamma-quantile.ts';
import { curveAt } from '../math/curve.ts';
import { integrate } from '../math/quadrature.ts';
import { Recent } from '../math/recent.ts';
import { findZero } from '../math/roots.ts';

/**
 * 12 times the integral of C(u, v) - u v, for a copula that is the same with u and v swapped. The square is cut along
 * its diagonals, where strong dependence has its kinks.
 */
export function spearmanOf(cdf: (u: number, v: number) => number): number {
  const belowDiagonal = (u: number): number => {
    const excess = (v: number): number => (v > 0 ? cdf(u, v) - u * v : 0);
    const cut = Math.min(u, 1 - u);
    return integrate(excess, 0, cut) + integrate(excess, cut, u);
  };
  return 24 * (integrate(belowDiagonal, 0, 0.5) + integrate(belowDiagonal, 0.5, 1));
}

/** A law on 0 to 1, as values with their weights. */
type Law = { value: number; weight: number }[];

const SCORE_STEP = 0.25;
const SCORES = Array.from({ length: 49 }, (_, k) => (k - 24) * SCORE_STEP);
const BINS = 512;
const recentLaws = new Recent<Law>(4);

/** The law of 1 / sqrt((1 + G / G') (1 + G / G'')) for three independent chi-square variables, in bins of its arcsine. */
function shrinkage(degrees: number): Law {
  const curve = gammaLogCurve(degrees / 2);
  const nodes = SCORES.map((score) => ({ log: curveAt(curve, score), weight: Math.exp(-(score ** 2) / 2) }));
  const bins = Array.from({ length: BINS + 1 }, () => ({ sum: 0, weight: 0 }));
  for (const own of nodes) {
    const factors = nodes.map(({ log, weight }) => ({ value: (1 + Math.exp(own.log - log)) ** -0.5, weight }));
    for (const first of factors) {
      for (const second of factors) {
        const [value, weight] = [first.value * second.value, own.weight * first.weight * second.weight];
        const bin = bins[Math.floor((2 / Math.PI) * Math.asin(value) * BINS)];
        bin.sum += weight * value;
        bin.weight += weight;
      }
    }
  }
  return bins.filter(({ weight }) => weight > 0).map(({ sum, weight }) => ({ value: sum / weight, weight }));
}

/**
 * Under a t copula with correlation r it is 6 / pi times the mean of asin(r V), for the V of `shrinkage` (McNeil, Frey
 * and Embrechts 2015). Without `degrees` the copula is Gaussian, and V is 1/2.
 */
export function ellipticalSpearman(degrees?: number): {
  of(correlation: number): number;
  inverse(rho: number): number;
} {
  const law = degrees ? recentLaws.get(String(degrees), () => shrinkage(degrees)) : [{ value: 0.5, weight: 1 }];
  const arcsines = (r: number): number =>
    law.reduce((sum, { value, weight }) => sum + weight * Math.asin(r * value), 0);
  // Dividing by the value at 1, in place of pi / 6, cancels most of the error of the bins.
  const perfect = arcsines(1);
  const of = (correlation: number): number => arcsines(correlation) / perfect;
  const inverse = (rho: number): number =>
    findZero((r) => (Math.abs(r) > 1 ? r * Infinity : of(r) - rho), 2 * Math.sin((Math.PI * rho) / 6), 0.02, 1e-15);
  return { of, inverse };
}
