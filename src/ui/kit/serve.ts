import { expose } from 'comlink';
import { loadRare } from './shaders.ts';

export interface TaskContext<Progress = never> {
  signal: AbortSignal;
  /** Sends plain data to the caller's `onProgress`. */
  report(progress: Progress): void;
}

export type Tasks = Record<string, (input: never, context: TaskContext<unknown>) => unknown>;

interface Outcome {
  value?: unknown;
  error?: { name: string; message: string; field?: string; reason?: string };
}

export interface Server {
  listen(listener: (id: number, progress: unknown) => void): void;
  start(id: number, name: string, input: unknown): Promise<Outcome>;
  cancel(id: number): void;
}

/**
 * The worker's end of a `TaskWorker`. Export `typeof tasks` for the page to import as a type. A task waits for the
 * rarer shaders and code, unless `isPlain` says that it needs none of them.
 */
export function serve(tasks: Tasks, isPlain?: (name: string, input: unknown) => boolean): void {
  const running = new Map<number, AbortController>();
  let send: (id: number, progress: unknown) => void;
  const server: Server = {
    listen: (listener) => void (send = listener),
    cancel: (id) => running.get(id)?.abort(),
    async start(id, name, input) {
      const controller = new AbortController();
      running.set(id, controller);
      try {
        if (!isPlain?.(name, input)) await loadRare();
        const report = (progress: unknown): void => send(id, progress);
        return { value: await tasks[name](input as never, { signal: controller.signal, report }) };
      } catch (thrown) {
        // Comlink would keep only the message of an error, and the form needs the field.
        const { name, message, field, reason } = Object(thrown);
        return { error: { name: name ?? 'Error', message: message ?? String(thrown), field, reason } };
      } finally {
        running.delete(id);
      }
    },
  };
  expose(server);
}
