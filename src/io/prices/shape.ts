/** Checks that the cells of each row belong under the headers above them. */
import type { GridRow } from '../read/grid-types.ts';
import { readNumber } from '../read/numbers.ts';
import { lineError } from '../read/source.ts';
import { isHeading, type Layout } from './layout.ts';
import type { Reading } from './reading.ts';
import { namesDate } from './roles.ts';

function usedLength({ cells }: GridRow): number {
  return cells.findLastIndex((cell) => cell !== '') + 1;
}

/** R and pandas write no header cell for the first column when it holds the row names. */
export function alignedHeaders<Found extends Layout>(layout: Found): Found {
  const { above, body, dates, numbers } = layout;
  const header = above.findLast(({ cells }) => cells.length === body[0].cells.length - 1);
  if (!header || header.cells[0] === '' || !numbers.includes(header.cells.length)) return layout;
  const [{ index }] = dates;
  const complete = above.some(({ cells }) => cells.length > header.cells.length);
  if (complete || (index === 0 ? namesDate(header.cells[0]) : !namesDate(header.cells[index - 1]))) return layout;
  return { ...layout, above: above.map((row) => (row === header ? { ...row, cells: ['', ...row.cells] } : row)) };
}

/** Refuses what would put a number under the wrong header, and reports the lines that are not part of the table. */
export function checkRows(layout: Layout, headers: GridRow[], separator: string | undefined, reading: Reading): void {
  const { above, body, dates, numbers } = layout;
  const hasDate = ({ cells }: GridRow): boolean => dates.some(({ index, read }) => read(cells[index]));
  for (const row of above) if (!headers.includes(row)) reading.dropLine(row.line, 'above the table');

  const data = body.filter(hasDate);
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
    if (hasDate(row)) continue;
    const repeated = above.some(({ cells }) => cells.join() === row.cells.join());
    const named = numbers.every((index) => row.cells[index] && !readNumber(row.cells[index]));
    if (
      !repeated &&
      named &&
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
    reading.dropLine(row.line, repeated ? 'the header again' : 'no date');
  }
}
