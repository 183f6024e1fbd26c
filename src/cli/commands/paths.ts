import { pathFigures, type PathRequest } from '../../analysis/path-figures.ts';
import { pathTables } from '../../analysis/path-tables.ts';
import { openOutput, type OutputOptions } from '../output.ts';

type Options = OutputOptions & PathRequest & { show?: keyof ReturnType<typeof pathTables> };

export async function pathsCommand({ format, out, show, ...request }: Options): Promise<void> {
  const output = await openOutput({ format, out });
  const figures = await pathFigures(request);
  const tables = pathTables(figures);
  await output.print(figures, show ? [tables[show]] : Object.values(tables));
}
