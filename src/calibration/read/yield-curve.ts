/** Yield curves: a row a date with tenors across, as the US Treasury has them, or a row a tenor, as EIOPA has. */
import { readDate } from '../../io/prices/date-cells.ts';
import type { GridRow } from '../../io/read/grid-types.ts';
import { isMissing, readNumber } from '../../io/read/numbers.ts';
import { folded } from '../../io/read/words.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { yearsBetween } from '../../problems/market/dates.ts';
import { rateUnits, type RateKind } from '../choices.ts';
import { ask } from '../question.ts';
import { findMatrix, isLabel, transposed, type Matrix } from './matrix.ts';
import {
  anyDate,
  checkWidths,
  columnOf,
  datesOf,
  hasPercentSign,
  numbersOf,
  OtherTable,
  placeOf,
  textOf,
  type Entry,
  type Sheet,
} from './sheet.ts';
import { isTerm, readTenor, termsOf } from './terms.ts';

/** Rates as fractions, by rising tenor in years. */
export interface YieldCurve {
  name: string;
  kind: RateKind;
  tenors: number[];
  rates: number[];
  notes: string[];
}

/** The cells of one curve. */
interface Found {
  tenors: Entry[];
  tenorHeader: string;
  rates: Entry[];
  /** All the rates that share this curve's unit. */
  peers: Entry[];
  /** The text that may tell what the rates are. */
  labels: string;
  usualKind: RateKind;
}

/** The longest closing of a bond market, with its weekends. */
const OLDEST_DAYS = 7;
/** Without a percent sign, rates that all stay below the first are fractions, and any above the second is in percent. */
const UNIT_BOUNDS = [0.25, 1];

const KIND_WORDS: [RateKind, RegExp][] = [
  ['discount', /discount.?factor|\bdf\b|\bdiscount$/],
  ['continuous', /continuous/],
  ['annual', /annual(ly)?[ _]comp|\bannual\)?$|eiopa/],
  ['par', /\bpar\b|\bcmt\b|constant maturity/],
  ['continuous', /\bzero/],
];

function byDate(sheet: Sheet, matrix: Matrix, date: string | undefined): Found {
  if (!date) throw ask(sheet.name, 'has a curve for each day, and the quotes have no date', 'date');
  const dates = datesOf(sheet, matrix.down, 'date') as string[];
  const quotedRows = [...dates.keys()].filter((i) => matrix.cells[i].some(({ cell }) => !isMissing(cell)));
  const inOrder = quotedRows.sort((a, b) => dates[a].localeCompare(dates[b]));
  const row = inOrder.findLast((i) => dates[i] <= date);
  if (row === undefined || Math.round(365 * yearsBetween(dates[row], date)) > OLDEST_DAYS) {
    const span = `its dates run from ${dates[inOrder[0]]} to ${dates[inOrder.at(-1)!]}`;
    throw new ScenarioError(sheet.name, `has no curve for ${date} or the ${OLDEST_DAYS} days before it; ${span}`);
  }
  const texts = (i: number): string => matrix.cells[i].map(({ cell }) => cell).join();
  if (inOrder.some((i) => dates[i] === dates[row] && texts(i) !== texts(row)))
    throw new ScenarioError(placeOf(sheet, matrix.down[row].line), `is one of two different curves for ${dates[row]}`);
  sheet.notes.push(
    `${sheet.name}: The curve of ${dates[row]} is used${dates[row] === date ? '' : `, the last before ${date}`}.`,
  );
  const labels = textOf(matrix.around);
  return {
    tenors: matrix.across,
    tenorHeader: '',
    rates: matrix.cells[row],
    peers: matrix.cells.flat(),
    labels,
    usualKind: 'par',
  };
}

function chosenColumn({ name, options: { ratesColumn } }: Sheet, columns: number[], headers: string[]): number {
  if (ratesColumn === undefined && columns.length === 1) return columns[0];
  const index =
    columns.find((j) => folded(headers[j]) === folded(ratesColumn ?? '\n')) ??
    columns.find((j) => j + 1 === Number(ratesColumn));
  if (index !== undefined) return index;
  const reason = ratesColumn === undefined ? `has ${columns.length} curves` : `has no column ${quoted(ratesColumn)}`;
  throw ask(
    name,
    reason,
    'ratesColumn',
    columns.map((j) => headers[j] || String(j + 1)),
  );
}

