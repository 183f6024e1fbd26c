/** How a run's outputs hang together: prices with their Greeks, and measures with their allocations. */
import { group, least, sum } from 'd3';
import type { Result, Row } from '../../engine/results/result.ts';
import { significant } from '../../math/significant.ts';
import { halfWidth, outputsOf } from './comparison.ts';

/** How each measure of this type is called in the names of its rows: by its own name, or else by its level. */
function measureNames(
  { scenario: { problem } }: Result,
  type: 'es-contribution' | 'diversification',
  prefix = '',
): string[] {
  if (problem.type !== 'risk') return [];
  const names = problem.measures.flatMap((measure) =>
    measure.type === type ? measure.name || `${prefix}${significant(100 * measure.level, 12)}%` : [],
  );
  return [...new Set(names)];
}

/** The name of each expected shortfall that is split among the risks. */
export const allocationNames = (result: Result): string[] => measureNames(result, 'es-contribution', 'ES ');

export const diversificationNames = (result: Result): string[] => measureNames(result, 'diversification');

export function isGrossCededNet({ scenario: { problem } }: Result): boolean {
  return problem.type === 'risk' && !!problem.grossCededNet;
}

/** How the rows of one measure end. The engine leaves out a view that it cannot give. */
export function endingsOf(result: Result): string[] {
  const isGiven = (ending: string): boolean => result.rows.some(({ output }) => output.endsWith(ending));
  return isGrossCededNet(result) ? [', gross', ...[', ceded', ', net'].filter(isGiven)] : [''];
}

export function withoutEnding(result: Result, output: string): string {
  return output.slice(0, output.length - (endingsOf(result).find((ending) => output.endsWith(ending)) ?? '').length);
}

/** The output that is shown until the user chooses another. */
export function firstOutput(result: Result): string {
  const outputs = mainOutputs(result);
  return outputs.find((output) => output.endsWith(endingsOf(result).at(-1)!)) ?? outputs[0];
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
  const starts = [
    ...allocationNames(result).map((name) => `${name} from `),
    ...diversificationNames(result).map((name) => `stand-alone ${name} of `),
  ];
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
  return main.find((name) => name === output) ?? main.find(isOwner) ?? firstOutput(result);
}

/**
 * The rows of some outputs, all from the one method and size that has the narrowest intervals for them. They
 * are in the problem's order, which tells two assets of one name apart.
 */
export function bestRowsWhere(result: Result, isWanted: (output: string) => boolean): Row[] {
  const rows = result.rows.filter(({ output }) => isWanted(output));
  const sets = [...group(rows, (row) => `${row.methodIndex} ${row.samples}`).values()];
  const most = Math.max(...sets.map(({ length }) => length));
  const whole = sets.filter(({ length }) => length === most).toReversed();
  // Logarithms, because the rows are in different units. One without an interval counts as very wide.
  return least(whole, (set) => sum(set, (row) => Math.log((halfWidth(row) ?? 1e300) + 1e-300))) ?? [];
}

export const bestRowsStarting = (result: Result, start: string): Row[] =>
  bestRowsWhere(result, (output) => output.startsWith(start));
