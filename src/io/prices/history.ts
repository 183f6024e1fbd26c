import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted, suggestion } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { counted } from '../counted.ts';
import type { ReadOptions } from '../read/ambiguity.ts';
import { clocksOf, type Clock } from './calendar.ts';
import { isoDate } from './date-cells.ts';
import { FEW_DATES, overlapping } from './overlap.ts';
import type { Report, Series } from './reading.ts';
import { logReturns, lowerMedian } from './sequences.ts';

export interface Asset extends Series, Clock {
  /** The prices or returns in its file, whether or not the other files cover their dates. */
  pricesRead: number;
}

/** The series that are fitted together. Each keeps its own dates. */
export interface History extends Report {
  /** The days on which any of them has a price, oldest first. */
  days: number[];
  assets: Asset[];
  /** That of the series with the most prices. */
  periodsPerYear: number;
}

export interface JoinOptions extends ReadOptions {
  /** The names of the series that are wanted, in their order. All are, unless this is set. */
  assets?: string[];
  /** The names of series that are not wanted. */
  omitted?: string[];
}

function when({ dated }: Series, day: number): string {
  return dated ? `on ${isoDate(day)}` : `in row ${day + 1}`;
}

/** What makes a fit doubtful, though nothing was misread. */
function warnings({ days, assets, periodsPerYear }: History): string[] {
  const notes = days.length <= FEW_DATES ? [`There are only ${days.length - 1} returns, so the fit is rough.`] : [];
  const gapped: string[] = [];
  for (const asset of assets) {
    const { name, prices, periods } = asset;
    const sizes = logReturns(prices).map((move, i) => Math.abs(move) / Math.sqrt(periods[i]) || 0);
    const largest = sizes.reduce((a, b) => Math.max(a, b));
    const at = sizes.indexOf(largest);
    if (largest === 0) notes.push(`${name} never moves, so its volatility and correlations are 0.`);
    if (largest > Math.max(0.35, 10 * lowerMedian(sizes))) {
      const jump = asset.starts
        ? `moves by ${Math.round(100 * (prices[at + 1] / prices[at] - 1))}%`
        : `jumps from ${prices[at]} to ${prices[at + 1]}`;
      notes.push(
        `${name} ${jump} ${when(asset, asset.days[at + 1])}. If that is a split or an error, the volatility is too high.`,
      );
    }
    if (days.length > FEW_DATES && prices.length <= FEW_DATES)
      notes.push(`${name} has only ${periods.length} returns, so its fit is rough.`);
    if (asset.periodsPerYear !== periodsPerYear)
      notes.push(`${name} has a calendar of its own, with ${asset.periodsPerYear} prices a year.`);
    if (asset.days.at(-1) !== days.at(-1) && !asset.starts)
      notes.push(`The spot of ${name} is its last price, ${when(asset, asset.days.at(-1)!)}.`);
    if (periods.some((count) => count >= 2)) gapped.push(name);
  }
  const youngest = assets.reduce((a, b) => (b.days[0] > a.days[0] ? b : a));
  if (youngest.dated && days.indexOf(youngest.days[0]) > days.length / 10) {
    const start = `${youngest.name} starts only on ${isoDate(youngest.days[0])}, and each volatility is of the series' own dates`;
    notes.push(`${start}. For one span of time, start the window of dates there.`);
  }
  if (gapped.length === 0) return notes;
  const names = gapped.length > 4 ? `${gapped.length} series` : gapped.join(', ');
  return [...notes, `There are gaps in ${names}. A return over several periods counts as that many.`];
}

function withDistinctNames(series: Series[]): Series[] {
  const taken = new Set<string>();
  return series.map((one) => {
    const stem = one.name.slice(0, limits.nameLength - 10);
    let name = stem;
    for (let copy = 2; taken.has(name); copy++) name = `${stem} (${copy})`;
    taken.add(name);
    return { ...one, name };
  });
}

function wanted(series: Series[], { assets, omitted = [] }: JoinOptions): Series[] {
  const names = series.map(({ name }) => name);
  const picked = [...new Set(assets ?? names)].map((name) => {
    if (names.includes(name)) return series[names.indexOf(name)];
    throw new ScenarioError(
      'assets',
      `the files have no series ${quoted(name)}; ${suggestion(name, names.slice(0, 1000))}`,
    );
  });
  const kept = picked.filter(({ name }) => !omitted.includes(name));
  // The names may date from before a change of columns, and must not leave nothing to show.
  return kept.length > 0 ? kept : picked;
}

export function joinSeries(read: Series[], report: Report, options: JoinOptions): History {
  const chosen = wanted(withDistinctNames(read), options);
  const checkCount = (series: Series[], most: number): void => {
    if (series.length <= most) return;
    const reason = `there are ${counted(series.length)} series, and the limit is ${limits.assets}; choose the columns or the assets to fit`;
    throw new ScenarioError([...new Set(series.map(({ source }) => source))].slice(0, 3).join(', '), reason);
  };
  // Retired series do not count, but comparing every pair of thousands would take minutes.
  checkCount(chosen, 2 * limits.assets);
  const series = overlapping(chosen, report, !!options.from);
  checkCount(series, limits.assets);
  const clocks = clocksOf(series, options.periodsPerYear);
  const assets = series.map((one, i) => {
    const { days, starts = [] } = chosen.find(({ name }) => name === one.name)!;
    return { ...one, ...clocks[i], pricesRead: days.length - starts.length };
  });
  const history = {
    ...report,
    days: [...new Set(series.flatMap(({ days }) => days))].sort((a, b) => a - b),
    assets,
    periodsPerYear: assets.reduce((best, next) => (next.days.length > best.days.length ? next : best)).periodsPerYear,
  };
  return { ...history, notes: [...report.notes, ...warnings(history)] };
}
