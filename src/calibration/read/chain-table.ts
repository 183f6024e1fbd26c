/** A table with one option a row, or with a call and a put side by side as CBOE has them. */
import { listed } from '../../io/prices/reading.ts';
import type { GridCell, GridRow } from '../../io/read/grid-types.ts';
import { isMissing, readNumber } from '../../io/read/numbers.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { Time } from '../../problems/market/dates.ts';
import { exerciseStyles } from '../choices.ts';
import { ask } from '../question.ts';
import type { Facts, Quote, QuoteFile } from '../quotes.ts';
import { chainColumns, type Columns, type Field } from './headers.ts';
import { flatRate, readPreamble } from './preamble.ts';
import { checkWidths, columnOf, datesOf, numbersOf, placeOf, type Entry, type Sheet } from './sheet.ts';
import { readRight, readSymbol } from './symbols.ts';
import { termsOf } from './terms.ts';
import { gridStrikes, isAtTheMoney, volatilitiesOf } from './units.ts';

interface Table {
  sheet: Sheet;
  header: GridRow;
  rows: GridRow[];
}

const MOST_CHOICES = 12;

function entriesOf({ rows }: Table, columns: Columns, field: Field): Entry[] {
  return columnOf(rows, columns[field] ?? -1);
}

/** Keeps the rows of one underlying or of one day, where a table has several. */
function narrowed(table: Table, keys: (string | undefined)[], option: 'entry' | 'date', what: string): Table {
  const { name, options } = table.sheet;
  const distinct = [...new Set(keys)].filter((key) => key !== undefined).sort();
  if (distinct.length < 2) return table;
  if (!distinct.includes(options[option]!))
    throw ask(name, `has options of ${distinct.length} ${what}`, option, distinct.slice(-MOST_CHOICES));
  return { ...table, rows: table.rows.filter((_, i) => keys[i] === options[option]) };
}

function expiriesOf(table: Table, columns: Columns): (Time | undefined)[] {
  const { sheet, header, rows } = table;
  if (columns.expiry === undefined) {
    const [stated] = termsOf({ ...sheet, name: 'expiry' }, [{ line: 1, cell: sheet.options.expiry }], '', 'expiryUnit');
    return rows.map(() => stated);
  }
  const terms = termsOf(sheet, entriesOf(table, columns, 'expiry'), String(header.cells[columns.expiry]), 'expiryUnit');
  // A spreadsheet may name each expiry once, in merged cells.
  if (terms.filter((term) => term === undefined).length > terms.length / 2)
    terms.forEach((_, i) => (terms[i] ??= terms[i - 1]));
  return terms;
}

/** The right of each row that stands below a title such as "Calls". */
function sectionsOf({ rows }: Sheet): Map<GridRow, GridCell | undefined> {
  const sections = new Map<GridRow, GridCell | undefined>();
  let title: GridCell | undefined;
  for (const row of rows) {
    const text = row.cells.join('');
    if (readRight(text)) title = text;
    sections.set(row, title);
  }
  return sections;
}

function signsOf({ sheet, rows }: Table, columns: Columns): (1 | -1 | undefined)[] {
  const hasPrices = (columns.bid ?? columns.price ?? columns.last) !== undefined;
  const sections = sectionsOf(sheet);
  return rows.map((row) => {
    const word =
      columns.right === undefined ? (sections.get(row) ?? sheet.options.right) : (row.cells[columns.right] ?? '');
    if (word === undefined && hasPrices)
      throw ask(sheet.name, 'has no column that tells calls from puts, such as "Type"', 'right', ['call', 'put']);
    if (word === undefined || readRight(word)) return readRight(word);
    throw new ScenarioError(placeOf(sheet, row.line), `${quoted(word)} is neither a call nor a put`);
  });
}

