/** How many periods a year has, and how many lie between two prices. */
import { sum } from '../../math/matrix.ts';
import { significant } from '../../math/significant.ts';
import { Ambiguity, type Question } from '../read/ambiguity.ts';
import { weekday } from './date-cells.ts';
import type { Series } from './reading.ts';
import { gapsOf, lowerMedian } from './sequences.ts';

export interface Clock {
  periodsPerYear: number;
  /** The periods from each price to the next. NaN where the move between them is not known. */
  periods: number[];
}

const YEAR = 365.25;
/** The convention for a market that is open five days a week, whatever its holidays. */
export const TRADING_DAYS = 252;
const SPACINGS = [
  { periods: 52, meaning: 'weekly', shortest: 6, longest: 8 },
  { periods: 26, meaning: 'fortnightly', shortest: 14, longest: 14 },
  { periods: 12, meaning: 'monthly', shortest: 27, longest: 33 },
  { periods: 4, meaning: 'quarterly', shortest: 88, longest: 94 },
  { periods: 2, meaning: 'half-yearly', shortest: 180, longest: 186 },
  { periods: 1, meaning: 'yearly', shortest: 362, longest: 368 },
];
/** Up to so many days apart, prices are daily ones with gaps. */
const LONGEST_DAILY_STEP = 5;
/** No exchange closes for longer than the Lunar New Year in Taipei. */
const LONGEST_HOLIDAY = 14;
/** Shanghai and Jakarta, which have the most holidays, close on up to 9% of weekdays. */
const MOST_HOLIDAYS = 0.09;

const USUAL_CHOICES = [
  { value: TRADING_DAYS, meaning: 'daily' },
  { value: 365, meaning: 'daily with weekends' },
  { value: 52, meaning: 'weekly' },
  { value: 12, meaning: 'monthly' },
];

export const undatedQuestion: Question = { option: 'periodsPerYear', choices: USUAL_CHOICES };

/** From Friday to Monday is one trading day. */
function usualStep(days: number[]): number {
  return lowerMedian(gapsOf(days).map((gap, i) => (gap === 3 && weekday(days[i]) === 5 ? 1 : gap))) ?? 1;
}

/** Good enough to judge the size of a move by. Days may repeat. */
export function roughPeriodsPerYear(days: number[]): number {
  return Math.min(TRADING_DAYS, YEAR / usualStep([...new Set(days)]));
}

/** For each day of the week, whether the market is open. A few Saturday sessions do not make Saturday a trading day. */
function tradingWeek(days: number[]): boolean[] {
  const quoted = new Array<number>(7).fill(0);
  for (const day of days) quoted[weekday(day)]++;
  const span = days.at(-1)! - days[0] + 1;
  const occurrences = (dayOfWeek: number): number => Math.ceil((span - ((dayOfWeek - weekday(days[0]) + 7) % 7)) / 7);
  const rates = quoted.map((count, dayOfWeek) => count / occurrences(dayOfWeek) || 0);
  const open = rates.map((rate) => rate > 0.6 * Math.max(...rates));
  const mondayToFriday = [false, true, true, true, true, true, false];
  return open.filter(Boolean).length >= 5 ? open : mondayToFriday;
}

function dailyClock(days: number[]): Clock {
  const week = tradingWeek(days);
  const openDays = week.filter(Boolean).length;
  const gaps = gapsOf(days);
  const elapsed = gaps.map((gap, i) => {
    let count = 1;
    for (let day = days[i] + 1; day < days[i] + gap; day++) count += Number(week[weekday(day)]);
    return count;
  });
  // A market misses a few weekdays for its holidays, and a short sample may hold the longest of them.
  const short = elapsed
    .filter((_, i) => gaps[i] <= LONGEST_HOLIDAY)
    .sort((a, b) => a - b)
    .slice(0, -1);
  const isThin = openDays === 7 || sum(short) - short.length > MOST_HOLIDAYS * sum(short) + 2;
  const periods = elapsed.map((count, i) => (isThin || gaps[i] > LONGEST_HOLIDAY ? count : 1));
  const years = sum(gaps) / YEAR;
  const counted = Math.round(sum(periods) / years);
  if (openDays === 7) return { periods, periodsPerYear: 365 };
  // Five days a week make 261 a year at most, so a count well above that comes from a time of longer weeks.
  if (openDays === 5 && (years < 1 || counted < 270)) return { periods, periodsPerYear: TRADING_DAYS };
  return { periods, periodsPerYear: years < 1 ? 52 * openDays : counted };
}

