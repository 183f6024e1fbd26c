/** JSON: Yahoo's option chains, lists of options, and surfaces as a scenario has them. */
import { isoDate } from '../../io/prices/date-cells.ts';
import { DAY_MS } from '../../io/read/days.ts';
import type { GridCell } from '../../io/read/grid-types.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { Time } from '../../problems/market/dates.ts';
import type { Curve } from '../../problems/market/term-structure.ts';
import type { MarketOptions } from '../choices.ts';
import { ask } from '../question.ts';
import { NO_FIGURES, type Facts, type QuoteFile } from '../quotes.ts';
import { readChainTable } from './chain-table.ts';
import { isChainHeader } from './headers.ts';
import { anyDate, datesOf, numbersOf, openSheet, OtherTable, type Entry, type Sheet } from './sheet.ts';
import { termsOf } from './terms.ts';
import { gridStrikes, volatilitiesOf } from './units.ts';

type Fields = Record<string, unknown>;

const MOST_KEYS = 200;
/** Yahoo's times are in UTC. Where it gives no offset, this one puts every New York trading hour on its own day. */
const NEW_YORK_OFFSET_MS = -5 * 3_600_000;

function fieldsOf(value: unknown): Fields {
  return value instanceof Object && !Array.isArray(value) ? (value as Fields) : {};
}

