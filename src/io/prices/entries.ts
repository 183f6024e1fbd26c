/** The rows of a table with their dates, and its columns as numbers. */
import { memoized } from '../../math/recent.ts';
import type { GridRow } from '../read/grid-types.ts';
import { readNumber } from '../read/numbers.ts';
import type { DateColumn } from './date-columns.ts';
import { resolveDays } from './date-order.ts';
import { likelyMark } from './decimal-mark.ts';
import { isDataRow, type Layout } from './layout.ts';
import type { Reading } from './reading.ts';
import { gapsOf, share } from './sequences.ts';

export interface Entry extends GridRow {
  /** Its place in the body of the table. */
  row: number;
  /** Without dates, this counts the rows. */
  day: number;
  /** Orders the rows of one day. */
  time: number;
  /** In a long table, whose price it holds. */
  symbol: string;
}

/** Tables side by side each have their dates on their left. Of two date columns in a row, the first counts. */
export function dateColumnOf(index: number, { dates, numbers }: Layout): DateColumn | undefined {
  if (dates.length < 2) return dates[0];
  const leading = dates.filter((date, i) => i === 0 || numbers.some((j) => j > dates[i - 1].index && j < date.index));
  const datesTrail = numbers[0] < dates[0].index && numbers.at(-1)! < dates.at(-1)!.index;
  return (
    (datesTrail ? leading.find((date) => date.index > index) : leading.findLast((date) => date.index < index)) ??
    dates[0]
  );
}

/** The rows that hold values, from the oldest end of the file. Rows of one moment keep that order when sorted. */
export function entriesOf(column: DateColumn | undefined, layout: Layout, reading: Reading): Entry[] {
  const body = layout.body.map((row, i) => ({ ...row, row: i }));
  if (!column) {
    const rows = body.filter((row) => isDataRow(row, layout));
    if (reading.options.newestFirst) rows.reverse();
    return rows.map((row, day) => ({ ...row, day, time: 0, symbol: '' }));
  }
  const rows = body.flatMap((row) => {
    const date = column.read(row.cells);
    return date ? [{ ...row, cell: row.cells[column.index], date }] : [];
  });
  const days = resolveDays(rows, reading);
  const entries = rows.map(({ line, cells, row, date }, i) => ({
    line,
    cells,
    row,
    day: days[i],
    time: date.time,
    symbol: '',
  }));
  return share(gapsOf(days).filter(Boolean), (gap) => gap < 0) > 0.5 ? entries.reverse() : entries;
}

export function inOrder<Row extends Entry>(entries: Row[]): Row[] {
  return entries.toSorted((a, b) => a.day - b.day || a.time - b.time);
}

/** The numbers of a column, by row of the body. They serve as evidence, so a doubt about the decimal mark can wait. */
export type Numbers = (index: number) => { values: Float64Array; percent: boolean };

export function numbersOf(layout: Layout, reading: Reading): Numbers {
  return memoized((index) => {
    const cells = layout.body.map((row) => readNumber(row.cells[index]));
    const mark = likelyMark(cells, layout, reading) ?? 'point';
    const present = cells.filter((cell) => cell !== undefined);
    return {
      values: Float64Array.from(cells, (cell) => cell?.[mark] ?? NaN),
      percent: share(present, (cell) => !!cell.percent) > 0.5,
    };
  });
}
