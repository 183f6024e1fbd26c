/** In the worker: reads cells from a spreadsheet as a curve, cash dividends, a surface or holidays. */
import type { MarketOptions } from '../../calibration/choices.ts';
import { readSheets } from '../../calibration/read/index.ts';
import { findMatrix, isLabel } from '../../calibration/read/matrix.ts';
import { datesOf, hasPercentSign, numbersOf, openSheet, placeOf, type Entry } from '../../calibration/read/sheet.ts';
import type { Sheet } from '../../calibration/read/sheet.ts';
import { isTerm, termsOf } from '../../calibration/read/terms.ts';
import { readVolatilityGrid } from '../../calibration/read/volatility-grid.ts';
import { counted } from '../../io/counted.ts';
import { readDate } from '../../io/prices/date-cells.ts';
import { Ambiguity } from '../../io/read/ambiguity.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Time } from '../../problems/market/dates.ts';
import type { Surface } from '../../problems/smile/surface.ts';

/** The answers to what a paste leaves in doubt. */
export type PasteOptions = MarketOptions & { timesRun?: 'down' | 'across' };

export interface Paste {
  text: string;
  options: PasteOptions;
}

export interface Pasted<Value> {
  value: Value;
  notes: string[];
}

export interface Points {
  times: Time[];
  values: number[];
}

const NAME = 'The paste';
const byTime = (a: Time, b: Time): number => (a < b ? -1 : Number(a > b));

async function sheetOf({ text, options }: Paste): Promise<Sheet> {
  if (text.trim() === '') throw new ScenarioError(NAME, 'is empty');
  return (await readSheets({ name: NAME, content: text }, options))[0];
}

function ask(reason: string, option: keyof PasteOptions, meanings: Record<string, string>): Error {
  const choices = Object.entries(meanings).map(([value, meaning]) => ({ value, meaning }));
  return new Ambiguity<keyof PasteOptions>(NAME, reason, { option, choices });
}

function checkCount(count: number, noun: string, limit: number): void {
  if (count === 0 || count > limit) throw new ScenarioError(NAME, `has ${counted(count, noun)}; give 1 to ${limit}`);
}

/** Of two rows and two columns, only a word, a date, a tenor or a percent sign tells which way the times run. */
function timesRun([[, right], [below]]: Entry[][], { timesRun }: PasteOptions): 'down' | 'across' {
  const isValue = (entry: Entry): boolean => hasPercentSign(entry) || !isLabel(entry.cell);
  const down = isValue(right) || isTerm(below.cell);
  const across = isValue(below) || isTerm(right.cell);
  if (down !== across) return down ? 'down' : 'across';
  if (timesRun) return timesRun;
  throw ask('does not show whether the times run down or across', 'timesRun', { down: 'down', across: 'across' });
}

/** The cells as pairs, whether they came as two columns or as two rows. A title or an empty column is left out. */
function pairsOf({ rows }: Sheet, options: PasteOptions): Entry[][] {
  const isTitle = rows.length > 1 && rows[0].cells.filter(Boolean).length === 1 && !rows[0].cells.some(isLabel);
  const body = rows.slice(Number(isTitle));
  const width = body.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const columns = [...Array(width).keys()].filter((column) => body.some(({ cells }) => cells[column]));
  const table = body.map(({ line, cells }) => columns.map((column): Entry => ({ line, cell: cells[column] ?? '' })));
  if (columns.length === 2 && (table.length !== 2 || timesRun(table, options) === 'down')) return table;
  if (table.length === 2 && columns.length > 0) return table[0].map((entry, at) => [entry, table[1][at]]);
  const shape = `${counted(table.length, 'row')} and ${counted(columns.length, 'column')}`;
  throw new ScenarioError(NAME, `has ${shape}; copy the times and their values, as two columns or two rows`);
}

/** A number without a percent sign is in percent if the header says so, or if it is too large for a fraction. */
function fractionsOf(sheet: Sheet, entries: Entry[], values: number[], header: string, largest: number): number[] {
  const bare = values.filter((value, at) => value !== 0 && !hasPercentSign(entries[at]));
  const told = /%|percent|pct/i.test(header) || bare.some((value) => Math.abs(value) > largest);
  const unit = told ? 'percent' : sheet.options.ratesUnit;
  if (bare.length > 0 && !unit) {
    const [percent, fraction] = [`${bare[0]}%`, `${significant(100 * bare[0], 12)}%`];
    throw ask(`${bare[0]} could mean ${percent} or ${fraction}`, 'ratesUnit', { percent, fraction });
  }
  const isPercent = (at: number): boolean => unit === 'percent' || hasPercentSign(entries[at]);
  return values.map((value, at) => (isPercent(at) ? significant(value / 100, 15) : value));
}

