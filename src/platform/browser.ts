/** What the engine needs of a browser. node.ts offers the same. */
import type { WorkerHandle } from './worker-handle.ts';

export const cores = Math.min(navigator.hardwareConcurrency || 2, 16);

/** WebGPU's entry point, or why there is none. */
export async function findGpu(): Promise<GPU | string> {
  return navigator.gpu ?? 'this browser does not offer WebGPU';
}

export function awaitGpu<T>(work: Promise<T>): Promise<T> {
  return work;
}

/** Does something later, unless the function that it gives is called first. */
export function whenIdle(action: () => void, milliseconds: number): () => void {
  const timer = setTimeout(action, milliseconds);
  return () => clearTimeout(timer);
}

export function spawnWorker(): WorkerHandle {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  return {
    endpoint: worker,
    onCrash: (listener) => worker.addEventListener('error', (event) => listener(event.message || 'it did not load')),
    keepAlive() {},
    terminate: () => worker.terminate(),
  };
}
