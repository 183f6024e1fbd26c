/** Checks that the cells of each row belong under the headers above them. */
import type { Grid, GridRow } from '../read/grid-types.ts';
import { readNumber } from '../read/numbers.ts';
import { lineError } from '../read/source.ts';
import { folded } from '../read/words.ts';
import { namesDate } from './header-words.ts';
import { isDataRow, isHeading, type Layout } from './layout.ts';
import { monthOf } from './month-names.ts';
import type { Reading } from './reading.ts';

const MONTHS = Array.from({ length: 12 }, (_, i) => i + 1);

export function usedLength({ cells }: GridRow): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** A single column of numbers such as 97,59 or 1,234.5 falls apart at its commas, and is put together again. */
export function withWholeNumbers(grid: Grid, { name }: Reading): Grid {
  const pairs = grid.rows.filter(({ cells }) => cells.length > 1 && readNumber(cells[0]));
  const isSplit = ({ cells }: GridRow): boolean => /^-?\d{1,5}$/.test(String(cells[0])) && !!readNumber(cells.join());
  if (grid.separator !== ',' || pairs.length === 0 || !pairs.every(isSplit)) return grid;
  const others = grid.rows.filter(({ cells }) => cells.length === 1 || !readNumber(cells[0]));
  if (others.some(({ cells }) => cells.length > 1) || pairs.every(({ cells }) => /^\d{5}$/.test(String(cells[0]))))
    return grid;
  if (others.length === 0) {
    const reason = `"${pairs[0].cells.join()}" may be one number or two; add a line of headers above it`;
    throw lineError(name, pairs[0].line, reason);
  }
  return { ...grid, separator: undefined, rows: grid.rows.map(({ line, cells }) => ({ line, cells: [cells.join()] })) };
}

/** A table with a row for each year and a column for each month is one monthly series. */
export function withMonthsInRows(grid: Grid, { note }: Reading): Grid {
  const januaryOf = ({ cells }: GridRow): number => {
    if (cells.length <= 12 || cells.length > 20 || cells.some((cell) => readNumber(cell))) return -1;
    const months = cells.map((cell) => monthOf(folded(String(cell)).replace('.', '')));
    return months.findIndex((_, j) => j > 0 && MONTHS.every((month) => months[j + month - 1] === month));
  };
  const header = grid.rows.slice(0, 20).find((row) => januaryOf(row) > 0);
  if (!header) return grid;
  const january = januaryOf(header);
  const years = grid.rows.filter(
    ({ line, cells }) => line > header.line && /^(1[6-9]|20)\d\d$/.test(String(cells[january - 1])),
  );
  if (years.length === 0) return grid;
  note('Each row is a year and each column a month, so they are read as one monthly series.');
  const rows = years.flatMap(({ line, cells }) =>
    MONTHS.map((month) => ({ line, cells: [`${cells[january - 1]}-${month}`, cells[january + month - 1] ?? ''] })),
  );
  return { ...grid, rows };
}

/** The French data library puts several tables into a file, each with a title, the same header and the same dates. */
export function firstTable(layout: Layout, reading: Reading): Layout {
  const { above, body, dates } = layout;
  const header = above.at(-1)?.cells.join();
  const dayOf = (row: GridRow | undefined): number | undefined => row && dates[0]?.read(row.cells)?.ymd;
  const second = body.findIndex(
    (row, i) =>
      i > 1 && row.cells.join() === header && !isDataRow(body[i - 1], layout) && dayOf(body[i + 1]) === dayOf(body[0]),
  );
  if (dates.length === 0 || second < 0) return layout;
  reading.note(`Another table for the same dates starts on line ${body[second - 1].line}. Only the first is read.`);
  return { ...layout, body: body.slice(0, second - 1) };
}

/** R and pandas write no header cell for the first column when it holds the row names. */
export function alignedHeaders(layout: Layout): Layout {
  const { above, body, dates, numbers } = layout;
  const header = above.findLast(({ cells }) => cells.length === body[0].cells.length - 1);
  if (!header || header.cells[0] === '' || !numbers.includes(header.cells.length)) return layout;
  const index = dates[0]?.index ?? 0;
  const complete = above.some(({ cells }) => cells.length > header.cells.length);
  if (complete || (index === 0 ? namesDate(header.cells[0]) : !namesDate(header.cells[index - 1]))) return layout;
  return { ...layout, above: above.map((row) => (row === header ? { ...row, cells: ['', ...row.cells] } : row)) };
}

/** Refuses what would put a number under the wrong header, and reports the lines that are not part of the table. */
export function checkRows(layout: Layout, headers: GridRow[], separator: string | undefined, reading: Reading): void {
  const { above, body, dates, numbers } = layout;
  const isData = (row: GridRow): boolean => isDataRow(row, layout);
  for (const row of above) if (!headers.includes(row)) reading.dropLine(row.line, 'above the table');

  const data = body.filter(isData);
  const shortest = data.reduce((least, { cells }) => Math.min(least, cells.length), Infinity);
  const width = headers.length > 0 ? Math.max(...headers.map(({ cells }) => cells.length)) : shortest;
  if (separator === ',' || separator === ' ') {
    const long = data.find((row) => usedLength(row) > width && readNumber(row.cells[width]));
    if (long) {
      const remedy = `a number with a ${separator === ',' ? 'comma' : 'space'} in it needs quotation marks`;
      throw lineError(reading.name, long.line, `has ${usedLength(long)} cells where the table has ${width}; ${remedy}`);
    }
  }
  if (separator === ' ' && headers.length > 0 && data.every(({ cells }) => cells.length < usedLength(headers[0]))) {
    throw lineError(
      reading.name,
      headers[0].line,
      'has more words than the table has columns; separate the columns with commas or tabs',
    );
  }

  const lastLine = data.at(-1)!.line;
  for (const row of body) {
    if (isData(row)) continue;
    const repeated = above.some(({ cells }) => cells.join() === row.cells.join());
    const hasOnlyWords = numbers.every((index) => row.cells[index] && !readNumber(row.cells[index]));
    if (
      !repeated &&
      hasOnlyWords &&
      row.line < lastLine &&
      isHeading(row, layout) &&
      dates.some(({ index }) => namesDate(row.cells[index]))
    ) {
      throw lineError(
        reading.name,
        row.line,
        'a second table with other headers starts here; give each table its own file',
      );
    }
    reading.dropLine(row.line, repeated ? 'the header again' : dates.length > 0 ? 'no date' : 'not a row of numbers');
  }
}
