import type { ReadOptions } from '../read/ambiguity.ts';
import { DAY_MS, SERIAL_EPOCHS } from '../read/days.ts';
import type { GridCell } from '../read/grid-types.ts';
import { folded, wordSet } from '../read/words.ts';
import { monthOf } from './month-names.ts';

export type DateOrder = NonNullable<ReadOptions['dateOrder']>;
export const dateOrders: DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** A cell that looks like a date. Days count from 1970-01-01, and are NaN under an order that gives no real date. */
export type DateCell = Record<DateOrder, number> & {
  /** The time of day as written, in seconds. A zone is ignored: the written date is the trading day. */
  time: number;
};

/** Taiwan's exchange counts its years from this one. */
const MINGUO_EPOCH = 1911;

const WEEKDAYS_AND_FILLERS = wordSet(`
  monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun
  montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so
  lundi mardi mercredi jeudi vendredi samedi dimanche lun mer jeu ven sam dim
  lunes martes miercoles jueves viernes sabado domingo mie jue vie sab dom
  de del of the den le st nd rd th er г`);

const TIME =
  /(?:t|,? +(?:at |- )?)(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\b\.?)? ?(?:[a-z]{1,4})? ?(?:[-+]\d\d?:?(?:\d\d)?)?(?: \(.*\))?( \d{4})?$/;

const EAST_ASIAN = /^(\d{3,4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日일])?(?: ?\(.\))?/u;

function dayNumber(year: string, month: string | number, day: string | number): number {
  if (year.length !== 2 && year.length !== 4) return NaN;
  const fullYear = Number(year) + (year.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const real = date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day);
  return real && fullYear >= 1600 && fullYear < 2200 ? date.getTime() / DAY_MS : NaN;
}

function certain(day: number, time: number): DateCell {
  return { dmy: day, mdy: day, ymd: day, time };
}

function fromMilliseconds(milliseconds: number): DateCell {
  // Spreadsheets keep times as fractions of a day, so midnight may be stored a moment early.
  const rounded = Math.round(milliseconds / 1000) * 1000;
  const day = Math.floor(rounded / DAY_MS);
  return certain(day, (rounded - day * DAY_MS) / 1000);
}

function withMonthName(text: string, time: number): DateCell | undefined {
  const months = (text.match(/\p{L}+/gu) ?? []).filter((word) => !WEEKDAYS_AND_FILLERS.has(word));
  // "mar." is also Tuesday in French and Spanish.
  if (months.length === 2 && text.startsWith('mar')) months.shift();
  const numbers = text.match(/\d+/g) ?? [];
  const month = months.length === 1 && months[0].length > 2 && numbers.length <= 2 && monthOf(months[0]);
  if (!month || numbers.length === 0) return undefined;
  const [first, second] = numbers;
  if (numbers.length === 1) return /^\d\d? ?\D+$/.test(text) ? undefined : certain(dayNumber(first!, month, 1), time);
  return certain(first!.length === 4 ? dayNumber(first!, month, second) : dayNumber(second, month, first!), time);
}

