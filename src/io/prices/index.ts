import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { ColumnName, ReadOptions, TableOptions } from '../read/ambiguity.ts';
import type { Grid, GridCell } from '../read/grid-types.ts';
import { readGrids } from '../read/grid.ts';
import { readNumber } from '../read/numbers.ts';
import type { Source } from '../read/source.ts';
import { columnOptions } from './chosen-columns.ts';
import { numericDateReaders, readDate } from './date-cells.ts';
import { joinSeries, type History, type JoinOptions } from './history.ts';
import { previewOf, type Preview } from './preview.ts';
import { listed, NoPrices, startReading, type Report, type Series } from './reading.ts';
import { gridSeries } from './series.ts';
import { withMonthsInRows, withWholeNumbers } from './shape.ts';
import { dateWindow } from './window.ts';

export type { History } from './history.ts';

/** A file, with what was said about it and about each of its sheets. The sheet of a file with one table is ''. */
export interface PriceSource extends Source {
  options?: ReadOptions;
  tables?: Record<string, TableOptions | undefined>;
}

/** What reading the files leaves behind, besides their series. */
interface Findings extends Report {
  previews: Preview[];
  found: Set<ColumnName>;
}

/** Columns that are aligned by spaces may be only one space apart. */
function holdsTwoNumbers(cell: GridCell): boolean {
  return /^-?\d+\.[\de+-]+ -?\d+\.\d/i.test(String(cell));
}

/**
 * A date with a number, or the dates of a table on its side. Numbers alone count for little, since any split makes
 * some.
 */
function priceRowWeight(cells: GridCell[]): number {
  const date = cells.findIndex((cell) => readDate(cell) ?? numericDateReaders.some(({ read }) => read(cell)));
  if (date >= 0 && cells.some((cell, j) => j !== date && (readNumber(cell) ?? readDate(cell))))
    return cells.some(holdsTwoNumbers) ? 0.5 : 1;
  const numbers = cells.filter((cell) => readNumber(cell)).length;
  return numbers > 1 || (numbers === 1 && cells.length > 1) ? 0.01 * Math.min(numbers, 2) : 0;
}

/** The file's name without its folder and extension. */
export function fileStem(path: string): string {
  return path
    .split(/[\\/]/)
    .at(-1)!
    .replace(/(?<=.)\.(csv|tsv|txt|xls[xm]?|dat|prn|tab)$/i, '');
}

/** Of a workbook, the sheets of the highest rank are used. */
const RANKS = { noPrices: 0, undated: 1, datedReturns: 2, datedPrices: 3 };

interface Sheet {
  grid: Grid;
  series: Series[];
  report: Report;
  error?: ScenarioError;
  rank: number;
  /** The user has said how to read it, so it is used whatever its rank. */
  isChosen: boolean;
  preview: Preview;
}

function readSheet(grid: Grid, source: PriceSource, options: ReadOptions, findings: Findings): Sheet {
  const own = Object.hasOwn(source.tables ?? {}, grid.sheet ?? '') ? source.tables![grid.sheet ?? ''] : undefined;
  const { reading, report } = startReading(grid.name, { ...options, ...own }, findings.found);
  let series: Series[] = [];
  let error: ScenarioError | undefined;
  try {
    series = gridSeries(
      withMonthsInRows(withWholeNumbers(grid, reading), reading),
      grid.sheet ?? fileStem(source.name),
      reading,
    );
  } catch (thrown) {
    if (!(thrown instanceof ScenarioError)) throw thrown;
    error = thrown;
  }
  const preview = previewOf(source.name, grid, reading.outline);
  findings.previews.push(preview);
  const dated = preview.columns.some(({ role }) => role === 'date');
  const isPrices = (reading.outline.kind ?? 'prices') === 'prices';
  let rank = RANKS.undated;
  if (error instanceof NoPrices) rank = RANKS.noPrices;
  else if (dated) rank = isPrices ? RANKS.datedPrices : RANKS.datedReturns;
  return { grid, series, report: report(), error, rank, isChosen: !!own && rank !== RANKS.noPrices, preview };
}

async function readSource(source: PriceSource, options: ReadOptions, findings: Findings): Promise<Series[]> {
  const grids = await readGrids({ ...source, encoding: options.encoding }, priceRowWeight);
  const sheets = grids.map((grid) => readSheet(grid, source, options, findings));
  const best = Math.max(...sheets.map(({ rank }) => rank));
  const used = sheets.filter(({ rank, isChosen }) => rank === best || isChosen);
  for (const { grid, error, rank, preview } of sheets.filter((sheet) => !used.includes(sheet))) {
    const why =
      rank === RANKS.noPrices
        ? `it ${error!.reason}`
        : `it has ${rank === RANKS.undated ? 'no dates' : 'returns, and another sheet has prices'}`;
    findings.dropped.push({ source: source.name, what: `sheet ${grid.sheet}`, why });
    preview.leftOut = why;
    for (const column of preview.columns) if (column.role === 'asset') column.role = 'unused';
  }
  for (const { report, error } of used) {
    if (error) throw error;
    findings.dropped.push(...report.dropped);
    findings.notes.push(...report.notes);
  }
  // A sheet's name tells assets apart only where several sheets have prices.
  const isAlone = (one: Series): boolean => used.length === 1 && one.name === used[0].grid.sheet;
  return used
    .flatMap(({ series }) => series)
    .map((one) => (isAlone(one) ? { ...one, name: fileStem(source.name) } : one));
}

function checkColumnsFound(options: ReadOptions, sources: Source[], { found, previews }: Findings): void {
  const missing = columnOptions.flatMap((option) => options[option] ?? []).find((name) => !found.has(name));
  if (missing === undefined || previews.length === 0) return;
  const headers = previews.flatMap(({ columns }) => columns.map(({ header }, j) => (header ? quoted(header) : j + 1)));
  const files = sources.map(({ name }) => name).join(', ');
  throw new ScenarioError(
    files,
    `there is no column ${quoted(missing)}, only ${listed('column', [...new Set(headers)])}`,
  );
}

/**
 * Reads price files and joins their series, in the order of the files and columns. A fault is a `ScenarioError` that
 * names the file, and has a `question` where an option settles it. Each table that is reached is added to `previews`.
 */
export async function readPrices(
  sources: PriceSource[],
  options: JoinOptions = {},
  previews: Preview[] = [],
): Promise<History> {
  if (sources.length === 0) throw new ScenarioError('files', 'there are none to read');
  // A bad window of dates is refused before any file is read.
  dateWindow(options);
  const findings: Findings = { dropped: [], notes: [], previews, found: new Set() };
  let series: Series[] = [];
  for (const source of sources) {
    series = series.concat(await readSource(source, { ...options, ...source.options }, findings));
  }
  checkColumnsFound(options, sources, findings);
  return joinSeries(series, { dropped: findings.dropped, notes: findings.notes }, options);
}
