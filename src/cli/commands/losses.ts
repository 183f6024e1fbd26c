import { simulatedLosses } from '../../engine/losses.ts';
import { checkAndSetUp } from '../../engine/planning/check.ts';
import type { RunOptions } from '../../engine/results/result.ts';
import { lossesCsv } from '../../io/export/losses.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { readJsonFile } from '../json-input.ts';
import { openOutput, say } from '../output.ts';

interface Options extends Pick<RunOptions, 'backend'> {
  method: number;
  samples?: number;
  replicate: number;
  out?: string;
}

export async function lossesCommand(file: string, { backend, out, replicate, ...chosen }: Options): Promise<void> {
  const output = await openOutput({ out }, 'csv');
  if (output.format !== 'csv' && output.format !== 'table')
    throw new ScenarioError('--out', 'losses are written as CSV only; end the name in .csv');
  const { scenario, methods } = checkAndSetUp(await readJsonFile(file), 'check');
  const { problem, seed, samples: sizes } = scenario;
  const method = methods[chosen.method - 1];
  if (!method) throw new ScenarioError('--method', `${chosen.method} is not one of 1 to ${methods.length}`);
  const samples = chosen.samples ?? Math.max(...[sizes].flat());
  const losses = await simulatedLosses({ problem, method, samples, seed, replicate }, { backend });
  for (const note of losses.notes) say(`note: ${note}`);
  await output.write(() => lossesCsv(losses));
}