function withDigits(text: string, time: number): DateCell | undefined {
  const full = /^(?:[a-z]{2,10}[.,]* )?(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/.exec(text);
  if (full) {
    const [, a, , b, c] = full;
    if (a.length === 4) return certain(dayNumber(a, b, c), time);
    if (/^1[01]\d$/.test(a) && c.length === 2) return certain(dayNumber(String(Number(a) + MINGUO_EPOCH), b, c), time);
    if (a.length === 3 || c.length === 3) return undefined;
    return { dmy: dayNumber(c, b, a), mdy: dayNumber(c, a, b), ymd: dayNumber(a, b, c), time };
  }
  const quarter = (
    /^(?<year>\d{4})[- :]?q(?<part>[1-4])$/.exec(text) ?? /^q(?<part>[1-4])[- /](?<year>\d{4})$/.exec(text)
  )?.groups;
  if (quarter) return dateFromParts([quarter.year, quarter.part], true);
  const month = /^(?<year>\d{4})[-/m](?<month>\d\d?)$/.exec(text) ?? /^(?<month>\d\d?)[-/](?<year>\d{4})$/.exec(text);
  return month?.groups && certain(dayNumber(month.groups.year, month.groups.month, 1), time);
}

function secondsOf([, hour, minute, second, half]: RegExpExecArray): number {
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  return 3600 * hours + 60 * Number(minute) + Number(second ?? 0);
}

/** Reads a time of day that stands by itself, in seconds. */
export function readTime(cell: GridCell | undefined): number | undefined {
  if (cell instanceof Date) return fromMilliseconds(cell.getTime()).time;
  const clock = typeof cell === 'string' && cell.length < 40 ? TIME.exec(` ${cell.toLowerCase()}`) : null;
  return clock?.index === 0 ? secondsOf(clock) : undefined;
}

/** A date from cells for the year and, if they are given, the month or quarter and the day. */
export function dateFromParts(parts: (GridCell | undefined)[], isQuarter = false): DateCell {
  const [year, period = 1, day = 1] = parts.map((part) =>
    /^\p{L}/u.test(String(part)) ? (monthOf(folded(String(part))) ?? NaN) : Number(part),
  );
  return certain(dayNumber(String(year), isQuarter ? 3 * period - 2 : period, day), 0);
}

/** Reads a date that is written as one: with separators or a month's name, and perhaps a weekday and a time. */
export function readDate(cell: GridCell | undefined): DateCell | undefined {
  if (cell instanceof Date) return cell.getUTCFullYear() > 1900 ? fromMilliseconds(cell.getTime()) : undefined;
  if (typeof cell !== 'string' || cell.length > 80 || !/\d/.test(cell) || /^\d*[.,]?\d*$/.test(cell)) return undefined;
  const whole = folded(cell.replace(EAST_ASIAN, (_, year, month, day) => `${year}-${month}-${day ?? 1}`))
    .replace(/\s+/g, ' ')
    .replace(/^(\d{8})[ t](\d\d)(\d\d)(\d\d)$/, '$1 $2:$3:$4');
  const clock = TIME.exec(whole);
  const text = clock ? whole.slice(0, clock.index) + (clock[5] ?? '') : whole;
  const time = clock ? secondsOf(clock) : 0;
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return certain(dayNumber(compact[1], compact[2], compact[3]), time);
  return withDigits(text, time) ?? withMonthName(text, time);
}

type DateReader = (cell: GridCell | undefined) => DateCell | undefined;

function compactReader(pattern: RegExp): DateReader {
  return (cell) => {
    const [, year, month, day = 1, hour = 0, minute = 0, second = 0] = pattern.exec(String(cell)) ?? [];
    return year
      ? certain(dayNumber(year, month, day), 3600 * Number(hour) + 60 * Number(minute) + Number(second))
      : undefined;
  };
}

function readElapsed(cell: GridCell | undefined): DateCell | undefined {
  const text = String(cell);
  if (!/^\d{5,19}([.,]\d+)?$/.test(text)) return undefined;
  const value = Number(text.replace(',', '.'));
  if (value < 80_000) return fromMilliseconds((value - SERIAL_EPOCHS.from1900) * DAY_MS);
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => value > 1e8 * unit && value < 5e9 * unit);
  return perSecond ? fromMilliseconds((1000 * value) / perSecond) : undefined;
}

/** The ways to write a date as a number, the likeliest first. One is `telling` if few other numbers pass for it. */
export const numericDateReaders: { read: DateReader; telling: boolean }[] = [
  // 20240131, perhaps with a time
  {
    read: compactReader(/^((?:1[89]|20)\d\d)(\d\d)(\d\d)(?:([01]\d|2[0-3])([0-5]\d)([0-5]\d)?)?(?:\.0+)?$/),
    telling: true,
  },
  // 202401
  { read: compactReader(/^((?:1[89]|20)\d\d)(\d\d)(?:\.0+)?$/), telling: true },
  // 240131
  { read: compactReader(/^(\d\d)(\d\d)(\d\d)$/), telling: false },
  // A spreadsheet's serial number, or Unix time in seconds to nanoseconds
  { read: readElapsed, telling: false },
];

export function isoDate(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

/** 0 for Sunday. */
export function weekday(day: number): number {
  // 1970-01-01 was a Thursday.
  return ((day % 7) + 11) % 7;
}
