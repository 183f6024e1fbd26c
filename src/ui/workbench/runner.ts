import type { Progress, Result, Row } from '../../engine/results/result.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Fault } from '../form/field.ts';
import type { BackendChoice } from '../kit/view.ts';
import { isAbort, type TaskError } from '../kit/worker.ts';
import { engine } from '../worker/engine.ts';

/** While a slider is dragged, a run gets this long to show something before the next one replaces it. */
const FIRST_ESTIMATE_MS = 250;
/** A fault outlasts its inputs by this much, so that it does not flicker while a slider moves among invalid values. */
const FAULT_LINGERS_MS = 120;
export const UNFINISHED = 'The run had not finished this row, so it has no time.';

/** A run as far as it got. Its result also has the rows of which only some replicates are in. */
export interface Run {
  /** The scenario as it was given, without defaults. */
  scenario: Scenario;
  result: Result;
  /** When it started, in milliseconds since 1970. It also identifies the run. */
  started: number;
  seconds: number;
  complete: boolean;
}

interface Request {
  scenario: Scenario;
  backend: BackendChoice;
}

/** A row's time is known only when its last replicate is in. */
function withPending({ result, pending }: Progress): Result {
  const partial = pending.map((row): Row => ({
    ...row,
    seconds: 0,
    efficiencyRatio: null,
    notes: [...row.notes, UNFINISHED],
  }));
  const rows = [...result.rows, ...partial].sort((a, b) => a.methodIndex - b.methodIndex || a.samples - b.samples);
  return { ...result, rows };
}

/** Runs the newest scenario and drops any other. The last run stays until the next has a row to show. */
export class Runner {
  run?: Run;
  progress?: Pick<Progress, 'fraction' | 'secondsLeft'>;
  /** Why the newest scenario has no result, or only part of one. */
  fault?: Fault;
  private wanted?: Request;
  private active?: Request;
  private shown?: Request;
  private grace?: ReturnType<typeof setTimeout>;
  private lingering?: ReturnType<typeof setTimeout>;
  private readonly changed: () => void;
  private readonly ended: (run: Run) => void;

  constructor(changed: () => void, ended: (run: Run) => void) {
    this.changed = changed;
    this.ended = ended;
  }

  get running(): boolean {
    return this.progress !== undefined;
  }

  /** The run on show belongs to an earlier scenario. */
  get stale(): boolean {
    return this.shown !== this.wanted;
  }

  /** Runs a scenario, unless it is the one that was last asked for. */
  follow(scenario: Scenario, backend: BackendChoice): void {
    if (scenario !== this.wanted?.scenario || backend !== this.wanted.backend) this.start(scenario, backend);
  }

  start(scenario: Scenario, backend: BackendChoice): void {
    this.wanted = { scenario, backend };
    this.lingering ??= this.fault && setTimeout(() => this.setFault(undefined), FAULT_LINGERS_MS);
    if (this.grace === undefined) void this.launch(this.wanted);
  }

  stop(): void {
    if (!this.running) return;
    this.settle();
    if (this.run && !this.stale) this.ended(this.run);
  }

  /** Shows a stored run in place of running its scenario again. */
  restore(run: Run, scenario: Scenario, backend: BackendChoice): void {
    this.settle();
    this.run = run;
    this.fault = undefined;
    this.shown = this.wanted = { scenario, backend };
  }

  private setFault(fault: Fault | undefined): void {
    clearTimeout(this.lingering);
    this.lingering = undefined;
    this.fault = fault;
    this.changed();
  }

  private settle(): void {
    engine.cancel('run');
    clearTimeout(this.grace);
    this.grace = this.active = this.progress = undefined;
    this.changed();
  }

  private endGrace(): void {
    clearTimeout(this.grace);
    this.grace = undefined;
    if (this.wanted !== this.active) void this.launch(this.wanted!);
  }

  private async launch(request: Request): Promise<void> {
    const started = Date.now();
    this.active = request;
    this.progress = { fraction: 0, secondsLeft: null };
    this.grace = setTimeout(() => this.endGrace(), FIRST_ESTIMATE_MS);
    this.changed();
    const show = (result: Result, complete: boolean): void => {
      this.run = { scenario: request.scenario, result, started, seconds: (Date.now() - started) / 1000, complete };
      this.shown = request;
    };
    try {
      const result = await engine.latest('run', request, (progress) => {
        const partial = withPending(progress);
        this.progress = { fraction: progress.fraction, secondsLeft: progress.secondsLeft };
        this.fault = undefined;
        if (partial.rows.length > 0) {
          show(partial, false);
          this.endGrace();
        }
        this.changed();
      });
      this.fault = undefined;
      show(result, true);
    } catch (error) {
      if (isAbort(error)) return request === this.active ? this.stop() : undefined;
      const { field = '', reason, message } = error as TaskError;
      if (request === this.wanted) this.setFault({ field, reason: reason ?? message });
    }
    if (request === this.wanted) this.stop();
    else this.endGrace();
  }
}
