/** Fixing dates from a start, an end and a frequency. Days are counted in UTC, so no time zone can move one. */
import { DAY_MS } from '../../kit/time-text.ts';

export const FREQUENCIES = {
  daily: { days: 1, months: 0 },
  weekly: { days: 7, months: 0 },
  monthly: { days: 0, months: 1 },
  quarterly: { days: 0, months: 3 },
  'half-yearly': { days: 0, months: 6 },
  yearly: { days: 0, months: 12 },
};

export const ROLLS = {
  'modified-following': 'To the next business day, or back to the last one if that would change the month.',
  following: 'To the next business day.',
  preceding: 'Back to the last business day.',
};

export interface ScheduleTerms {
  start: string;
  end: string;
  frequency: keyof typeof FREQUENCIES;
  roll: keyof typeof ROLLS;
  holidays: string[];
}

const dateOf = (time: number): string => new Date(time).toISOString().slice(0, 10);

/** A day that the later month lacks becomes its last, and so does the last day of a month. */
export function monthsAfter(date: string, months: number): string {
  const [year, month, day] = date.split('-').map(Number);
  const lastDay = (later: number): number => new Date(Date.UTC(year, month + later, 0)).getUTCDate();
  const kept = day === lastDay(0) ? lastDay(months) : Math.min(day, lastDay(months));
  return dateOf(Date.UTC(year, month - 1 + months, kept));
}

export function daysAfter(date: string, days: number): string {
  return dateOf(Date.parse(date) + days * DAY_MS);
}

/**
 * The start, each period after it, and the end. Periods count from the start as it was given, so that one rolled date
 * does not move the rest. A daily schedule skips the days that others roll from.
 */
export function buildSchedule({ start, end, frequency, roll, holidays }: ScheduleTerms): string[] {
  const { days, months } = FREQUENCIES[frequency];
  const dateAt = (period: number): string =>
    days ? daysAfter(start, period * days) : monthsAfter(start, period * months);
  const dates: string[] = [];
  while (Date.parse(dateAt(dates.length)) < Date.parse(end)) dates.push(dateAt(dates.length));
  dates.push(end);

  const closed = new Set(holidays);
  const isOpen = (date: string): boolean => new Date(date).getUTCDay() % 6 !== 0 && !closed.has(date);
  if (frequency === 'daily') return dates.filter(isOpen);
  const nearest = (date: string, step: number): string => {
    while (!isOpen(date)) date = daysAfter(date, step);
    return date;
  };
  const rolled = dates.map((date) => {
    const next = nearest(date, 1);
    const goesBack = roll === 'preceding' || (roll === 'modified-following' && next.slice(0, 7) !== date.slice(0, 7));
    return goesBack ? nearest(date, -1) : next;
  });
  return [...new Set(rolled)];
}
