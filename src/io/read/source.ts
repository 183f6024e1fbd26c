import { ScenarioError } from '../../pipeline/errors.ts';

/** A file or pasted text. Errors name it by `name`. */
export interface Source {
  name: string;
  content: Uint8Array | string;
}

/** The largest price or correlation file. */
export const TABLE_BYTES = 64 * 2 ** 20;

export function checkSize(name: string, bytes: number, limit: number): void {
  if (bytes > limit) throw new ScenarioError(name, `is too large; the limit is ${limit / 2 ** 20} MiB`);
}

const MOST_ROWS = 2 ** 20;
const MOST_CELLS = 20_000_000;

/** A small file can describe a table that would not fit into memory. */
export function checkCells(name: string, rows: number, cells: number): void {
  if (rows > MOST_ROWS) throw new ScenarioError(name, `has ${rows} rows; the limit is ${MOST_ROWS}`);
  if (cells > MOST_CELLS) throw new ScenarioError(name, `has ${cells} cells; the limit is ${MOST_CELLS}`);
}

export function lineError(name: string, line: number, reason: string): ScenarioError {
  return new ScenarioError(`${name}, line ${line}`, reason);
}

/** By the byte-order mark, or else by the zero bytes that Latin text has in UTF-16. */
function utf16Order(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const start = bytes.subarray(0, 400);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** The text, if the bytes are UTF-8 or UTF-16. */
export function unicodeText(bytes: Uint8Array): string | undefined {
  const order = utf16Order(bytes);
  if (order) return new TextDecoder(order).decode(bytes);
  const text = new TextDecoder().decode(bytes);
  // One damaged byte does not put a file into another encoding, of whose letters only some pass for UTF-8.
  const damaged = text.split('\ufffd').length - 1;
  return damaged === 0 || 2 * damaged <= text.replace(/[\p{ASCII}\ufffd]+/gu, '').length ? text : undefined;
}

export const WESTERN = 'windows-1252';

export function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Unless it streams, Node decodes Windows-1252 as Latin-1, which has no euro sign.
  return new TextDecoder(encoding).decode(bytes, { stream: true });
}

/**
 * The text of a file in UTF-8, UTF-16 or Windows-1252, with "\n" line ends. A Markdown fence around it is blanked,
 * so that lines keep their numbers.
 */
export function sourceText({ name, content }: Source): string {
  const text = (typeof content === 'string' ? content : (unicodeText(content) ?? decodeAs(WESTERN, content)))
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n');
  if (text.includes('\0')) throw new ScenarioError(name, 'is not a text file');
  const unfenced = text.trimStart().startsWith('```') ? text.replace(/^ {0,3}```[\w ]*$/gm, '') : text;
  if (unfenced.trim() === '') throw new ScenarioError(name, 'is empty');
  return unfenced;
}
