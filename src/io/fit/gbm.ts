import { dot } from '../../math/matrix.ts';
import type { Asset } from '../prices/history.ts';
import { mean } from '../prices/sequences.ts';

/** A matrix with a unit diagonal, from a function of each pair that is called once. */
export function pairMatrix(size: number, entry: (i: number, j: number) => number): number[][] {
  const lower = Array.from({ length: size }, (_, i) => Array.from({ length: i }, (_, j) => entry(i, j)));
  return lower.map((_, i) => lower.map((_, j) => (i === j ? 1 : lower[Math.max(i, j)][Math.min(i, j)])));
}

/** No single return weighs more than a trading week's worth, so that one long gap cannot decide a volatility. */
const HEAVIEST_RETURN = 5;

/**
 * The annualized sample deviation of an asset's scaled returns. Each weighs as many periods as it spans, which makes
 * this the realized variance per period. Unlike equal weights, that stays right if the days without a quote are quiet
 * ones.
 */
export function volatilityOf(returns: number[], { periods, periodsPerYear }: Asset): number {
  const weights = periods.filter(Number.isFinite).map((count) => Math.min(count, HEAVIEST_RETURN));
  const squares =
    dot(
      returns.map((value, i) => value * weights[i]),
      returns,
    ) / mean(weights);
  return Math.sqrt(squares) * Math.sqrt(periodsPerYear / (returns.length - 1));
}

/** The correlation of two lists of scaled returns. A series that never moves has none. */
export function correlationOf([x, y]: number[][]): number {
  return Math.max(-1, Math.min(1, dot(x, y) / (Math.sqrt(dot(x, x)) * Math.sqrt(dot(y, y))) || 0));
}
