/** How a long computation reports and is stopped. */
export interface Watch {
  /** Aborting rejects the computation with the signal's reason. */
  signal?: AbortSignal;
  /** The share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** A computation that yields the share of its work that is done, often. */
export type Steps<Result> = Generator<number, Result>;

const SLICE_MILLISECONDS = 50;

/** Runs the steps, and returns to the event loop now and then so that an abort can arrive. */
export async function paced<Result>(steps: Steps<Result>, { signal, onProgress }: Watch = {}): Promise<Result> {
  for (let pause = performance.now() + SLICE_MILLISECONDS; ;) {
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pause) continue;
    onProgress?.(step.value);
    await new Promise((resolve) => setTimeout(resolve));
    pause = performance.now() + SLICE_MILLISECONDS;
  }
}

/** The same options for a part of the work, which runs from one fraction of the whole to another. */
export function partOf<Options extends Watch>(options: Options, from: number, to: number): Options {
  return { ...options, onProgress: (fraction) => options.onProgress?.(from + (to - from) * fraction) };
}
