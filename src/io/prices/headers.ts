import type { GridRow } from '../read/grid-types.ts';
import { isMissing } from '../read/numbers.ts';
import { readDate } from './date-cells.ts';
import { namesDate, namesSymbol, readHeader, type Role } from './header-words.ts';
import type { Layout } from './layout.ts';
import type { Column } from './reading.ts';

export interface Header extends Column {
  role?: Role;
  asset: string;
}

export interface Headers {
  /** One for each column of numbers. */
  columns: Header[];
  /** The rows that they came from, the main one first. */
  rows: GridRow[];
}

const UNIT = /^[([]?(in |en )?(\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|%|units?|points?|pts|shares|index)[)\]]?$/iu;
const MOST_HEADER_ROWS = 12;

function textAt({ cells }: GridRow, index: number): string {
  const cell = cells[index];
  // "NA" and "NULL" could be tickers, but a dash is not.
  return cell === undefined || readDate(cell) || (isMissing(cell) && !/\p{L}/u.test(String(cell))) ? '' : String(cell);
}

/** A merged cell leaves its text in the first of its columns only. */
function filledRight(row: GridRow, indices: number[]): string[] {
  const texts: string[] = [];
  for (let index = 0; index <= indices.at(-1)!; index++) texts.push(textAt(row, index) || (texts.at(-1) ?? ''));
  return indices.map((index) => texts[index]);
}

function isBareRole(text: string): boolean {
  const { role, asset } = readHeader(text);
  return role !== undefined && asset === '';
}

/**
 * Among titles, units and several header rows, finds the one that names the assets and the one that names the fields.
 */
export function readHeaders({ above, dates, numbers }: Layout): Headers {
  const candidates = above
    .slice(-MOST_HEADER_ROWS)
    .map((row) => {
      const texts = numbers.map((index) => textAt(row, index));
      const present = texts.filter(Boolean);
      const corner = row.cells[dates[0]?.index];
      return {
        row,
        texts,
        count: present.length,
        distinct: new Set(present).size,
        roleShare: present.filter(isBareRole).length / present.length,
        labelled: namesSymbol(corner),
        anchored: namesDate(corner),
        units: present.every((text) => UNIT.test(text)),
      };
    })
    .filter(({ count, units, anchored }) => count > 0 && (anchored || !units))
    .reverse();
  const [main] = candidates.toSorted(
    (a, b) => b.count - a.count || b.distinct - a.distinct || Number(b.anchored) - Number(a.anchored),
  );
  if (!main) return { columns: numbers.map((index) => ({ index, text: '', asset: '' })), rows: [] };

  const [fields] = candidates
    .filter(({ roleShare }) => roleShare >= 0.5)
    .sort((a, b) => b.roleShare * b.count - a.roleShare * a.count);
  const [assets] = candidates
    .filter((candidate) => candidate !== fields && candidate.roleShare < 1)
    .sort((a, b) => Number(b.labelled) - Number(a.labelled) || b.distinct - a.distinct || b.count - a.count);
  if (fields && assets) {
    const [fieldTexts, assetTexts] = [fields, assets].map(({ row }) => filledRight(row, numbers));
    const isTitle = fields.count === 1;
    const repeats = !isTitle && new Set(fieldTexts).size < numbers.length && assets.distinct > 1;
    const oneAsset =
      assets.distinct === 1 && (assets.labelled || (assets.count === numbers.length && assets.count > 1));
    if (repeats || oneAsset) {
      const columns = numbers.map((index, j) => ({
        index,
        text: `${assetTexts[j]} ${fieldTexts[j]}`.trim(),
        role: readHeader(fieldTexts[j]).role,
        asset: assetTexts[j],
      }));
      return { columns, rows: main === assets ? [assets.row, fields.row] : [fields.row, assets.row] };
    }
  }
  const { row, texts } = fields?.count === main.count && (fields.anchored || !main.anchored) ? fields : main;
  return { columns: numbers.map((index, j) => ({ index, text: texts[j], ...readHeader(texts[j]) })), rows: [row] };
}
