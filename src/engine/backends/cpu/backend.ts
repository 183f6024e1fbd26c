import { cores, spawnWorker } from '#platform';
import { wrap, type Remote } from 'comlink';
import type { WorkerHandle } from '../../../platform/worker-handle.ts';
import { abortable, BackendError, type Backend, type Job, type Listener } from '../backend.ts';
import { oneAtATime } from '../turns.ts';
import { rangeMerger, rangesOf } from '../ranges.ts';
import { prepare } from './prepare.ts';
import type { Task, taskRunner } from './task.ts';

/** The path steps of a task: some tens of milliseconds. It is fixed, so that the sums do not depend on the machine. */
const TASK_STEPS = 2 ** 21;
/** A cancelled task that runs longer than this is stopped with its worker. */
const GRACE_MILLISECONDS = 80;

type Runner = Remote<typeof taskRunner>;

class PoolWorker {
  alive = true;
  readonly #handle: WorkerHandle = spawnWorker();
  readonly #runner: Runner = wrap(this.#handle.endpoint);
  readonly #stopped = new AbortController();

  constructor() {
    this.#handle.onCrash((cause) => this.stop(new BackendError(`a worker crashed (${cause})`, true)));
  }

  stop(reason: unknown): void {
    this.alive = false;
    this.#handle.terminate();
    this.#stopped.abort(reason);
  }

  /** Node waits for the worker only while it has something to do. */
  async call<T>(action: (runner: Runner) => Promise<T>): Promise<T> {
    this.#handle.keepAlive(true);
    try {
      return await abortable(action(this.#runner), this.#stopped.signal);
    } finally {
      this.#handle.keepAlive(false);
    }
  }
}

function* tasksOf(job: Job): Generator<Task> {
  const { pipeline, tailLength, collect, replicates } = job;
  const fitting = Math.max(1, Math.floor(TASK_STEPS / (pipeline.source.dimensions + pipeline.channels.count + 4)));
  const length = job.to - job.from;
  const span = pipeline.ranked || tailLength ? length : Math.min(length, fitting);
  const together = Math.max(1, Math.min(Math.floor(fitting / span), Math.ceil(replicates.length / cores)));
  for (let first = 0; first < replicates.length; first += together) {
    const count = Math.min(together, replicates.length - first);
    for (const range of rangesOf(job, span)) yield { tailLength, collect, first, count, ...range };
  }
}

let pool: PoolWorker[] = [];
const inTurn = oneAtATime();

async function execute(job: Job, listener: Listener): Promise<number> {
  listener.signal?.throwIfAborted();
  pool = pool.filter((worker) => worker.alive);
  while (pool.length < cores) pool.push(new PoolWorker());
  await Promise.all(pool.map((worker) => worker.call((runner) => runner.ready())));

  const compiled = prepare(job);
  const start = performance.now();
  const failed = new AbortController();
  const signal = AbortSignal.any([failed.signal, ...(listener.signal ? [listener.signal] : [])]);
  const tasks = tasksOf(job);
  const mergeRange = rangeMerger(job, listener);
  let done = 0;
  const work = async (worker: PoolWorker): Promise<void> => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const stopSoon = (): unknown => (timer = setTimeout(() => worker.stop(signal.reason), GRACE_MILLISECONDS));
    signal.addEventListener('abort', stopSoon);
    try {
      for (let next, loaded = false; !signal.aborted && !(next = tasks.next()).done; loaded = true) {
        const task = next.value;
        if (!loaded) await worker.call((runner) => runner.load(compiled));
        const outcomes = await worker.call((runner) => runner.run(task));
        if (signal.aborted) break;
        outcomes.forEach((outcome, i) => mergeRange(job.replicates[task.first + i], task.from, outcome));
        done += task.count * (task.to - task.from);
        listener.onWork?.(done / (job.replicates.length * (job.to - job.from)));
      }
    } catch (error) {
      failed.abort(error);
    } finally {
      signal.removeEventListener('abort', stopSoon);
      clearTimeout(timer);
    }
  };
  await Promise.all(pool.map(work));
  signal.throwIfAborted();
  return (performance.now() - start) / 1000;
}

/** Float64 WebAssembly in a pool of workers. */
export const cpuBackend: Backend = {
  kind: 'cpu',
  adapter: `float64 on ${cores} ${cores === 1 ? 'worker' : 'workers'}`,
  briefWork: TASK_STEPS,
  execute: (job, listener) => inTurn(() => execute(job, listener)),
};
