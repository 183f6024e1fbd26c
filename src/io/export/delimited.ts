import { displayTable } from './display.ts';
import { provenanceCells } from './provenance.ts';
import type { Cell, Table } from './table.ts';

function field(cell: Cell | undefined): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  // Spreadsheets run text that starts like a formula, quoted or not, unless an apostrophe comes first.
  const text = /^(\s*[=+\-@]|[\t\r])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** One line of CSV, with its line end. */
export function csvLine(cells: readonly (Cell | undefined)[], separator = ','): string {
  return `${cells.map(field).join(separator)}\n`;
}

function shownCsv(table: Table): string {
  const { headers, rows } = displayTable(table);
  // A number's text is ours, and a minus sign must not make it text in a spreadsheet.
  const lines = rows.map((row, i) => row.map((text, j) => (typeof table.rows[i][j] === 'number' ? text : field(text))));
  return csvLine(headers) + lines.map((line) => `${line.join(',')}\n`).join('');
}

/** A header and rows at full precision. Provenance takes further columns; the scenario stands in the first row only. */
export function toCsv(table: Table): string {
  if (table.asShown) return shownCsv(table);
  const keys = table.columns.map(({ key }) => key);
  const extra = provenanceCells(table).filter(([key]) => !keys.includes(key));
  const first = extra.map(([, value]) => value);
  const later = extra.map(([key, value]) => (key.startsWith('scenario') ? null : value));
  const lines = table.rows.map((row, i) => csvLine([...keys.map((_, j) => row[j]), ...(i === 0 ? first : later)]));
  return csvLine([...keys, ...extra.map(([key]) => key)]) + lines.join('');
}

/** Tab-separated text for the clipboard, which a spreadsheet pastes into cells. */
export function toTsv({ columns, rows }: Table): string {
  return [columns.map(({ key, title }) => title ?? key), ...rows].map((row) => csvLine(row, '\t')).join('');
}
