/** From a file with one row a claim to the amounts of each line of business. */
import { sum } from '../../math/matrix.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { chosenColumns } from '../prices/chosen-columns.ts';
import { readDate } from '../prices/date-cells.ts';
import { resolveDays } from '../prices/date-order.ts';
import { unprovenMark } from '../prices/decimal-mark.ts';
import { fileStem } from '../prices/index.ts';
import type { Layout } from '../prices/layout.ts';
import { columnAt, listed, named, startReading, type Column, type Reading, type Report } from '../prices/reading.ts';
import { grouped } from '../prices/sequences.ts';
import { usedLength, withWholeNumbers } from '../prices/shape.ts';
import type { Grid, GridCell, GridRow } from '../read/grid-types.ts';
import { readGrids } from '../read/grid.ts';
import { isMissing, provenMark, readNumber, type DecimalMark } from '../read/numbers.ts';
import { lineError, type Source } from '../read/source.ts';
import { folded } from '../read/words.ts';
import type { ClaimsOptions } from './choices.ts';
import { amountColumns, type NumberColumn } from './columns.ts';
import { claimsLayout } from './layout.ts';

export interface ClaimLine {
  name: string;
  /** One for each row of the file, and 0 where the row has no claim in this line. */
  amounts: number[];
}

export interface Claims extends Report {
  source: string;
  lines: ClaimLine[];
  /** Of each row, since 1970-01-01, if the file has dates. */
  days?: number[];
}

/** A table's columns, and the places from 1 of those that were used, as far as the reader came. */
export interface ColumnUse extends Pick<ClaimsOptions, 'columns' | 'dateColumn' | 'lineColumn'> {
  headers: string[];
  numbers: number[];
}

const TOTAL_WORDS = /^((grand |sub)?totals?|sum|summe|gesamt|mean|average)\b/i;
const LINE_WORDS = /^(line|lob|class|branch|segment|sparte|branche|ramo)( ?of ?business)?$/;
const MOST_LINES = 50;

/** The right separator leaves the most numbers. Those without a date count for little, since any split makes some. */
function rowWeight(cells: GridCell[]): number {
  return cells.filter((cell) => readNumber(cell)).length * (cells.some((cell) => readDate(cell)) ? 1 : 0.01);
}

