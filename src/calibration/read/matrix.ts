/** A table with labels along its top and down its side. */
import type { GridCell, GridRow } from '../../io/read/grid-types.ts';
import { isMissing, readNumber } from '../../io/read/numbers.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { checkWidths, columnOf, isRowCount, placeOf, type Entry, type Sheet } from './sheet.ts';
import { isTerm } from './terms.ts';
import { isAtTheMoney } from './units.ts';

export interface Matrix {
  across: Entry[];
  down: Entry[];
  /** A row for each label down the side. */
  cells: Entry[][];
  /** The text in the corner. */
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

/** The place of the first row that is mostly tenors, dates or numbers, or ends in three of them. Without one, -1. */
function headerAt(rows: GridRow[]): number {
  const filled = ({ cells }: GridRow): number => cells.filter((cell) => cell !== '').length;
  const isHeader = (row: GridRow): boolean => {
    const figures = row.cells.filter((cell) => isLabel(cell) || /^\d/.test(String(cell))).length;
    return (
      row.cells.filter(isLabel).length > 1 &&
      (2 * figures > filled(row) || row.cells.slice(-3).filter(isLabel).length === 3)
    );
  };

  const at = rows.slice(0, HEADER_WITHIN).findIndex(isHeader);

  // Below a header that was not understood, the first row of numbers would pass for one.
  const isBelowHeader =
    at > 0 &&
    isLabel(rows[at].cells[0]) &&
    filled(rows[at - 1]) >= Math.max(filled(rows[at]) - 1, 2) &&
    !rows[at - 1].cells.some(readNumber);
  return isBelowHeader || at === rows.length - 1 ? -1 : at;
}

/**
 * Rows and columns with a word for a label, such as "Forward", are left out with a note. Any other label is a fault.
 */
function leaveOut(sheet: Sheet, line: number, label: GridCell | undefined): void {
  if (isMissing(label) || !/^\p{L}\D*$/u.test(String(label)) || /^inf/i.test(String(label)))
    throw new ScenarioError(
      placeOf(sheet, line),
      `the label ${quoted(label ?? '')} is not a date, a tenor or a number`,
    );
  sheet.notes.push(`${sheet.name}: The figures of ${quoted(label)} are not used.`);
}

/** Undefined if the sheet has no such table. */
export function findMatrix(sheet: Sheet): Matrix | undefined {
  const at = headerAt(sheet.rows);
  if (at < 0) return undefined;
  const { line, cells: top } = sheet.rows[at];
  const below = sheet.rows.slice(at + 1).filter(({ cells }) => String(cells) !== String(top));
  // Between spaces, an empty corner leaves no cell.
  const header = top.every(isLabel) && below[0]?.cells.length === top.length + 1 ? ['', ...top] : top;
  const columns = [...header.keys()].filter((j) => isLabel(header[j]));
  const hasFigures = ({ cells }: GridRow): boolean => columns.filter((j) => readNumber(cells[j])).length > 1;
  const full = below.filter(hasFigures);
  const others = [...header.keys()].filter((j) => !isLabel(header[j]) && full.some(({ cells }) => isLabel(cells[j])));
  const named = others.filter((j) => others.length === 1 || header[j] !== '' || !isRowCount(full, j));
  const side = named.find((j) => isTerm(full[0].cells[j])) ?? named[0];
  if (side === undefined) return undefined;
  const body = below.filter(({ cells }) => isLabel(cells[side]));
  for (const j of named) if (j !== side) leaveOut(sheet, line, header[j]);
  for (const row of full) if (!isLabel(row.cells[side])) leaveOut(sheet, row.line, row.cells[side]);
  checkWidths(sheet, body, header);
  return {
    across: columns.map((j) => ({ line, cell: header[j] })),
    down: columnOf(body, side),
    cells: body.map((row) => columns.map((j) => ({ line: row.line, cell: row.cells[j] }))),
    corner: String(header[side]),
    around: [...sheet.rows.slice(0, at), ...below.filter((row) => !isLabel(row.cells[side]) && !hasFigures(row))],
  };
}
