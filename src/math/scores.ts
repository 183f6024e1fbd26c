/** A probability u travels as its normal score, the normal quantile of u, which resolves both tails alike. */
import { normalCdf, normalQuantile, normalQuantileOfLog } from './normal.ts';

/** Scores stay within this, so a probability is at least 6e-16 from 0 and from 1. */
export const SCORE_LIMIT = 8;

/** The score of u, given `tail`, which is 1 - u if `upper` and u otherwise. */
export function scoreOfTail(tail: number, upper: boolean): number {
  const score = normalQuantile(Math.max(tail, 1e-300));
  return upper ? -score : score;
}

export function scoreOfLog(logU: number): number {
  return normalQuantileOfLog(Math.min(Math.max(logU, -700), -1e-300));
}

/** The standard exponential quantile, -log(1 - u), at the score of u. */
export function exponentialOfScore(score: number): number {
  return score > 0 ? -Math.log(normalCdf(-score)) : -Math.log1p(-normalCdf(score));
}
