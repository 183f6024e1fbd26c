/** The time that a file of claims covers. */
import { sum } from '../../math/matrix.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { isoDate } from '../prices/date-cells.ts';
import { dateWindow } from '../prices/window.ts';
import { Ambiguity } from '../read/ambiguity.ts';
import { DAY_MS } from '../read/days.ts';
import type { ClaimsOptions } from './choices.ts';
import type { Claims } from './read.ts';

export interface Period {
  length: number;
  /** The calendar years, with the share of each that is covered. There are none without dates. */
  years: { year: number; share: number }[];
  /** The first and the last day. */
  span?: [number, number];
}

/** If this many claims are expected in some time, the chance of seeing none is under 1%. */
const TELLING_GAP = 4.6;

export function yearOf(day: number): number {
  return new Date(day * DAY_MS).getUTCFullYear();
}

function newYear(year: number): number {
  return Date.UTC(year, 0, 1) / DAY_MS;
}

/** Where the dates are only years or months, the last stands for all of its year or month. */
function lastDayMeant(days: number[], last: number): number {
  const dates = [...new Set(days)].map(isoDate);
  if (dates.every((date) => date.endsWith('-01-01'))) return newYear(yearOf(last) + 1) - 1;
  if (!dates.every((date) => date.endsWith('-01'))) return last;
  return Date.UTC(yearOf(last), new Date(last * DAY_MS).getUTCMonth() + 1, 0) / DAY_MS;
}

/** Whole calendar years, unless the claims start too late or end too early for that to be chance. */
function spanOf(days: number[]): [number, number] {
  const first = days.reduce((a, b) => Math.min(a, b));
  const last = lastDayMeant(
    days,
    days.reduce((a, b) => Math.max(a, b)),
  );
  // Weekends and holidays have no claims in some files, however many the other days have.
  const longestGap = Math.max(4, (TELLING_GAP * (last - first + 1)) / days.length);
  const [start, end] = [newYear(yearOf(first)), newYear(yearOf(last) + 1) - 1];
  return [first - start <= longestGap ? start : first, end - last <= longestGap ? end : last];
}

export function periodOf({ source, days }: Claims, options: ClaimsOptions): Period {
  const [from, to] = dateWindow(options);
  if (!days) {
    if (options.from || options.to) throw new ScenarioError(options.from ? 'from' : 'to', `${source} has no dates`);
    if (options.years) return { length: options.years, years: [] };
    const reason = 'has no dates, so the number of years that its claims cover is not known';
    throw new Ambiguity<keyof ClaimsOptions>(source, reason, { option: 'years', choices: [] });
  }
  if (options.years) throw new ScenarioError('years', `${source} has dates; give the first and the last day instead`);
  const own = spanOf(days);
  const [start, end] = [options.from ? from : own[0], options.to ? to : own[1]];
  if (!days.some((day) => day >= start && day <= end))
    throw new ScenarioError(options.from ? 'from' : 'to', `the claims run from ${own.map(isoDate).join(' to ')}`);
  const years = Array.from({ length: yearOf(end) - yearOf(start) + 1 }, (_, i) => {
    const year = yearOf(start) + i;
    const [opens, next] = [newYear(year), newYear(year + 1)];
    return { year, share: (Math.min(end + 1, next) - Math.max(start, opens)) / (next - opens) };
  });
  return { length: sum(years.map(({ share }) => share)), years, span: [start, end] };
}
