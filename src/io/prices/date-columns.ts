/** Finds the columns that say when a row is from. */
import { memoized } from '../../math/recent.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { GridCell, GridRow } from '../read/grid-types.ts';
import { isMissing, readNumber } from '../read/numbers.ts';
import { TOP_ROWS } from './chosen-columns.ts';
import { dateFromParts, numericDateReaders, readDate, type DateCell } from './date-cells.ts';
import { namesDate } from './header-words.ts';
import { gapsOf, isMonotone } from './sequences.ts';

export interface DateColumn {
  index: number;
  /** Where the year has a column to itself: those of the month and the day. */
  parts?: number[];
  read: (cells: GridCell[]) => DateCell | undefined;
}

const SAMPLE = 400;
export const MOST_COLUMNS = 2000;

export function widthOf(rows: GridRow[]): number {
  return rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
}

/** The cells of a column that hold anything, evenly thinned to a sample. */
export function filled(rows: GridRow[], index: number): GridCell[] {
  const cells = rows.map((row) => row.cells[index]).filter((cell) => cell !== undefined && cell !== '');
  const step = Math.ceil(cells.length / SAMPLE);
  return cells.filter((cell, i) => i % step === 0 && !isMissing(cell));
}

function isNamed(rows: GridRow[], index: number): boolean {
  return rows.slice(0, TOP_ROWS).some(({ cells }) => namesDate(cells[index]));
}

/** Each step of the reading asks for a row's date, and parsing is slow, so it is kept. */
function writtenDates(index: number): DateColumn {
  const dateOf = memoized(readDate);
  return { index, read: (cells) => dateOf(cells[index]) };
}

/** A column of numbers that are dates. Unless it is `expected` to hold dates, its numbers alone must show it. */
function numericDates(index: number, cells: GridCell[], expected: boolean): DateColumn | undefined {
  const numbers = cells.filter((cell) => readNumber(cell));
  const [best] = numericDateReaders
    .map(({ read, telling }) => ({ read, telling, dates: numbers.flatMap((cell) => read(cell) ?? []) }))
    .map((found) => ({ ...found, real: found.dates.map(({ ymd }) => ymd).filter(Number.isFinite) }))
    .sort((a, b) => b.real.length - a.real.length);
  const { read, telling, dates, real } = best;
  if (new Set(real).size < 2 || real.length <= numbers.length / 2) return undefined;
  // A price or a volume can look like a date, but not on every row, and does not move one way only, in whole steps.
  const whole = numbers.every((cell) => !/[.,]\d*[1-9]/.test(String(cell)));
  const everyRow = real.length === dates.length && real.length >= (telling ? 0.75 : 0.95) * numbers.length;
  const steps = gapsOf(real).map(Math.abs);
  const steady = real.length > 9 && isMonotone(real) && steps.every((step) => step < 400);
  // Numbers that go up by one are as likely to count the rows.
  const counts = index > 0 && !telling && new Set(steps).size === 1 && steps[0] === 1 && Number(numbers[0]) < 1e6;
  const shown = whole && everyRow && ((steady && !counts) || (telling && real.length > 4 && new Set(real).size > 4));
  return expected || shown ? { index, read: (row) => read(row[index]) } : undefined;
}

/** A year, with the month or quarter and the day in the columns beside it. */
function splitDates(rows: GridRow[], index: number): DateColumn | undefined {
  const isYear = (cell: GridCell): boolean => /^(1[6-9]|20)\d\d(\.0)?$/.test(String(cell));
  const data = rows.filter(({ cells }) => isYear(cells[index]));
  if (data.length < 3 || data.length < 0.9 * rows.filter(({ cells }) => readNumber(cells[index])).length) return;
  const steps = gapsOf(data.map(({ cells }) => Number(cells[index])));
  if (!steps.every((step) => Math.abs(step) <= 1)) return undefined;
  const layouts = [[1, 2], [-1, -2], [-2, -1], [1], [-1], []].map((offsets) => offsets.map((offset) => index + offset));
  for (const parts of layouts) {
    const isQuarter =
      parts.length === 1 && steps.some(Boolean) && data.every(({ cells }) => Number(cells[parts[0]]) <= 4);
    const read = (cells: GridCell[]): DateCell | undefined =>
      isYear(cells[index])
        ? dateFromParts(
            [index, ...parts].map((j) => cells[j]),
            isQuarter,
          )
        : undefined;
    if (!data.every(({ cells }) => Number.isFinite(read(cells)?.ymd))) continue;
    const days = data.map(({ cells }) => read(cells)!.ymd);
    if (isMonotone(days) && !gapsOf(days).includes(0)) return { index, parts, read };
  }
}

export function findDateColumns(rows: GridRow[]): DateColumn[] {
  const columns = Array.from({ length: Math.min(widthOf(rows), MOST_COLUMNS) }, (_, index) => filled(rows, index));
  const written = columns.flatMap((cells, index) => {
    const dates = cells.filter((cell) => readDate(cell));
    const varies = new Set(dates.map(String)).size > 1;
    const common = dates.length > cells.filter((cell) => readNumber(cell) && !readDate(cell)).length;
    return varies && common ? [{ index, count: dates.length }] : [];
  });
  const most = Math.max(0, ...written.map(({ count }) => count));
  // A few dates in a column are remarks, or the details of an export.
  const real = written.filter(({ index, count }) => count >= most / 2 || (count > 4 && isNamed(rows, index)));
  if (real.length > 0) return real.map(({ index }) => writtenDates(index));

  const numeric = columns.flatMap((cells, index) => numericDates(index, cells, isNamed(rows, index)) ?? []);
  if (numeric.length > 0) return numeric;
  for (const index of columns.keys()) {
    const split = splitDates(rows, index);
    if (split) return [split];
  }
  return [];
}

/** The columns that the user says are dates. */
export function statedDateColumns(rows: GridRow[], indices: number[], name: string): DateColumn[] {
  const split = indices.flatMap((index) => splitDates(rows, index) ?? []);
  const others = indices.filter((index) => !split.some((date) => date.index === index || date.parts!.includes(index)));
  const whole = others.map((index) => {
    const cells = filled(rows, index);
    const column = cells.some((cell) => readDate(cell)) ? writtenDates(index) : numericDates(index, cells, true);
    if (!column) throw new ScenarioError(name, `column ${index + 1} holds no dates, such as 2024-01-31 or 31/01/2024`);
    return column;
  });
  return [...split, ...whole].sort((a, b) => a.index - b.index);
}
