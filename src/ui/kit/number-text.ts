import { withThousands } from '../../io/counted.ts';
import { significant } from '../../math/significant.ts';

const LIKE_SIZE = 4;

export interface NumberStyle {
  /** The text is in percent: 20 stands for 0.2, with or without the sign. */
  percent?: boolean;
  integer?: boolean;
}

/** Moves the decimal point in the text, so that 7% is exactly the 0.07 that a file would hold. */
function shifted(value: number, places: number): number {
  const [digits, exponent] = value.toExponential().split('e');
  return Number(`${digits}e${Number(exponent) + places}`);
}

function withDecimalPoint(text: string, { integer, percent }: NumberStyle): string {
  const grouped = /^[+-]?[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d*)?$/.exec(text);
  if (!grouped) return text.replace(',', '.');
  const ungrouped = text.replaceAll(grouped[1], '').replace(',', '.');
  if (integer || text.match(/[.,]/g)!.length > 1) return ungrouped;
  if (grouped[1] === '.' || percent) return text.replace(',', '.');
  throw new Error(`"${text}" could mean ${ungrouped} or ${text.replace(',', '.')}; type one of those`);
}

/** Reads 0.25, 0,25, 25%, 1e-3, 8,192 and 2^13. Anything else throws an error that says what is wrong. */
export function parseNumber(typed: string, style: NumberStyle = {}): number {
  const compact = typed.replace(/[\s'’_]/g, '').replace('−', '-');
  const power = /^(\d+)\^(-?\d+)$/.exec(compact);
  const percent = style.percent || compact.endsWith('%');
  const text = withDecimalPoint(compact.replace(/%$/, ''), { ...style, percent });
  const plain = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
  const written = power ? Number(power[1]) ** Number(power[2]) : plain;
  if (!Number.isFinite(written)) throw new Error(`"${typed.trim().slice(0, 40)}" is not a number`);
  const value = percent ? shifted(written, -2) : written;
  if (style.integer && !Number.isInteger(value)) throw new Error(`${typed.trim()} is not a whole number`);
  return value;
}

/**
 * Tells a number such as 8,192 from a list such as 90,100. It is a list only if the parts are of similar size and, in a
 * field of whole numbers, do not fall.
 */
function isOneNumber(text: string, { integer }: NumberStyle): boolean {
  if (/,0\d/.test(text) || (!integer && /^[^,.]*,\d{1,2}%?$|^-?0,\d+$/.test(text))) return true;
  if (!/^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text)) return false;
  const groups = text.split(',').map(Number);
  const ratios = groups.slice(1).map((group, at) => group / groups[at]);
  return ratios.some((ratio) => ratio > LIKE_SIZE || ratio < (integer ? 1 : 1 / LIKE_SIZE));
}

/** Spaces or semicolons part the entries. Without them commas do, unless they are a number's own, as in 99,5. */
export function parseNumberList(typed: string, style: NumberStyle = {}): number[] {
  const text = typed.replace(/[[\]]/g, '').replace(/\s+%/g, '%').trim();
  const spaced = /[\s;]/.test(text) || isOneNumber(text, style);
  const entries = text.split(spaced ? /,?[\s;]+|,$/ : ',');
  return entries.filter((entry) => entry !== '').map((entry) => parseNumber(entry, style));
}

/** The text of a field. A number of more than ten digits is cut short; the value keeps them all until it is edited. */
export function numberText(value: number, { percent }: NumberStyle = {}, shortDigits = 5): string {
  const shown = percent && Number.isFinite(value) ? shifted(value, 2) : value;
  if (Number.isInteger(shown) || significant(shown, 10) === shown) return String(shown);
  return String(Number(Math.abs(shown) >= 100 ? shown.toFixed(3) : shown.toPrecision(shortDigits)));
}

/** A figure to a few significant digits, with thousands separated, for labels and tooltips. */
export function rounded(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e12)) return value.toExponential(digits - 1).replace(/\.?0+e/, 'e');
  return withThousands(String(significant(value, digits)));
}

export function duration(seconds: number): string {
  if (seconds < 0.9995) return `${rounded(seconds * 1000, seconds < 0.01 ? 2 : 3)} ms`;
  if (seconds < 100) return `${rounded(seconds, 2)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${rounded(seconds / 3600, 2)} h`;
}
