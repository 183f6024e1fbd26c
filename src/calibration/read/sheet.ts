/** A table in hand, and its cells as numbers and dates. */
import { dateOrders, isoDate, numericDateReaders, readDate, type DateCell } from '../../io/prices/date-cells.ts';
import { resolveDays } from '../../io/prices/date-order.ts';
import { startReading } from '../../io/prices/reading.ts';
import type { Grid, GridCell, GridRow } from '../../io/read/grid-types.ts';
import { isMissing, provenMark, readNumber, type DecimalMark } from '../../io/read/numbers.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { MarketOptions } from '../choices.ts';
import { ask } from '../question.ts';

export interface Sheet extends Grid {
  options: MarketOptions;
  notes: string[];
  /** What a message calls a row: a line, unless the rows were made from JSON. */
  rowNoun: string;
  /** The decimal mark that the table as a whole proves. */
  mark?: DecimalMark;
}

export interface Entry {
  line: number;
  cell: GridCell | undefined;
}

/** A table of another kind than the reader's, which a workbook may well have beside the right one. */
export class OtherTable extends ScenarioError {}

const ROWS_FOR_MARK = 2000;

export function openSheet(grid: Grid, options: MarketOptions, rowNoun = 'line'): Sheet {
  const cells = grid.rows.slice(0, ROWS_FOR_MARK).flatMap((row) => row.cells);
  // One column may settle the order of day and month for another.
  const dates = cells.map(readDate).filter((date) => date !== undefined);
  const orders = dateOrders.filter((order) => dates.every((date) => !Number.isNaN(date[order])));
  const dateOrder = options.dateOrder ?? (orders.length === 1 ? orders[0] : undefined);
  return { ...grid, options: { ...options, dateOrder }, notes: [], rowNoun, mark: provenMark(cells.map(readNumber)) };
}

export function placeOf({ name, rowNoun }: Sheet, line: number): string {
  return `${name}, ${rowNoun} ${line}`;
}

export function columnOf(rows: GridRow[], index: number): Entry[] {
  return rows.map(({ line, cells }) => ({ line, cell: cells[index] }));
}

export function textOf(rows: GridRow[]): string {
  return rows.flatMap(({ cells }) => cells.filter((cell) => typeof cell === 'string')).join(' ');
}

export function hasPercentSign({ cell }: Entry): boolean {
  return !!readNumber(cell)?.percent;
}

/** Whether a column only numbers the rows, as pandas and R write one. */
export function isRowCount(rows: GridRow[], index: number): boolean {
  return [0, 1].some((first) => rows.every(({ cells }, i) => String(cells[index]) === String(first + i)));
}

/** Refuses a row whose cells cannot be told to their columns. Between spaces, an empty cell leaves no trace. */
export function checkWidths(sheet: Sheet, rows: GridRow[], header: GridCell[]): void {
  const widthOf = (cells: GridCell[]): number => cells.findLastIndex((cell) => cell !== '') + 1;
  // A last column may have no name, if every row fills it.
  const width = rows.every(({ cells }) => widthOf(cells) === header.length) ? header.length : widthOf(header);
  for (const { line, cells } of rows) {
    const filled = widthOf(cells);
    if (sheet.separator && (filled > width || (filled < width && sheet.separator.startsWith(' '))))
      throw new ScenarioError(placeOf(sheet, line), `has ${filled} cells, and the header has ${width}`);
  }
}

function markOf(sheet: Sheet, entries: Entry[]): DecimalMark {
  const readings = entries.map(({ cell }) => readNumber(cell));
  const doubtful = readings.findIndex((reading) => reading && reading.point !== reading.comma);
  const mark = provenMark(readings) ?? sheet.options.decimal ?? sheet.mark;
  if (mark || doubtful < 0) return mark ?? 'point';
  const { line, cell } = entries[doubtful];
  if (!String(cell).includes(',') && sheet.separator !== ';') return 'point';
  throw ask(
    placeOf(sheet, line),
    `the number ${quoted(cell)} is ambiguous, and no other line settles whether its mark is decimal or separates thousands`,
    'decimal',
    (['point', 'comma'] as const).map((value) => ({
      value,
      meaning: `decimal ${value}, ${readings[doubtful]![value]}`,
    })),
  );
}

/** The numbers of a column, with NaN for each missing one. A percent sign is left to the caller. */
export function numbersOf(sheet: Sheet, entries: Entry[], what: string): number[] {
  const mark = markOf(sheet, entries);
  return entries.map(({ line, cell }) => {
    if (isMissing(cell)) return NaN;
    const reading = readNumber(cell);
    if (reading && !Number.isNaN(reading[mark])) return reading[mark];
    const reason = reading ? `has no decimal ${mark}, as the other lines have` : 'is not a number';
    throw new ScenarioError(
      placeOf(sheet, line),
      `the ${what} ${quoted(cell instanceof Date ? 'a date' : cell)} ${reason}`,
    );
  });
}

/** A date that is written as one or as a number, such as 20240131, a spreadsheet's serial number or Unix time. */
export function anyDate(cell: GridCell | undefined): DateCell | undefined {
  const written = readDate(cell);
  if (written) return written;
  return numericDateReaders.map(({ read }) => read(cell)).find((date) => date && !Number.isNaN(date.ymd));
}

/** The ISO dates of a column, with undefined for each missing one. */
export function datesOf(sheet: Sheet, entries: Entry[], what: string): (string | undefined)[] {
  const distinct = new Map(entries.filter(({ cell }) => !isMissing(cell)).map((entry) => [String(entry.cell), entry]));
  const rows = Array.from(distinct.values(), ({ line, cell }) => {
    const date = anyDate(cell);
    if (!date) throw new ScenarioError(placeOf(sheet, line), `the ${what} ${quoted(cell)} is not a date`);
    return { line, cell: cell!, date };
  });
  const { reading, report } = startReading(sheet.name, { dateOrder: sheet.options.dateOrder }, new Set());
  const days = resolveDays(rows, reading);
  sheet.notes.push(...report().notes);
  const dates = new Map(rows.map(({ cell }, i) => [String(cell), isoDate(days[i])]));
  return entries.map(({ cell }) => dates.get(String(cell)));
}
