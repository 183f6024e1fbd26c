/** What the engine needs of Node or Deno. browser.ts offers the same. */
import { availableParallelism } from 'node:os';
import { clearTimeout, setTimeout } from 'node:timers';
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

let awaited = 0;
let napping = false;

async function napWhileAwaiting(): Promise<void> {
  napping = true;
  while (awaited > 0) {
    await nextTurn();
    if (awaited > 0) Atomics.wait(neverSignalled, 0, 0, 0.25);
  }
  napping = false;
}

/** Dawn polls in a busy loop while anything is pending, which takes a core from a software adapter. Naps prevent it. */
export function awaitGpu<T>(work: Promise<T>): Promise<T> {
  if (inDeno) return work;
  awaited++;
  if (!napping) void napWhileAwaiting();
  return work.finally(() => awaited--);
}

/** The process does not stay alive for it. */
export function whenIdle(action: () => void, milliseconds: number): () => void {
  const timer = setTimeout(action, milliseconds).unref();
  return () => clearTimeout(timer);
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
