/**
 * The stages that follow the points. A sample is `steps` rows of `width` columns.
 *
 * Every kernel declares, for its stages to use:
 *
 *     const WIDTH: u32;   the read-only u32s stepCount, sampleIndex and sampleCount
 *     var<private> row: array<f32, WIDTH>;   var<private> weight: f32;
 *     fn coordinate(dimension: u32) -> u32;
 *     var<private> result: array<f32, RESULTS>;   var<private> fault: bool;
 */
import type { ShaderPart } from '../compiler/shader-part.ts';

/**
 * The dependence stage: coordinates in, columns out.
 * In WGSL it defines `fn sourceBegin()` and `fn sourceStep(step: u32)`, which fills `row`.
 */
export interface Source {
  dimensions: number;
  steps: number;
  width: number;
  /** The law of a column, which the rank step restores: uniform, or normal with mean 0. */
  margin: 'uniform' | 'normal';
  /** The deviation of a normal column at each step, where it is not 1. */
  deviations?: Float64Array;
  /** Whether samples carry a likelihood ratio, by which the shader then multiplies `weight`. */
  weighted: boolean;
  /**
   * For a weighted source whose columns do not have the law of `margin`. Ranks give them that law and drop the weight,
   * so this part takes the place of a drift: it moves them to their own margins, and weights the sample again.
   */
  afterRanks?(): ShaderPart;
  shader(): ShaderPart[];
}

/**
 * The problem stage: columns in, results out. The results are, in this order, one for each output that is a mean
 * and for each derivative of it, one control for each of those if `controlMeans` is given, and then the `tailResults`.
 * In WGSL it defines `fn problemBegin()`, `fn problemStep(step: u32)`, which reads `row`, and
 * `fn problemFinish()`, which fills `result`. The engine applies the likelihood ratio.
 */
export interface Evaluator {
  /** The exact mean of each control variate. */
  controlMeans?: number[];
  /** Results for quantile measures: the loss that samples are sorted by, then whatever travels with it. */
  tailResults?: number;
  /** Under a control variate: the exact mean of the loss, which is the control of the quantile measures. */
  lossMean?: number;
  /** The whole path of the field to blame when a sample is not finite. The shader sets `fault` instead of making such a value. */
  guardedField?: string;
  shader(): ShaderPart[];
}

/** The largest losses of one replicate, in descending order. It holds all of them if they are weighted. */
export interface Tail {
  /** The size of the whole replicate. */
  samples: number;
  /** One array for each of the evaluator's `tailResults`; the first is the loss. */
  results: Float64Array[];
  /** Likelihood ratios, whose mean is 1 in expectation, or null where each is 1. */
  weights: Float64Array | null;
}

/** What a replicate gives to a measure that is found from all replicates together; see estimators/pool.ts. */
export interface Pool {
  /** The losses around the level in bands, largest first: the highest and lowest loss, the chance, and the chance times a result. */
  bands: [high: number, low: number, chance: number, total: number][];
  /** 1 - level, and the chance that one sample there stands for. */
  chance: number;
  grain: number;
  /** The measure is `offset` plus `sign` times the quantile, or the result's mean beyond it. */
  of: 'quantile' | 'mean';
  offset: number;
  sign: number;
}

/** What one replicate says of one output. */
export interface ReplicateEstimate {
  value: number;
  /** The variance of one plain Monte Carlo sample, as far as this replicate shows it. */
  plainVariance: number;
  /** How many samples took part: nonzero payoffs, or losses beyond the quantile. */
  hits: number;
  /** What this replicate shows of the estimator's own bias, which then counts in the standard error. */
  bias?: number;
  /** Under a control variate: the fitted coefficient, and the control's error that it multiplied. */
  fit?: [number, number];
  pool?: Pool;
}
