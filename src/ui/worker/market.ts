import { TaskWorker } from '../kit/worker.ts';
import type { FitRequest, MarketTasks, SmileFit } from './market-worker.ts';

const start = (): Worker => new Worker(new URL('./market-worker.ts', import.meta.url), { type: 'module' });

export const pasteReader = new TaskWorker<MarketTasks>(start);
const fitter = new TaskWorker<MarketTasks>(start);

export function fitSurface(request: FitRequest, signal: AbortSignal): Promise<SmileFit> {
  return fitter.callOrTerminate('fit', request, signal);
}
