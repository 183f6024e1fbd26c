/** How a long computation reports and is stopped. */
export interface Watch {
  /** Aborting rejects the computation with the signal's reason. */
  signal?: AbortSignal;
  /** The share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/** A computation that yields often, with the share of its work that is done if it knows that. */
export type Steps<Result> = Generator<number | void, Result>;

const SLICE_MILLISECONDS = 50;

/** When the thread was first seen to be held since the event loop last turned. Short computations in a row add up. */
let heldSince: number | undefined;

function startSlice(): number {
  if (heldSince === undefined) {
    heldSince = performance.now();
    setTimeout(() => (heldSince = undefined));
  }
  return heldSince;
}

const isSliceOver = (): boolean => performance.now() - startSlice() >= SLICE_MILLISECONDS;

async function nextSlice(): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve));
  startSlice();
}

/** Returns to the event loop if the thread has been held for long, so that an abort can arrive, and rejects if one has. */
export async function giveWay(signal?: AbortSignal): Promise<void> {
  if (signal && isSliceOver()) await nextSlice();
  signal?.throwIfAborted();
}

/** Runs the steps, and gives way between them. */
export async function paced<Result>(steps: Steps<Result>, { signal, onProgress }: Watch = {}): Promise<Result> {
  if (!signal && !onProgress) return finished(steps);
  for (let share: number | void = undefined; ;) {
    if (isSliceOver()) {
      if (share !== undefined) onProgress?.(share);
      await nextSlice();
    }
    signal?.throwIfAborted();
    const step = steps.next();
    if (step.done) return step.value;
    share = step.value;
  }
}

/** Runs the steps to their end at once. */
export function finished<Result>(steps: Steps<Result>, onProgress?: Watch['onProgress']): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (step.value !== undefined) onProgress?.(step.value);
  }
}

/** Maps a list, with a step for each item. */
export function* mapInSteps<Item, Result>(items: Item[], map: (item: Item) => Result): Steps<Result[]> {
  const results: Result[] = [];
  for (const item of items) {
    yield;
    results.push(map(item));
  }
  return results;
}

/** The same options for a part of the work, which runs from one fraction of the whole to another. */
export function partOf<Options extends Watch>(options: Options, from: number, to: number): Options {
  return { ...options, onProgress: (fraction) => options.onProgress?.(from + (to - from) * fraction) };
}
