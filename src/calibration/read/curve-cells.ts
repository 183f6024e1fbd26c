/**
 * Finds one curve in a table: a row a date with tenors across, as the US Treasury has it, or a row a tenor, as EIOPA
 * has.
 */
import { readDate } from '../../io/prices/date-cells.ts';

import { isMissing, readNumber } from '../../io/read/numbers.ts';
import { folded } from '../../io/read/words.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { yearsBetween } from '../../problems/market/dates.ts';
import type { RateKind } from '../choices.ts';
import { ask } from '../question.ts';
import { findMatrix, isLabel, transposed, type Matrix } from './matrix.ts';
import {
  anyDate,
  checkWidths,
  columnOf,
  datesOf,
  isRowCount,
  OtherTable,
  placeOf,
  textOf,
  type Entry,
  type Sheet,
} from './sheet.ts';
import { isTerm, readTenor } from './terms.ts';

export interface CurveCells {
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

function byDate(sheet: Sheet, matrix: Matrix, date: string | undefined): CurveCells {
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
  const isNamed = (j: number): boolean => ratesColumn !== undefined && folded(headers[j]) === folded(ratesColumn);
  const index = columns.find(isNamed) ?? columns.find((j) => j + 1 === Number(ratesColumn));
  if (index !== undefined) return index;
  const reason = ratesColumn === undefined ? `has ${columns.length} curves` : `has no column ${quoted(ratesColumn)}`;
  throw ask(
    name,
    reason,
    'ratesColumn',
    columns.map((j) => headers[j] || String(j + 1)),
  );
}

function byTenor(sheet: Sheet): CurveCells {
  const points = sheet.rows.filter(
    ({ cells }) => isLabel(cells.find((cell) => cell !== '')) && cells.filter(isLabel).length > 1,
  );
  if (points.length === 0)
    throw new OtherTable(sheet.name, 'is not a yield curve: it has no rows with a tenor and a rate');
  const used = [...points[0].cells.keys()].filter((j) => points.some(({ cells }) => isLabel(cells[j])));
  const above = sheet.rows.slice(0, sheet.rows.indexOf(points[0]));
  // EIOPA's workbook has rows of parameters between the names and the rates.
  const header = above.find(
    ({ cells }) => used.filter((j) => !cells[j] || isLabel(cells[j])).length < Math.min(2, used.length - 1),
  );
  const headers = points[0].cells.map((_, j) => String(header?.cells[j] ?? ''));
  const side =
    used.find((j) => points.some(({ cells }) => readTenor(cells[j]) !== undefined)) ??
    used.find((j) => /^(tenor|maturit|term|time|country|years?$|months?$|days?$|t$)/i.test(headers[j])) ??
    used[0];
  const below = sheet.rows.slice(header ? sheet.rows.indexOf(header) + 1 : above.length);
  const rows = below.filter(({ cells }) => isLabel(cells[side]));
  checkWidths(sheet, rows, (header ?? rows[0]).cells);
  const broken = below.find(
    ({ cells }) => !isLabel(cells[side]) && /\d/.test(String(cells[side])) && cells.some(readNumber),
  );
  if (broken) throw new ScenarioError(placeOf(sheet, broken.line), `${quoted(broken.cells[side])} is not a tenor`);

  const isIndex = (j: number): boolean => !headers[j] && isRowCount(rows, j);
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

export function findCurve(sheet: Sheet, date: string | undefined): CurveCells {
  const areTenors = (labels: Entry[]): boolean => labels.every(({ cell }) => readTenor(cell) !== undefined);
  const matrix = sheet.rows.some(({ cells }) => cells.filter(isTerm).length > 2 || cells.filter(readTenor).length > 1)
    ? findMatrix(sheet)
    : undefined;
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
