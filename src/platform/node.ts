/** What the engine needs of Node or Deno. browser.ts offers the same. */
import { availableParallelism } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import { nodeEndpoint } from './node-endpoint.ts';
import type { WorkerHandle } from './worker-handle.ts';

const inDeno = 'Deno' in globalThis;
const fromSource = import.meta.url.endsWith('.ts');

export const cores = Math.min(availableParallelism(), 32);

let dawn: GPU | undefined;

/** WebGPU's entry point, or why there is none. Dawn finds its Vulkan driver through `VK_ICD_FILENAMES`. */
export async function findGpu(): Promise<GPU | string> {
  if (inDeno) return navigator.gpu ?? 'Deno was started without --unstable-webgpu';
  try {
    // Dawn's objects die with this one, so it is kept for good.
    return (dawn ??= (await import('webgpu')).create([]));
  } catch (error) {
    return `the optional package "webgpu" did not load (${(error as Error).message.split('\n')[0]})`;
  }
}

const neverSignalled = new Int32Array(new SharedArrayBuffer(4));

/** Dawn polls in a busy loop while anything is pending, which takes a core from a software adapter. Naps prevent it. */
export async function awaitGpu<T>(work: Promise<T>): Promise<T> {
  let pending = !inDeno;
  const settled = (): boolean => (pending = false);
  work.then(settled, settled);
  while (pending) {
    await nextTurn();
    if (pending) Atomics.wait(neverSignalled, 0, 0, 0.25);
  }
  return work;
}

function workerFile(): string {
  if (!fromSource) return './node-worker.js';
  return inDeno ? './node-worker.ts' : './node-source-worker.js';
}

export function spawnWorker(): WorkerHandle {
  const worker = new Worker(new URL(workerFile(), import.meta.url), { execArgv: [] });
  return {
    endpoint: nodeEndpoint(worker),
    onCrash(listener) {
      worker.on('error', (error) => listener(error.message));
      worker.on('exit', (code) => listener(`exit code ${code}`));
    },
    keepAlive: (needed) => (needed ? worker.ref() : worker.unref()),
    terminate: () => void worker.terminate(),
  };
}
