/** Which fields of a row of a table are its cells, and which are its details. */
import { counted } from '../../io/counted.ts';
import { isRecord } from '../session/scenario-input.ts';
import type { Field } from './field.ts';
import { rowNoun } from './members.ts';
import { kindOf } from './schema.ts';

/** A row with more numbers than this keeps only its first two and its last in the table. */
const MOST_NUMBERS = 5;

export function isNumeric({ schema }: Field): boolean {
  return ['number', 'time', 'date', 'curve'].includes(kindOf(schema));
}

/** Its name and its numbers. */
export function cellsOf(row: Field): Field[] {
  const { children } = row;
  const numbers = children.filter(isNumeric);
  return [
    ...children.filter(({ key }) => key === 'name'),
    ...(numbers.length > MOST_NUMBERS ? [...numbers.slice(0, 2), numbers.at(-1)!] : numbers),
  ];
}

/** All the rest, and the cells that may be curves. */
export function detailsOf(row: Field): Field[] {
  const cells = cellsOf(row).map(({ key }) => key);
  return row.children.filter(({ key, schema }) => !cells.includes(key) || kindOf(schema) === 'curve');
}

/** Whether the fault is in something that only the row's details show. */
export function isOutsideCell(row: Field): boolean {
  return detailsOf(row).some((own) => own.hasFault && (kindOf(own.schema) !== 'curve' || isRecord(own.value)));
}

/** What a row has beyond its numbers, such as "with 4 cash dividends, quanto". */
export function extrasText(row: Field): string {
  const words = detailsOf(row)
    .filter((own) => !own.required && own.given !== undefined && !isNumeric(own))
    .map((own) => (Array.isArray(own.value) ? counted(own.value.length, rowNoun(own)) : own.title).toLowerCase());
  return words.length > 0 ? `with ${words.join(', ')}` : '';
}
