import { logFactorial } from '../../math/factorial.ts';
import { sum } from '../../math/matrix.ts';
import { maximize } from '../../math/maximize.ts';
import type { CountFamily } from './choices.ts';

export interface CountFit {
  family: CountFamily;
  /** The variance of a year's count is mean + contagion x mean^2. */
  contagion: number;
  aic: number;
}

/** Fewer years say next to nothing of a variance. */
const FEWEST_YEARS = 3;

/** Each year's rate is the mean times a gamma variable, whose variance is the contagion. */
function logLikelihood(counts: number[], expected: number[], contagion: number): number {
  const terms = counts.map((count, i) => {
    const poisson = count * Math.log(expected[i]) - logFactorial(count);
    if (contagion === 0) return poisson - expected[i];
    const shape = 1 / contagion;
    const rising = logFactorial(shape + count) - logFactorial(shape) - Math.log1p(count / shape);
    return poisson + rising - count * Math.log(shape) - (shape + count) * Math.log1p(expected[i] / shape);
  });
  return sum(terms);
}

/**
 * The laws of a year's count, best first. `expected` is the mean times the share of each year that is covered. The
 * negative binomial is left out where the counts vary no more than Poisson's do, as its likelihood then has no peak.
 */
export function fitCounts(counts: number[], expected: number[]): CountFit[] {
  const poisson: CountFit = { family: 'poisson', contagion: 0, aic: 2 - 2 * logLikelihood(counts, expected, 0) };
  const excessVariance = sum(counts.map((count, i) => (count - expected[i]) ** 2 - count));
  if (counts.length < FEWEST_YEARS || excessVariance <= 0) return [poisson];
  const contagion = Math.exp(maximize((log) => logLikelihood(counts, expected, Math.exp(log)), -16, 6));
  const aic = 4 - 2 * logLikelihood(counts, expected, contagion);
  return [poisson, { family: 'negative-binomial' as const, contagion, aic }].sort((a, b) => a.aic - b.aic);
}
