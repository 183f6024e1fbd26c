import type { SearchRequest } from '../../lattice/request.ts';
import { searchLattice } from '../../lattice/search.ts';
import { searchTables } from '../../lattice/tables.ts';
import { readJsonFile } from '../json-input.ts';
import { openOutput, type OutputOptions } from '../output.ts';
import { watched, type WatchOptions } from '../watch.ts';

type Options = OutputOptions & WatchOptions & SearchRequest & { subset?: number[][] };

export async function searchCommand(file: string | undefined, options: Options): Promise<void> {
  const { format, out, backend, quiet, subset: subsets, ...request } = options;
  const output = await openOutput({ format, out });
  const scenario = file === undefined ? undefined : await readJsonFile(file);
  const result = await watched({ backend, quiet }, (watch) => searchLattice({ ...request, subsets, scenario }, watch));
  await output.print(result, searchTables(result));
}
