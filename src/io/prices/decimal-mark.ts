import { quoted } from '../../pipeline/fields.ts';
import { Ambiguity } from '../read/ambiguity.ts';
import type { GridRow } from '../read/grid-types.ts';
import { provenMark, readNumber, type DecimalMark, type Readings } from '../read/numbers.ts';
import type { Layout } from './layout.ts';
import type { Reading } from './reading.ts';
import { logReturns } from './sequences.ts';

/** 987 beside 1,002 is no jump if the comma separates thousands, and one of a thousand times if it does not. */
function smoothMark(cells: Readings[]): DecimalMark | undefined {
  const smooth = (['point', 'comma'] as const).filter((mark) =>
    logReturns(cells.map((cell) => cell[mark]).filter((price) => price > 0)).every(
      (step) => Math.abs(step) < Math.log(100),
    ),
  );
  return smooth.length === 1 ? smooth[0] : undefined;
}

/** What the way that the file is written makes all but certain. */
function customaryMark(example: string, separator: string | undefined, dottedDates: boolean): DecimalMark | undefined {
  if (example.includes(',')) return separator === ';' ? 'comma' : undefined;
  return separator === ';' || dottedDates || /€/.test(example) ? undefined : 'point';
}

/**
 * The mark that the column proves, or the user states, or the other columns prove. Undefined if it is still in doubt.
 */
export function likelyMark(
  cells: (Readings | undefined)[],
  { body, numbers }: Layout,
  { options }: Reading,
): DecimalMark | undefined {
  const proven = provenMark(cells);
  if (proven || cells.every((cell) => !cell || cell.point === cell.comma)) return proven ?? 'point';
  return (
    options.decimal ??
    smoothMark(cells.filter((cell) => cell !== undefined)) ??
    provenMark(body.slice(0, 1000).flatMap((row) => numbers.map((other) => readNumber(row.cells[other]))))
  );
}

interface NumberColumn {
  index: number;
  rows: GridRow[];
  cells: (Readings | undefined)[];
}

/** Whether "1,234" in this column is a thousand or one: from the column, the other columns, or the user. */
export function decimalMark(
  column: NumberColumn,
  layout: Layout,
  separator: string | undefined,
  reading: Reading,
): DecimalMark {
  return likelyMark(column.cells, layout, reading) ?? unprovenMark(column, layout, separator, reading);
}

/** For a column whose numbers leave the mark in doubt: the customary one, or else a question. */
export function unprovenMark(
  { index, rows, cells }: NumberColumn,
  layout: Layout,
  separator: string | undefined,
  { name, note }: Reading,
): DecimalMark {
  const doubtful = cells.findIndex((cell) => cell && cell.point !== cell.comma);
  const text = String(rows[doubtful].cells[index]);
  const readings = cells[doubtful]!;
  const customary = customaryMark(
    text,
    separator,
    /^\d\d?\.\d\d?\./.test(String(rows[0].cells[layout.dates[0]?.index])),
  );
  if (customary) {
    if (separator !== ',') note(`${quoted(text)} is read as ${readings[customary]}, with a decimal ${customary}.`);
    return customary;
  }
  throw new Ambiguity(
    `${name}, line ${rows[doubtful].line}`,
    `the number ${quoted(text)} is ambiguous, and no other line settles whether its mark is decimal or separates thousands`,
    {
      option: 'decimal',
      choices: (['point', 'comma'] as const).map((mark) => ({
        value: mark,
        meaning: `decimal ${mark}, ${readings[mark]}`,
      })),
    },
  );
}
