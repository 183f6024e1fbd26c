import { ScenarioError } from '../../pipeline/errors.ts';
import type { ReadOptions } from '../read/ambiguity.ts';
import type { GridCell } from '../read/grid-types.ts';
import { readGrids } from '../read/grid.ts';
import { readNumber } from '../read/numbers.ts';
import type { Source } from '../read/source.ts';
import { readDate, readNumericDate } from './date-cells.ts';
import { joinSeries, type History, type JoinOptions } from './history.ts';
import { NoPrices } from './layout.ts';
import { startReading, type Report, type Series } from './reading.ts';
import { gridSeries } from './series.ts';

export type { History } from './history.ts';

/** A date with a number, or the dates of a table on its side. */
function isPriceRow(cells: GridCell[]): boolean {
  const date = cells.findIndex((cell) => readDate(cell) ?? readNumericDate(cell));
  return date >= 0 && cells.some((cell, j) => j !== date && (readNumber(cell) ?? readDate(cell)));
}

/** The file's name without its folder and extension. */
function stem(path: string): string {
  return path
    .split(/[\\/]/)
    .at(-1)!
    .replace(/(?<=.)\.(csv|tsv|txt|xls[xm]?|dat|prn|tab)$/i, '');
}

async function readSource(source: Source, options: ReadOptions, report: Report): Promise<Series[]> {
  const grids = await readGrids(source, isPriceRow);
  const refusals: NoPrices[] = [];
  const series = grids.flatMap((grid) => {
    const started = startReading(grid.name, options);
    try {
      const found = gridSeries(grid, grid.sheet ?? stem(source.name), started.reading);
      const { dropped, notes } = started.report();
      report.dropped.push(...dropped);
      report.notes.push(...notes);
      return found;
    } catch (error) {
      if (!(error instanceof NoPrices)) throw error;
      refusals.push(error);
      report.dropped.push({ source: source.name, what: `sheet ${grid.sheet}`, why: `it ${error.reason}` });
      return [];
    }
  });
  if (series.length === 0) throw refusals[0];
  // A sheet's name tells assets apart only where several sheets have prices.
  const [only, other] = grids.filter(({ name }) => series.some(({ source }) => source === name));
  return series.map((one) => (!other && one.name === only.sheet ? { ...one, name: stem(source.name) } : one));
}

/**
 * Reads price files and joins their series, in the order of the files and columns. Throws an `Ambiguity` where an
 * option must settle how a file is read, and a `ScenarioError` that names the file and line for any other fault.
 */
export async function readPrices(
  sources: (Source & { options?: ReadOptions })[],
  options: JoinOptions = {},
): Promise<History> {
  if (sources.length === 0) throw new ScenarioError('files', 'there are none to read');
  const report: Report = { dropped: [], notes: [] };
  let series: Series[] = [];
  for (const source of sources)
    series = series.concat(await readSource(source, { ...options, ...source.options }, report));
  return joinSeries(series, report, options);
}
