import type { ReadOptions } from '../read/ambiguity.ts';
import type { GridCell } from '../read/grid-types.ts';
import { folded, wordSet } from '../read/words.ts';

export type DateOrder = NonNullable<ReadOptions['dateOrder']>;
export const dateOrders: DateOrder[] = ['dmy', 'mdy', 'ymd'];

/** A cell that looks like a date. Days count from 1970-01-01, and are NaN under an order that gives no real date. */
export type DateCell = Record<DateOrder, number> & {
  /** The time of day as written, in seconds. A zone is ignored: the written date is the trading day. */
  time: number;
};

const DAY = 86_400_000;
/** The spreadsheet serial number of 1970-01-01. */
const SERIAL_EPOCH = 25_569;

/** English, German, French and Spanish. Any start of three letters or more counts, if it fits one month only. */
const MONTHS = [
  'january januar janner janvier enero',
  'february februar fevrier febrero',
  'march marz maerz mrz mars marzo',
  'april avril abril',
  'may mai mayo',
  'june juni juin junio',
  'july juli juillet julio',
  'august aout agosto',
  'september septembre septiembre setiembre',
  'october oktober octobre octubre',
  'november novembre noviembre',
  'december dezember decembre diciembre',
].map((names) => names.split(' '));

const WEEKDAYS_AND_FILLERS = wordSet(`
  monday tuesday wednesday thursday friday saturday sunday mon tue tues wed thu thur thurs fri sat sun
  montag dienstag mittwoch donnerstag freitag samstag sonntag mo di mi do fr sa so
  lundi mardi mercredi jeudi vendredi samedi dimanche lun mer jeu ven sam dim
  lunes martes miercoles jueves viernes sabado domingo mie jue vie sab dom
  de del of the den le st nd rd th er`);

const TIME =
  /(?:t|,? +(?:at |- )?)(\d\d?)[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?(?:([ap])\.? ?m\b\.?)? ?(?:[a-z]{1,4})? ?(?:[-+]\d\d?:?(?:\d\d)?)?(?: \(.*\))?( \d{4})?$/;

function dayNumber(year: string, month: string | number, day: string | number): number {
  if (year.length !== 2 && year.length !== 4) return NaN;
  const fullYear = Number(year) + (year.length === 4 ? 0 : Number(year) < 50 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const real = date.getUTCMonth() + 1 === Number(month) && date.getUTCDate() === Number(day);
  return real && fullYear >= 1600 && fullYear < 2200 ? date.getTime() / DAY : NaN;
}

function certain(day: number, time: number): DateCell {
  return { dmy: day, mdy: day, ymd: day, time };
}

function fromMilliseconds(milliseconds: number): DateCell {
  // Spreadsheets keep times as fractions of a day, so midnight may be stored a moment early.
  const rounded = Math.round(milliseconds / 1000) * 1000;
  const day = Math.floor(rounded / DAY);
  return certain(day, (rounded - day * DAY) / 1000);
}

function withMonthName(text: string, time: number): DateCell | undefined {
  const months = (text.match(/[a-z]+/g) ?? [])
    .filter((word) => !WEEKDAYS_AND_FILLERS.has(word))
    .map((word) =>
      MONTHS.flatMap((names, i) => (word.length > 2 && names.some((n) => n.startsWith(word)) ? i + 1 : [])),
    );
  const numbers = text.match(/\d+/g) ?? [];
  // "mar." is also Tuesday in French and Spanish.
  if (months.length === 2 && text.startsWith('mar')) months.shift();
  if (months.length !== 1 || months[0].length !== 1 || numbers.length === 0 || numbers.length > 2) return undefined;
  const [[month]] = months;
  const [first, second] = numbers;
  if (numbers.length === 1) return /^\d\d? ?\D+$/.test(text) ? undefined : certain(dayNumber(first!, month, 1), time);
  return certain(first!.length === 4 ? dayNumber(first!, month, second) : dayNumber(second, month, first!), time);
}

function withDigits(text: string, time: number): DateCell | undefined {
  const full = /^(?:[a-z]{2,10}[.,]* )?(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/.exec(text);
  if (full) {
    const [, a, , b, c] = full;
    if (a.length === 4) return certain(dayNumber(a, b, c), time);
    if (a.length === 3 || c.length === 3) return undefined;
    return { dmy: dayNumber(c, b, a), mdy: dayNumber(c, a, b), ymd: dayNumber(a, b, c), time };
  }
  const month = /^(?<year>\d{4})[-/m](?<month>\d\d?)$/.exec(text) ?? /^(?<month>\d\d?)[-/](?<year>\d{4})$/.exec(text);
  return month?.groups && certain(dayNumber(month.groups.year, month.groups.month, 1), time);
}

/** Reads a date that is written as one: with separators or a month's name, and perhaps a weekday and a time. */
export function readDate(cell: GridCell | undefined): DateCell | undefined {
  if (cell instanceof Date) return cell.getUTCFullYear() > 1900 ? fromMilliseconds(cell.getTime()) : undefined;
  if (typeof cell !== 'string' || cell.length > 80 || !/\d/.test(cell) || /^\d*[.,]?\d*$/.test(cell)) return undefined;
  const whole = folded(cell).replace(/\s+/g, ' ');
  const clock = TIME.exec(whole);
  const text = clock ? whole.slice(0, clock.index) + (clock[5] ?? '') : whole;
  let time = 0;
  if (clock) {
    const hours = clock[4] ? (Number(clock[1]) % 12) + (clock[4] === 'p' ? 12 : 0) : Number(clock[1]);
    time = 3600 * hours + 60 * Number(clock[2]) + Number(clock[3] ?? 0);
  }
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (compact) return certain(dayNumber(compact[1], compact[2], compact[3]), time);
  return withDigits(text, time) ?? withMonthName(text, time);
}

/** Reads a date that looks like a number: 20240131, a spreadsheet's serial number, or Unix seconds or milliseconds. */
export function readNumericDate(cell: GridCell | undefined): DateCell | undefined {
  const text = String(cell);
  if (!/^\d{5,13}([.,]\d+)?$/.test(text)) return undefined;
  const value = Number(text.replace(',', '.'));
  if (value < 80_000) return fromMilliseconds((value - SERIAL_EPOCH) * DAY);
  const compact = /^((?:19|20)\d\d)(\d\d)(\d\d)?(?:\.0+)?$/.exec(text);
  if (compact) return certain(dayNumber(compact[1], compact[2], compact[3] ?? 1), 0);
  if (value > 1e8 && value < 5e9) return fromMilliseconds(value * 1000);
  return value > 1e11 && value < 5e12 ? fromMilliseconds(value) : undefined;
}

export function isoDate(day: number): string {
  return new Date(day * DAY).toISOString().slice(0, 10);
}

/** 0 for Sunday. */
export function weekday(day: number): number {
  return new Date(day * DAY).getUTCDay();
}
