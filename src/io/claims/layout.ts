/** Where the claims sit in a grid. Unlike prices, they come in any order, share dates and differ widely in size. */
import { ScenarioError } from '../../pipeline/errors.ts';
import { chosenColumns, TOP_ROWS } from '../prices/chosen-columns.ts';
import { dateFromParts } from '../prices/date-cells.ts';
import { filled, findDateColumns, statedDateColumns, widthOf, type DateColumn } from '../prices/date-columns.ts';
import { namesClaims, namesDate } from '../prices/header-words.ts';
import { columnKinds, type Layout } from '../prices/layout.ts';
import type { Reading } from '../prices/reading.ts';
import { alignedHeaders } from '../prices/shape.ts';
import type { Grid, GridCell, GridRow } from '../read/grid-types.ts';
import { isMissing, readNumber } from '../read/numbers.ts';
import { lineError } from '../read/source.ts';
import { folded } from '../read/words.ts';

const MOST_COLUMNS = 200;

const YEAR_WORDS = /year|jahr|annee|^(ano|yr|ay|uwy)$/;
const OCCURRENCE_WORDS = /loss|accident|occur|event|schaden|surven/;

function isYear(cell: GridCell | undefined): boolean {
  return /^(1[89]|20)\d\d(\.0+)?$/.test(String(cell));
}

function isWord(cell: GridCell | undefined): boolean {
  return typeof cell === 'string' && !isMissing(cell) && !readNumber(cell);
}

/** The columns of dates, or else of years. */
function dateColumns(rows: GridRow[], reading: Reading): DateColumn[] {
  const isHeaded = (index: number, test: (header: string) => boolean): boolean =>
    rows.slice(0, TOP_ROWS).some(({ cells }) => isWord(cells[index]) && test(folded(String(cells[index]))));
  const holdsYears = (index: number): boolean => {
    const numbers = filled(rows, index).filter((cell) => readNumber(cell));
    return numbers.length > 0 && numbers.every(isYear);
  };
  const years = (index: number): DateColumn => ({
    index,
    read: (cells) => (isYear(cells[index]) ? dateFromParts([cells[index]]) : undefined),
  });
  const stated = chosenColumns('dateColumn', rows, reading);
  if (stated) return stated.flatMap((j) => (holdsYears(j) ? years(j) : statedDateColumns(rows, [j], reading.name)));
  // Sorted amounts can pass for a spreadsheet's serial dates.
  const isAmount = (index: number): boolean =>
    isHeaded(index, namesClaims) && !isHeaded(index, namesDate) && filled(rows, index).some((cell) => readNumber(cell));
  const dates = findDateColumns(rows).filter(({ index, parts }) => parts || !isAmount(index));
  if (dates.length > 0) return dates;
  const places = Array.from({ length: widthOf(rows) }, (_, index) => index).filter(holdsYears);
  const headed = places.filter((index) => isHeaded(index, (header) => YEAR_WORDS.test(header)));
  return (headed.length > 0 ? headed : places).map(years);
}

/**
 * Titles, units and notes fill fewer cells than the header. Among equally full rows, the one that mentions claims wins.
 */
function headerAmong(rows: GridRow[]): GridRow | undefined {
  const words = ({ cells }: GridRow): number => cells.filter((cell) => !/^$|^[([]/.test(String(cell))).length;
  const most = rows.reduce((count, row) => Math.max(count, words(row)), 0);
  const fullest = rows.filter((row) => words(row) === most);
  return fullest.findLast(({ cells }) => cells.some((cell) => namesClaims(String(cell)))) ?? fullest.at(-1);
}

/** Also tells `reading` the headers. Of several columns of dates, that of the loss itself comes first. */
export function claimsLayout({ name, rows }: Grid, reading: Reading): Layout {
  reading.outline.rows = rows;
  const wide = rows.find(({ cells }) => cells.length > MOST_COLUMNS);
  if (wide) throw lineError(name, wide.line, `has ${wide.cells.length} columns; give each claim a row`);
  const dates = dateColumns(rows, reading);
  const isDated = ({ cells }: GridRow): boolean => dates.length === 0 || dates.some(({ read }) => read(cells));
  const data = rows.filter((row) => isDated(row) && row.cells.some((cell) => readNumber(cell)));
  const kinds = columnKinds(data, widthOf(rows), dates);
  const isData = (row: GridRow): boolean => isDated(row) && kinds.numbers.some((j) => readNumber(row.cells[j]));
  // pandas numbers its columns from 0.
  const isHeader = ({ cells }: GridRow): boolean =>
    kinds.numbers.some((j) => isWord(cells[j])) ||
    cells.filter((cell) => cell !== '').every((cell, j) => String(cell) === String(j));
  // The details above a table may hold a number too, so start from a run of data and go back to the header.
  const run = rows.findIndex((_, i) => rows.slice(i, i + 3).every((row) => isData(row) && !isHeader(row)));
  if (run < 0) throw new ScenarioError(name, 'has no column of numbers that could be the amounts of claims');
  const header = headerAmong(rows.slice(0, run).filter((row) => isHeader(row) && !(dates.length > 0 && isDated(row))));
  const start = header ? rows.indexOf(header) + 1 : rows.findIndex(isData);
  const layout = alignedHeaders({ above: rows.slice(0, start), body: rows.slice(start), dates, ...kinds });
  if (header) layout.above.at(-1)!.cells.forEach((cell, j) => reading.outline.headers.set(j, String(cell)));
  const occurs = ({ index }: DateColumn): number =>
    Number(OCCURRENCE_WORDS.test(folded(reading.outline.headers.get(index) ?? '')));
  return { ...layout, dates: dates.toSorted((a, b) => occurs(b) - occurs(a)) };
}
