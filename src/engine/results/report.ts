import type { FullScenario } from '../../scenario/schema.ts';
import type { Baseline } from '../replicates/baseline.ts';
import type { RowData } from './row-data.ts';
import { RELEASE } from './release.ts';
import type { Result, RunOptions } from './result.ts';
import type { BackendSupervisor } from '../backends/supervisor.ts';
import { rowsOf } from './table.ts';

const REPORT_MILLISECONDS = 50;

/** Collects the rows of a run in the order of its table, and tells the caller how it is going. */
export class Report {
  baseline: Baseline | null = null;
  /** By method, then size. */
  readonly #finished: RowData[][][];
  readonly #scenario: FullScenario;
  readonly #supervisor: BackendSupervisor;
  readonly #onProgress: RunOptions['onProgress'];
  #lastReport = -Infinity;
  #fraction = 0;

  constructor(scenario: FullScenario, supervisor: BackendSupervisor, onProgress: RunOptions['onProgress']) {
    this.#scenario = scenario;
    this.#supervisor = supervisor;
    this.#onProgress = onProgress;
    this.#finished = scenario.methods.map(() => []);
  }

  get rows(): RowData[] {
    return this.#finished.flat(2);
  }

  finish(method: number, size: number, rows: RowData[]): void {
    this.#finished[method][size] = rows;
    this.#lastReport = -Infinity;
  }

  result(): Result {
    const rows = this.rows.filter(({ estimates }) => estimates.length > 0);
    const { backend, notes } = this.#supervisor;
    return {
      scenario: this.#scenario,
      backend: backend.kind,
      adapter: backend.adapter,
      rows: rowsOf(rows, rows, this.baseline),
      notes: [...notes],
      version: RELEASE,
    };
  }

  /** Reports at once after a row has finished, and otherwise a few times a second. */
  progress(fraction: number, secondsLeft: number | null, pending: () => RowData[] = () => []): void {
    if (!this.#onProgress || this.#supervisor.signal.aborted) return;
    if (performance.now() - this.#lastReport < REPORT_MILLISECONDS) return;
    this.#fraction = Math.min(1, Math.max(this.#fraction, fraction));
    const rows = pending().filter(({ estimates }) => estimates.length > 1);
    this.#onProgress({
      fraction: this.#fraction,
      secondsLeft,
      result: this.result(),
      pending: rowsOf(rows, this.rows, this.baseline).map((row) => ({ ...row, efficiencyRatio: null })),
    });
    this.#lastReport = performance.now();
  }
}
