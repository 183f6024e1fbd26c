/** What tells the rows of one date apart: a time of day, or the symbol of a long table. */
import { ScenarioError } from '../../pipeline/errors.ts';
import type { GridCell } from '../read/grid-types.ts';
import { isMissing } from '../read/numbers.ts';
import { chosenColumns } from './chosen-columns.ts';
import { readTime } from './date-cells.ts';
import { filled } from './date-columns.ts';
import { inOrder, type Entry, type Numbers } from './entries.ts';
import { namesSymbol } from './header-words.ts';
import type { Layout } from './layout.ts';
import { NoPrices, type Reading } from './reading.ts';
import { gapsOf, grouped, logReturns, share, typicalSize } from './sequences.ts';

interface Table {
  layout: Layout;
  numbers: Numbers;
  reading: Reading;
}

/** The rows on which a column of numbers is tried as a key. */
const SAMPLE = 20_000;

function distinct(entries: Entry[], key: (entry: Entry) => unknown): number {
  return new Set(entries.map(key)).size;
}

/** The share of rows whose symbol, date and time another row has too. */
export function repeatedShare(entries: Entry[]): number {
  return 1 - distinct(entries, ({ day, time, symbol }) => `${day} ${time} ${symbol}`) / entries.length;
}

function withTimes(entries: Entry[], index: number): Entry[] {
  const timeOf = (cell: GridCell): number => readTime(cell) ?? (Number(String(cell).replace(',', '.')) || 0);
  return entries.map((entry) => ({ ...entry, time: timeOf(entry.cells[index]) }));
}

function withSymbols(entries: Entry[], index: number): Entry[] {
  return entries.map((entry) => ({ ...entry, symbol: String(entry.cells[index] ?? '') }));
}

/** The typical move of each column of numbers when the rows are put in this order. */
function roughness(entries: Entry[], columns: number[], numbers: Numbers): number[] {
  const runs = [...grouped(entries, ({ symbol }) => symbol).values()].map(inOrder);
  return columns.map((index) => {
    const { values } = numbers(index);
    const moves = runs.flatMap((run) => logReturns(run.map(({ row }) => values[row]).filter((value) => value > 0)));
    return share(moves, Boolean) > 0.3 ? typicalSize(moves) : Infinity;
  });
}

/** Within each date of an option chain, the strike rises while the price of the call falls. */
function checkNoOptionChain(entries: Entry[], { layout, numbers, reading }: Table): void {
  const days = [...grouped(entries, ({ day }) => day).values()];
  const rising = layout.numbers.map((index) => {
    const { values } = numbers(index);
    const steps = days.flatMap((rows) => gapsOf(rows.map(({ row }) => values[row]))).filter(Boolean);
    return steps.length > Math.max(20, entries.length / 2) ? share(steps, (step) => step > 0) : 0.5;
  });
  const byNumbers = rising.some((part) => part > 0.97) && rising.filter((part) => part < 0.1).length > 1;
  if (byNumbers || layout.numbers.some((index) => /strike/i.test(reading.outline.headers.get(index) ?? ''))) {
    throw new NoPrices(
      reading.name,
      'looks like an option chain, not a price history: each date has rows for many strikes',
    );
  }
}

function findTimeColumn(entries: Entry[], { texts }: Layout): number | undefined {
  return texts.find((index) => share(filled(entries, index), (cell) => readTime(cell) !== undefined) > 0.9);
}

/** The column of text that leaves the fewest rows with the same symbol and date. */
function findSymbolColumn(entries: Entry[], { layout, reading }: Table, time: number | undefined): number | undefined {
  const isNamed = (index: number): boolean => namesSymbol(reading.outline.headers.get(index));
  const texts = layout.texts.filter((index) => index !== time);
  const before = repeatedShare(entries);
  const candidates = [...[...texts, ...layout.numbers].filter(isNamed), ...texts.filter((index) => !isNamed(index))];
  const keys = candidates.flatMap((index) => {
    const symbols = distinct(entries, ({ cells }) => String(cells[index]));
    if (symbols === 1) return isNamed(index) ? [{ index, left: before }] : [];
    if (symbols >= entries.length / 2 || before === 0) return [];
    const left = repeatedShare(withSymbols(entries, index));
    return 1 - left > (isNamed(index) ? 1 : 1.3) * (1 - before) ? [{ index, left }] : [];
  });
  return keys.sort((a, b) => a.left - b.left)[0]?.index;
}

/** A number such as 930 or 10107 is a time if prices move least from row to row, and a symbol if from date to date. */
function findNumericKey(entries: Entry[], { layout, numbers }: Table): { time?: number; symbol?: number } {
  const keys = layout.numbers.filter((index) => {
    const recurs = distinct(entries, ({ cells }) => String(cells[index])) <= entries.length / 2;
    const complete = entries.every(({ cells }) => !isMissing(cells[index]));
    return recurs && complete && repeatedShare(withSymbols(entries, index)) < 0.01;
  });
  if (keys.length === 0) return {};
  const [index] = keys;
  const others = layout.numbers.filter((other) => !keys.includes(other)).slice(0, 20);
  const [asTime, asSymbol] = [withTimes, withSymbols].map((keyed) =>
    Math.min(...roughness(keyed(entries, index), others, numbers)),
  );
  // Returns are as rough in one order as in the other, but a file of times does not come sorted by the time of day.
  const stays = share(entries, ({ cells }, i) => cells[index] === entries[i - 1]?.cells[index]) > 0.9;
  if (stays && others.some((other) => numbers(other).values.some((value) => value < 0))) return { symbol: index };
  // Neither order makes a price of claims, whose dates repeat too.
  if (Math.min(asTime, asSymbol) > 0.2) return {};
  return asTime < asSymbol ? { time: index } : { symbol: index };
}

/** Finds the columns of times and symbols, and gives a function that puts them into a table's entries. */
export function findRowKeys(entries: Entry[], table: Table): (entries: Entry[]) => Entry[] {
  const { layout, reading } = table;
  const [times, symbols] = (['timeColumn', 'symbolColumn'] as const).map((option) => {
    const stated = chosenColumns(option, layout.above, reading);
    if (stated && stated.length > 1)
      throw new ScenarioError(
        reading.name,
        `only one column can hold the ${option === 'timeColumn' ? 'times' : 'symbols'}`,
      );
    return stated;
  });
  const dated = layout.dates.length > 0;
  let time = times ? times[0] : dated ? findTimeColumn(entries, layout) : undefined;
  let symbol = symbols?.[0];
  const keyed = (rows: Entry[]): Entry[] => {
    const timed = time === undefined ? rows : withTimes(rows, time);
    return symbol === undefined ? timed : withSymbols(timed, symbol);
  };
  if (!symbols && repeatedShare(keyed(entries.slice(0, SAMPLE))) > 0.5)
    checkNoOptionChain(entries.slice(0, SAMPLE), table);
  if (!symbols) symbol = findSymbolColumn(keyed(entries), table, time);
  if (repeatedShare(keyed(entries)) > 0.2) {
    const sample = keyed(
      entries.length > SAMPLE
        ? inOrder(entries)
            .slice(-SAMPLE)
            .sort((a, b) => a.row - b.row)
        : entries,
    );
    const found = findNumericKey(sample, table);
    if (!times) time ??= found.time;
    if (!symbols) symbol = found.symbol ?? symbol;
  }
  if (time !== undefined) reading.assign(time, 'time');
  if (symbol !== undefined) reading.assign(symbol, 'symbol');
  return keyed;
}
