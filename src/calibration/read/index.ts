/** From files to quotes and yield curves. */
import { readJson } from '../../io/json-file.ts';
import type { GridCell } from '../../io/read/grid-types.ts';
import { readGrids } from '../../io/read/grid.ts';
import { sourceText, TABLE_BYTES, type Source } from '../../io/read/source.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { MarketOptions } from '../choices.ts';
import { ask } from '../question.ts';
import type { QuoteFile } from '../quotes.ts';
import { readChainTable } from './chain-table.ts';
import { isChainHeader } from './headers.ts';
import { readJsonQuotes } from './json-quotes.ts';
import { findMatrix, HEADER_WITHIN, isLabel } from './matrix.ts';
import { openSheet, OtherTable, type Sheet } from './sheet.ts';
import { readVolatilityGrid } from './volatility-grid.ts';
import { readYieldCurve, type YieldCurve } from './yield-curve.ts';

const NO_QUOTES =
  'is neither an option chain, whose header has "Strike" with "Bid" and "Ask", "Price" or "IV", ' +
  'nor a grid of volatilities with expiries along one side and strikes along the other';

/** The right separator gives the most numbers, dates and tenors. */
function rowWeight(cells: GridCell[]): number {
  const labels = cells.filter(isLabel).length;
  return labels > 1 ? labels : 0;
}

export async function readSheets(source: Source, options: MarketOptions): Promise<Sheet[]> {
  const grids = await readGrids({ ...source, encoding: options.encoding }, rowWeight);
  // A grid's labels may be written K=100 or T=0.5.
  const bare = (cell: GridCell): GridCell => (typeof cell === 'string' ? cell.replace(/^[KT] ?= ?(?=\d)/, '') : cell);
  return grids.map((grid) =>
    openSheet({ ...grid, rows: grid.rows.map(({ line, cells }) => ({ line, cells: cells.map(bare) })) }, options),
  );
}

export function isJson({ name, content }: Source): boolean {
  try {
    return /^\s*([[{]|\/[/*].*\s*[[{])/.test(
      sourceText({ name, content: content.slice(0, 400) }).replace(/^\[[A-Z_]+\]/, 'header'),
    );
  } catch {
    // A workbook is no text.
    return false;
  }
}

/** The place of a chain's header among the rows, or -1. */
export function chainHeaderAt({ rows }: Sheet): number {
  return rows
    .slice(0, HEADER_WITHIN)
    .findIndex((row, i) => isChainHeader(row, rows[i + 1]) && row.cells.filter(isLabel).length < 2);
}

function readSheet(sheet: Sheet): QuoteFile {
  const headerAt = chainHeaderAt(sheet);
  if (headerAt >= 0) return readChainTable(sheet, headerAt);
  const matrix = findMatrix(sheet);
  if (!matrix) throw new OtherTable(sheet.name, NO_QUOTES);
  return readVolatilityGrid(sheet, matrix);
}

/** What `read` makes of each sheet that is of its kind. There must be one. */
function readEach<Result>(sheets: Sheet[], read: (sheet: Sheet) => Result): { sheet: Sheet; result: Result }[] {
  let refusal: unknown;
  const results = sheets.flatMap((sheet) => {
    try {
      return [{ sheet, result: read(sheet) }];
    } catch (error) {
      if (!(error instanceof OtherTable)) throw error;
      refusal ??= error;
      return [];
    }
  });
  if (results.length === 0) throw refusal;
  return results;
}

async function readFile(source: Source, options: MarketOptions): Promise<QuoteFile[]> {
  const { name, content } = source;
  if (isJson(source)) return [readJsonQuotes(name, readJson(content, name, TABLE_BYTES), options)];
  const sheets = await readSheets(source, options);
  const chosen = sheets.filter(({ sheet }) => sheet !== undefined && sheet === options.entry);
  const read = readEach(chosen.length > 0 ? chosen : sheets, readSheet);
  // The sheets of a chain are its expiries, or its calls and puts. Those of a grid are different surfaces.
  if (read.length > 1 && read.some(({ result }) => !result.quotes[0]?.sign))
    throw ask(
      name,
      `has ${read.length} sheets with quotes`,
      'entry',
      read.map(({ sheet }) => sheet.sheet!),
    );
  return read.map(({ result }) => result);
}

/** The quotes of an option chain or a grid of volatilities, which may be spread over several files. */
export async function readQuotes(sources: Source[], options: MarketOptions): Promise<QuoteFile> {
  const files: QuoteFile[] = [];
  for (const source of sources) files.push(...(await readFile(source, options)));
  return files.reduce((joined, file) => {
    for (const key of ['symbol', 'date'] as const) {
      if (joined[key] && file[key] && joined[key] !== file[key])
        throw new ScenarioError(
          file.name,
          `is for ${quoted(file[key])}, and ${joined.name} is for ${quoted(joined[key])}`,
        );
    }
    const known = Object.entries(joined).filter(([, value]) => value !== undefined);
    return {
      ...file,
      ...Object.fromEntries(known),
      quotes: joined.quotes.concat(file.quotes),
      notes: [...joined.notes, ...file.notes],
    };
  });
}

/** The yield curve of a file. Of a workbook, it is that of the first sheet that has one. */
export async function readRates(source: Source, options: MarketOptions, date: string | undefined): Promise<YieldCurve> {
  const sheets = await readSheets(source, options);
  const tables = sheets.filter((sheet) => chainHeaderAt(sheet) < 0);
  if (tables.length === 0) throw new ScenarioError(source.name, 'is an option chain, not a yield curve');
  let curve: YieldCurve | undefined;
  return readEach(tables, (sheet) => (curve ??= readYieldCurve(sheet, date)))[0].result;
}
