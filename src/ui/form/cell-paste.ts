import { range } from 'd3';
import { attempt } from '../kit/messages.ts';
import { parseNumber } from '../kit/number-text.ts';
import { parseTime } from '../kit/time-text.ts';
import { withValue, type Field } from './field.ts';
import { arrangeRows } from './members.ts';
import { cellsOf, isNumeric } from './row-parts.ts';
import { kindOf } from './schema.ts';

/** Cells from a spreadsheet fill a table of rows from the one in focus, and add rows where they need them. */
export function pasteCells(event: ClipboardEvent, list: Field, row: number, column: number): void {
  const text = event.clipboardData?.getData('text/plain').replace(/[\r\n]+$/, '') ?? '';
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const lines = text.split(/\r?\n/).map((line) => line.split('\t'));
  const count = (list.value as unknown[]).length;
  const columns = cellsOf(list.child(row)).slice(column);
  const read = (text: string, cell: Field): unknown => {
    if (text.trim() === '') return undefined;
    if (kindOf(cell.schema) === 'time') return parseTime(text);
    return isNumeric(cell) ? parseNumber(text, { percent: cell.schema.unit === 'percent' }) : text;
  };
  void attempt('The cells could not be pasted', () => {
    const total = Math.max(count, row + lines.length);
    const limit = list.schema.maxItems ?? Infinity;
    if (total > limit) throw new Error(`they make ${total} rows; the limit is ${limit}`);
    if (lines.some(({ length }) => length > columns.length)) throw new Error('they have more columns than fit');
    arrangeRows(
      list,
      range(total).map((index) => Math.min(index, count - 1)),
      (rows) =>
        rows.map((old, i) =>
          (lines[i - row] ?? []).reduce(
            (next, cell, j) => withValue(next, [columns[j].key], read(cell, columns[j])),
            old,
          ),
        ),
    );
  });
}
