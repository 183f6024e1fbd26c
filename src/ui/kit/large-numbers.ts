/** Thousands separators for what the page shows. Exports have none, so that other programs can read them. */
import { withThousands } from '../../io/counted.ts';
import { displayTable, type DisplayTable } from '../../io/export/display.ts';
import type { Cell, Column, Table } from '../../io/export/table.ts';

/** Four digits before the point are read well enough without a separator. */
const isLarge = (text: string): boolean => /(?<![.\d])\d{5}/.test(text);

/** A figure, with its thousands separated if it is large. */
export function pageFigure(text: string): string {
  return isLarge(text) ? withThousands(text) : text;
}

/** Whole numbers in a column without a format may be generators or seeds, which must be typed back as they are. */
function holdsAmounts({ errorKey, digits, decimals }: Column, cells: Cell[]): boolean {
  if ((errorKey ?? digits ?? decimals) !== undefined) return true;
  return cells.some((cell) => typeof cell === 'number' && !Number.isInteger(cell));
}

/** A table's cells as text. If any amount in a column is large, all of that column's have their thousands separated. */
export function pageTable(table: Table): DisplayTable {
  const display = displayTable(table);
  table.columns.forEach((column, j) => {
    const cells = table.rows.map((row) => row[j]);
    const rows = display.rows.filter((_, i) => typeof cells[i] === 'number');
    if (!holdsAmounts(column, cells) || !rows.some((row) => isLarge(row[j]))) return;
    for (const row of rows) row[j] = withThousands(row[j]);
  });
  return display;
}
