/** Expiries and tenors: dates, lengths such as 3M, and bare numbers. */
import { readDate } from '../../io/prices/date-cells.ts';
import type { GridCell } from '../../io/read/grid-types.ts';
import { isMissing, readNumber } from '../../io/read/numbers.ts';
import { folded } from '../../io/read/words.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { Time } from '../../problems/market/dates.ts';
import { timeUnits, type TimeUnit } from '../choices.ts';
import { ask } from '../question.ts';
import { datesOf, numbersOf, placeOf, type Entry, type Sheet } from './sheet.ts';

const PER_YEAR = { days: 365, weeks: 365 / 7, months: 12, years: 1 };
const UNIT_WORDS: [keyof typeof PER_YEAR, RegExp][] = [
  ['days', /^(d|days?|dte|tage?|jours?|dias?)$/],
  ['weeks', /^(w|wks?|weeks?|wochen?)$/],
  ['months', /^(m|mos?|mths?|months?|monate?|mois|mes(es)?)$/],
  ['years', /^(y|yrs?|years?|jahre?|ans?|anos?)$/],
];
/** Bare numbers from here on are dates: it is a spreadsheet's serial number for a day in 1982. */
const FIRST_SERIAL_DATE = 30_000;

function unitOf(word: string): keyof typeof PER_YEAR | undefined {
  return UNIT_WORDS.find(([, words]) => words.test(word))?.[0];
}

/** The years of a length such as 3M, "1.5 Month", 1Y6M, or the Federal Reserve's DGS3MO and DGS10. */
export function readTenor(cell: GridCell | undefined): number | undefined {
  if (typeof cell !== 'string' || cell.length > 30) return undefined;
  const text = folded(cell).replace(/^dgs(\d+)(mo)?$/, (_, count, months) => count + (months ?? 'y'));
  if (/^(o\/?n|overnight)$/.test(text)) return 1 / PER_YEAR.days;
  if (!/^(\d+([.,]\d+)?[-_ ]*[a-z]+\.? ?){1,2}$/.test(text)) return undefined;
  let years = 0;
  for (const [, count, word] of text.matchAll(/([\d.,]+)[-_ ]*([a-z]+)/g)) {
    const unit = unitOf(word);
    if (!unit) return undefined;
    years += Number(count.replace(',', '.')) / PER_YEAR[unit];
  }
  return years;
}

/** Whether a cell can only be a time. */
export function isTerm(cell: GridCell | undefined): boolean {
  return (readTenor(cell) ?? readDate(cell)) !== undefined;
}

/** Whole numbers are years if they run 1, 2, 3 or take in 5, as months and days seldom do. */
function customaryUnit(counts: number[]): TimeUnit | undefined {
  const longest = counts.reduce((a, b) => Math.max(a, b), 0);
  if (!counts.every(Number.isInteger)) return longest <= 50 ? 'years' : undefined;
  return counts.includes(1) && (longest <= 3 || (counts.includes(5) && longest !== 12)) && longest <= 150
    ? 'years'
    : undefined;
}

/**
 * The times of a column, with undefined for each missing one. Its `header` or the `option` gives bare numbers a unit.
 */
export function termsOf(
  sheet: Sheet,
  entries: Entry[],
  header: string,
  option: 'expiryUnit' | 'tenorUnit',
): (Time | undefined)[] {
  const what = option === 'expiryUnit' ? 'expiry' : 'tenor';
  const filled = entries.filter(({ cell }) => !isMissing(cell));
  if (filled.some(({ cell }) => readTenor(cell) !== undefined)) {
    return entries.map(({ line, cell }) => {
      const years = readTenor(cell);
      if (years !== undefined || isMissing(cell)) return years;
      throw new ScenarioError(
        placeOf(sheet, line),
        `the ${what} ${quoted(cell)} is not a length such as 3M, as others are`,
      );
    });
  }
  const isDate = ({ cell }: Entry): boolean => !!readDate(cell) || (readNumber(cell)?.point ?? 0) >= FIRST_SERIAL_DATE;
  if (filled.length === 0 || filled.some(({ cell }) => readDate(cell)) || filled.every(isDate))
    return datesOf(sheet, entries, what);

  const counts = numbersOf(sheet, entries, what);
  const words = folded(header.replace(/(?<=[a-z])(?=[A-Z])/g, ' ')).match(/[a-z]{2,}/g) ?? [];
  const stated = sheet.options[option] ?? words.map(unitOf).find(Boolean);
  const unit = stated ?? customaryUnit(counts.filter(Number.isFinite));
  const { line, cell } = filled.at(-1)!;
  if (!unit) throw ask(placeOf(sheet, line), `the ${what} ${quoted(cell)} has no unit`, option, timeUnits);
  if (!stated) sheet.notes.push(`${sheet.name}: Each ${what} is read as a number of years.`);
  return counts.map((count) => (Number.isNaN(count) ? undefined : count / PER_YEAR[unit]));
}
