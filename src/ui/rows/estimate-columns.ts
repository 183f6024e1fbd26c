/** What the tables of Greeks, capital and cash flows share: an estimate's two columns, and the notes below them. */
import type { Row } from '../../engine/results/result.ts';
import type { Cell, Column } from '../../io/export/index.ts';
import { halfWidth } from './comparison.ts';
import { methodName } from './method-words.ts';

/** An estimate and its half-width. */
export function columnPair(key: string, title: string): Column[] {
  return [
    { key, title, errorKey: `${key} half-width` },
    { key: `${key} half-width`, title: '± 95%', errorKey: `${key} half-width` },
  ];
}

export const cellPair = (row: Row | undefined): Cell[] => (row ? [row.estimate, halfWidth(row)] : [null, null]);

export function notesOf(rows: Row[]): string[] {
  const warnings = new Set(rows.flatMap(({ warnings }) => warnings.map(({ message }) => `Warning: ${message}`)));
  return [`Method: ${methodName(rows[0])}.`, ...warnings];
}
