/** From the columns of a table to one series for each asset. */
import { quoted } from '../../pipeline/fields.ts';
import type { Grid } from '../read/grid-types.ts';
import { isMissing, readNumber } from '../read/numbers.ts';
import { lineError } from '../read/source.ts';
import { isoDate } from './date-cells.ts';
import { decimalMark } from './decimal-mark.ts';
import { inOrder, type Entry } from './entries.ts';
import { inPercent, MISSING_RETURNS, RETURN_KINDS, type ReturnKind } from './evidence/return-columns.ts';
import { readHeader } from './header-words.ts';
import { named, NoPrices, type Column, type Reading, type Series } from './reading.ts';
import { gapsOf, grouped, lowerMedian } from './sequences.ts';
import { readTable, type Table } from './table.ts';
import { dateWindow } from './window.ts';

/** A price or a log return. NaN where the row has none. */
type Valued = Entry & { value: number };

const SPOT_OF_RETURNS = 100;

function valuedEntries(column: Table['columns'][number], table: Table, grid: Grid, reading: Reading): Valued[] {
  const { index, entries } = column;
  const cells = entries.map((entry) => readNumber(entry.cells[index]));
  const mark = decimalMark({ index, rows: entries, cells }, table.layout, grid.separator, reading);
  const [first, last] = dateWindow(reading.options);
  const where = named(column);
  const noun = table.kind === 'prices' ? 'price' : 'return';
  let unreadable: string | undefined;
  const valueOf = ({ line, cells: { [index]: cell } }: Entry, i: number): number => {
    const [number, percent] = [cells[i]?.[mark], cells[i]?.percent];
    const drop = (why: string): number => {
      reading.dropLine(line, why);
      return NaN;
    };
    if (Number.isNaN(number)) {
      throw lineError(
        reading.name,
        line,
        `${quoted(cell)} does not have the decimal ${mark} of the other lines in ${where}`,
      );
    }
    if (isMissing(cell) || (noun === 'return' && MISSING_RETURNS.includes(number!)))
      return drop(`no ${noun} in ${where}`);
    if (number === undefined || (noun === 'price' && percent && !column.percent)) {
      unreadable ??= `not a ${noun} in ${where}, such as ${quoted(cell)}`;
      return drop(unreadable);
    }
    if (table.kind === 'prices') return number > 0 ? number : drop(`the price in ${where} is not above zero`);
    const kind: ReturnKind = percent || (column.percent && !reading.options.kind) ? inPercent(table.kind) : table.kind;
    const logReturn = RETURN_KINDS[kind].logReturn(number);
    if (Number.isFinite(logReturn)) return logReturn;
    throw lineError(
      reading.name,
      line,
      `${quoted(cell)} in ${where} is a loss of everything or more, if the numbers are ${RETURN_KINDS[kind].meaning}`,
    );
  };
  return entries.flatMap((entry, i) =>
    entry.day < first || entry.day > last ? [] : { ...entry, value: valueOf(entry, i) },
  );
}

/** Without the rows that come twice. Different values at one moment are a fault, unless they are trades with times. */
function withoutRepeats(entries: Valued[], column: Column, { name, dropLine }: Reading): Valued[] {
  const sorted = inOrder(entries.filter(({ value }) => !Number.isNaN(value)));
  const timed = sorted.some((entry, i) => entry.day === sorted[i + 1]?.day && entry.time !== sorted[i + 1].time);
  return sorted.filter(({ line, day, time, value }, i) => {
    const next = sorted[i + 1];
    if (next?.day !== day || next.time !== time) return true;
    if (next.value !== value && !timed) {
      const [earlier, later] = [Math.min(line, next.line), Math.max(line, next.line)];
      const reason = `the date ${isoDate(day)} is also on line ${earlier}, with another number in ${named(column)}`;
      throw lineError(name, later, `${reason}; remove one of the two, or leave that date out of the window`);
    }
    dropLine(line, timed ? 'the last price of the day is used' : 'the same date and price come twice');
    return false;
  });
}

function dailyPrices(entries: Valued[], column: Column, reading: Reading): Pick<Series, 'days' | 'prices'> {
  const kept = withoutRepeats(entries, column, reading).filter(({ line, day }, i, all) => {
    if (all[i + 1]?.day === day) reading.dropLine(line, 'the last price of the day is used');
    return all[i + 1]?.day !== day;
  });
  return { days: kept.map(({ day }) => day), prices: kept.map(({ value }) => value) };
}

/** Each return covers the time since the row before it, and those of one day add up. */
function compounded(entries: Valued[], column: Column, reading: Reading): Pick<Series, 'days' | 'prices' | 'starts'> {
  const rows = [...new Set(inOrder(entries).map(({ day }) => day))];
  const before = new Map(rows.map((day, i) => [day, rows[i - 1] ?? day - (lowerMedian(gapsOf(rows)) ?? 1)]));
  const [days, levels, starts]: number[][] = [[], [], []];
  for (const [day, returns] of grouped(withoutRepeats(entries, column, reading), (entry) => entry.day)) {
    if (days.at(-1) !== before.get(day)) {
      starts.push(before.get(day)!);
      days.push(before.get(day)!);
      levels.push(levels.at(-1) ?? 0);
    }
    days.push(day);
    levels.push(returns.reduce((level, { value }) => level + value, levels.at(-1)!));
  }
  return { days, starts, prices: levels.map((level) => SPOT_OF_RETURNS * Math.exp(level - levels.at(-1)!)) };
}

/** A long table may name the fields of one asset where others have symbols. Only the close is then kept, unnamed. */
function bySymbol(entries: Valued[], reading: Reading): Map<string, Valued[]> {
  const groups = grouped(entries, ({ symbol }) => symbol);
  const fields = [...groups.keys()].map((symbol) => ({ symbol, ...readHeader(symbol) }));
  const close = fields.find(({ role }) => role === 'adjusted') ?? fields.find(({ role }) => role === 'close');
  if (!close || !fields.every(({ role, asset }) => role && asset === '')) return groups;
  for (const { line, symbol } of entries) if (symbol !== close.symbol) reading.dropLine(line, 'not a closing price');
  return new Map([['', groups.get(close.symbol)!]]);
}

/** Every series of a table. One that the table does not name gets `fallbackName`. */
export function gridSeries(grid: Grid, fallbackName: string, reading: Reading): Series[] {
  const table = readTable(grid, reading);
  const { kind, columns, layout } = table;
  const dated = layout.dates.length > 0;
  const windowed = !!(reading.options.from || reading.options.to);
  if (windowed && !dated) throw new NoPrices(grid.name, 'has no dates, so no window of dates applies to it');
  const series = columns.flatMap((column) => {
    const groups = bySymbol(valuedEntries(column, table, grid, reading), reading);
    const found = Array.from(groups, ([symbol, entries]) => ({
      name: [symbol, symbol && columns.length === 1 ? '' : column.asset].filter(Boolean).join(' ') || fallbackName,
      source: grid.name,
      column: column.text || `column ${column.index + 1}`,
      kind,
      dated,
      ...(kind === 'prices' ? dailyPrices : compounded)(entries, column, reading),
    })).filter(({ days }) => days.length > 0);
    if (found.length === 0)
      reading.dropColumn(column, windowed ? 'no values in the window of dates' : 'no price above zero');
    return found;
  });
  if (series.length > 0) return series;
  const sorted = inOrder(columns[0].entries);
  const span = `its dates run from ${isoDate(sorted[0].day)} to ${isoDate(sorted.at(-1)!.day)}`;
  throw new NoPrices(grid.name, windowed ? `has no values in the window of dates; ${span}` : 'has no price above zero');
}
