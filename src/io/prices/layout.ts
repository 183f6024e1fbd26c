import { ScenarioError } from '../../pipeline/errors.ts';
import type { Grid, GridCell, GridRow } from '../read/grid-types.ts';
import { isMissing, readNumber } from '../read/numbers.ts';
import { checkCells, lineError } from '../read/source.ts';
import { readDate, readNumericDate, type DateCell } from './date-cells.ts';
import { namesDate } from './roles.ts';
import { gapsOf, isMonotone } from './sequences.ts';

export interface DateColumn {
  index: number;
  read: (cell: GridCell | undefined) => DateCell | undefined;
}

/** Where the table sits in a grid, and what kind of cell each of its columns holds. */
export interface Layout {
  /** The title and the header rows. */
  above: GridRow[];
  body: GridRow[];
  dates: DateColumn[];
  numbers: number[];
  texts: number[];
  empty: number[];
}

/** A sheet that holds no table of prices at all, which a workbook may well have beside one that does. */
export class NoPrices extends ScenarioError {}

const SAMPLE = 400;
const MOST_COLUMNS = 2000;

function widthOf(rows: GridRow[]): number {
  return rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
}

/** The cells of a column that hold anything, evenly thinned to a sample. */
function filled(rows: GridRow[], index: number): GridCell[] {
  const cells = rows.map((row) => row.cells[index]).filter((cell) => cell !== undefined && cell !== '');
  const step = Math.ceil(cells.length / SAMPLE);
  return cells.filter((cell, i) => i % step === 0 && !isMissing(cell));
}

function dateColumns(rows: GridRow[]): DateColumn[] {
  const columns = Array.from({ length: Math.min(widthOf(rows), MOST_COLUMNS) }, (_, index) => filled(rows, index));
  const written = columns.flatMap((cells, index) => {
    const dates = cells.filter((cell) => readDate(cell));
    const varies = new Set(dates.map(String)).size > 1;
    const common = dates.length > cells.filter((cell) => readNumber(cell)).length;
    return varies && common ? [{ index, count: dates.length }] : [];
  });
  const most = Math.max(0, ...written.map(({ count }) => count));
  const isNamed = (index: number): boolean => rows.slice(0, 50).some(({ cells }) => namesDate(cells[index]));
  // A few dates in a column are remarks, or the details of an export.
  const real = written.filter(({ index, count }) => count >= most / 2 || (count > 4 && isNamed(index)));
  if (real.length > 0) return real.map(({ index }) => ({ index, read: readDate }));

  const numeric = columns.flatMap((cells, index) => {
    const days = cells.flatMap((cell) => readNumericDate(cell)?.ymd ?? []);
    if (days.length < 2 || days.length <= cells.filter((cell) => readNumber(cell)).length / 2) return [];
    // A price can look like a serial number, but does not move one way only, in whole steps.
    const steady = index === 0 && days.length > 9 && isMonotone(days) && !gapsOf(days).includes(0);
    return isNamed(index) || (steady && cells.every((cell) => !/[.,]\d/.test(String(cell)))) ? [index] : [];
  });
  return numeric.map((index) => ({ index, read: readNumericDate }));
}

function transposed(rows: GridRow[]): GridRow[] {
  return Array.from({ length: widthOf(rows) }, (_, j) => ({
    line: j + 1,
    cells: rows.map(({ cells }) => cells[j] ?? ''),
  }));
}

/** Whether a row has the marks of a header: words where the table has dates or numbers. */
export function isHeading({ cells }: GridRow, { dates, numbers }: Pick<Layout, 'dates' | 'numbers'>): boolean {
  if (dates.some(({ index, read }) => read(cells[index]))) return false;
  const isWord = (cell: GridCell): boolean => !isMissing(cell) && !readNumber(cell);
  return dates.some(({ index }) => namesDate(cells[index])) || numbers.some((index) => isWord(cells[index]));
}

export function findLayout({ name, rows: original }: Grid): Layout & { sideways: boolean } {
  let rows = original;
  let dates = dateColumns(rows);
  const sideways =
    dates.length === 0 &&
    rows.length < MOST_COLUMNS &&
    rows.slice(0, 20).some(({ cells }) => cells.filter(readDate).length > 2);
  if (sideways) {
    checkCells(name, widthOf(rows), widthOf(rows) * rows.length);
    rows = transposed(rows);
    dates = dateColumns(rows);
  }
  if (dates.length === 0) {
    const few = rows.filter(({ cells }) => cells.some((cell) => readNumber(cell))).length < 2;
    throw new NoPrices(
      name,
      few ? 'has fewer than two rows of prices' : 'has no column of dates, such as 2024-01-31 or 31/01/2024',
    );
  }
  const wide = rows.find(({ cells }) => cells.length > MOST_COLUMNS);
  if (wide) throw lineError(name, wide.line, `has ${wide.cells.length} columns; the limit is ${MOST_COLUMNS}`);

  const dated = rows.map(({ cells }) => dates.some(({ index, read }) => read(cells[index])));
  const data = rows.filter((_, i) => dated[i]);
  const kinds = { numbers: [] as number[], texts: [] as number[], empty: [] as number[] };
  for (let index = 0, width = widthOf(rows); index < width; index++) {
    if (dates.some((column) => column.index === index)) continue;
    const cells = filled(data, index);
    const numbers = cells.filter((cell) => readNumber(cell)).length;
    kinds[cells.length === 0 ? 'empty' : numbers >= cells.length / 2 ? 'numbers' : 'texts'].push(index);
  }
  if (kinds.numbers.length === 0) throw new NoPrices(name, 'has dates, but no column of numbers');

  // The details above a table may hold a date too, so start from a run of dated rows and go back to the header.
  const run = dated.findIndex((_, i) => dated[i] && dated[i + 1] && dated[i + 2]);
  const first = run < 0 ? dated.indexOf(true) : run;
  const headings = rows.slice(0, first).map((row) => isHeading(row, { dates, ...kinds }));
  const start = dated.indexOf(true, headings.lastIndexOf(true) + 1);
  return { above: rows.slice(0, start), body: rows.slice(start), dates, ...kinds, sideways };
}