/** Times with a value each. The values are rates if the `largest` that they may be is given, and else amounts. */
export async function readPoints({ largest, ...paste }: Paste & { largest?: number }): Promise<Pasted<Points>> {
  const sheet = await sheetOf(paste);
  const pairs = pairsOf(sheet, paste.options);
  const hasHeader = !pairs[0].some(({ cell }) => isLabel(cell));
  const body = pairs.slice(Number(hasHeader));
  checkCount(body.length, 'point', limits.curvePoints);
  const [first, second] = body.every(([a, b]) => isTerm(b.cell) && !isTerm(a.cell)) ? [1, 0] : [0, 1];
  const [timeCells, valueCells] = [first, second].map((side) => body.map((pair) => pair[side]));
  const [timeHeader, valueHeader] = [first, second].map((side) => (hasHeader ? String(pairs[0][side].cell) : ''));
  const times = termsOf(sheet, timeCells, timeHeader, 'tenorUnit');
  const numbers = numbersOf(sheet, valueCells, 'value');
  for (const [at, { line, cell }] of timeCells.entries()) {
    const refuse = (reason: string): Error => new ScenarioError(placeOf(sheet, line), reason);
    if (times[at] === undefined) throw refuse(`${quoted(valueCells[at].cell)} has no time`);
    if (Number.isNaN(numbers[at])) throw refuse(`${quoted(cell)} has no value`);
    if (!largest && hasPercentSign(valueCells[at])) throw refuse(`${quoted(valueCells[at].cell)} is not an amount`);
  }
  const values = largest ? fractionsOf(sheet, valueCells, numbers, valueHeader, largest) : numbers;
  const order = [...times.keys()].sort((a, b) => byTime(times[a]!, times[b]!));
  return {
    value: { times: order.map((at) => times[at]!), values: order.map((at) => values[at]) },
    notes: sheet.notes,
  };
}

/** A grid of volatilities, either way round. The options must give the spot. */
export async function readSurface(paste: Paste): Promise<Pasted<Surface>> {
  const sheet = await sheetOf(paste);
  const matrix = findMatrix(sheet);
  if (!matrix) throw new ScenarioError(NAME, 'is not a grid; copy the volatilities with their expiries and strikes');
  const { quotes, notes } = readVolatilityGrid(sheet, matrix);
  const times = [...new Set(quotes.map(({ expiry }) => expiry))].sort(byTime);
  const strikes = [...new Set(quotes.map(({ strike }) => strike))].sort((a, b) => a - b);
  checkCount(times.length, 'quoted time', limits.surfaceTimes);
  checkCount(strikes.length, 'strike', limits.surfaceStrikes);
  const volatilities = times.map(() => strikes.map((): number | null => null));
  for (const { expiry, strike, volatility } of quotes) {
    const [row, column] = [volatilities[times.indexOf(expiry)], strikes.indexOf(strike)];
    if (row[column] !== null) throw new ScenarioError(NAME, `has two quotes at ${expiry}, strike ${strike}`);
    row[column] = volatility || null;
  }
  return { value: { times, strikes, volatilities }, notes };
}

const DIGITS_OF_DATE = /\d+[-/.]\d+[-/.]\d+/g;

/** Dates in lines or in a row. A header and the holidays' names are passed over. */
export function readHolidays({ text, options }: Paste): Pasted<string[]> {
  const sheet = openSheet({ name: 'Holidays', rows: [] }, options);
  const entries = text.split('\n').flatMap((whole, at): Entry[] => {
    const others = whole.replace(DIGITS_OF_DATE, '\t').split(/[\t;]/);
    const cells = [
      ...(whole.match(DIGITS_OF_DATE) ?? []),
      ...others.map((cell) => cell.trim()).filter((cell) => readDate(cell) || /\d{4}|\d[-/.]\d/.test(cell)),
    ];
    if (cells.length === 0 && whole.trim() !== '' && (at > 0 || /\d/.test(whole))) cells.push(whole.trim());
    return cells.map((cell) => ({ line: at + 1, cell }));
  });
  const dates = entries.length > 0 ? datesOf(sheet, entries, 'holiday') : [];
  return { value: dates.filter((date) => date !== undefined), notes: sheet.notes };
}
