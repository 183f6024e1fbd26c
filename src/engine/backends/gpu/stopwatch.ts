import type { Dispatch, Pace } from './pace.ts';
import type { Finished, Submits } from './submits.ts';

/** The dispatches in a row of one program, which are timed together. */
export interface Pass {
  pace: Pace;
  dispatches: Dispatch[];
  expected: number;
}

/** Browsers round timestamps to about this many milliseconds. */
const TIMESTAMP_STEP = 0.1;
/**
 * Without timestamps, the programs of a submit share its time as expected, but none is trusted to have had less than
 * this.
 */
const LEAST_SHARE = 1 / 4;

export const expectedOf = (passes: Pass[]): number => passes.reduce((total, { expected }) => total + expected, 0);

const pacesOf = (passes: Pass[]): Set<Pace> => new Set(passes.map(({ pace }) => pace));

/** Adds up the time of one job's submits, and teaches each program its pace. */
export class Stopwatch {
  readonly #submits: Submits;
  #milliseconds = 0;
  /** The submits without timestamps that were last reported, all at one moment. Only their total time is known. */
  #reported: { passes: Pass[]; wait: number; longest: number } | undefined;

  constructor(submits: Submits) {
    this.#submits = submits;
  }

  /** Without timestamps, a job that was reported at the same moment as another seems to have taken no time. */
  get seconds(): number {
    return Math.max(this.#milliseconds, this.#reported ? this.#submits.clock.latency : 0, TIMESTAMP_STEP / 2) / 1000;
  }

  /** A program's passes took at most `most` milliseconds, and at least `least`. */
  #teach(pace: Pace, passes: Pass[], least: number, most: number): void {
    const dispatches = passes.flatMap((pass) => (pass.pace === pace ? pass.dispatches : []));
    const expected = dispatches.reduce((total, one) => total + pace.expected(one), 0);
    // A short time says nothing of a slowdown, as it is mostly overhead.
    if (least > expected && most > this.#submits.time) pace.slowDown(least / expected);
    pace.learn(dispatches, most + TIMESTAMP_STEP);
  }

  #byTimestamps(passes: Pass[], times: number[]): void {
    for (const pace of pacesOf(passes)) {
      const time = times.reduce((total, own, at) => total + (passes[at].pace === pace ? own : 0), 0);
      this.#milliseconds += time;
      this.#teach(pace, passes, time, time);
    }
  }

  #byWait(own: Pass[], finished: Finished): void {
    const { latency } = this.#submits.clock;
    const earlier = finished.wait < latency / 2 ? this.#reported : undefined;
    const { passes, wait, longest } = (this.#reported = {
      passes: [...(earlier?.passes ?? []), ...own],
      wait: (earlier?.wait ?? 0) + finished.wait,
      longest: earlier ? earlier.longest + finished.wait : finished.longest,
    });
    this.#milliseconds += finished.wait;
    for (const pace of pacesOf(passes)) {
      const share = expectedOf(passes.filter((pass) => pass.pace === pace)) / expectedOf(passes);
      this.#teach(pace, passes, share * (wait - latency), Math.max(share, LEAST_SHARE) * longest);
    }
  }

  record(passes: Pass[], finished: Finished): void {
    if (finished.passes) this.#byTimestamps(passes, finished.passes);
    else if (passes.length > 0) this.#byWait(passes, finished);
  }
}
