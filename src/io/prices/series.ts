import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { Grid, GridRow } from '../read/grid-types.ts';
import { isMissing, readNumber } from '../read/numbers.ts';
import { lineError } from '../read/source.ts';
import { priceColumns } from './columns.ts';
import { isoDate } from './date-cells.ts';
import { resolveDays } from './date-order.ts';
import { decimalMark } from './decimal-mark.ts';
import { columnLabel, readHeaders, type Header } from './headers.ts';
import { findLayout, NoPrices, type DateColumn, type Layout } from './layout.ts';
import type { Reading, Series } from './reading.ts';
import { namesSymbol } from './roles.ts';
import { alignedHeaders, checkRows } from './shape.ts';

interface Entry extends GridRow {
  day: number;
  time: number;
}

/** Tables side by side each have their dates on their left. Of two date columns in a row, the first counts. */
function dateColumnOf({ index }: Header, { dates, numbers }: Layout): DateColumn {
  const leading = dates.filter((date, i) => i === 0 || numbers.some((j) => j > dates[i - 1].index && j < date.index));
  const datesTrail = numbers[0] < dates[0].index && numbers.at(-1)! < dates.at(-1)!.index;
  return (
    (datesTrail ? leading.find((date) => date.index > index) : leading.findLast((date) => date.index < index)) ??
    dates[0]
  );
}

function datedEntries({ index, read }: DateColumn, body: GridRow[], reading: Reading): Entry[] {
  const rows = body.flatMap(({ line, cells }) => {
    const date = read(cells[index]);
    return date ? [{ line, cells, cell: cells[index], date }] : [];
  });
  const days = resolveDays(rows, reading);
  return rows.map(({ line, cells, date }, i) => ({ line, cells, day: days[i], time: date.time }));
}

/** In a long table a column of symbols says whose price each row holds. */
function symbolColumn(entries: Entry[], { texts, numbers }: Layout, header: GridRow | undefined): number | undefined {
  const distinct = (key: (entry: Entry) => string): number => new Set(entries.map(key)).size;
  const named = [...texts, ...numbers].filter((index) => namesSymbol(header?.cells[index]));
  const moments = distinct(({ day, time }) => `${day} ${time}`);
  return [...named, ...texts].find((index) => {
    const symbols = distinct(({ cells }) => String(cells[index]));
    if (symbols === 1) return named.includes(index);
    const separated = distinct(({ day, time, cells }) => `${day} ${time} ${cells[index]}`);
    return symbols < entries.length / 2 && separated > (named.includes(index) ? moments : 1.3 * moments);
  });
}

/** One price a day, oldest first. */
function dailyPrices(
  entries: (Entry & { price: number })[],
  { name, dropLine }: Reading,
): Pick<Series, 'days' | 'prices'> {
  const sorted = entries.toSorted((a, b) => a.day - b.day || a.time - b.time);
  const kept = sorted.filter(({ line, day, time, price }, i) => {
    const next = sorted[i + 1];
    if (next?.day !== day) return true;
    if (next.time === time && next.price !== price) {
      const reason = `the date ${isoDate(day)} is also on line ${line}, with another price; remove one of the two`;
      throw lineError(name, next.line, reason);
    }
    dropLine(line, next.time === time ? 'the same date and price come twice' : 'the last price of the day is used');
    return false;
  });
  return { days: kept.map(({ day }) => day), prices: kept.map(({ price }) => price) };
}

function pricedEntries(
  header: Header,
  entries: Entry[],
  layout: Layout,
  grid: Grid,
  reading: Reading,
): (Entry & { price: number })[] {
  const { index } = header;
  const cells = entries.map((entry) => readNumber(entry.cells[index]));
  const mark = decimalMark({ index, rows: entries, cells }, layout, grid.separator, reading);
  const column = `column ${columnLabel(index, header.text)}`;
  let unreadable: string | undefined;
  return entries.flatMap((entry, i) => {
    const [cell, price] = [entry.cells[index], cells[i]?.[mark]];
    if (Number.isNaN(price)) {
      throw lineError(
        reading.name,
        entry.line,
        `${quoted(cell)} does not have the decimal ${mark} of the other lines in ${column}`,
      );
    }
    if (price !== undefined && price > 0 && !cells[i]?.percent) return [{ ...entry, price }];
    if (isMissing(cell)) reading.dropLine(entry.line, `no price in ${column}`);
    else if (price !== undefined && price <= 0)
      reading.dropLine(entry.line, `the price in ${column} is not above zero`);
    else reading.dropLine(entry.line, (unreadable ??= `not a price in ${column}, such as ${quoted(cell)}`));
    return [];
  });
}

/** Every series of a table of prices. One that the table does not name gets `fallbackName`. */
export function gridSeries(grid: Grid, fallbackName: string, reading: Reading): Series[] {
  const layout = alignedHeaders(findLayout(grid));
  if (layout.sideways) reading.note('The dates run across the table, so its columns are read as lines.');
  const headers = readHeaders(layout);
  checkRows(layout, headers.rows, grid.separator, reading);
  const [header] = headers.rows as (GridRow | undefined)[];
  const entries = new Map(layout.dates.map((column) => [column, datedEntries(column, layout.body, reading)]));
  const symbols = symbolColumn(entries.get(layout.dates[0])!, layout, header);
  const columns = priceColumns(
    headers.columns.filter(({ index }) => index !== symbols),
    layout,
    reading,
  );
  for (const index of [...layout.texts, ...layout.empty]) {
    const text = header?.cells[index];
    if (layout.texts.includes(index) && index !== symbols)
      reading.dropColumn(columnLabel(index, text), 'text, not prices');
    else if (text && index !== symbols) reading.dropColumn(columnLabel(index, text), 'no values');
  }
  if (columns.length === 0) {
    const found = headers.columns.slice(0, 8).map(({ index, text }) => columnLabel(index, text));
    throw new NoPrices(
      grid.name,
      `has no closing prices, which are positive numbers; its columns of numbers are ${found.join(', ')}`,
    );
  }
  if (!header && columns.length > 1)
    reading.note('There is no header, so each column of numbers is taken as an asset.');

  const series = columns.flatMap((column) => {
    const bySymbol = new Map<string, (Entry & { price: number })[]>();
    for (const entry of pricedEntries(column, entries.get(dateColumnOf(column, layout))!, layout, grid, reading)) {
      const symbol = symbols === undefined ? '' : String(entry.cells[symbols] ?? '');
      if (!bySymbol.has(symbol)) bySymbol.set(symbol, []);
      bySymbol.get(symbol)!.push(entry);
    }
    if (bySymbol.size === 0) reading.dropColumn(columnLabel(column.index, column.text), 'no price above zero');
    return Array.from(bySymbol, ([symbol, priced]) => ({
      name: [symbol, symbol && columns.length === 1 ? '' : column.asset].filter(Boolean).join(' ') || fallbackName,
      source: grid.name,
      column: column.text || `column ${column.index + 1}`,
      ...dailyPrices(priced, reading),
    }));
  });
  if (series.length === 0) throw new ScenarioError(grid.name, 'has no price above zero');
  return series;
}
