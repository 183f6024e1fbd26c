import type { Boundary } from '../../pipeline/exercise.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Warning } from '../../pipeline/notes.ts';
import type { FullScenario } from '../../scenario/schema.ts';

/** One method at one size on one output. What cannot be known is null, and a note says why. */
export interface Row {
  /** The method's name, or a label made from its settings. */
  method: string;
  output: string;
  samples: number;
  replicates: number;
  estimate: number;
  /** The deviation of one replicate. */
  standardDeviation: number | null;
  /** It counts every known error: sampling, bias and rounding. */
  standardError: number | null;
  /** The 95% interval. */
  low: number | null;
  high: number | null;
  /** Plain Monte Carlo's variance over this method's. */
  varianceRatio: number | null;
  /** The same for variance x time. */
  efficiencyRatio: number | null;
  /** The time for all replicates, without compiling shaders. Outputs that share paths share it. */
  seconds: number;
  /** What a reader should know, with the messages of the warnings. */
  notes: string[];
  /** Each reason to doubt the interval. */
  warnings: Warning[];
  /** The method's position in the scenario. */
  methodIndex: number;
  /** What was used: the method with its defaults, or what `"auto"` chose. */
  settings: Settings;
  /** The estimate of each replicate. */
  replicateEstimates: number[];
  /** For a price with early exercise: the two bounds that it lies between, and where the fitted rule exercises. */
  exercise?: { lower: number; upper: number; boundary: Boundary };
}

export interface Result {
  /** The scenario with its defaults filled in. */
  scenario: FullScenario;
  backend: 'gpu' | 'cpu';
  adapter: string;
  /** Ordered by method, then size, then output. */
  rows: Row[];
  /** What concerns the whole run, such as a fall back to float64. */
  notes: string[];
  /** The release of Supercube. */
  version: string;
}

export interface Progress {
  /** The share of the work that is done, from 0 to 1. */
  fraction: number;
  /** Null until there is a rate to go by. */
  secondsLeft: number | null;
  /** The result so far, with its finished rows. */
  result: Result;
  /** The rows in hand, from the replicates that have arrived. They have no efficiency ratio yet. */
  pending: Row[];
}

export interface RunOptions {
  /** `auto`, the default, takes WebGPU where there is an adapter and float64 workers otherwise. */
  backend?: 'auto' | 'gpu' | 'cpu';
  /** Aborting rejects the run with the signal's reason. The last progress report holds the finished rows. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}
