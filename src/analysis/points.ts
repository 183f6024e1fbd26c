/** The points that a back end makes, for plots, exports and discrepancies. */
import { methodLabel } from '../engine/planning/describe.ts';
import type { RunOptions } from '../engine/results/result.ts';
import { sample } from '../engine/sample.ts';
import { toUniform } from '../math/normal.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import type { Method } from '../pipeline/method.ts';
import { boxDiscrepancies, l2Discrepancies } from './discrepancy-report.ts';
import type { Discrepancies, Points } from './point-tables.ts';

export interface PointsRequest {
  method: Method;
  samples: number;
  dimensions: number;
  seed?: number;
  replicate?: number;
  /** The dimensions to bring back, counted from 0: all unless given. */
  axes?: number[];
}

/**
 * A randomized coordinate is the middle of its cell of width 2^-32, as a simulation uses it. Any other is the cell's
 * lower end, which is the point that theory speaks of.
 */
export async function samplePoints(request: PointsRequest, options: RunOptions = {}): Promise<Points> {
  const { method, samples, dimensions, seed = 1, replicate = 0 } = request;
  if (method.lhsd)
    throw new ScenarioError('method.lhsd', "ranks a problem's columns, and bare points have none; use lhs");
  const axes = request.axes ?? Array.from({ length: dimensions }, (_, axis) => axis);
  const made = await sample({ method, samples, dimensions, seed, replicate, stage: 'points', columns: axes }, options);
  const { settings, backend, adapter, notes } = made;
  const scale = settings.randomize === 'none' ? (coordinate: number): number => coordinate * 2 ** -32 : toUniform;
  const columns = made.columns.map((column) => column.map(scale));
  return {
    name: methodLabel(settings),
    settings,
    samples,
    dimensions,
    seed,
    replicate,
    axes,
    columns,
    backend,
    adapter,
    notes,
  };
}

/**
 * The star and extreme discrepancies of the first two columns, and the others over all. It can take a minute without a
 * pause.
 */
export function discrepancies({ columns }: Points): Discrepancies {
  return { ...boxDiscrepancies(columns), ...l2Discrepancies(columns) };
}
