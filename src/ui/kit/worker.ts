import { proxy, wrap, type Remote } from 'comlink';
import type { Server, Tasks, TaskContext } from './serve.ts';

/** A task's failure. `field` and `reason` are there when it was a `ScenarioError`. */
export interface TaskError extends Error {
  field?: string;
  reason?: string;
}

type ProgressOf<Task> = Task extends (input: never, context: TaskContext<infer Progress>) => unknown ? Progress : never;

interface CallOptions<Progress> {
  /** Aborting rejects the call at once, and aborts the task's own signal. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
}

interface Call {
  report?(progress: never): void;
  reject(error: unknown): void;
}

/** Whether an error only says that the work was dropped. */
export function isAbort(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'AbortError';
}

/** The page's end of a worker that calls `serve`. The worker starts when first needed, and again after a crash. */
export class TaskWorker<Served extends Tasks> {
  private readonly start: () => Worker;
  private readonly calls = new Map<number, Call>();
  private readonly newest = new Map<keyof Served, AbortController>();
  private link?: { worker: Worker; server: Remote<Server> };
  private callCount = 0;

  /** Pass `() => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' })`, which Vite can see. */
  constructor(start: () => Worker) {
    this.start = start;
  }

  private connect(): Remote<Server> {
    if (this.link) return this.link.server;
    const worker = this.start();
    const server = wrap<Server>(worker);
    worker.addEventListener('error', (event) =>
      this.terminate(new Error(`The worker stopped: ${event.message ?? 'it could not be loaded'}`)),
    );
    void server.listen(proxy((id: number, progress: unknown) => this.calls.get(id)?.report?.(progress as never)));
    this.link = { worker, server };
    return server;
  }

  async call<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    { signal, onProgress }: CallOptions<ProgressOf<Served[Name]>> = {},
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    signal?.throwIfAborted();
    const server = this.connect();
    const id = this.callCount++;
    const abort = (): void => {
      void server.cancel(id);
      this.calls.get(id)?.reject(signal!.reason);
      this.calls.delete(id);
    };
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, reject) => {
        this.calls.set(id, { report: onProgress, reject });
        server
          .start(id, name, input)
          .then(
            ({ value, error }) => (error ? reject(Object.assign(new Error(), error)) : resolve(value as never)),
            reject,
          );
      });
    } finally {
      this.calls.delete(id);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Like `call`, for a task that never yields: aborting ends the worker. */
  async callOrTerminate<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    signal: AbortSignal,
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    signal.throwIfAborted();
    const stop = (): void => this.terminate();
    signal.addEventListener('abort', stop);
    try {
      return await this.call(name, input);
    } finally {
      signal.removeEventListener('abort', stop);
    }
  }

  /** Like `call`, but first aborts the previous `latest` call of this task. */
  latest<Name extends keyof Served & string>(
    name: Name,
    input: Parameters<Served[Name]>[0],
    onProgress?: (progress: ProgressOf<Served[Name]>) => void,
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    this.cancel(name);
    const controller = new AbortController();
    this.newest.set(name, controller);
    return this.call(name, input, { signal: controller.signal, onProgress });
  }

  /** Aborts the `latest` call of a task. */
  cancel(name: keyof Served): void {
    this.newest.get(name)?.abort();
  }

  /** Ends the worker, which also stops a task that never yields. The next call starts a new one. */
  terminate(reason: unknown = new DOMException('The work was stopped.', 'AbortError')): void {
    this.link?.worker.terminate();
    this.link = undefined;
    for (const call of this.calls.values()) call.reject(reason);
  }
}
