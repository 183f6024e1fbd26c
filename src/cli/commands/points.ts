import { discrepancyTable, pointsCsv, pointsTable } from '../../analysis/point-tables.ts';
import { discrepancies, samplePoints, type PointsRequest } from '../../analysis/points.ts';
import { exportTable } from '../../io/export/index.ts';
import type { Method } from '../../pipeline/method.ts';
import { openOutput, say, type OutputOptions } from '../output.ts';
import type { WatchOptions } from '../watch.ts';

interface Options extends OutputOptions, WatchOptions, Omit<PointsRequest, 'method'>, Method {
  discrepancy?: boolean;
}

export async function pointsCommand(options: Options): Promise<void> {
  const { format, out, backend, samples, dimensions, seed, replicate, discrepancy, ...method } = options;
  const output = await openOutput({ format, out }, discrepancy ? 'table' : 'csv');
  const points = await samplePoints({ method, samples, dimensions, seed, replicate }, { backend });
  for (const note of points.notes) say(`note: ${note}`);
  if (output.format === 'csv' && !discrepancy) return output.write(() => pointsCsv(points));
  const table = discrepancy
    ? discrepancyTable([points], [discrepancies(points)])
    : pointsTable({ ...points, notes: [] });
  await output.write(await exportTable(table, output.format));
}
