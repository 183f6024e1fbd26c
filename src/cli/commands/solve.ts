import { solve, type Goal } from '../../engine/solve.ts';
import { solutionTable } from '../../io/export/solution-table.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { readJsonFile } from '../json-input.ts';
import { openOutput, type OutputOptions } from '../output.ts';
import { underFlag } from '../question.ts';
import { watched, type WatchOptions } from '../watch.ts';

type Options = OutputOptions & WatchOptions & Goal;

export async function solveCommand(file: string, { backend, quiet, format, out, ...goal }: Options): Promise<void> {
  const output = await openOutput({ format, out });
  const scenario = (await readJsonFile(file)) as Scenario;
  const solution = await watched({ backend, quiet }, ({ onProgress, ...options }) =>
    solve(scenario, goal, { ...options, onProgress: ({ fraction }) => onProgress(fraction) }),
  ).catch((error: unknown) => {
    throw underFlag(error, ['field', 'target', 'output']);
  });
  await output.print(solution, [solutionTable(solution)]);
}
