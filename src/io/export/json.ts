import { RELEASE } from '../../engine/results/release.ts';
import type { Table } from './table.ts';

/** Indented JSON with each list of numbers on one line, so that a matrix looks like one. */
export function jsonText(value: unknown): string {
  // A string never holds a raw line break, so the pattern cannot match inside one.
  const lists = /\[\n[-+\d.e,\s]+\]/g;
  return `${JSON.stringify(value, null, 2).replace(lists, (list) => list.replace(/\s+/g, '').replaceAll(',', ', '))}\n`;
}

/** One object a row, under the columns' keys. */
function tableRecords({ columns, rows }: Table): Record<string, unknown>[] {
  return rows.map((row) => Object.fromEntries(columns.map(({ key }, j) => [key, row[j] ?? null])));
}

export function toJson(table: Table): string {
  const { title, provenance, notes = [] } = table;
  return jsonText({ title, version: RELEASE, ...provenance, rows: tableRecords(table), notes });
}
