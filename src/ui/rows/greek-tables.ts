/** The tables of an option's Greeks: by asset, by pair of assets, and by point of a curve or a surface. */
import type { Result, Row } from '../../engine/results/result.ts';
import { capitalized } from '../../io/capitalized.ts';
import { resultProvenance, type Cell, type Table } from '../../io/export/index.ts';
import { pairsOf } from '../../math/matrix.ts';
import { timeText } from '../kit/time-text.ts';
import { cellPair, columnPair, notesOf } from './estimate-columns.ts';
import { bestRowsStarting } from './outputs.ts';
import { pointTest, type Ladder } from './point-greeks.ts';

const GREEKS = {
  assets: ['delta', 'gamma', 'vega', 'dividend'],
  option: ['rho', 'theta'],
  pairs: ['correlation', 'cross-gamma'],
};

/** The Greeks of one price: a table with a row for each asset and, where they were asked for, one for the pairs. */
export function greekTables(result: Result, output: string, names: string[]): Table[] {
  const isPoint = pointTest(result);
  const all = bestRowsStarting(result, `${output}: `).filter((row) => !isPoint(row.output));
  const rowsOf = (greek: string): Row[] => all.filter((row) => `${row.output} `.startsWith(`${output}: ${greek} `));
  const tableOf = (
    title: string,
    heading: string,
    greeks: string[],
    labels: string[],
    place: (greek: string) => number,
  ): Table[] => {
    const asked = greeks.filter((greek) => rowsOf(greek).length > 0);
    if (asked.length === 0) return [];
    const found = asked.map(rowsOf);
    const rows = labels.map((label, at) => [
      label,
      ...asked.flatMap((greek, j) => cellPair(found[j][at - place(greek)])),
    ]);
    const columns = asked.flatMap((greek) => columnPair(greek, capitalized(greek)));
    return [
      {
        title,
        columns: [{ key: heading.toLowerCase(), title: heading }, ...columns],
        rows: rows.filter((row) => row.slice(1).some((cell) => cell !== null)),
        notes: notesOf(found.flat()),
        provenance: resultProvenance(result),
      },
    ];
  };
  // Rho and theta belong to no asset, so with several they take a row of their own.
  const last = names.length > 1 ? names.length : 0;
  const placeOf = (greek: string): number => (GREEKS.option.includes(greek) ? last : 0);
  const pairs = pairsOf(names.length).map((pair) => pair.map((asset) => names[asset]).join(', '));
  return [
    ...tableOf('Greeks', 'Asset', [...GREEKS.assets, ...GREEKS.option], [...names, 'Whole option'], placeOf),
    ...tableOf('Greeks of pairs', 'Pair', GREEKS.pairs, pairs, () => 0),
  ];
}

/** The Greek of each point of a curve or a surface. `rows` are by time and then strike. */
export function ladderTable(
  result: Result,
  { greek, times, strikes }: Ladder,
  title: string,
  rows: (Row | undefined)[][],
): Table {
  const place = (i: number, j: number): Cell[] => [timeText(times[i]), ...(strikes ? [timeText(strikes[j])] : [])];
  return {
    title,
    columns: [
      { key: 'time', title: strikes ? 'Expiry' : 'Time' },
      ...(strikes ? [{ key: 'strike', title: 'Strike' }] : []),
      ...columnPair(greek, capitalized(greek)),
    ],
    rows: rows.flatMap((own, i) => own.flatMap((row, j) => (row ? [[...place(i, j), ...cellPair(row)]] : []))),
    notes: notesOf(rows.flat().filter((row) => row !== undefined)),
    provenance: resultProvenance(result),
  };
}
