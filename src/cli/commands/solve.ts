import type { RunOptions } from '../../engine/results/result.ts';
import { solve, type Goal } from '../../engine/solve.ts';
import { solutionTable } from '../../io/export/solution-table.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { interruptSignal } from '../interrupt.ts';
import { readJsonFile } from '../json-input.ts';
import { openOutput, type OutputOptions } from '../output.ts';
import { progressDisplay } from '../progress.ts';

interface Options extends OutputOptions, Goal {
  backend: RunOptions['backend'];
  quiet?: boolean;
}

export async function solveCommand(file: string, { backend, quiet, format, out, ...goal }: Options): Promise<void> {
  const output = await openOutput({ format, out });
  const scenario = (await readJsonFile(file)) as Scenario;
  const display = progressDisplay(quiet);
  const options: RunOptions = {
    backend,
    signal: interruptSignal(),
    onProgress: ({ fraction }) => display.show(fraction, null),
  };
  const solution = await solve(scenario, goal, options)
    .finally(display.clear)
    .catch((error: unknown) => {
      const isOfGoal = error instanceof ScenarioError && ['field', 'target', 'output'].includes(error.field);
      throw isOfGoal ? new ScenarioError(`--${error.field}`, error.reason) : error;
    });
  await output.print(solution, [solutionTable(solution)]);
}
