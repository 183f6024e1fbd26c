import type { ReadOptions } from './ambiguity.ts';
import type { GridCell } from './grid-types.ts';

export type DecimalMark = NonNullable<ReadOptions['decimal']>;

/** A cell's value if the decimal mark is a point, and if it is a comma. NaN where it cannot be read that way. */
export type Readings = Record<DecimalMark, number> & { percent?: boolean };

const MISSING = /^(|[-–—.?]+|null|nil|none|nan|n[/.]?[adv]\.?|k\. ?a\.?|s\/d|missing|#[\p{L}¡¿][\p{L}\d/ !?.]*)$/iu;
const CURRENCY = String.raw`(?:[A-Z]{0,3}\p{Sc}(?: ?[A-Z]{2,3})?|[A-Z]{3}|GBp|S?Fr\.?|[Kk]r\.?|Rs\.?|R|zł|Kč|Ft|[Ee]uros?|p|円|元)`;
const PLAIN = /^-?\d+(\.(\d\d?|\d{4,}))?$/;
const AMOUNT = new RegExp(
  String.raw`^([-+]?) ?(?:${CURRENCY} ?)?([-+]?)([\d.,](?:[\d.,'’ _]*[\d.,])?)([eE][-+]?\d+)? ?(%|${CURRENCY})?$`,
  'u',
);

/** Groups of three, or of two before the last as in India, all with the same separator. */
function pattern(decimal: string, thousands: string): RegExp {
  return new RegExp(
    String.raw`^(\d*|[1-9]\d{0,2}([${thousands}'’ _])(?:\d{3}\2)*\d{3}|[1-9]\d?(?:${thousands}\d\d)+${thousands}\d{3})(?:${decimal}(\d*))?$`,
  );
}
const PATTERNS = { point: pattern('\\.', ','), comma: pattern(',', '\\.') };

/** Whether a cell says that there is no value: empty, "null", "#N/A" and the like. */
export function isMissing(cell: GridCell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && MISSING.test(cell));
}

/** Reads a number with any thousands separator and currency sign. Undefined if the cell is no number. */
export function readNumber(cell: GridCell | undefined): Readings | undefined {
  if (typeof cell === 'number') return Number.isFinite(cell) ? { point: cell, comma: cell } : undefined;
  if (typeof cell !== 'string' || cell.length > 60) return undefined;
  // Most cells are plain, and only three decimals could be a group of thousands.
  if (PLAIN.test(cell)) return { point: Number(cell), comma: cell.includes('.') ? NaN : Number(cell) };
  // Accounts put a negative number in brackets, or its sign after it.
  const match = AMOUNT.exec(cell.replace(/[−–]/, '-').replace(/^\((.*)\)$|^(.*\d)-$/, '-$1$2'));
  if (!match || !/\d/.test(match[3])) return undefined;
  const [, before, after, digits, exponent = '', unit] = match;
  const value = (mark: DecimalMark): number => {
    const parts = PATTERNS[mark].exec(digits);
    // A number with an exponent has no thousands separator.
    if (!parts || (exponent && /\D/.test(parts[1]))) return NaN;
    const number = Number(`${before}${after}0${parts[1].replace(/\D/g, '')}.${parts[3] ?? ''}${exponent}`);
    return Number.isFinite(number) ? number : NaN;
  };
  const readings = { point: value('point'), comma: value('comma'), percent: unit === '%' };
  return Number.isNaN(readings.point) && Number.isNaN(readings.comma) ? undefined : readings;
}

/** The mark that most of the cells prove, by having no reading with the other. */
export function provenMark(cells: (Readings | undefined)[]): DecimalMark | undefined {
  let [points, commas] = [0, 0];
  for (const cell of cells) {
    if (cell && Number.isNaN(cell.comma)) points++;
    if (cell && Number.isNaN(cell.point)) commas++;
  }
  if (points + commas === 0) return undefined;
  return points >= commas ? 'point' : 'comma';
}
