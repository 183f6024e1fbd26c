import { lhsdApproach, type ApproachRequest } from '../../analysis/lhsd-approach.ts';
import { approachTable } from '../../analysis/lhsd-table.ts';
import { readJsonFile } from '../json-input.ts';
import { openOutput, type OutputOptions } from '../output.ts';
import { watched, type WatchOptions } from '../watch.ts';

export async function lhsdLimitCommand(
  file: string,
  options: OutputOptions & WatchOptions & ApproachRequest,
): Promise<void> {
  const { format, out, backend, quiet, ...request } = options;
  const output = await openOutput({ format, out });
  const scenario = await readJsonFile(file);
  const approach = await watched({ backend, quiet }, (watch) => lhsdApproach(scenario, request, watch));
  await output.print(approach, [approachTable(approach)]);
}
