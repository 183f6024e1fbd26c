import { meanAndNoise, meanBy } from '../math/means.ts';
import { studentFactor } from '../math/student.ts';
import type { ReplicateEstimate } from '../pipeline/stages.ts';
import { pooled, UNSEEN } from './pool.ts';
import { stepErrorOf, type StepError } from './step-error.ts';

/** What one replicate says of one output, with the error that no number of replicates can average away. */
export interface Estimate extends ReplicateEstimate {
  floor: number;
  /** The size of the error of putting samples in the middle of their strata, for methods that do. */
  centring?: number;
  /** The bias of ranks and centred strata, as a smaller group of samples shows it. */
  sizeBias?: number;
  /** For a model with time steps: how far the value moves as the steps double, and as they double again. */
  stepGaps?: number[];
  /** For early exercise: the width of a range about the value, anywhere in which the best rule's may lie. */
  bracket?: number;
  /** Where a sample's value can jump: how far one that did would move this estimate. */
  grain?: number;
  /** How far a rare event of the model would move it. Those that were not seen are an error beside the spread of the rest. */
  leap?: number;
  /** The most that the grid of a computed law may move the value. */
  gridError?: number;
}

/**
 * The half-width that rounding alone can account for, as a share of the numbers behind a value. For float64 it is set
 * by the points, whose 32 bits cut the tails at 2^-33. docs/accuracy.md has the measurements.
 */
export const ROUNDING = { gpu: 5e-7, cpu: 5e-9 } as const;

/** With fewer nonzero samples than this, over all replicates, a mean is skewed and its variance is rough. */
export const FEW_HITS = 200;

export interface Interval {
  estimate: number;
  standardDeviation: number | null;
  standardError: number | null;
  halfWidth: number | null;
  floor: number;
  bias: number;
  stepError: StepError;
  bracket: number;
  gridError: number;
  /** How many times wider the interval is for the skew of the replicates. */
  widening: number;
  hits: number;
  /** The variance of one plain Monte Carlo sample. */
  plainVariance: number;
}

/** The size of a bias that each replicate measures with noise. The noise is taken out of its square. */
function biasOf(estimates: Estimate[], field: (estimate: Estimate) => number): number {
  const { mean: bias, noise } = meanAndNoise(estimates, field);
  return Math.sqrt(Math.max(bias ** 2 - noise ** 2, 0));
}

/** A fitted coefficient moves with its control's error, so their product has a mean: their covariance. */
function fitBias(estimates: Estimate[]): number {
  const [coefficient, error] = [0, 1].map((at) => meanBy(estimates, ({ fit }) => fit?.[at] ?? 0));
  return biasOf(estimates, ({ fit = [0, 0] }) => (fit[0] - coefficient) * (fit[1] - error));
}

/** The factor is (z^4 + 2 z^2 - 3) / 18 at z = 1.96. With fewer replicates the expansion overstates what is needed. */
const EDGEWORTH = { factor: 1.08, fewestReplicates: 4 };

/**
 * The 95% Student interval over independent replicates, with their bias, and never narrower than the floor. For a
 * `skewness` of the replicates it is widened by that term of the t statistic's Edgeworth expansion.
 */
export function intervalOf(estimates: Estimate[], skewness = 0): Interval {
  const count = estimates.length;
  const factor = studentFactor(Math.max(count - 1, 1));
  const average = meanBy(estimates, ({ value }) => value);
  const between = meanBy(estimates, ({ value }) => (value - average) ** 2);
  const together =
    estimates[0]?.pool &&
    pooled(
      estimates.map(({ pool }) => pool!),
      factor,
    );
  const floor = meanBy(estimates, (one) => one.floor);
  // Where one centred column decides the value, all replicates are nearly the same and their spread shows no error.
  const centring = meanBy(estimates, (one) => one.centring ?? 0);
  const unseen = Math.sqrt(between) < centring / 5 ? centring : 0;
  const bias =
    biasOf(estimates, (one) => one.bias ?? 0) +
    biasOf(estimates, (one) => one.sizeBias ?? 0) +
    fitBias(estimates) +
    unseen;
  const hits = estimates.reduce((total, one) => total + one.hits, 0);
  const widening = 1 + (EDGEWORTH.factor * skewness ** 2) / Math.max(count, EDGEWORTH.fewestReplicates);
  const gaps = (estimates[0]?.stepGaps ?? []).map((_, at) => meanAndNoise(estimates, ({ stepGaps }) => stepGaps![at]));
  const known = {
    estimate: together?.mean ?? average,
    floor,
    bias,
    stepError: stepErrorOf(gaps),
    bracket: meanBy(estimates, (one) => one.bracket ?? 0),
    gridError: meanBy(estimates, (one) => one.gridError ?? 0),
    widening,
    hits,
    plainVariance: meanBy(estimates, (one) => one.plainVariance) + between,
  };
  if (count < 2 || hits === 0) return { ...known, standardDeviation: null, standardError: null, halfWidth: null };
  const standardDeviation = together ? together.error * Math.sqrt(count) : Math.sqrt((between * count) / (count - 1));
  const least = floor + (UNSEEN * meanBy(estimates, (one) => one.grain ?? 0)) / count;
  const missed = (UNSEEN * meanBy(estimates, (one) => one.leap ?? 0)) / count / factor;
  const spread = Math.hypot((widening * standardDeviation) / Math.sqrt(count), bias + known.stepError.counted, missed);
  const standardError = Math.max(spread, least / factor) + (known.bracket / 2 + known.gridError) / factor;
  return { ...known, standardDeviation, standardError, halfWidth: factor * standardError };
}
