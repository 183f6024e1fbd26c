import { range } from 'd3';
import { attempt } from '../kit/messages.ts';
import { parseNumber } from '../kit/number-text.ts';
import { parseTime } from '../kit/time-text.ts';
import { Field, valueAt, withValue } from './field.ts';
import { arrangeRows } from './members.ts';
import { cellsOf, isNumeric } from './row-parts.ts';
import { kindOf } from './schema.ts';

/** The order that gives a list some number of rows. The new ones are copies of the last. */
export function rowsFor(list: Field, total: number): number[] {
  const limit = list.schema.maxItems ?? Infinity;
  if (total > limit) throw new Error(`they make ${total} rows; the limit is ${limit}`);
  return range(total).map((index) => Math.min(index, (list.value as unknown[]).length - 1));
}

/**
 * Cells from a spreadsheet fill a list from the row in focus, and add rows where they need them, as one edit. `fill`
 * sets the fields of one row, which `current` gives as it stands. `fresh` makes a new row of a copy of the last.
 */
export function pasteRows(
  event: ClipboardEvent,
  list: Field,
  first: number,
  fill: (current: () => Field, texts: string[]) => void,
  fresh = (copy: unknown): unknown => copy,
): void {
  const text = event.clipboardData?.getData('text/plain').replace(/[\r\n]+$/, '') ?? '';
  if (!/[\t\n]/.test(text)) return;
  event.preventDefault();
  const lines = text.split(/\r?\n/).map((line) => line.split('\t'));
  const count = (list.value as unknown[]).length;
  const filled = (old: unknown, row: number): unknown => {
    const { schema, path } = list.child(row);
    let scenario = withValue(list.form.scenario, path, row < count ? old : fresh(old));
    const current = (): Field => new Field({ scenario, change: (next) => (scenario = next) }, schema, path, true, list);
    if (lines[row - first]) fill(current, lines[row - first]);
    return valueAt(scenario, path);
  };
  void attempt('The cells could not be pasted', () =>
    arrangeRows(list, rowsFor(list, Math.max(count, first + lines.length)), (rows) => rows.map(filled)),
  );
}

/** The same for a table whose rows all have the same columns. */
export function pasteCells(event: ClipboardEvent, list: Field, row: number, column: number): void {
  const columns = cellsOf(list.child(row)).slice(column);
  const read = (text: string, cell: Field): unknown => {
    if (text.trim() === '') return undefined;
    if (kindOf(cell.schema) === 'time') return parseTime(text);
    return isNumeric(cell) ? parseNumber(text, { percent: cell.schema.unit === 'percent' }) : text;
  };
  pasteRows(event, list, row, (current, texts) => {
    if (texts.length > columns.length) throw new Error('they have more columns than fit');
    for (const [at, text] of texts.entries()) current().child(columns[at].key).set(read(text, columns[at]));
  });
}
