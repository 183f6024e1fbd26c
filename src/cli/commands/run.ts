import type { Progress, Result, RunOptions } from '../../engine/results/result.ts';
import { run } from '../../engine/run.ts';
import { runShard } from '../../engine/shards.ts';
import { counted } from '../../io/counted.ts';
import { jsonText, resultTable } from '../../io/export/index.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { interruptSignal } from '../interrupt.ts';
import { readJsonFile } from '../json-input.ts';
import { openOutput, type OutputOptions } from '../output.ts';
import { progressDisplay } from '../progress.ts';

interface Options extends OutputOptions {
  backend: RunOptions['backend'];
  quiet?: boolean;
  shard?: { index: number; count: number };
}

function stoppedResult({ result }: Progress): Result {
  return {
    ...result,
    notes: [...result.notes, `The run was stopped with ${counted(result.rows.length, 'row')} finished.`],
  };
}

export async function runCommand(file: string, { backend, quiet, shard, ...destination }: Options): Promise<void> {
  const output = await openOutput(destination, shard ? 'json' : 'table');
  if (shard && output.format !== 'json') throw new ScenarioError('--shard', 'writes JSON only, which merge reads');
  const scenario = (await readJsonFile(file)) as Scenario;
  const display = progressDisplay(quiet);
  const signal = interruptSignal();
  let latest: Progress | undefined;
  const onProgress = (progress: Progress): void => {
    latest = progress;
    display.show(progress.fraction, progress.secondsLeft);
  };
  const options = { backend, signal, onProgress };
  if (shard) return output.write(jsonText(await runShard(scenario, shard, options).finally(display.clear)));

  const result = await run(scenario, options)
    .finally(display.clear)
    .catch((error: unknown) => {
      if (!signal.aborted || !latest) throw error;
      return stoppedResult(latest);
    });
  await output.print(result, [resultTable(result)]);
  signal.throwIfAborted();
}
