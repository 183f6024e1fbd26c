import type { Grid, GridCell, GridRow } from '../read/grid-types.ts';
import { isMissing, readNumber } from '../read/numbers.ts';
import { checkCells, lineError } from '../read/source.ts';
import { chosenColumns } from './chosen-columns.ts';
import { readDate } from './date-cells.ts';
import { filled, findDateColumns, MOST_COLUMNS, statedDateColumns, widthOf, type DateColumn } from './date-columns.ts';
import { namesDate } from './header-words.ts';
import { NoPrices, type Reading } from './reading.ts';

/** Where the table sits in a grid, and what kind of cell each of its columns holds. */
export interface Layout {
  /** The title and the header rows. */
  above: GridRow[];
  body: GridRow[];
  /** None for a series without dates. */
  dates: DateColumn[];
  numbers: number[];
  texts: number[];
  empty: number[];
}

function transposed(rows: GridRow[]): GridRow[] {
  return Array.from({ length: widthOf(rows) }, (_, j) => ({
    line: j + 1,
    cells: rows.map(({ cells }) => cells[j] ?? ''),
  }));
}

function isWord(cell: GridCell): boolean {
  return !isMissing(cell) && !readNumber(cell);
}

/** Whether a row holds values: it has a date or, in a table without dates, mostly numbers. */
export function isDataRow({ cells }: GridRow, { dates, numbers }: Pick<Layout, 'dates' | 'numbers'>): boolean {
  if (dates.length > 0) return dates.some(({ read }) => read(cells));
  const count = numbers.filter((index) => readNumber(cells[index])).length;
  const isTotal = !numbers.includes(0) && /^(total|sum|mean|average)\b/i.test(String(cells[0]));
  const words = numbers.filter((index) => isWord(cells[index])).length;
  return count > words && !isTotal && !(numbers.includes(0) && isWord(cells[0]));
}

/** Whether a row has the marks of a header: words where the table has dates or numbers. */
export function isHeading(row: GridRow, layout: Pick<Layout, 'dates' | 'numbers'>): boolean {
  const { cells } = row;
  if (isDataRow(row, layout)) return false;
  return layout.dates.some(({ index }) => namesDate(cells[index])) || layout.numbers.some((j) => isWord(cells[j]));
}

/**
 * Whether a header passes for numbers: "CAC40" for an amount, or 7203 for a price. pandas numbers its columns from 0.
 */
function isNumericHeader({ cells }: GridRow, next: GridRow, numbers: number[]): boolean {
  if (cells.filter((cell) => cell !== '').every((cell, j) => String(cell) === String(j))) return true;
  const isCode = (cell: GridCell | undefined): boolean => /^\p{L}/u.test(String(cell)) && !isMissing(cell);
  const isStranger = (j: number): boolean => {
    const [own, below] = [cells[j], next.cells[j]].map((cell) => readNumber(cell)?.point ?? NaN);
    return cells[j] === '' || (Number.isInteger(own) && own >= 1000 && !(Math.abs(Math.log(own / below)) < 0.5));
  };
  return numbers.some((j) => isCode(cells[j]) && !isCode(next.cells[j])) || numbers.every(isStranger);
}

export function columnKinds(
  data: GridRow[],
  width: number,
  dates: DateColumn[],
): Pick<Layout, 'numbers' | 'texts' | 'empty'> {
  const kinds = { numbers: [] as number[], texts: [] as number[], empty: [] as number[] };
  for (let index = 0; index < width; index++) {
    if (dates.some((column) => column.index === index || column.parts?.includes(index))) continue;
    const cells = filled(data, index);
    const numbers = cells.filter((cell) => readNumber(cell)).length;
    kinds[cells.length === 0 ? 'empty' : numbers >= cells.length / 2 ? 'numbers' : 'texts'].push(index);
  }
  return kinds;
}

export function findLayout({ name, rows: original }: Grid, reading: Reading): Layout {
  let rows = original;
  reading.outline.rows = rows;
  let dates = findDateColumns(rows);
  const hasDatesAcross = ({ cells }: GridRow): boolean => cells.filter(readDate).length > 2;
  if (dates.length === 0 && rows.length < MOST_COLUMNS && rows.slice(0, 20).some(hasDatesAcross)) {
    checkCells(name, widthOf(rows), widthOf(rows) * rows.length);
    rows = transposed(rows);
    reading.outline.rows = rows;
    dates = findDateColumns(rows);
    reading.note('The dates run across the table, so its columns are read as lines.');
  }
  const wide = rows.find(({ cells }) => cells.length > MOST_COLUMNS);
  if (wide) throw lineError(name, wide.line, `has ${wide.cells.length} columns; the limit is ${MOST_COLUMNS}`);
  const stated = chosenColumns('dateColumn', rows, reading);
  if (stated) dates = statedDateColumns(rows, stated, name);

  const data = rows.filter(({ cells }) =>
    dates.length > 0 ? dates.some(({ read }) => read(cells)) : cells.some((cell) => readNumber(cell)),
  );
  const kinds = columnKinds(data, widthOf(rows), dates);
  const table = { dates, ...kinds };
  const isData = rows.map((row) => isDataRow(row, table));
  const top = isData.indexOf(true);
  if (dates.length === 0 && isData[top + 1]) isData[top] = !isNumericHeader(rows[top], rows[top + 1], kinds.numbers);
  if (dates.length === 0 && isData.filter(Boolean).length < 2)
    throw new NoPrices(name, 'has fewer than two rows of prices');
  if (kinds.numbers.length === 0) throw new NoPrices(name, 'has dates, but no column of numbers');

  // The details above a table may hold a date too, so start from a run of data and go back to the header.
  const run = isData.findIndex((_, i) => isData[i] && isData[i + 1] && isData[i + 2]);
  const first = run < 0 ? isData.indexOf(true) : run;
  const headings = rows.slice(0, first).map((row) => isHeading(row, table));
  const start = isData.indexOf(true, headings.lastIndexOf(true) + 1);
  return { above: rows.slice(0, start), body: rows.slice(start), ...table };
}
