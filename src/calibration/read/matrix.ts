/** A table with labels along its top and down its side. */
import type { GridCell, GridRow } from '../../io/read/grid-types.ts';
import { isMissing, readNumber } from '../../io/read/numbers.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { checkWidths, columnOf, placeOf, type Entry, type Sheet } from './sheet.ts';
import { isTerm } from './terms.ts';
import { isAtTheMoney } from './units.ts';

export interface Matrix {
  across: Entry[];
  down: Entry[];
  /** A row for each label down the side. */
  cells: Entry[][];
  /** The text in the top left corner. */
  corner: string;
  /** The rows above and below the table. */
  around: GridRow[];
}

export const HEADER_WITHIN = 50;

export function isLabel(cell: GridCell | undefined): boolean {
  return isTerm(cell) || !!readNumber(cell) || isAtTheMoney(cell);
}

export function transposed({ across, down, cells, ...rest }: Matrix): Matrix {
  return { ...rest, across: down, down: across, cells: across.map((_, j) => cells.map((row) => row[j])) };
}

/** The table whose header is the first row that is mostly tenors, dates or numbers. Undefined if there is none. */
export function findMatrix(sheet: Sheet): Matrix | undefined {
  const { rows } = sheet;
  const filled = ({ cells }: GridRow): number => cells.filter((cell) => cell !== '').length;
  const at = rows
    .slice(0, HEADER_WITHIN)
    .findIndex((row) => row.cells.filter(isLabel).length >= Math.max(2, 0.55 * filled(row)));
  if (at < 0 || at === rows.length - 1) return undefined;
  // Below a header that was not understood, the first row of numbers would pass for one.
  if (at > 0 && filled(rows[at - 1]) >= Math.max(filled(rows[at]) - 1, 2) && !rows[at - 1].cells.some(readNumber))
    return undefined;
  const { line } = rows[at];
  const below = rows.slice(at + 1);
  // Between spaces, an empty corner leaves no cell.
  const header = isLabel(rows[at].cells[0]) ? ['', ...rows[at].cells] : rows[at].cells;
  if (header !== rows[at].cells && below[0].cells.length !== header.length) return undefined;
  const first = header.findIndex(isLabel);
  const timed = below[0].cells.slice(0, first).findIndex(isTerm);
  const side = timed >= 0 ? timed : first - 1;
  const columns = [...header.keys()].filter((j) => j >= first && isLabel(header[j]));
  const hasFigures = ({ cells }: GridRow): boolean => columns.filter((j) => readNumber(cells[j])).length > 1;
  const body = below.filter(({ cells }) => isLabel(cells[side]));
  if (body.length === 0) return undefined;
  const unlabelled = below.find(
    (row) =>
      !isLabel(row.cells[side]) &&
      hasFigures(row) &&
      /\d|^$/.test(String(row.cells[side])) &&
      String(row.cells) !== String(header),
  );
  const stranger = header.find((cell, j) => j > first && !isLabel(cell) && /\d/.test(String(cell)) && !isMissing(cell));
  if (unlabelled || stranger) {
    const [place, label] = unlabelled ? [unlabelled.line, unlabelled.cells[side]] : [line, stranger];
    throw new ScenarioError(placeOf(sheet, place), `the label ${quoted(label)} is not a date, a tenor or a number`);
  }
  checkWidths(sheet, body, header.findLastIndex((cell) => cell !== '') + 1);
  return {
    across: columns.map((j) => ({ line, cell: header[j] })),
    down: columnOf(body, side),
    cells: body.map((row) => columns.map((j) => ({ line: row.line, cell: row.cells[j] }))),
    corner: String(header[side]),
    around: [...rows.slice(0, at), ...below.filter((row) => !isLabel(row.cells[side]) && !hasFigures(row))],
  };
}
