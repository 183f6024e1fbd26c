/** What the page concludes from a run's rows. */
import { deviation, greatest, group, least, max, mean, range, sum } from 'd3';
import type { Row } from '../../engine/results/result.ts';

export function halfWidth({ low, high }: Row): number | null {
  return low === null || high === null ? null : (high - low) / 2;
}

/**
 * The half-width of a weighted sum of rows: the deviation of the sum over the replicates, times the largest ratio of
 * half-width to deviation among the rows. A part that is the same in every replicate adds its whole half-width.
 */
export function halfWidthOfSum(rows: Row[], weights = rows.map(() => 1)): number | null {
  if (rows.some((row) => halfWidth(row) === null)) return null;
  const widths = rows.map((row, part) => Math.abs(weights[part]) * halfWidth(row)!);
  const totals = range(rows[0].replicates).map((at) =>
    sum(rows, (row, part) => weights[part] * row.replicateEstimates[at]),
  );
  const spreads = rows.map(({ replicateEstimates }) => deviation(replicateEstimates));
  const factor = max(rows, (row, part) => (spreads[part] ? halfWidth(row)! / spreads[part] : undefined));
  const fixed = sum(widths.filter((_, part) => !spreads[part]));
  return Math.min(factor === undefined ? Infinity : factor * deviation(totals)! + fixed, sum(widths));
}

export function outputsOf(rows: Row[]): string[] {
  return [...new Set(rows.map(({ output }) => output))];
}

/** The rows of each method that has any, in the scenario's order. */
export function byMethod(rows: Row[]): Row[][] {
  return [...group(rows, ({ methodIndex }) => methodIndex).values()].sort(([a], [b]) => a.methodIndex - b.methodIndex);
}

/** For each method and output, the row that rests on the most samples. */
export function fullestRows(rows: Row[]): Row[] {
  return byMethod(rows).flatMap((own) =>
    [...group(own, ({ output }) => output).values()].map((sizes) =>
      greatest(sizes.toReversed(), (row) => row.samples * row.replicates)!,
    ),
  );
}

export function narrowest(rows: Row[]): Row | undefined {
  return least(rows, (row) => halfWidth(row) ?? Infinity);
}

/** The row that gives an output's answer. */
export function bestRow(rows: Row[], output: string): Row | undefined {
  return narrowest(fullestRows(rows.filter((row) => row.output === output)));
}

export interface Verdict {
  winner: Row;
  runnerUp?: Row;
  /** The winner's efficiency over the runner-up's. */
  lead?: number;
  /** The lead is within what the noise of two estimated variances explains. */
  close: boolean;
}

/** The method with the least variance x time, among one row of each. */
export function verdictOf(rows: Row[]): Verdict | undefined {
  const timed = rows.filter(({ standardError, seconds }) => standardError && seconds > 0);
  const rated = timed.every(({ efficiencyRatio }) => efficiencyRatio);
  const efficiency = (row: Row): number => (rated ? row.efficiencyRatio! : 1 / (row.standardError! ** 2 * row.seconds));
  const [winner, runnerUp] = timed.sort((a, b) => efficiency(b) - efficiency(a));
  if (!runnerUp) return winner && { winner, close: false };
  const lead = efficiency(winner) / efficiency(runnerUp);
  // The logarithm of a variance from r normal replicates has a variance of about 2 / (r - 1).
  const noise = Math.sqrt(2 / (winner.replicates - 1) + 2 / (runnerUp.replicates - 1));
  return { winner, runnerUp, lead, close: Math.log(lead) < 1.96 * noise };
}

/** The least-squares power law y = scale x^slope, where there are two or more distinct x. */
export function fitPowerLaw(points: { x: number; y: number }[]): { slope: number; scale: number } | undefined {
  if (new Set(points.map(({ x }) => x)).size < 2) return undefined;
  const logs = points.map(({ x, y }) => [Math.log(x), Math.log(y)]);
  const [meanX, meanY] = [0, 1].map((side) => mean(logs, (point) => point[side])!);
  const slope = sum(logs, ([x, y]) => (x - meanX) * (y - meanY)) / sum(logs, ([x]) => (x - meanX) ** 2);
  return { slope, scale: Math.exp(meanY - slope * meanX) };
}

/** The pinned row that a row is compared with: of the same output, or else of the output in the same place. */
export function pinnedRowsFor(output: string, rows: Row[], pinned: Row[]): Row[] {
  const [ours, theirs] = [outputsOf(rows), outputsOf(pinned)];
  const match = theirs.includes(output)
    ? output
    : ours.length === theirs.length
      ? theirs[ours.indexOf(output)]
      : undefined;
  return pinned.filter((row) => row.output === match);
}

/** The rows whose intervals have no point in common with this row's: a sign of bias, or of too few replicates. */
export function disagreeing(row: Row, rows: Row[]): Row[] {
  if (halfWidth(row) === null) return [];
  return rows.filter((other) => halfWidth(other) !== null && (other.low! > row.high! || other.high! < row.low!));
}
