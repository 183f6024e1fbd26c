/** Times as they are typed: years, tenors and ISO dates. A date is a day of the calendar, in no time zone. */
import { significant } from '../../math/significant.ts';
import type { Time } from '../../problems/market/dates.ts';
import { parseNumber, parseNumberList } from './number-text.ts';

export const DAY_MS = 86_400_000;
const PER_YEAR: Record<string, number> = { d: 365, w: 365 / 7, m: 12, y: 1 };

export function isDate(text: unknown): text is string {
  return typeof text === 'string' && /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text);
}

/** The date on the user's own clock. */
export function today(now = new Date()): string {
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

/** NaN for a date without a valuation date. */
export function yearsOf(time: unknown, valuationDate: unknown): number {
  if (typeof time === 'number') return time;
  return isDate(time) && isDate(valuationDate) ? (Date.parse(time) - Date.parse(valuationDate)) / DAY_MS / 365 : NaN;
}

export function parseDate(typed: string): string {
  if (isDate(typed.trim())) return typed.trim();
  throw new Error(`"${typed.trim().slice(0, 40)}" is not a date of the calendar, written as 2027-06-18`);
}

export function parseTime(typed: string): Time {
  const text = typed.trim();
  const tenor = /^([\d.,]+) ?([dwmy])$/i.exec(text);
  if (tenor) return parseNumber(tenor[1]) / PER_YEAR[tenor[2].toLowerCase()];
  if (/^[+-]?\d*[.,]?\d*(e[+-]?\d+)?$/i.test(text)) return parseNumber(text);
  if (/^\d{4}-/.test(text)) return parseDate(text);
  throw new Error(`"${text.slice(0, 40)}" is not a time; type years, a tenor such as 6M, or a date as 2027-06-18`);
}

export function parseTimeList(typed: string): Time[] {
  if (!/\d[-/dwmy]|\.\d+\./i.test(typed)) return parseNumberList(typed);
  // A comma between digits may be a decimal one, unless a date is beside it.
  const entries = typed.replace(/[[\]"]/g, '').split(/,?[\s;]+|,$|(?<=-\d\d|[dwmy]),|,(?=\d{4}-)/i);
  return entries.filter(Boolean).map(parseTime);
}

/** Years that have no short decimal are written as a tenor if they are one, such as 1M. */
export function timeText(time: unknown): string {
  if (typeof time !== 'number') return String(time);
  const short = significant(time, 6);
  const count = (unit: string): number => Math.round(time * PER_YEAR[unit]);
  const unit = short !== time && [...'mwd'].find((own) => Math.abs(count(own) / PER_YEAR[own] - time) < 1e-12);
  return unit ? count(unit) + unit.toUpperCase() : String(short);
}