function quotesOf(table: Table, columns: Columns & { sign?: 1 | -1 }, spot?: number): Quote[] {
  const { sheet, header, rows } = table;
  const entries = (field: Field): Entry[] => entriesOf(table, columns, field);
  const contracts = entries('symbol').map(({ cell }) => readSymbol(cell));
  const usual = contracts.find(Boolean);
  const hasSymbols = contracts.every(Boolean) || (columns.expiry === undefined && !!usual);
  const expiries = hasSymbols ? contracts.map((contract) => contract?.expiry) : expiriesOf(table, columns);
  const signs =
    hasSymbols || columns.sign ? contracts.map((contract) => columns.sign ?? contract?.sign) : signsOf(table, columns);
  const strikeHeader = String(header.cells[columns.strike ?? -1]);
  const strikes =
    signs.some(Boolean) && !/moneyness|%/i.test(strikeHeader)
      ? numbersOf(sheet, entries('strike'), 'strike')
      : gridStrikes(sheet, entries('strike'), strikeHeader, spot);
  const [bid, offer, price, last] = (['bid', 'ask', 'price', 'last'] as const).map((field) =>
    numbersOf(sheet, entries(field), field),
  );
  const volumes = entries('volume')
    .map(({ cell }) => readNumber(cell))
    .map((count) => count?.point || (count?.comma ?? NaN));
  // Yahoo derives its volatilities from bids and asks even when they are 0, so they add nothing.
  const isYahoo = header.cells.some((cell) => /^(in.?the.?money|contract ?(name|symbol))$/i.test(String(cell)));
  const volatilities = volatilitiesOf(sheet, entries('volatility'));
  const traded = columns.last === undefined ? [] : datesOf(sheet, entries('traded'), 'last trade');
  return rows.map(({ line, cells }, i) => {
    const [expiry, strike] = [expiries[i], strikes[i] || contracts[i]?.strike];
    if (hasSymbols && !contracts[i])
      throw new ScenarioError(placeOf(sheet, line), `${quoted(cells[columns.symbol!])} is not the symbol of an option`);
    if (expiry === undefined) throw new ScenarioError(placeOf(sheet, line), 'has no expiry');
    if (!strike || strike < 0) throw new ScenarioError(placeOf(sheet, line), 'has no strike above 0');
    const root = (contracts[i] ?? usual)?.root ?? cells[columns.root ?? -1]?.toString();
    const figures = { bid: bid[i], ask: offer[i], price: price[i], last: last[i], volume: volumes[i] };
    return {
      expiry,
      strike,
      sign: signs[i],
      root,
      ...figures,
      volatility: isYahoo ? NaN : volatilities[i],
      traded: traded[i],
    };
  });
}

/** What the columns say of the underlying. A rate counts only if every row has the same. */
function factsOf(table: Table, columns: Columns): Facts {
  const { sheet } = table;
  const filled = (field: Field): Entry[] => entriesOf(table, columns, field).filter(({ cell }) => !isMissing(cell));
  const sole = (field: Field): Entry | undefined =>
    new Set(filled(field).map(({ cell }) => cell)).size === 1 ? filled(field)[0] : undefined;
  if (filled('rate').length > 0 && !sole('rate'))
    sheet.notes.push(`${sheet.name}: Its rates differ from row to row, and are not used.`);
  const initial = sole('exercise')?.cell?.toString()[0].toLowerCase();
  return {
    symbol: sole('underlying')?.cell?.toString(),
    spot: numbersOf(sheet, filled('spot'), 'spot')[0],
    date: datesOf(sheet, filled('date'), 'date')[0],
    rate: flatRate(sheet, sole('rate')),
    dividend: flatRate(sheet, sole('dividend')),
    exercise: exerciseStyles.find((name) => name[0] === initial),
  };
}

export function readChainTable(sheet: Sheet, headerAt: number, known: Facts = {}): QuoteFile {
  const [header, below] = [sheet.rows[headerAt], sheet.rows.slice(headerAt + 1)];
  const sides = chainColumns(header, sheet.rows[headerAt - 1], below);
  const [columns] = sides;
  if ((columns.bid === undefined) !== (columns.ask === undefined))
    throw new ScenarioError(
      placeOf(sheet, header.line),
      `has no column ${columns.bid === undefined ? '"Bid" beside its asks' : '"Ask" beside its bids'}`,
    );
  if ((columns.expiry ?? columns.symbol ?? sheet.options.expiry) === undefined)
    throw ask(sheet.name, 'has no column of expiries, such as "Expiry"', 'expiry');
  const isOption = ({ cells }: GridRow): boolean => {
    const strike = cells[columns.strike ?? -1];
    return !!(readNumber(strike) ?? cells.some(readSymbol)) || isAtTheMoney(strike);
  };
  const isTotal = ({ cells }: GridRow): boolean =>
    cells.some((cell) => /^(sub|grand )?(total|sum)/i.test(String(cell)));
  const rows = below.filter((row) => isOption(row) && !isTotal(row));

  const skipped = below.filter((row) => !isOption(row) && row.cells.filter(readNumber).length > 1 && !isTotal(row));
  if (skipped.length > 0)
    sheet.notes.push(
      `${sheet.name}: Left out for want of a strike: ${listed(
        sheet.rowNoun,
        skipped.map(({ line }) => line),
      )}.`,
    );
  if (rows.length === 0) throw new ScenarioError(sheet.name, 'has no options below its header');
  checkWidths(sheet, rows, header.cells);

  let table: Table = { sheet, header, rows };
  const underlyings = entriesOf(table, columns, 'underlying').map(({ cell }) => cell?.toString() || undefined);
  // A column of symbols that differ on most rows names the options, not what they are on.
  if (new Set(underlyings).size < rows.length / 2) table = narrowed(table, underlyings, 'entry', 'underlyings');
  table = narrowed(table, datesOf(sheet, entriesOf(table, columns, 'date'), 'date'), 'date', 'days');
  const stated = [readPreamble(sheet, sheet.rows.slice(0, headerAt)), factsOf(table, columns), known];
  const facts: Facts = Object.fromEntries(stated.flatMap(Object.entries).filter(([, value]) => value !== undefined));
  const quotes = sides.flatMap((side) => quotesOf(table, side, sheet.options.spot ?? facts.spot));
  return { ...facts, name: sheet.name, quotes, notes: sheet.notes };
}
