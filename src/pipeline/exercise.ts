/** What the engine and a problem with early exercise ask of each other. */
import type { ShaderPart } from '../compiler/shader-part.ts';

/** Samples that each follow one of some random paths for a number of steps, and then go on by themselves. */
export interface Branches {
  /** For each branch: its path, the steps that it follows, and the problem's date there. */
  paths: Uint32Array;
  steps: Uint32Array;
  dates: Uint32Array;
  /** The samples of each. */
  samples: number;
}

/** Runs the problem on the run's back end. The `trunks` are other paths than the `training` ones, and than the run's. */
export interface ExerciseSampler {
  /** Aborts with the run. */
  signal?: AbortSignal;
  /** Some of the problem's states on each path, by step and then place. */
  states(purpose: 'training' | 'trunks', paths: number, columns: number[]): Promise<Float64Array[]>;
  /** Each output's values on branches from the trunks. */
  branches(rule: unknown, branches: Branches): Promise<Float64Array[]>;
}

/** Where the rule exercises: at each of the times, the level of the underlying beyond which it does, or null. */
export interface Boundary {
  times: number[];
  levels: (number | null)[];
}

export interface FittedExercise {
  /** Plain data, which is handed back to the evaluator. */
  rule: unknown;
  /** For each output. */
  boundaries: Boundary[];
  /** For each output, how far the best rule's value may lie above this one's, at 97.5%. */
  shortfalls(): Promise<number[]>;
}

export interface Exercise {
  /** What defines `fn recordStates(step: u32)`, which reads `row` and sets this many `states`. */
  states: { width: number; shader(): ShaderPart[] };
  /** `effort` is about the samples of one of the run's replicates. */
  fit(sampler: ExerciseSampler, effort: number): Promise<FittedExercise>;
}
