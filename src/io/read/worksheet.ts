/** The cells of one sheet of an xlsx workbook, as part 1 of ECMA-376 describes them. */
import { DAY_MS } from './days.ts';
import type { GridCell, GridRow } from './grid-types.ts';
import { checkCells } from './source.ts';
import { visitXml } from './xml.ts';

/** What the sheets of a workbook share. */
export interface Book {
  name: string;
  strings: string[];
  /** For each cell style, whether it shows a number as a date or a time. */
  dateStyles: boolean[];
  /** The serial number of 1970-01-01. */
  epoch: number;
  clean: (text: string) => string;
}

/** The built-in number formats that are dates or times, with those of East Asian editions. */
const DATE_FORMAT_RANGES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
];

function isDateFormat(id: number, code: string | undefined): boolean {
  if (code === undefined) return DATE_FORMAT_RANGES.some(([first, last]) => id >= first && id <= last);
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general/gi, '');
  return /[dmyhs]/i.test(symbols) && !/[#?0]/.test(symbols.replace(/s\.0+/i, 's'));
}

export function readDateStyles(xml: string): boolean[] {
  const codes = new Map<number, string | undefined>();
  const styles: boolean[] = [];
  let section = '';
  visitXml(xml, {
    open(element, attribute) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(element)) section = element;
      const id = Number(attribute('numFmtId'));
      if (element === 'numFmt' && section === 'numFmts') codes.set(id, attribute('formatCode'));
      if (element === 'xf' && section === 'cellXfs') styles.push(isDateFormat(id, codes.get(id)));
    },
  });
  return styles;
}

/** A character that XML cannot hold is written as _x000D_. */
function unescaped(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

export function readSharedStrings(xml: string): string[] {
  const strings: string[] = [];
  let runs: string[] = [];
  visitXml(xml, {
    close(element, text) {
      if (element === 't') runs.push(text);
      // That run was only the pronunciation of Japanese text.
      if (element === 'rPh') runs.pop();
      if (element !== 'si') return;
      strings.push(unescaped(runs.join('')));
      runs = [];
    },
  });
  return strings;
}

function cellValue(type: string, style: number, text: string, book: Book): GridCell {
  if (text === '') return '';
  if (type === 's') return book.clean(book.strings[Number(text)] ?? '');
  if (type === 'b') return text === '1' ? 'true' : 'false';
  const number = Number(text);
  // An ISO date stays text, so that the computer's time zone cannot move it.
  if (type !== 'n' || !Number.isFinite(number)) return book.clean(unescaped(text));
  if (!book.dateStyles[style]) return number;
  if (number >= 0 && number < 1) return new Date(Math.round(number * DAY_MS)).toISOString().slice(11, 19);
  const date = new Date(Math.round((number - book.epoch) * DAY_MS));
  return Number.isNaN(date.getTime()) ? number : date;
}

/** 1 for the cell A7, and 27 for AA7. */
function columnNumber(cellName: string): number {
  return Array.from(cellName.replace(/[^A-Z]/g, '')).reduce(
    (number, letter) => 26 * number + letter.charCodeAt(0) - 64,
    0,
  );
}

/** The rows that hold a value, all of one length. A row or cell without a name follows the one before it. */
export function readRows(xml: string, book: Book): GridRow[] {
  const rows: GridRow[] = [];
  let [line, column, width] = [0, 0, 0];
  let cell = { type: 'n', style: 0, runs: [] as string[] };
  visitXml(xml, {
    open(element, attribute) {
      if (element === 'row') [line, column] = [Number(attribute('r')) || line + 1, 0];
      if (element !== 'c') return;
      column = columnNumber(attribute('r') ?? '') || column + 1;
      cell = { type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0), runs: [] };
    },
    close(element, text) {
      if (element === 'v' || element === 't') cell.runs.push(text);
      if (element === 'rPh') cell.runs.pop();
      const value = element === 'c' ? cellValue(cell.type, cell.style, cell.runs.join(''), book) : '';
      if (value === '') return;
      if (rows.at(-1)?.line !== line) rows.push({ line, cells: [] });
      width = Math.max(width, column);
      checkCells(book.name, rows.length, rows.length * width);
      rows.at(-1)!.cells[column - 1] = value;
    },
  });
  return rows.map(({ line, cells }) => ({ line, cells: Array.from({ length: width }, (_, j) => cells[j] ?? '') }));
}
