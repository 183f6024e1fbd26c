/** Runs every method of a scenario at each of its sizes. */
import { sum } from '../../math/matrix.ts';
import { isSupercube } from '../../points/coordinates.ts';
import type { Checked } from '../planning/check.ts';
import { dimensionsOf, isExtensible, isPlain, resolveMethod } from '../planning/rules.ts';
import type { RunContext } from '../planning/tune.ts';
import type { Report } from '../results/report.ts';
import type { RowData } from '../results/row-data.ts';
import { planBaseline } from './baseline.ts';
import { entryOf, type Entry } from './entry.ts';
import { MethodRun } from './method-run.ts';

/** What a ranked sample costs beside a plain one, roughly. */
const RANK_COST = 8;

/** One method at one size, both by their places in the scenario. */
interface Task {
  method: number;
  size: number;
  samples: number;
  /** Its part of the whole run's work, and the share of that which is done. */
  work: number;
  done: number;
}

/** A task that has been planned. Its job computes the sizes `ahead` too. */
interface Started {
  task: Task;
  entry: Entry;
  run: MethodRun;
  ahead: number[];
}

class SizesRun {
  readonly #context: RunContext;
  readonly #checked: Checked;
  readonly #replicates: number[];
  readonly #report: Report;
  /** Smallest first, so that a comparison appears early and then sharpens. */
  readonly #tasks: Task[];
  readonly #entries: Entry[] = [];
  /** By method, where its points extend from one size to the next. */
  readonly #growing: MethodRun[] = [];
  readonly #running = new Set<Started>();
  readonly #start = performance.now();

  constructor(context: RunContext, checked: Checked, replicates: number[], report: Report) {
    this.#context = context;
    this.#checked = checked;
    this.#replicates = replicates;
    this.#report = report;
    const costs = checked.methods.map((method) => (method !== 'auto' && method.lhsd ? RANK_COST : 1));
    this.#tasks = [checked.scenario.samples]
      .flat()
      .flatMap((samples, size) =>
        costs.map((cost, method) => ({ method, size, samples, work: cost * samples, done: 0 })),
      )
      .sort((a, b) => a.samples - b.samples);
  }

  #progress(): void {
    const fraction = sum(this.#tasks.map(({ work, done }) => work * done)) / sum(this.#tasks.map(({ work }) => work));
    const spent = (performance.now() - this.#start) / 1000;
    const pending = (): RowData[] => [...this.#running].flatMap(({ entry, run }) => entry.label(run.rows()));
    this.#report.progress(fraction, fraction > 0.01 ? (spent * (1 - fraction)) / fraction : null, pending);
  }

  async #entryOf(method: number): Promise<Entry> {
    return (this.#entries[method] ??= await entryOf(this.#context, this.#checked.methods[method], method));
  }

  async #plan(task: Task): Promise<Started> {
    const context = this.#context;
    const entry = await this.#entryOf(task.method);
    // The error of time steps is measured against all the levels below.
    const gaps = -(context.problem.timeSteps?.coarsest ?? 0);
    const run = this.#growing[task.method] ?? new MethodRun(context, entry.settings, gaps);
    if (run.extensible) this.#growing[task.method] = run;
    await run.plan(task.samples);
    return { task, entry, run, ahead: [] };
  }

  async #finish(started: Started): Promise<void> {
    const { task, entry, run, ahead } = started;
    const { randomize, padding, lhsd } = entry.settings;
    // Replicates of unrandomized points are all the same, unless another stage is random.
    const fixed = randomize === 'none' && !isSupercube(entry.settings) && !padding && lhsd !== 'uniform';
    const replicates = this.#replicates.filter((replicate) => !fixed || replicate === 0);
    const onWork = (share: number): void => {
      task.done = share;
      this.#progress();
    };
    this.#running.add(started);
    await run.extend(task.samples, replicates, { ahead, onWork });
    this.#running.delete(started);
    this.#report.finish(task.method, task.size, entry.label(run.rows()));
    onWork(1);
  }

  /** Without a plain method, ratios need a run of their own. It goes with the last tasks, and so shares their wait. */
  async #planBaseline(): Promise<(() => Promise<void>) | undefined> {
    const methods = this.#entries.map(({ settings }) => settings);
    const hasInterval = this.#context.problem.outputs.some(({ infiniteVariance }) => !infiniteVariance);
    if (!hasInterval || methods.some(isPlain) || methods.every(({ randomize }) => randomize === 'none')) return;
    const measure = await planBaseline(this.#context, this.#tasks.at(-1)!.samples * this.#checked.scenario.replicates);
    return async () => void (this.#report.baseline = await measure());
  }

  /** Sends the jobs of some tasks together. A method whose points extend has one job for all its sizes. */
  async #runTogether(tasks: Task[]): Promise<void> {
    const started: Started[] = [];
    const later: Task[] = [];
    for (const task of tasks) {
      const { settings } = await this.#entryOf(task.method);
      const first = started.find((other) => other.task.method === task.method);
      if (!first || !isExtensible(this.#context.problem, settings)) {
        started.push(await this.#plan(task));
        continue;
      }
      if (task.samples > (first.ahead.at(-1) ?? first.task.samples)) first.ahead.push(task.samples);
      later.push(task);
    }
    const baseline = tasks.includes(this.#tasks.at(-1)!) ? await this.#planBaseline() : undefined;
    await Promise.all([...started.map((one) => this.#finish(one)), baseline?.()]);
    for (const task of later) await this.#finish(await this.#plan(task));
  }

  async run(): Promise<void> {
    const { problem, supervisor } = this.#context;
    const dimensions = dimensionsOf(problem.driver, resolveMethod(problem, { points: 'random' }));
    const brief = this.#tasks.filter(({ samples }) =>
      supervisor.isBrief(samples * this.#replicates.length, dimensions),
    );
    await this.#runTogether(brief);
    for (const task of this.#tasks.slice(brief.length)) await this.#runTogether([task]);
  }
}

export function runSizes(context: RunContext, checked: Checked, replicates: number[], report: Report): Promise<void> {
  return new SizesRun(context, checked, replicates, report).run();
}