function byTenor(sheet: Sheet): Found {
  const isPoint = ({ cells }: GridRow): boolean =>
    isLabel(cells.find((cell) => cell !== '')) && cells.filter(isLabel).length > 1;
  const first = sheet.rows.findIndex(isPoint);
  if (first < 0) throw new OtherTable(sheet.name, 'is not a yield curve: it has no rows with a tenor and a rate');
  const rows = sheet.rows.filter(isPoint);
  const used = [...rows[0].cells.keys()].filter((j) => rows.some(({ cells }) => isLabel(cells[j])));
  const above = sheet.rows.slice(0, first);
  // EIOPA's workbook has rows of parameters between the names and the rates.
  const header = above.find(({ cells }) => used.slice(1).every((j) => cells[j] && !isLabel(cells[j])));
  const headers = rows[0].cells.map((_, j) => String(header?.cells[j] ?? ''));
  checkWidths(sheet, rows, (header ?? rows[0]).cells.length);
  const side =
    used.find((j) => rows.some(({ cells }) => readTenor(cells[j]) !== undefined)) ??
    used.find((j) => /^(tenor|maturit|term|time|years?$|months?$|days?$|t$)/i.test(headers[j])) ??
    used[0];
  const broken = sheet.rows
    .slice(first)
    .find(
      (row) =>
        !isPoint(row) &&
        /\d/.test(String(row.cells[side])) &&
        row.cells.slice(side + 1).some((cell) => !isMissing(cell)),
    );
  if (broken)
    throw new ScenarioError(placeOf(sheet, broken.line), `${quoted(broken.cells.join(' '))} is not a tenor and a rate`);
  const isIndex = (j: number): boolean =>
    j < side && !headers[j] && rows.every(({ cells }) => /^\d+$/.test(String(cells[j])));
  const columns = used.filter((j) => j !== side && !isIndex(j) && rows.some(({ cells }) => readNumber(cells[j])));
  if (columns.length === 0) throw new OtherTable(sheet.name, 'is not a yield curve: it has no column of rates');
  const column = chosenColumn(sheet, columns, headers);
  const isEiopa = headers.some((text) => /^(country|euro)$/i.test(text));
  const rates = columnOf(rows, column);
  return {
    tenors: columnOf(rows, side),
    tenorHeader: isEiopa ? 'years' : headers[side],
    rates,
    peers: rates,
    labels: `${textOf(above.filter((row) => row !== header))} ${headers[column]}`,
    usualKind: isEiopa ? 'annual' : 'continuous',
  };
}

function unitOf(sheet: Sheet, { peers, labels, usualKind }: Found): (typeof rateUnits)[number] {
  if (peers.some(hasPercentSign)) return 'percent';
  if (sheet.options.ratesUnit) return sheet.options.ratesUnit;
  const largest = numbersOf(sheet, peers, 'rate').reduce((most, rate) => Math.max(most, Math.abs(rate) || 0), 0);
  const saysPercent = /%|percent|pct/i.test(labels);
  if (largest > UNIT_BOUNDS[saysPercent ? 0 : 1]) return 'percent';
  if (!saysPercent && (largest < UNIT_BOUNDS[0] || usualKind === 'annual')) return 'fraction';
  throw ask(sheet.name, `its rates, which reach ${largest}, may be in percent or fractions`, 'ratesUnit', rateUnits);
}

function findCurve(sheet: Sheet, date: string | undefined): Found {
  const areTenors = (labels: Entry[]): boolean => labels.every(({ cell }) => readTenor(cell) !== undefined);
  const matrix = sheet.rows.some(({ cells }) => cells.filter(isTerm).length > 2) ? findMatrix(sheet) : undefined;
  const dated =
    matrix &&
    [matrix, transposed(matrix)].find(
      ({ across, down }) => areTenors(across) && down.every(({ cell }) => anyDate(cell)),
    );
  if (dated) return byDate(sheet, dated, date);
  const across = sheet.rows.findIndex(({ cells }) => cells.filter((cell) => readTenor(cell) !== undefined).length > 2);
  if (across < 0) return byTenor(sheet);
  // One curve on its side.
  const lines = sheet.rows.slice(across);
  if (lines.length > 2 && lines.some(({ cells }) => cells.some(readDate)))
    throw new ScenarioError(
      placeOf(sheet, lines[0].line),
      'is a header of tenors, but not every row below it has one date',
    );
  const rows = lines[0].cells.map((_, j) => ({ line: lines[0].line, cells: lines.map(({ cells }) => cells[j] ?? '') }));
  return byTenor({ ...sheet, rows });
}

/** The curve that holds on `date`, which is the valuation date if that is known. */
export function readYieldCurve(sheet: Sheet, date: string | undefined): YieldCurve {
  const { name, notes, options } = sheet;
  const found = findCurve(sheet, date);
  const words = folded(found.labels).replaceAll('_', ' ');
  const kind =
    options.ratesKind ??
    (found.usualKind === 'annual' ? undefined : KIND_WORDS.find(([, pattern]) => pattern.test(words))?.[0]) ??
    found.usualKind;
  const scale = kind !== 'discount' && unitOf(sheet, found) === 'percent' ? 100 : 1;
  const rates = numbersOf(sheet, [...found.rates, ...found.peers], 'rate');
  const points = new Map<number, number>();
  termsOf(sheet, found.tenors, found.tenorHeader, 'tenorUnit').forEach((term, i) => {
    if (typeof term === 'string' && !date) throw ask(name, 'has dates for tenors, and the quotes have no date', 'date');
    const [years, rate] = [typeof term === 'string' ? yearsBetween(date!, term) : (term ?? 0), rates[i] / scale];
    if (years <= 0 || Number.isNaN(rate)) return;
    const { line, cell } = found.rates[i];
    if (kind === 'discount' ? !(rate > 0 && rate < 2) : Math.abs(rate) >= 1)
      throw new ScenarioError(
        placeOf(sheet, line),
        `${quoted(cell)} is out of range for ${kind === 'discount' ? 'a discount factor' : 'a rate'}`,
      );
    if ((points.get(years) ?? rate) !== rate)
      throw new ScenarioError(
        placeOf(sheet, line),
        `gives a second rate for the tenor ${quoted(found.tenors[i].cell)}`,
      );
    points.set(years, rate);
  });
  if (points.size === 0) throw new ScenarioError(name, 'has no rate for any time after the valuation date');
  const tenors = [...points.keys()].sort((a, b) => a - b);
  return { name, kind, tenors, rates: tenors.map((years) => points.get(years)!), notes };
}
