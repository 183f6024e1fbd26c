import Papa from 'papaparse';
import { sum } from '../../math/matrix.ts';
import { decodeTable } from './encoding.ts';
import type { Grid, GridCell, GridRow } from './grid-types.ts';
import { checkCells, checkSize, lineError, sourceText, TABLE_BYTES, type Source } from './source.ts';

/** How much a row looks as if it was split at the right separator. True counts as 1. */
type RowWeight = (cells: GridCell[]) => boolean | number;

/** In order of preference: a comma also occurs in numbers, and a space in names and dates. */
const SEPARATORS = ['\t', ';', '|', ',', '  ', ' '];
const SAMPLE_LINES = 200;
/** The first bytes of a zip file, as xlsx is, and of an old or encrypted workbook. */
const WORKBOOK_SIGNATURES = ['PK\x03\x04', '\xd0\xcf\x11\xe0'];

function clean(cell: string): string {
  // Exports write ="text" to keep a spreadsheet from converting it.
  const text = cell.trim().replace(/^="(.*)"$/, '$1');
  if (/^[ -~]*$/.test(text)) return text;
  // Full-width digits and special spaces become ordinary ones, and invisible marks go.
  return text
    .replace(/[\uff01-\uff5e\p{Zs}]/gu, (character) => character.normalize('NFKC'))
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .normalize();
}

function split(text: string, separator: string): { rows: GridRow[]; brokenLine?: number } {
  const spaces = separator.startsWith(' ');
  // The parser takes neither a space before a quoted cell, nor a title that starts with a quoted word.
  const prepared = spaces
    ? text.replace(/^ +/gm, '').replace(new RegExp(`${separator}+`, 'g'), separator)
    : text.replace(new RegExp(`(^|[${separator}]) +"`, 'gm'), '$1"').replace(/^"([^"\n]*)"(?= +\p{L})/gmu, '$1');
  const { data, errors } = Papa.parse<string[]>(prepared, { delimiter: separator, newline: '\n' });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next++;
    for (const cell of cells) if (cell.includes('\n')) next += cell.split('\n').length - 1;
    return { line, cells: cells.map(clean) };
  });
  const broken = errors.find(({ type }) => type === 'Quotes');
  return { rows: rows.filter(({ cells }) => cells.some(Boolean)), brokenLine: broken && rows[broken.row ?? 0].line };
}

function occurrences(text: string, part: string): number {
  let count = 0;
  for (let at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + part.length)) count++;
  return count;
}

function textGrid(name: string, text: string, weightOf: RowWeight): Grid {
  const sample = text
    .split('\n', SAMPLE_LINES)
    .join('\n')
    .slice(0, 2 ** 18);
  const scores = SEPARATORS.map((separator) =>
    sum(split(sample, separator).rows.map(({ cells }) => Number(weightOf(cells)))),
  );
  const best = Math.max(...scores);
  const separator =
    (best > 0
      ? SEPARATORS.find((_, i) => scores[i] >= 0.8 * best)
      : SEPARATORS.find((mark) => sample.includes(mark))) ?? ',';
  const lines = occurrences(text, '\n');
  checkCells(name, lines, lines + occurrences(text, separator));
  const { rows, brokenLine } = split(text, separator);
  if (brokenLine) throw lineError(name, brokenLine, 'a quotation mark is not closed, or text follows the closing one');
  return { name, separator, rows };
}

/** A spreadsheet that opens a file with the wrong separator puts each whole line into one cell, and saves it so. */
function unwrapped(grid: Grid, weightOf: RowWeight): Grid {
  if (!grid.rows.every(({ cells }) => cells.length === 1 && typeof cells[0] === 'string')) return grid;
  const lines: string[] = [];
  for (const { line, cells } of grid.rows) lines[line - 1] = String(cells[0]);
  return { ...grid, ...textGrid(grid.name, lines.join('\n'), weightOf) };
}

/** The cells of delimited text under any name, or of each sheet of a workbook. `prepare` changes text once decoded. */
export async function readGrids(
  source: Source & { encoding?: string },
  weightOf: RowWeight,
  prepare = (text: string) => text,
): Promise<Grid[]> {
  const { name, content } = source;
  checkSize(name, content.length, TABLE_BYTES);
  const signature = typeof content === 'string' ? '' : String.fromCharCode(...content.subarray(0, 4));
  if (WORKBOOK_SIGNATURES.includes(signature)) {
    const { readWorkbook } = await import('./workbook.ts');
    return readWorkbook(name, content as Uint8Array, clean).map((grid) => unwrapped(grid, weightOf));
  }
  const decoded = typeof content === 'string' ? content : await decodeTable(content, source.encoding);
  const text = prepare(sourceText({ name, content: decoded }));
  if (/^[\s[]*\{\s*"/.test(text.slice(0, 200)))
    throw lineError(name, 1, 'this is JSON, not a table; save the data as CSV or xlsx');
  if (/^\s*<(!doctype|html|\?xml|table)/i.test(text.slice(0, 200))) {
    throw lineError(name, 1, 'this is a web page, not a table; download the data again, or save it as CSV or xlsx');
  }
  return [unwrapped(textGrid(name, text.replace(/^"?sep=."?$/im, ''), weightOf), weightOf)];
}
