import { TaskWorker } from '../kit/worker.ts';
import type { FitRequest, MarketTasks, SmileFit } from './market-worker.ts';

const start = (): Worker => new Worker(new URL('./market-worker.ts', import.meta.url), { type: 'module' });

export const pasteReader = new TaskWorker<MarketTasks>(start);
const fitter = new TaskWorker<MarketTasks>(start);

/** A fit never yields, so its worker is ended when it is no longer wanted. */
export async function fitSurface(request: FitRequest, signal: AbortSignal): Promise<SmileFit> {
  const stop = (): void => fitter.terminate();
  signal.addEventListener('abort', stop);
  try {
    return await fitter.call('fit', request);
  } finally {
    signal.removeEventListener('abort', stop);
  }
}
