import type { Scenario } from '../scenario/schema.ts';
import { abortable } from './backends/backend.ts';
import { BackendSupervisor } from './backends/supervisor.ts';
import { prepareScenario, type Checked } from './planning/check.ts';
import { isPlain } from './planning/rules.ts';
import type { RunContext } from './planning/tune.ts';
import { planBaseline } from './replicates/baseline.ts';
import { entryOf } from './replicates/entry.ts';
import { runSizes } from './replicates/sizes.ts';
import { runToTolerance } from './replicates/tolerance.ts';
import { Report } from './results/report.ts';
import type { Result, RunOptions } from './results/result.ts';

const TIME_LIMIT_SECONDS = 300;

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
  const { rows } = report;
  if (rows.some(({ settings }) => isPlain(settings)) || !rows.some(({ hasInterval }) => hasInterval)) return;
  const largest = rows.reduce((most, { samples }) => Math.max(most, samples), 0);
  const measure = await planBaseline(context, largest * scenario.replicates);
  report.baseline = await measure();
}

/** Runs some replicates of a checked scenario. */
export async function runReplicates(checked: Checked, replicates: number[], options: RunOptions): Promise<Report> {
  const { scenario, problem } = checked;
  const supervisor = await BackendSupervisor.open(options);
  const context = { parameters: scenario.problem, problem, seed: scenario.seed, supervisor };
  const report = new Report(scenario, supervisor, options.onProgress);
  try {
    if (scenario.tolerance === undefined) await runSizes(context, checked, replicates, report);
    else await runTolerance(context, checked, scenario.tolerance, report);
  } catch (error) {
    supervisor.cancel(error);
    throw error;
  }
  return report;
}

/**
 * Runs a scenario: every method, at every size, on every output. Rejects with a `ScenarioError` that names the field
 * if the input is bad, and with the signal's reason if it is aborted.
 */
export async function run(scenario: Scenario, options: RunOptions = {}): Promise<Result> {
  const checked = await prepareScenario(scenario, options.signal);
  const replicates = Array.from({ length: checked.scenario.replicates }, (_, replicate) => replicate);
  return (await abortable(runReplicates(checked, replicates, options), options.signal)).result();
}
