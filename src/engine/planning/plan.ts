import type { Drift } from '../../estimators/drift.ts';
import type { Turn } from '../../paths/brownian.ts';
import type { Branches } from '../../pipeline/exercise.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Derivative, Shift, View } from '../../pipeline/problem.ts';
import type { ProblemParameters } from '../../scenario/schema.ts';

/** What was found by search or by a pilot run. */
export interface Tuning {
  drifts?: Drift[];
  turn?: Turn;
  /** How far each level moves with the normal that is preintegrated. */
  loadings?: Float64Array;
  /** The samples in each stratum. */
  counts?: number[];
  /** What a copula driver's `tune` returned. */
  copula?: unknown;
}

/** Records some columns of an early stage in place of the problem's results. */
export interface Probe {
  stage: 'points' | 'source' | 'ranked' | 'prices' | 'states';
  columns: number[];
}

/** What one pass over the samples evaluates, where that is not just the problem; see `EvaluatorOptions`. */
export interface Pass {
  shift?: Shift;
  derivatives?: Derivative[];
  smoothing?: number;
  coarser?: number;
}

/** Everything that decides the samples of a replicate but its key. It is plain data. */
export interface Plan extends Pass {
  /** A problem, or the dimension of a bare cube of points. */
  problem: ProblemParameters | number;
  /** The level of its time steps, where it has some and that is not 0. */
  level?: number;
  /** The view of the outputs that it evaluates, where they have some. */
  view?: View;
  settings: Settings;
  samples: number;
  tuning: Tuning;
  /** For early exercise; see `EvaluatorOptions`. Branches take the place of the points. */
  rule?: unknown;
  branches?: Branches;
  probe?: Probe;
  /** The dimension of the points that each dimension of the problem reads. */
  remap?: number[];
}