/** The rows of claims. Refuses one whose numbers would fall under the wrong headers. */
function claimRows({ above, body, dates, numbers }: Layout, { separator }: Grid, reading: Reading): GridRow[] {
  const header = reading.outline.headers.size > 0 ? above.at(-1) : undefined;
  for (const row of above) if (row !== header) reading.dropLine(row.line, 'above the table');
  const width = (header ?? body[0]).cells.length;
  const hasNumber = ({ cells }: GridRow): boolean => numbers.some((j) => readNumber(cells[j]));
  const lastLine = body.findLast(hasNumber)!.line;
  const drop = (line: number, why: string): false => {
    reading.dropLine(line, why);
    return false;
  };
  const rows = body.filter((row) => {
    const { line, cells } = row;
    const label = cells.find((cell) => cell !== '');
    if (TOTAL_WORDS.test(String(label)) && !dates[0]?.read(cells)) return drop(line, 'a total');
    if (cells.join() === header?.cells.join()) return drop(line, 'the header again');
    // Words with digits in them may be an amount that was typed badly, unless they are units or a footer.
    const mayBeAmount = line < lastLine && numbers.some((j) => /^[^([].*\d/.test(String(cells[j])));
    if (!hasNumber(row) && !mayBeAmount) return drop(line, 'no amount');
    if ((separator === ',' || separator === ' ') && cells.slice(width).some((cell) => cell !== '')) {
      const remedy = `a cell with a ${separator === ',' ? 'comma' : 'space'} in it needs quotation marks`;
      throw lineError(reading.name, line, `has ${cells.length} cells where the table has ${width}; ${remedy}`);
    }
    return true;
  });
  if (header && separator === ' ' && rows.every(({ cells }) => cells.length < usedLength(header)))
    throw lineError(reading.name, header.line, 'has more words than there are columns; separate them with commas');
  return rows;
}

function numberColumn(index: number, rows: GridRow[], mark: DecimalMark, reading: Reading): NumberColumn {
  return { ...columnAt(index, reading), values: rows.map(({ cells }) => readNumber(cells[index])?.[mark] ?? NaN) };
}

/** The amounts of a column, with 0 for no claim. */
function amountsOf({ index, values }: NumberColumn, rows: GridRow[], reading: Reading): number[] {
  const amounts = values.map((value, i) => {
    const { line, cells } = rows[i];
    if (Number.isNaN(value) && !isMissing(cells[index]))
      throw lineError(reading.name, line, `${quoted(cells[index])} is not an amount as the other lines write them`);
    if (value < 0) reading.dropLine(line, 'a negative amount');
    return value > 0 ? value : 0;
  });
  const last = amounts.at(-1)!;
  // A last amount that is the sum of all the others is a total.
  if (amounts.length < 4 || last === 0 || Math.abs(sum(amounts) - 2 * last) > 1e-6 * last) return amounts;
  reading.dropLine(rows.at(-1)!.line, 'a total');
  return amounts.with(-1, 0);
}

/** The columns of amounts. A doubt about the decimal mark is raised only for those. */
function readColumns(layout: Layout, rows: GridRow[], { separator }: Grid, reading: Reading): NumberColumn[] {
  const cellsOf = (index: number) => rows.map(({ cells }) => readNumber(cells[index]));
  const shared = reading.options.decimal ?? provenMark(layout.numbers.flatMap(cellsOf));
  const markOf = (index: number): DecimalMark | undefined => provenMark(cellsOf(index)) ?? shared;
  const chosen = chosenColumns('columns', layout.above, reading);
  const wrong = chosen?.find((index) => !layout.numbers.includes(index));
  if (wrong !== undefined) throw new ScenarioError(reading.name, `${named(columnAt(wrong, reading))} holds no amounts`);
  const all = layout.numbers.map((index) => numberColumn(index, rows, markOf(index) ?? 'point', reading));
  return amountColumns(all, chosen, reading).map((column) => {
    const { index } = column;
    const cells = cellsOf(index);
    if (markOf(index) || cells.every((cell) => cell?.point === cell?.comma)) return column;
    return numberColumn(index, rows, unprovenMark({ index, rows, cells }, layout, separator, reading), reading);
  });
}

/** A row without a claim needs no date, and gets that of the first claim. */
function readDays({ dates }: Layout, rows: GridRow[], lines: ClaimLine[], reading: Reading): number[] {
  const [{ index, read }, ...others] = dates;
  for (const other of others) reading.dropColumn(columnAt(other.index, reading), 'a second column of dates');
  const hasClaim = (i: number): boolean => lines.some(({ amounts }) => amounts[i] > 0);
  const first = rows.find((_, i) => hasClaim(i))!;
  const dated = rows.map((row, i) => {
    const { line, cells } = hasClaim(i) ? row : first;
    const date = read(cells);
    if (date) return { line, cell: cells[index], date };
    const fault = isMissing(cells[index]) ? 'the claim has no date' : `${quoted(cells[index])} is not a date`;
    throw lineError(reading.name, line, fault);
  });
  return resolveDays(dated, reading);
}

/** In a long table, a column names each claim's line. */
function splitLines(lines: ClaimLine[], column: Column, rows: GridRow[], { name: source }: Reading): ClaimLine[] {
  const written = rows.map(({ cells }) => String(cells[column.index] ?? '') || 'no line');
  // "Motor", "MOTOR" and "Motor." are one line, under its commonest spelling.
  const keyOf = (label: string): string => folded(label).replace(/\s+|\.$/g, '');
  const commonest = (same: string[]): string =>
    [...grouped(same, String).values()].reduce((best, next) => (next.length > best.length ? next : best))[0];
  const names = [...grouped(written, keyOf).values()].map(commonest).sort();
  const places = new Map(names.map((name, place) => [keyOf(name), place]));
  const placeOfRow = written.map((label) => places.get(keyOf(label)));
  if (names.length * lines.length > MOST_LINES)
    throw new ScenarioError(source, `${named(column)} names ${names.length} lines; the limit is ${MOST_LINES} in all`);
  return names.flatMap((label, place) =>
    lines.map(({ name, amounts }) => ({
      name: lines.length > 1 ? `${label}, ${name}` : label,
      amounts: amounts.map((amount, i) => (placeOfRow[i] === place ? amount : 0)),
    })),
  );
}

function checkColumnsFound({ name, options, found, outline }: Reading): void {
  const { columns = [], dateColumn = [], symbolColumn = [] } = options;
  const missing = [...columns, ...dateColumn, ...symbolColumn].find((column) => !found.has(column));
  if (missing === undefined) return;
  const headers = [...outline.headers.values()].filter(Boolean).map(quoted);
  const present = headers.length > 0 ? `, only ${listed('column', headers)}` : '';
  throw new ScenarioError(name, `there is no column ${quoted(missing)}${present}`);
}

function readTable(given: Grid, reading: Reading, use: ColumnUse): Pick<Claims, 'lines' | 'days'> {
  const grid = withWholeNumbers(given, reading);
  const layout = claimsLayout(grid, reading);
  const { above, dates, numbers, texts } = layout;
  const isLineHeader = (index: number): boolean =>
    LINE_WORDS.test(folded(columnAt(index, reading).text).replaceAll('_', ' '));
  const [lineIndex] = chosenColumns('symbolColumn', above, reading) ?? texts.filter(isLineHeader);
  const width = Math.max(...numbers, ...texts, ...dates.map(({ index }) => index)) + 1;
  use.headers = Array.from({ length: width }, (_, index) => columnAt(index, reading).text);
  use.numbers = numbers.map((index) => index + 1);
  use.dateColumn = dates.slice(0, 1).map(({ index }) => index + 1);
  use.lineColumn = lineIndex === undefined ? [] : [lineIndex + 1];
  // Looking the chosen columns up marks them as found.
  chosenColumns('columns', above, reading);
  checkColumnsFound(reading);

  const rows = claimRows(layout, grid, reading);
  const columns = readColumns({ ...layout, numbers: numbers.filter((j) => j !== lineIndex) }, rows, grid, reading);
  use.columns = columns.map(({ index }) => index + 1);
  for (const index of texts) if (index !== lineIndex) reading.dropColumn(columnAt(index, reading), 'text');
  const nameOf = ({ index, text }: Column): string => {
    const isTelling = text.length > 1 && columns.filter((other) => other.text === text).length === 1;
    return isTelling ? text : columns.length > 1 ? `${text || 'column'} ${index + 1}` : fileStem(reading.name);
  };
  for (const { line, cells } of rows)
    if (columns.every(({ index }) => isMissing(cells[index]))) reading.dropLine(line, 'no amount');
  const wide = columns.map((column) => ({ name: nameOf(column), amounts: amountsOf(column, rows, reading) }));
  const all = lineIndex === undefined ? wide : splitLines(wide, columnAt(lineIndex, reading), rows, reading);
  const lines = all.filter(({ amounts }) => amounts.some(Boolean));
  for (const line of all) if (!lines.includes(line)) reading.note(`${line.name} has no claims.`);
  if (lines.length === 0) throw new ScenarioError(reading.name, 'has no column of claims with amounts above 0');
  if (lines.length > MOST_LINES)
    throw new ScenarioError(reading.name, `has ${lines.length} lines; the limit is ${MOST_LINES}`);
  return { lines, days: dates.length > 0 ? readDays(layout, rows, lines, reading) : undefined };
}

/**
 * Of a workbook, the longest sheet is read. A fault is a `ScenarioError` that names the file, and has a `question`
 * where an option settles it. `use` is filled in even then.
 */
export async function readClaims(
  source: Source,
  options: ClaimsOptions = {},
  use: ColumnUse = { headers: [], numbers: [] },
): Promise<Claims> {
  const grids = await readGrids({ ...source, encoding: options.encoding }, rowWeight);
  const [grid, ...others] = grids.toSorted((a, b) => b.rows.length - a.rows.length);
  const { reading, report } = startReading(source.name, { ...options, symbolColumn: options.lineColumn }, new Set());
  const table = readTable(grid, reading, use);
  const { notes, dropped } = report();
  const sheets = others.map(({ sheet }) => ({
    source: source.name,
    what: `sheet ${sheet}`,
    why: `only the longest sheet, ${grid.sheet}, is read`,
  }));
  return { source: source.name, ...table, notes, dropped: [...sheets, ...dropped] };
}
