/** Tells the files of a calibration from each other, and from price histories. */
import { readDate } from '../../io/prices/date-cells.ts';
import { Ambiguity } from '../../io/read/ambiguity.ts';
import type { Source } from '../../io/read/source.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { chainHeaderAt, isJson, readQuotes, readSheets } from './index.ts';
import { findMatrix } from './matrix.ts';
import { textOf, type Sheet } from './sheet.ts';
import { readTenor } from './terms.ts';

export type FileKind = 'quotes' | 'rates';

const RATE_WORDS = /\b(rates?|yields?|zero|discount|eiopa|country)\b/i;

function kindOfSheet(sheet: Sheet): FileKind | undefined {
  if (chainHeaderAt(sheet) >= 0) return 'quotes';
  const matrix = findMatrix(sheet);
  const sides = matrix ? [matrix.across, matrix.down] : [];
  const hasTenors = sides.some((labels) => labels.every(({ cell }) => readTenor(cell) !== undefined));
  const top = sheet.rows.slice(0, 5);
  const isByDate = sides.every((labels) => labels.every(({ cell }) => readTenor(cell) !== undefined || readDate(cell)));
  if (
    matrix &&
    !isByDate &&
    matrix.across.length > 2 &&
    (hasTenors || /strike|expir|moneyness|volatilit/i.test(textOf(top)))
  )
    return 'quotes';
  const isByTenor = /\b(tenor|maturity|term|years|country)\b/i.test(textOf(top)) && RATE_WORDS.test(textOf(top));
  return hasTenors || isByTenor || top.filter(({ cells }) => readTenor(cells[0]) !== undefined).length > 1
    ? 'rates'
    : undefined;
}

/** Undefined for anything else, and for a file that cannot be read. */
export async function recognize(source: Source): Promise<FileKind | undefined> {
  try {
    if (!isJson(source)) return (await readSheets(source, {})).map(kindOfSheet).find(Boolean);
    await readQuotes([source], {});
    return 'quotes';
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    return error instanceof Ambiguity && isJson(source) ? 'quotes' : undefined;
  }
}
