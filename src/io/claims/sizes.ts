/** Maximum likelihood for positive amounts. Each family leaves at most one parameter to search for. */
import { gammaLogCurve } from '../../margins/gamma-quantile.ts';
import { curveAt } from '../../math/curve.ts';
import { logFactorial } from '../../math/factorial.ts';
import { maximize } from '../../math/maximize.ts';
import { meanBy } from '../../math/means.ts';
import { normalCdf, normalQuantile } from '../../math/normal.ts';
import { findZero } from '../../math/roots.ts';
import { SCORE_LIMIT } from '../../math/scores.ts';
import { mean } from '../prices/sequences.ts';
import { sizeFamilies, type SizeFamily } from './choices.ts';

interface Law {
  /** As a margin spells them. */
  parameters: Record<string, number>;
  /** Of one amount, on average. */
  logDensity: number;
  cdf(x: number): number;
  quantile(p: number): number;
  /** Moments of this order and above are infinite. */
  tailIndex?: number;
}

export interface SizeFit extends Law {
  family: SizeFamily;
  logLikelihood: number;
  aic: number;
  /** Kolmogorov and Smirnov's: the largest gap between the fitted and the observed distribution function. */
  distance: number;
}

function exponential(amounts: number[]): Law {
  const scale = mean(amounts);
  return {
    parameters: { scale },
    logDensity: -Math.log(scale) - 1,
    cdf: (x) => -Math.expm1(-x / scale),
    quantile: (p) => -scale * Math.log1p(-p),
  };
}

function lognormal(amounts: number[]): Law {
  const mu = meanBy(amounts, Math.log);
  const sigma = Math.sqrt(meanBy(amounts, (x) => (Math.log(x) - mu) ** 2));
  return {
    parameters: { mu, sigma },
    logDensity: -mu - Math.log(sigma * Math.sqrt(2 * Math.PI)) - 0.5,
    cdf: (x) => normalCdf((Math.log(x) - mu) / sigma),
    quantile: (p) => Math.exp(mu + sigma * normalQuantile(p)),
  };
}

function gamma(amounts: number[]): Law {
  const [average, meanLog] = [mean(amounts), meanBy(amounts, Math.log)];
  const profile = (shape: number): number =>
    shape * (meanLog + Math.log(shape / average) - 1) - meanLog - logFactorial(shape) + Math.log(shape);
  const shape = Math.exp(maximize((log) => profile(Math.exp(log)), -8, 16));
  const curve = gammaLogCurve(shape);
  const logAt = (score: number): number => curveAt(curve, Math.max(-SCORE_LIMIT, Math.min(SCORE_LIMIT, score)));
  return {
    parameters: { shape, scale: average / shape },
    logDensity: profile(shape),
    cdf(x) {
      const log = Math.max(logAt(-SCORE_LIMIT), Math.min(logAt(SCORE_LIMIT), Math.log(x / average)));
      return normalCdf(findZero((score) => logAt(score) - log, 0, 1, 1e-10));
    },
    quantile: (p) => average * Math.exp(logAt(normalQuantile(p))),
  };
}

function weibull(amounts: number[]): Law {
  const [largest, meanLog] = [amounts.at(-1)!, meanBy(amounts, Math.log)];
  const scaleAt = (shape: number): number => largest * meanBy(amounts, (x) => (x / largest) ** shape) ** (1 / shape);
  const profile = (shape: number): number =>
    Math.log(shape) + shape * (meanLog - Math.log(scaleAt(shape))) - meanLog - 1;
  const shape = Math.exp(maximize((log) => profile(Math.exp(log)), -4, 10));
  const scale = scaleAt(shape);
  return {
    parameters: { shape, scale },
    logDensity: profile(shape),
    cdf: (x) => -Math.expm1(-((x / scale) ** shape)),
    quantile: (p) => scale * (-Math.log1p(-p)) ** (1 / shape),
  };
}

/**
 * At a given ratio of shape to scale, the best shape is the mean of log(1 + ratio x) (Grimshaw 1993). Below a shape of
 * -1 the likelihood has no bound, so the search stops there.
 */
function generalizedPareto(amounts: number[]): Law {
  const at = (logReach: number): { shape: number; scale: number } => {
    const ratio = (Math.expm1(logReach) || Number.EPSILON) / amounts.at(-1)!;
    const shape = meanBy(amounts, (x) => Math.log1p(ratio * x));
    return { shape, scale: shape / ratio };
  };
  const profile = (logReach: number): number => {
    const { shape, scale } = at(logReach);
    return shape < -1 ? -Infinity : -Math.log(scale) - shape - 1;
  };
  const best = maximize(profile, -16, 32);
  const { shape, scale } = at(best);
  return {
    parameters: { shape, scale },
    logDensity: profile(best),
    cdf: (x) => -Math.expm1(-Math.log1p((shape * x) / scale) / shape),
    quantile: (p) => (scale * Math.expm1(-shape * Math.log1p(-p))) / shape,
    ...(shape > 0 && { tailIndex: 1 / shape }),
  };
}

/** The generalized Pareto law under other parameters, which only a heavy tail has. */
function asPareto(law: Law): Law | undefined {
  const { shape, scale } = law.parameters;
  return shape > 0 ? { ...law, parameters: { shape: 1 / shape, scale: scale / shape } } : undefined;
}

/** The families by Akaike's criterion, best first. The amounts are sorted, and not all the same. */
export function fitSizes(amounts: number[]): SizeFit[] {
  const count = amounts.length;
  const general = generalizedPareto(amounts);
  const laws: Record<SizeFamily, Law | undefined> = {
    'generalized-pareto': general,
    pareto: asPareto(general),
    lognormal: lognormal(amounts),
    weibull: weibull(amounts),
    gamma: gamma(amounts),
    exponential: exponential(amounts),
  };
  const fits = sizeFamilies.flatMap((family) => {
    const law = laws[family];
    if (!law) return [];
    const logLikelihood = count * law.logDensity;
    const distance = amounts
      .map(law.cdf)
      .reduce((largest, p, i) => Math.max(largest, p - i / count, (i + 1) / count - p), 0);
    return { ...law, family, logLikelihood, aic: 2 * (Object.keys(law.parameters).length - logLikelihood), distance };
  });
  return fits.sort((a, b) => a.aic - b.aic);
}
