/** The spot, the date and the like, from the lines above or below a table. */
import { readDate } from '../../io/prices/date-cells.ts';
import type { GridCell, GridRow } from '../../io/read/grid-types.ts';
import { readNumber } from '../../io/read/numbers.ts';
import type { Facts } from '../quotes.ts';
import { datesOf, hasPercentSign, numbersOf, textOf, type Entry, type Sheet } from './sheet.ts';

const LABELS = {
  spot: /^(?:spot(?: price)?|last(?: price)?|underlying(?: price| last)?|index level|stock price|s0?)\b/i,
  date: /^(?:(?:valuation|quote|trade|pricing)[ _]?date|date|as[ _]of(?: date)?|datum)\b/i,
  rate: /^(?:(?:risk.free |interest )?rate|r)\b/i,
  dividend: /^(?:dividend yield|div yield|q)\b/i,
};
/** A flat rate above this is taken to be in percent, even without the sign. */
const HIGHEST_FRACTION = 0.25;

/** CBOE writes "December 12, 2022 at 8:30 PM EST" and "Aug 25 2019 @ 10:55 ET". */
function withoutTime(cell: GridCell): GridCell {
  return typeof cell === 'string' ? cell.replace(/ (at|@|um|à) .*/i, '') : cell;
}

/** What follows a label, in its own cell or in the next. The last line that has one wins. */
function labelled(rows: GridRow[], label: RegExp, isValue: (cell: GridCell) => unknown): Entry | undefined {
  const found = rows.flatMap(({ line, cells }) =>
    cells.flatMap((cell, j) => {
      const text = String(cell).replace(/^# */, '');
      if (!label.test(text)) return [];
      const rest = text.replace(label, '').replace(/^ *[:=]? */, '');
      // A comma in a date splits it, unless it is quoted.
      const value = (rest ? [rest, `${rest}, ${cells[j + 1]}`] : [cells[j + 1] ?? '']).map(withoutTime).find(isValue);
      return value === undefined ? [] : [{ line, cell: value }];
    }),
  );
  return found.at(-1);
}

/** A rate as a fraction, whether it is written 0.04, 4 or 4%. */
export function flatRate(sheet: Sheet, entry: Entry | undefined): number | undefined {
  const [value] = entry ? numbersOf(sheet, [entry], 'rate') : [NaN];
  if (Number.isNaN(value)) return undefined;
  return hasPercentSign(entry!) || Math.abs(value) > HIGHEST_FRACTION ? value / 100 : value;
}

/** "American" by itself may be part of a company's name. A text that has both words settles nothing. */
function exerciseOf(text: string): Facts['exercise'] {
  if (/\beuropean\b/i.test(text)) return /\bamerican\b/i.test(text) ? undefined : 'european';
  return /\bamerican[- ](style|exercise|options?)\b/i.test(text) ? 'american' : undefined;
}

export function readPreamble(sheet: Sheet, rows: GridRow[]): Facts {
  // CBOE's older files have no labels: "AAPL (Apple Inc.),202.63,-9.82", and then the date with an @.
  const title = rows.findLast(({ cells }) => /^[\w^.]+ \(.*\)$/.test(String(cells[0])) && readNumber(cells[1]));
  const stamp = rows.findLast(({ cells }) => String(cells[0]).includes(' @ ') && readDate(withoutTime(cells[0])));
  const spot = title ? { line: title.line, cell: title.cells[1] } : labelled(rows, LABELS.spot, readNumber);
  const date = stamp ? { line: stamp.line, cell: withoutTime(stamp.cells[0]) } : labelled(rows, LABELS.date, readDate);
  return {
    symbol: title && String(title.cells[0]).split(' ')[0],
    spot: spot && numbersOf(sheet, [spot], 'spot')[0],
    date: date && !sheet.options.date ? datesOf(sheet, [date], 'date')[0] : undefined,
    rate: flatRate(sheet, labelled(rows, LABELS.rate, readNumber)),
    dividend: flatRate(sheet, labelled(rows, LABELS.dividend, readNumber)),
    exercise: exerciseOf(textOf(rows)),
  };
}
