import { TaskWorker } from '../../kit/index.ts';
import type { Served as Measures } from './measure-worker.ts';
import type { Served } from './worker.ts';

/** Makes the points, on the chosen back end. */
export const sampler = new TaskWorker<Served>(
  () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
);

/** Measures them. That can take many seconds without a pause, so it has a worker that can be ended at any time. */
export const measurer = new TaskWorker<Measures>(
  () => new Worker(new URL('./measure-worker.ts', import.meta.url), { type: 'module' }),
);

/** A slider that is being dragged should not start a measurement at every step. */
const SETTLE_MS = 150;

export async function settled(signal: AbortSignal): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
  signal.throwIfAborted();
}
