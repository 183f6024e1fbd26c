/** How a run to a tolerance grows from one stage to the next. */
import { intervalOf } from '../../estimators/interval.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Problem } from '../../pipeline/problem.ts';
import { isLowDiscrepancy } from '../../points/evenness.ts';
import type { RunContext } from '../planning/tune.ts';
import type { MethodRow } from '../results/row-data.ts';
import { MethodRun } from './method-run.ts';
import type { Extension } from './together.ts';

/** A run can grow no more. Without a reason of its own, it has reached the largest size or its time limit. */
export interface Halt {
  reason?: string;
}

export interface Growth {
  /** The size of the stage in hand. */
  readonly samples: number;
  readonly replicates: number;
  /** The time of all that has been computed. */
  readonly seconds: number;
  /** Runs the stage. */
  extend(extension: Extension): Promise<void>;
  rows(): MethodRow[];
  /**
   * Plans the next stage, for half-widths that are up to `ratio` times the tolerance, with at most `affordable` times
   * the work so far. If there can be none, it gives a `Halt`.
   */
  grow(ratio: number, tolerance: number, affordable: number): Halt | undefined;
}

/** The sizes that a run starts from, and the most samples of a replicate. */
export interface Limits {
  replicates: number;
  firstSamples(problem: Problem, settings: Settings): number;
  most: number;
}

/** A last stage aims this far under the tolerance, so that it seldom takes luck to stop. */
export const AIM = 0.85;
/**
 * A stage does at most this many times the work of the one before, because a small run foretells a large one poorly.
 */
export const LARGEST_STEP = 32;
/**
 * More replicates finish a run that needs at most this many times its work, as the other way would cost more. Doubling
 * the samples costs 2 where the points are kept, and 3 where the run so far is thrown away.
 */
const CLOSE = { extensible: 1.9, restarted: 3 };
/** About the root of 2. Dividing by it before rounding up gives the nearest power of two. */
const HALF_OCTAVE = 1.4;

export const powerAbove = (value: number): number => 2 ** Math.ceil(Math.log2(value));

/** The error falls as samples to minus this power: Monte Carlo's rate, or a cautious one for low-discrepancy points. */
export function errorRate(settings: Settings): number {
  return isLowDiscrepancy(settings) ? 0.7 : 0.5;
}

/** How many times the work must grow, by more samples and by more replicates. */
export const bySamples = (ratio: number, settings: Settings): number => (ratio / AIM) ** (1 / errorRate(settings));
const byReplicates = (ratio: number): number => (ratio / AIM) ** 2;

export function moreReplicates(replicates: number, ratio: number, affordable: number): number {
  return Math.min(Math.floor(replicates * Math.min(byReplicates(ratio), LARGEST_STEP, affordable)), limits.replicates);
}

function isMostlyBias({ estimates }: MethodRow): boolean {
  const { bias, bracket, standardError } = intervalOf(estimates);
  return bias + bracket / 2 > (standardError ?? 0) / 2;
}

/** For a problem whose paths are exact, which leaves only samples and replicates to choose. */
export class SingleLevel implements Growth {
  samples: number;
  replicates: number;
  readonly #run: MethodRun;
  readonly #most: number;

  constructor(context: RunContext, settings: Settings, { replicates, firstSamples, most }: Limits) {
    this.samples = firstSamples(context.problem, settings);
    this.replicates = replicates;
    this.#run = new MethodRun(context, settings);
    this.#most = most;
  }

  get seconds(): number {
    return this.#run.seconds;
  }

  extend(extension: Extension): Promise<void> {
    return this.#run.extend(this.samples, [...Array(this.replicates).keys()], extension);
  }

  rows(): MethodRow[] {
    return this.#run.rows();
  }

  grow(ratio: number, _: number, affordable: number): Halt | undefined {
    const { extensible, settings } = this.#run;
    // New replicates are never wasted, so they finish a run that is close, and one that has no room for more samples.
    const close =
      byReplicates(ratio) <= (extensible ? CLOSE.extensible : CLOSE.restarted) && !this.rows().some(isMostlyBias);
    if (!close && 2 * this.samples <= this.#most && affordable >= 2) {
      // Points that are kept cost nothing to fall short with, so they grow by what the best rate would need.
      const best = ratio ** (isLowDiscrepancy(settings) ? 1 : 2);
      const wanted = extensible ? best : powerAbove(bySamples(ratio, settings) / HALF_OCTAVE);
      const step = Math.min(wanted, LARGEST_STEP, this.#most / this.samples, affordable);
      this.samples *= Math.max(2, 2 ** Math.floor(Math.log2(step)));
      return undefined;
    }
    const replicates = moreReplicates(this.replicates, ratio, affordable);
    if (replicates <= this.replicates) return {};
    this.replicates = replicates;
    return undefined;
  }
}
