import type { ReactiveControllerHost } from 'lit';
import type { TaskError } from './worker.ts';

/** An answer that an element waits for. Ask in `render`: it is fetched again only when the question changes. */
export class Query<Input, Output> {
  /** The last answer and its question, which stay while the next is on its way. */
  last?: { input: Input; value: Output };
  error?: TaskError;
  pending = false;
  private readonly host: ReactiveControllerHost;
  private readonly fetch: (input: Input, signal: AbortSignal) => Promise<Output>;
  private key?: string;
  private controller?: AbortController;

  constructor(host: ReactiveControllerHost, fetch: (input: Input, signal: AbortSignal) => Promise<Output>) {
    this.host = host;
    this.fetch = fetch;
  }

  ask(input: Input): Output | undefined {
    const key = JSON.stringify(input);
    if (key !== this.key) {
      this.key = key;
      void this.load(input);
    }
    return this.last?.value;
  }

  /** Whether the last answer is to this question. */
  answers(input: Input): boolean {
    return JSON.stringify(this.last?.input) === JSON.stringify(input);
  }

  /** Drops the question in hand, until it is asked again. */
  pause(): void {
    if (!this.pending) return;
    this.controller!.abort();
    this.key = undefined;
    this.pending = false;
  }

  private async load(input: Input): Promise<void> {
    this.controller?.abort();
    const { signal } = (this.controller = new AbortController());
    this.pending = true;
    const [outcome] = await Promise.allSettled([this.fetch(input, signal)]);
    if (signal.aborted) return;
    this.last = outcome.status === 'fulfilled' ? { input, value: outcome.value } : undefined;
    this.error = outcome.status === 'rejected' ? outcome.reason : undefined;
    this.pending = false;
    this.host.requestUpdate();
  }
}
