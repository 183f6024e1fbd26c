import { formatNumber, formatToError } from './numbers.ts';
import type { Cell, Column, Table } from './table.ts';

/** A table as people read it. Every cell is plain text, which the medium must still escape. */
export interface DisplayTable {
  headers: string[];
  rows: string[][];
  /** Which columns hold numbers, and so align to the right. */
  numeric: boolean[];
}

function displayCell(cell: Cell, error: Cell | undefined, { digits, decimals, percent }: Column): string {
  if (cell === null) return '';
  if (typeof cell !== 'number') return typeof cell === 'boolean' ? (cell ? 'yes' : 'no') : cell;
  const [scale, unit] = percent ? [100, '%'] : [1, ''];
  if (typeof error === 'number' && error > 0) return formatToError(cell * scale, error * scale) + unit;
  if (decimals === undefined) return formatNumber(cell * scale, digits) + unit;
  return (cell * scale).toFixed(decimals).replace(/^-(?=[0.]*$)/, '') + unit;
}

export function displayTable({ columns, rows }: Table): DisplayTable {
  const errorColumns = columns.map(({ errorKey }) => columns.findIndex(({ key }) => key === errorKey));
  return {
    headers: columns.map(({ key, title }) => title ?? key),
    rows: rows.map((row) => columns.map((column, j) => displayCell(row[j] ?? null, row[errorColumns[j]], column))),
    numeric: columns.map((_, j) => rows.some((row) => typeof row[j] === 'number')),
  };
}

/** Text on one line, without the control characters that could drive a terminal or reorder what is shown. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}
