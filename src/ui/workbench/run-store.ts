import { createStore, del, delMany, entries, set, type UseStore } from 'idb-keyval';
import { messageOf, warn } from '../kit/messages.ts';
import { isRecord } from '../session/scenario-input.ts';
import type { Run } from './runner.ts';

const FORMAT = 1;
export const KEPT_RUNS = 30;
const PINNED = 'pinned';

function runFrom(stored: unknown): Run | undefined {
  const run = isRecord(stored) && stored.format === FORMAT ? (stored.run as Run | undefined) : undefined;
  const whole =
    isRecord(run?.scenario?.problem) && isRecord(run.result?.scenario?.problem) && Array.isArray(run.result.rows);
  const readable = whole && run.result.rows.length > 0 && run.result.rows.every((row) => Array.isArray(row?.notes));
  if (!readable || !Number.isFinite(run.started)) return undefined;
  // Rows from before there were warnings have notes alone.
  const rows = run.result.rows.map((row) => ({ ...row, warnings: row.warnings ?? [] }));
  return { ...run, result: { ...run.result, rows } };
}

/** The latest runs and the pinned one, in IndexedDB. If the browser refuses, they still last until the page closes. */
export class RunStore {
  /** Newest first. */
  runs: Run[] = [];
  pinned?: Run;
  private store?: UseStore;
  private warned = false;
  private readonly changed: () => void;

  constructor(changed: () => void) {
    this.changed = changed;
  }

  /** What cannot be read is left in the store, where another release may still want it. */
  load(): Promise<void> {
    return this.use(async (store) => {
      const stored = (await entries(store)).map(([key, value]) => ({ key, run: runFrom(value) }));
      if (stored.some(({ run }) => !run))
        warn('Some kept runs are damaged or from another release, and were left out.');
      const runs = stored.flatMap(({ key, run }) => (run && key !== PINNED ? [run] : []));
      this.runs = [...this.runs, ...runs].sort((a, b) => b.started - a.started);
      this.pinned ??= stored.find(({ key }) => key === PINNED)?.run;
    });
  }

  /** A complete run replaces earlier ones of the same scenario on the same adapter, which gave the same numbers. */
  add(run: Run): Promise<void> {
    const identity = ({ scenario, result }: Run): string => JSON.stringify([scenario, result.adapter]);
    const own = identity(run);
    const kept = [run, ...this.runs.filter((old) => (old.complete && !run.complete) || identity(old) !== own)].slice(
      0,
      KEPT_RUNS,
    );
    const dropped = this.runs.filter((old) => !kept.includes(old));
    this.runs = kept;
    if (this.pinned?.started === run.started) void this.pin(run);
    return this.use(async (store) => {
      await set(run.started, { format: FORMAT, run }, store);
      await delMany(
        dropped.map(({ started }) => started),
        store,
      );
    });
  }

  remove(run: Run): Promise<void> {
    this.runs = this.runs.filter((other) => other !== run);
    return this.use((store) => del(run.started, store));
  }

  pin(run: Run | undefined): Promise<void> {
    this.pinned = run;
    return this.use((store) => (run ? set(PINNED, { format: FORMAT, run }, store) : del(PINNED, store)));
  }

  private async use(action: (store: UseStore) => Promise<void>): Promise<void> {
    this.changed();
    try {
      await action((this.store ??= createStore('supercube', 'runs')));
    } catch (error) {
      const full = (error as Error | null)?.name === 'QuotaExceededError';
      const cause = full ? "This browser's storage is full" : `This browser's storage failed (${messageOf(error)})`;
      if (!this.warned)
        warn(`${cause}, so new runs are kept only until the page closes. Export the ones that you need.`);
      this.warned = true;
    }
    this.changed();
  }
}