function ownClock(days: number[], source: string, stated: number | undefined): Clock {
  const step = usualStep(days);
  if (step <= LONGEST_DAILY_STEP) return dailyClock(days);
  const gaps = gapsOf(days);
  const spacing = SPACINGS.find(({ shortest, longest }) => step >= shortest && step <= longest);
  const length = spacing ? YEAR / spacing.periods : sum(gaps) / gaps.length;
  if (spacing || stated) {
    // A download often ends with part of a month. More short steps than that are a stretch of denser prices.
    const isDense = gaps.filter((gap) => gap < length / 3).length > 2;
    const periods = gaps.map((gap) =>
      isDense && gap < length / 3 ? gap / length : Math.max(1, Math.round(gap / length)),
    );
    if (spacing) return { periods, periodsPerYear: spacing.periods };
    return { periods: periods.map((count) => (count * periods.length) / sum(periods)), periodsPerYear: stated! };
  }
  const implied = significant(YEAR / length, 2);
  throw new Ambiguity(
    source,
    `its dates are typically ${step} days apart, which is not daily, weekly or monthly, so the number of prices a year is not known`,
    {
      option: 'periodsPerYear',
      choices: [
        { value: implied, meaning: 'as often as these dates' },
        ...USUAL_CHOICES.filter(({ value }) => value !== implied),
      ],
    },
  );
}

function pricesPerYear(days: number[]): number {
  return ((days.length - 1) * YEAR) / (days.at(-1)! - days[0]);
}

/** Whether a series trades on the calendar of the fullest one, so that a date which it lacks is a missed quote. */
function sharesCalendar({ days }: Series, fullest: Series, open: Set<number>): boolean {
  if (!days.every((day) => open.has(day) || day < fullest.days[0] || day > fullest.days.at(-1)!)) return false;
  if (usualStep(days) > 1) return true;
  // An exchange with its 252 days lacks nothing, though a currency beside it is quoted on every weekday.
  const hasFullYears = days.length > TRADING_DAYS && Math.abs(pricesPerYear(days) - TRADING_DAYS) < 2;
  return (
    tradingWeek(days).join() === tradingWeek(fullest.days).join() &&
    !(hasFullYears && pricesPerYear(fullest.days) > 258)
  );
}

function clockOf(series: Series, fullest: Series, open: Set<number>, stated: number | undefined): Clock {
  const { days, starts, source } = series;
  if (starts) {
    const unknown = new Set(starts);
    const { periodsPerYear } = series.dated
      ? ownClock(days.length > 3 ? days.slice(1) : days, source, stated)
      : { periodsPerYear: stated! };
    return { periodsPerYear, periods: days.slice(1).map((day) => (unknown.has(day) ? NaN : 1)) };
  }
  if (!series.dated) return { periodsPerYear: stated!, periods: gapsOf(days) };
  if (series === fullest || !sharesCalendar(series, fullest, open)) return ownClock(days, source, stated);
  const market = [...new Set([...fullest.days, ...days])].sort((a, b) => a - b);
  const { periods, periodsPerYear } = ownClock(market, source, stated);
  const elapsed = new Map([[market[0], 0]]);
  periods.forEach((count, i) => elapsed.set(market[i + 1], elapsed.get(market[i])! + count));
  return { periodsPerYear, periods: gapsOf(days.map((day) => elapsed.get(day)!)) };
}

/** The clock of each series. A `stated` number of periods a year holds for those on the calendar of the fullest. */
export function clocksOf(series: Series[], stated: number | undefined): Clock[] {
  const fullest = series.reduce((best, next) => (next.days.length > best.days.length ? next : best));
  const open = new Set(fullest.days);
  const clocks = series.map((one) => clockOf(one, fullest, open, stated));
  const usual = clocks[series.indexOf(fullest)].periodsPerYear;
  return clocks.map((clock) =>
    stated && clock.periodsPerYear === usual ? { ...clock, periodsPerYear: stated } : clock,
  );
}
