/** How a run's outputs hang together: prices with their Greeks, and measures with their allocations. */
import { group, least, sum } from 'd3';
import type { Result, Row } from '../../engine/results/result.ts';
import { significant } from '../../math/significant.ts';
import { halfWidth, outputsOf } from './comparison.ts';

/** The name of each expected shortfall that is split among the risks. */
export function allocationNames({ scenario: { problem } }: Result): string[] {
  if (problem.type !== 'risk') return [];
  const names = problem.measures.flatMap((measure) =>
    measure.type === 'es-contribution' ? measure.name || `ES ${significant(100 * measure.level, 12)}%` : [],
  );
  return [...new Set(names)];
}

export function payoffType({ scenario: { problem } }: Result): string | undefined {
  return problem.type === 'option' ? problem.payoff.type : undefined;
}

/** An autocallable has two of these for each fixing. A formula's outputs have no spaces in their names. */
export function isByFixing(output: string): boolean {
  return /^(called|cash flow) at \d+$/.test(output);
}

/** What was asked for first: the prices or measures, without their Greeks, redemptions and allocations. */
export function mainOutputs(result: Result): string[] {
  const outputs = outputsOf(result.rows);
  if (payoffType(result) === 'autocallable') return outputs.slice(0, 1);
  const starts = allocationNames(result).map((name) => `${name} from `);
  const isPart = (output: string): boolean =>
    result.scenario.problem.type === 'option'
      ? output.includes(': ')
      : starts.some((start) => output.startsWith(start));
  const main = outputs.filter((output) => !isPart(output));
  return main.length > 0 ? main : outputs;
}

/** The main output that another belongs to, or else the first. */
export function mainOutputOf(result: Result, output: string): string {
  const main = mainOutputs(result);
  const isOwner = (name: string): boolean => output.startsWith(`${name}: `) || output.startsWith(`${name} from `);
  return main.find((name) => name === output) ?? main.find(isOwner) ?? main[0];
}

/**
 * The rows whose outputs start so, all from the one method and size that has the narrowest intervals for them. They
 * are in the problem's order, which tells two assets of one name apart.
 */
export function bestRowsStarting(result: Result, start: string): Row[] {
  const rows = result.rows.filter(({ output }) => output.startsWith(start));
  const sets = [...group(rows, (row) => `${row.methodIndex} ${row.samples}`).values()];
  const most = Math.max(...sets.map(({ length }) => length));
  const whole = sets.filter(({ length }) => length === most).toReversed();
  // Logarithms, because the rows are in different units. One without an interval counts as very wide.
  return least(whole, (set) => sum(set, (row) => Math.log((halfWidth(row) ?? 1e300) + 1e-300))) ?? [];
}