function listOf(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

/** Yahoo may wrap a number as { raw, fmt }. */
function cellOf(value: unknown): GridCell {
  const raw = fieldsOf(value).raw ?? value ?? '';
  return typeof raw === 'number' ? raw : typeof raw === 'string' ? raw.trim() : JSON.stringify(raw);
}

function entriesOf(values: unknown[]): Entry[] {
  return values.map((value, i) => ({ line: i + 1, cell: cellOf(value) }));
}

/** A list of objects is a table whose headers are their keys. */
function readRecords(sheet: Sheet, records: Fields[], facts: Facts): QuoteFile {
  const keys = [...new Set(records.flatMap(Object.keys))].slice(0, MOST_KEYS);
  const body = records.map((record, i) => ({ line: i + 1, cells: keys.map((key) => cellOf(record[key])) }));
  const rows = [{ line: 1, cells: keys }, ...body];
  if (!isChainHeader(rows[0], rows[1]))
    throw new OtherTable(sheet.name, 'has no options with strikes and prices, and no surface of volatilities');
  return readChainTable(openSheet({ name: sheet.name, rows }, sheet.options, 'option'), 0, facts);
}

function numberAt(sheet: Sheet, value: unknown, what: string): number | undefined {
  const [number] = numbersOf(sheet, entriesOf([value]), what);
  return Number.isNaN(number) ? undefined : number;
}

function callsAndPuts({ calls, puts }: Fields): Fields[] {
  return Object.entries({ call: calls, put: puts }).flatMap(([type, list]) =>
    listOf(list).map((option) => ({ ...fieldsOf(option), type })),
  );
}

function readYahoo(sheet: Sheet, results: Fields[]): QuoteFile {
  const symbols = new Set(results.map(({ underlyingSymbol }) => underlyingSymbol));
  if (symbols.size > 1) throw new ScenarioError(sheet.name, 'has options on several underlyings; save each by itself');
  const records = results
    .flatMap(({ options }) => listOf(options).map(fieldsOf))
    .flatMap((one) =>
      callsAndPuts(one).map((option) => ({ ...option, impliedVolatility: null, expiry: one.expirationDate })),
    );

  const quote = fieldsOf(results[0].quote);
  const stamp = anyDate(cellOf(quote.regularMarketTime));
  const offset = numberAt(sheet, quote.gmtOffSetMilliseconds, 'gmtOffSetMilliseconds') ?? NEW_YORK_OFFSET_MS;
  // Only a Unix time is in UTC.
  const shift =
    stamp && /^[\d.]+$/.test(String(cellOf(quote.regularMarketTime)))
      ? Math.floor((1000 * stamp.time + offset) / DAY_MS)
      : 0;
  const day = (stamp?.ymd ?? NaN) + shift;
  return readRecords(sheet, records, {
    symbol: String(cellOf(results[0].underlyingSymbol ?? quote.symbol)) || undefined,
    spot: numberAt(sheet, quote.regularMarketPrice, 'regularMarketPrice'),
    date: day > 0 && day < 100_000 ? isoDate(day) : undefined,
  });
}

function timesOf(sheet: Sheet, times: unknown): Time[] {
  const terms = termsOf(sheet, entriesOf(listOf(times)), 'years', 'expiryUnit');
  if (terms.length === 0 || terms.includes(undefined))
    throw new ScenarioError(sheet.name, 'needs a list of times, with none missing');
  return terms as Time[];
}

function curveOf(outer: Sheet, key: string, value: unknown): Curve | undefined {
  const sheet = { ...outer, name: `${outer.name}, ${key}` };
  if (!(value instanceof Object)) {
    const number = numberAt(sheet, value, key);
    return number !== undefined && String(value).includes('%') ? number / 100 : number;
  }
  const times = timesOf(sheet, fieldsOf(value).times);
  const values = numbersOf(sheet, entriesOf(listOf(fieldsOf(value).values)), key);
  if (values.length !== times.length || values.includes(NaN))
    throw new ScenarioError(sheet.name, 'needs one value for each time');
  return { times, values };
}

function statedFacts(sheet: Sheet, fields: Fields): Facts {
  return {
    spot: numberAt(sheet, fields.spot ?? fields.current_price, 'spot'),
    date: datesOf(sheet, entriesOf([fields.valuationDate ?? fields.date]), 'date')[0],
    rate: curveOf(sheet, 'rate', fields.rate),
    dividend: curveOf(sheet, 'dividend', fields.dividend),
  };
}

function surfaceIn(value: unknown): Fields | undefined {
  return [fieldsOf(value).surface, value].map(fieldsOf).find((fields) => 'volatilities' in fields);
}

function readSurface(sheet: Sheet, entry: Fields, symbol?: string): QuoteFile {
  const { name, notes, options } = sheet;
  const surface = surfaceIn(entry)!;
  const facts = statedFacts(sheet, entry);
  const expiries = timesOf(sheet, surface.times ?? surface.expiries);
  const strikes = gridStrikes(sheet, entriesOf(listOf(surface.strikes)), '', options.spot ?? facts.spot);
  const rows = listOf(surface.volatilities).map(listOf);
  if (rows.length !== expiries.length || rows.some((row) => row.length !== strikes.length))
    throw new ScenarioError(
      `${name}, volatilities`,
      `needs ${expiries.length} rows, one a time, of ${strikes.length} entries, one a strike`,
    );
  const volatilities = volatilitiesOf(sheet, entriesOf(rows.flat()));
  const quotes = expiries
    .flatMap((expiry) => strikes.map((strike) => ({ expiry, strike })))
    .map((place, i) => ({ ...NO_FIGURES, ...place, volatility: volatilities[i] }));
  return { ...facts, symbol, name, notes, quotes: quotes.filter(({ volatility }) => !Number.isNaN(volatility)) };
}

export function readJsonQuotes(name: string, json: unknown, options: MarketOptions): QuoteFile {
  const sheet = openSheet({ name, rows: [] }, options, 'entry');
  const top = fieldsOf(json);
  if (surfaceIn(top)) return readSurface(sheet, top);
  const entries = Object.keys(top).filter((key) => surfaceIn(top[key]));
  if (entries.length > 0) {
    const key = options.entry ?? (entries.length === 1 ? entries[0] : undefined);
    const reason = key === undefined ? `has ${entries.length} surfaces` : `has no surface ${quoted(key)}`;
    if (!entries.includes(key!)) throw ask(name, reason, 'entry', entries);
    return readSurface({ ...sheet, name: `${name}, ${key}` }, fieldsOf(top[key!]), key);
  }
  // Yahoo answers with one expiry at a time, so people save a list of its answers.
  const results = [json]
    .flat()
    .flatMap((answer) => fieldsOf(fieldsOf(answer).optionChain).result ?? answer)
    .map(fieldsOf);
  const chains = results.flatMap((result) => listOf(result.options)).map(fieldsOf);
  if (chains.some(({ calls, puts }) => calls ?? puts)) return readYahoo(sheet, results);
  const holder = 'options' in fieldsOf(top.data) ? fieldsOf(top.data) : top;
  const list = [json, holder.options, holder.quotes, holder.data].find(Array.isArray);
  return readRecords(sheet, list?.map(fieldsOf) ?? callsAndPuts(holder), statedFacts(sheet, holder));
}
