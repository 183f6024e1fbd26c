import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { decodeAs, unicodeText, WESTERN } from './source.ts';

/** What spreadsheets and data sites write, by the detector's name and by that of `TextDecoder`. */
const ENCODINGS = new Map([
  ...[1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257].map((page) => [`windows-${page}`, `windows-${page}`] as const),
  ['cp874', 'windows-874'],
  ['koi8-r', 'koi8-r'],
  ['cp932', 'shift_jis'],
  ['euc-jp', 'euc-jp'],
  ['gb18030', 'gb18030'],
  ['big5', 'big5'],
  ['cp949', 'euc-kr'],
]);

/**
 * On a short Western header, Windows-1252 scores 0.7 of the best or more. On a Czech or Polish one it scores under 0.5.
 */
const WESTERN_SHARE = 0.6;
const SAMPLE_BYTES = 2 ** 18;
const NEWLINE = 10;

/** The lines that are not plain ASCII. Thousands of lines of digits would drown them. */
function tellingLines(bytes: Uint8Array): Uint8Array {
  const kept: number[] = [];
  for (let start = 0; start < bytes.length && kept.length < SAMPLE_BYTES;) {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length;
    const line = bytes.subarray(start, Math.min(end, start + SAMPLE_BYTES));
    if (line.some((byte) => byte > 127)) line.forEach((byte) => kept.push(byte));
    start = end;
  }
  return Uint8Array.from(kept);
}

async function detectEncoding(bytes: Uint8Array): Promise<string> {
  const sample = tellingLines(bytes);
  // Currency signs, dashes and spaces belong to no language, so the detector could only guess.
  if (/^[\p{ASCII}€£¥\u00a0–—’]*$/u.test(decodeAs(WESTERN, sample))) return WESTERN;
  const { detectAll } = await import('jschardet');
  const scored = detectAll(sample, { detectEncodings: [...ENCODINGS.keys()], minimumThreshold: 0 }).flatMap(
    ({ encoding, confidence }) => {
      const label = ENCODINGS.get(encoding?.toLowerCase() ?? '');
      return label ? [{ label, confidence }] : [];
    },
  );
  const [best] = scored;
  const western = scored.find(({ label }) => label === WESTERN);
  return !best || (western && western.confidence >= WESTERN_SHARE * best.confidence) ? WESTERN : best.label;
}

/** The text of a table in any common encoding. A `stated` one applies to a file that is not in Unicode. */
export async function decodeTable(bytes: Uint8Array, stated?: string): Promise<string> {
  const text = unicodeText(bytes);
  if (text !== undefined) return text;
  const encoding = stated ?? (await detectEncoding(bytes));
  try {
    return decodeAs(encoding, bytes);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new ScenarioError('encoding', `${quoted(encoding)} is not known; try shift_jis, gbk or windows-1251`);
  }
}
