/** The tables of a portfolio: its measures gross, ceded and net, its capital by risk, and its shortfall by risk. */
import { sum } from 'd3';
import type { Result, Row } from '../../engine/results/result.ts';
import { capitalized } from '../../io/capitalized.ts';
import { resultProvenance, type Cell, type Column, type Table } from '../../io/export/index.ts';
import { riskNames } from '../../margins/names.ts';
import { knownViews } from '../../problems/risk/views.ts';
import { halfWidth, halfWidthOfSum } from './comparison.ts';
import { cellPair, columnPair, notesOf } from './estimate-columns.ts';
import {
  allocationNames,
  bestRowsStarting,
  bestRowsWhere,
  diversificationNames,
  endingsOf,
  isGrossCededNet,
  mainOutputs,
  withoutEnding,
} from './outputs.ts';

/** A pair of columns for each of gross, ceded and net, or else one pair with this title. */
function columnsFor(endings: string[], title: string): Column[] {
  const keys = endings.map((ending) => ending.slice(2) || title.toLowerCase());
  return keys.flatMap((key) => columnPair(key, capitalized(key)));
}

/** The usual notes, and why ceded or net is missing if it is. */
function portfolioNotes({ scenario: { problem } }: Result, rows: Row[]): string[] {
  if (problem.type !== 'risk' || !problem.grossCededNet) return notesOf(rows);
  return [...notesOf(rows), ...knownViews(problem.margins, riskNames(problem.margins)).notes];
}

const byName = (rows: Row[], output: string): Row | undefined => rows.find((row) => row.output === output);

const diversificationOutputs = (name: string): string[] => [
  `stand-alone ${name} in all`,
  `diversified ${name}`,
  `diversification ${name}`,
];

/** The measures gross, ceded and net, but for those that the capital table has. */
export function reinsuranceTable(result: Result): Table | undefined {
  if (!isGrossCededNet(result)) return undefined;
  const endings = endingsOf(result);
  const shown = diversificationNames(result).flatMap(diversificationOutputs);
  const outputs = mainOutputs(result).filter((output) => !shown.includes(withoutEnding(result, output)));
  if (outputs.length === 0) return undefined;
  const rows = bestRowsWhere(result, (output) => outputs.includes(output));
  const names = [...new Set(rows.map(({ output }) => withoutEnding(result, output)))];
  return {
    title: 'Gross, ceded and net',
    columns: [{ key: 'measure', title: 'Measure' }, ...columnsFor(endings, 'Value')],
    rows: names.map((name) => [name, ...endings.flatMap((ending) => cellPair(byName(rows, name + ending)))]),
    notes: portfolioNotes(result, rows),
    provenance: resultProvenance(result),
  };
}

export interface Allocation {
  name: string;
  /** Net, where there are gross and net. */
  parts: { label: string; row: Row }[];
  table: Table;
}

/** The contributions of each risk among some rows, and their total with its half-width. */
function contributionsOf(rows: Row[], name: string, ending: string, count: number): { parts: Row[]; total: Cell[] } {
  const parts = rows
    .filter(({ output }) => output.startsWith(`${name} from `) && output.endsWith(ending))
    .slice(0, count);
  if (parts.length < count) return { parts: [], total: [null, null] };
  const total = sum(parts, ({ estimate }) => estimate);
  const whole = byName(rows, name + ending);
  const isWhole = whole && Math.abs(whole.estimate - total) <= 1e-4 * Math.abs(total);
  return { parts, total: [total, isWhole ? halfWidth(whole) : halfWidthOfSum(parts)] };
}

/** All the rows of the method and size that some row has. */
const rowsOfSameRun = ({ rows }: Result, one: Row | undefined): Row[] =>
  rows.filter(({ methodIndex, samples }) => methodIndex === one?.methodIndex && samples === one.samples);

/** An expected shortfall split among the risks, with each one's share and the total. */
export function allocationOf(result: Result, name: string, labels: string[]): Allocation | undefined {
  const rows = rowsOfSameRun(result, bestRowsStarting(result, `${name} from `)[0]);
  const endings = endingsOf(result);
  const sides = endings.map((ending) => contributionsOf(rows, name, ending, labels.length));
  if (sides.some(({ parts }) => parts.length === 0)) return undefined;
  const { parts } = sides.at(-1)!;
  const total = sum(parts, ({ estimate }) => estimate);
  const share = (value: number): Cell => (total === 0 ? null : value / total);
  const table: Table = {
    title: `Allocation of ${name}`,
    columns: [
      { key: 'risk', title: 'Risk' },
      ...columnsFor(endings, 'Contribution'),
      { key: 'share', title: `Share${endings.at(-1)}`, percent: true, decimals: 1 },
    ],
    rows: [
      ...labels.map((label, at) => [
        label,
        ...sides.flatMap((side) => cellPair(side.parts[at])),
        share(parts[at].estimate),
      ]),
      ['Total', ...sides.flatMap((side) => side.total), share(total)],
    ],
    notes: portfolioNotes(
      result,
      sides.flatMap((side) => side.parts),
    ),
    provenance: resultProvenance(result),
  };
  return { name, parts: parts.map((row, at) => ({ label: labels[at], row })), table };
}

/** One row in percent of another. Its half-width is that of the ratio's linear part. */
function percentOf(part: Row, whole: Row): Cell[] {
  if (!(whole.estimate > 0)) return [null, null];
  const ratio = part.estimate / whole.estimate;
  return [100 * ratio, halfWidthOfSum([part, whole], [100 / whole.estimate, (-100 * ratio) / whole.estimate])];
}

/** Each risk's stand-alone capital, their sum, and what diversification saves. `name` is the measure's, or its level. */
export function capitalTable(result: Result, name: string, labels: string[]): Table | undefined {
  const rows = rowsOfSameRun(result, bestRowsStarting(result, `diversified ${name}`)[0]);
  const endings = endingsOf(result);
  const sides = endings.map((ending) => [
    ...rows
      .filter(({ output }) => output.startsWith(`stand-alone ${name} of `) && output.endsWith(ending))
      .slice(0, labels.length),
    ...diversificationOutputs(name).flatMap((output) => byName(rows, output + ending) ?? []),
  ]);
  const titles = [...labels, 'Sum of stand-alone', 'Diversified capital', 'Diversification benefit'];
  if (sides.some(({ length }) => length < titles.length)) return undefined;
  const net = endings.at(-1)!;
  const shortfalls = allocationNames(result).map((own) => ({ own, ...contributionsOf(rows, own, net, labels.length) }));
  const contributions = (at: number): Cell[] =>
    shortfalls.flatMap(({ parts, total }) => (at === labels.length ? total : cellPair(parts[at])));
  const shares = sides.flatMap((side) => percentOf(side.at(-1)!, side[labels.length]));
  return {
    title: `Capital and diversification, ${name}`,
    columns: [
      { key: 'risk', title: 'Risk' },
      ...columnsFor(endings, 'Capital'),
      ...shortfalls.flatMap(({ own }) => columnPair(`${own} contribution${net}`, `Part of ${own}${net}`)),
    ],
    rows: [
      ...titles.map((title, at) => [title, ...sides.flatMap((side) => cellPair(side[at])), ...contributions(at)]),
      ['Benefit, % of the sum', ...shares, ...contributions(titles.length)],
    ],
    notes: portfolioNotes(result, sides.flat()),
    provenance: resultProvenance(result),
  };
}
