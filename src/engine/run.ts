import type { Settings } from '../pipeline/method.ts';
import { isSupercube } from '../points/coordinates.ts';
import type { Scenario } from '../scenario/schema.ts';
import { abortable } from './backends/backend.ts';
import { measureBaseline } from './replicates/baseline.ts';
import type { RowData } from './results/row-data.ts';
import { checkAndSetUp, type Checked } from './planning/check.ts';
import { chooseMethod } from './planning/auto.ts';
import { isPlain } from './planning/rules.ts';
import type { RunContext } from './planning/tune.ts';
import { Report } from './results/report.ts';
import type { Result, RunOptions } from './results/result.ts';
import { BackendSupervisor } from './backends/supervisor.ts';
import { MethodRun } from './replicates/method-run.ts';
import { runToTolerance } from './replicates/tolerance.ts';

const TIME_LIMIT_SECONDS = 300;
/** What a ranked sample costs beside a plain one, roughly, until the run has timed its own. */
const RANK_COST = 8;

/** A method, and how its rows are labelled. */
interface Entry {
  settings: Settings;
  label(rows: Omit<RowData, 'methodIndex'>[]): RowData[];
}

async function entryOf(
  context: RunContext,
  method: Settings | 'auto',
  methodIndex: number,
  tolerance?: number,
): Promise<Entry> {
  if (method !== 'auto') return { settings: method, label: (rows) => rows.map((row) => ({ ...row, methodIndex })) };
  const { settings, note } = await chooseMethod(context, tolerance);
  return {
    settings,
    label: (rows) =>
      rows.map((row) => ({ ...row, methodIndex, method: `auto: ${row.method}`, notes: [note, ...row.notes] })),
  };
}

/** Every method runs at the smallest size first, so that a comparison appears early and then sharpens. */
async function runSizes(
  context: RunContext,
  { scenario, methods }: Checked,
  replicates: number[],
  report: Report,
): Promise<void> {
  const sizes = [scenario.samples]
    .flat()
    .map((samples, at) => ({ samples, at }))
    .sort((a, b) => a.samples - b.samples);
  const costs = methods.map((method): number => (method !== 'auto' && method.lhsd ? RANK_COST : 1));
  const total = sizes.reduce((sum, { samples }) => sum + samples, 0) * costs.reduce((a, b) => a + b);
  const methodRuns: (Entry & { methodRun: MethodRun })[] = [];
  // The error of time steps is measured against all the levels below.
  const gaps = -(context.problem.timeSteps?.coarsest ?? 0);
  const start = performance.now();
  let done = 0;
  for (const { samples, at } of sizes) {
    for (const [index, method] of methods.entries()) {
      if (!methodRuns[index]) {
        const entry = await entryOf(context, method, index);
        methodRuns[index] = { ...entry, methodRun: new MethodRun(context, entry.settings, gaps) };
      }
      const { methodRun, settings, label } = methodRuns[index];
      const onWork = (share: number, pending = (): RowData[] => label(methodRun.rows())): void => {
        const fraction = (done + share * samples * costs[index]) / total;
        const spent = (performance.now() - start) / 1000;
        report.progress(fraction, fraction > 0.01 ? (spent * (1 - fraction)) / fraction : null, pending);
      };
      // Replicates of unrandomized points are all the same, unless another stage is random.
      const fixed =
        settings.randomize === 'none' && !isSupercube(settings) && !settings.padding && settings.lhsd !== 'uniform';
      await methodRun.extend(samples, fixed ? replicates.filter((replicate) => replicate === 0) : replicates, {
        onWork,
      });
      report.finish(index, at, label(methodRun.rows()));
      onWork(1, () => []);
      done += samples * costs[index];
    }
  }
}

async function runTolerance(
  context: RunContext,
  { scenario, methods }: Checked,
  tolerance: number,
  report: Report,
): Promise<void> {
  const end = performance.now() + 1000 * (scenario.timeLimit ?? TIME_LIMIT_SECONDS);
  for (const [index, method] of methods.entries()) {
    const seconds = (end - performance.now()) / 1000 / (methods.length - index);
    const { settings, label } = await entryOf(context, method, index, tolerance);
    const rows = await runToTolerance(context, settings, {
      tolerance,
      seconds,
      follows: index > 0,
      replicates: scenario.replicates,
      samples: [scenario.samples].flat()[0],
      onProgress: (fraction, secondsLeft, pending) =>
        report.progress((index + fraction) / methods.length, secondsLeft, () => label(pending())),
    });
    report.finish(index, 0, label(rows));
    report.progress((index + 1) / methods.length, null);
  }
}

/** Runs some replicates of a checked scenario. */
export async function runReplicates(checked: Checked, replicates: number[], options: RunOptions): Promise<Report> {
  const { scenario, problem } = checked;
  const supervisor = await BackendSupervisor.open(options);
  const context = { parameters: scenario.problem, problem, seed: scenario.seed, supervisor };
  const report = new Report(scenario, supervisor, options.onProgress);
  if (scenario.tolerance === undefined) await runSizes(context, checked, replicates, report);
  else await runTolerance(context, checked, scenario.tolerance, report);
  const { rows } = report;
  if (!rows.some(({ settings }) => isPlain(settings)) && rows.some(({ hasInterval }) => hasInterval)) {
    const largest = rows.reduce((most, { samples }) => Math.max(most, samples), 0);
    report.baseline = await measureBaseline(context, largest * scenario.replicates);
  }
  return report;
}

/**
 * Runs a scenario: every method, at every size, on every output. Rejects with a `ScenarioError` that names the field
 * if the input is bad, and with the signal's reason if it is aborted.
 */
export async function run(scenario: Scenario, options: RunOptions = {}): Promise<Result> {
  const checked = checkAndSetUp(scenario);
  const replicates = Array.from({ length: checked.scenario.replicates }, (_, replicate) => replicate);
  return (await abortable(runReplicates(checked, replicates, options), options.signal)).result();
}
