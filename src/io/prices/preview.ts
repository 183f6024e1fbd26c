import { significant } from '../../math/significant.ts';
import type { DataKind } from '../read/ambiguity.ts';
import type { Grid, GridCell } from '../read/grid-types.ts';
import { MOST_COLUMNS, widthOf } from './date-columns.ts';
import type { ColumnRole, Outline } from './reading.ts';

/** The first rows of a table with the role of each column, as plain data for the page. */
export interface Preview {
  /** As messages have it: the file, and the sheet where there are several. */
  name: string;
  /** The file's name. */
  source: string;
  sheet?: string;
  kind?: DataKind;
  /** A column has no role if the reader stopped before it had one. */
  columns: { header: string; role?: ColumnRole; why?: string }[];
  rows: { line: number; cells: string[] }[];
  rowCount: number;
  /** Why a sheet is not used, if it is not. */
  leftOut?: string;
}

const ROWS = 6;
const CELL_LENGTH = 40;

function cellText(cell: GridCell | undefined): string {
  if (cell instanceof Date)
    return cell
      .toISOString()
      .replace(/(T00:00:00)?\.\d+Z$/, '')
      .replace('T', ' ');
  const text = String(typeof cell === 'number' ? significant(cell, 12) : (cell ?? ''));
  return text.length > CELL_LENGTH ? `${text.slice(0, CELL_LENGTH)}…` : text;
}

export function previewOf(source: string, { name, sheet }: Grid, { kind, rows, headers, roles }: Outline): Preview {
  const columns = Array.from({ length: Math.min(widthOf(rows), MOST_COLUMNS) }, (_, index) => ({
    header: cellText(headers.get(index)),
    ...roles.get(index),
  }));
  return {
    name,
    source,
    sheet,
    kind,
    columns,
    rows: rows.slice(0, ROWS).map(({ line, cells }) => ({ line, cells: columns.map((_, j) => cellText(cells[j])) })),
    rowCount: rows.length,
  };
}
