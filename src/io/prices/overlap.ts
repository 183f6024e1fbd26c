/** Leaves out the series that cannot be fitted with the others, and cuts separate files to the time that they share. */
import { ScenarioError } from '../../pipeline/errors.ts';
import { counted } from '../counted.ts';
import { isoDate } from './date-cells.ts';
import type { Report, Series } from './reading.ts';
import { gapsOf, grouped, lowerMedian } from './sequences.ts';

const FEWEST_DATES = 3;
/** With no more dates than this, a fit is rough. */
export const FEW_DATES = 30;
/** Beside a long history, a series with fewer prices would only spoil the correlations. */
const FEWEST_BESIDE_LONG = 10;
/** A series is retired once it has been silent for so many days, and for several of its usual gaps. */
const SILENCE = { days: 14, gaps: 3 };

const firstDay = ({ days }: Series): number => days[0];
const lastDay = ({ days }: Series): number => days.at(-1)!;

function spanText({ days, dated }: Pick<Series, 'days' | 'dated'>): string {
  if (!dated) return '';
  return days.length > 1 ? ` from ${isoDate(days[0])} to ${isoDate(days.at(-1)!)}` : ` on ${isoDate(days[0])}`;
}

function sizeText(series: Series): string {
  return `${counted(series.days.length, 'price')}${spanText(series)}`;
}

function without(series: Series[], report: Report, objection: (one: Series) => string | false): Series[] {
  return series.filter((one) => {
    const why = objection(one);
    if (why) report.dropped.push({ source: one.source, what: `the series ${one.name}`, why });
    return !why;
  });
}

/** A series that ends long before half of its table does, or a file that ends a year before most files do. */
function withoutRetired(series: Series[], report: Report): Series[] {
  const tables = grouped(series, ({ source }) => source);
  const upperMedian = (days: number[]): number => -lowerMedian(days.map((day) => -day));
  const ends = new Map([...tables].map(([source, own]) => [source, upperMedian(own.map(lastDay))]));
  const usualEnd = lowerMedian([...ends.values()]);
  return without(series, report, (one) => {
    const patience = Math.max(SILENCE.days, SILENCE.gaps * (lowerMedian(gapsOf(one.days)) ?? 0));
    const retired =
      ends.get(one.source)! - lastDay(one) > patience ||
      (one.dated && usualEnd - lastDay(one) > Math.max(365, patience));
    if (!retired) return false;
    const why = one.dated
      ? `it ends on ${isoDate(lastDay(one))}, long before the others`
      : 'it ends long before the others';
    report.notes.push(
      `${one.name} is left out: ${why}.${one.dated ? ' To fit it, end the window of dates there.' : ''}`,
    );
    return why;
  });
}

function sharedDates(a: number[], b: number[], enough: number): number {
  let count = 0;
  for (let [i, j] = [a.length - 1, b.length - 1]; i >= 0 && j >= 0 && count < enough;) {
    const gap = a[i] - b[j];
    if (gap === 0) count++;
    if (gap >= 0) i--;
    if (gap <= 0) j--;
  }
  return count;
}

/** Keeps the fuller series of a table where two have no correlation to speak of. Between files, that is an error. */
function withoutStrangers(series: Series[], report: Report): Series[] {
  const bySize = series.toSorted((a, b) => b.days.length - a.days.length);
  const longest = bySize[0].days.length;
  if (longest < FEWEST_DATES) {
    throw new ScenarioError(
      bySize[0].source,
      `${bySize[0].name} has ${sizeText(bySize[0])}, and a fit needs ${FEWEST_DATES}`,
    );
  }
  const kept: Series[] = [];
  const objections = new Map<Series, string>();
  for (const one of bySize) {
    const hasCompany = kept.some(({ source }) => source === one.source);
    const stranger = kept.find(({ days }) => sharedDates(days, one.days, FEWEST_DATES) < FEWEST_DATES);
    if (hasCompany && one.days.length < (longest > FEW_DATES ? FEWEST_BESIDE_LONG : FEWEST_DATES)) {
      objections.set(one, `it has only ${sizeText(one)}`);
    } else if (stranger && (hasCompany || new Set(kept.map(({ source }) => source)).size > 1)) {
      objections.set(one, `it has fewer than ${FEWEST_DATES} dates in common with ${stranger.name}`);
    } else if (stranger) {
      const common = counted(sharedDates(stranger.days, one.days, FEWEST_DATES), 'date');
      const spans = [stranger, one].map((each) => `${each.name} has ${sizeText(each)}`).join('; ');
      throw new ScenarioError(
        `${stranger.source} and ${one.source}`,
        `they have ${common} in common, and a fit needs ${FEWEST_DATES}: ${spans}`,
      );
    } else kept.push(one);
  }
  for (const [{ name }, why] of objections) report.notes.push(`${name} is left out: ${why}.`);
  return without(series, report, (one) => objections.get(one) ?? false);
}

/**
 * The spots must be of one day. The start is shared too, unless the user set it or a short file would leave too little.
 */
function cutToSharedSpan(series: Series[], report: Report, hasStart: boolean): Series[] {
  const tables = [...grouped(series, ({ source }) => source).values()];
  const end = Math.min(...tables.map((own) => Math.max(...own.map(lastDay))));
  const latestStart = Math.max(...tables.map((own) => Math.min(...own.map(firstDay))));
  const leavesEnough = series.every(
    ({ days }) => days[0] >= latestStart || days.filter((day) => day >= latestStart && day <= end).length > FEW_DATES,
  );
  const start = leavesEnough && !hasStart ? latestStart : -Infinity;
  if (series.some((one) => lastDay(one) > end)) {
    report.notes.push(`Spots are the prices of ${isoDate(end)}, the latest date that all files reach.`);
  }
  return series.map((one) => {
    const isKept = (_: unknown, i: number): boolean => one.days[i] >= start && one.days[i] <= end;
    const lost = one.days.filter((day, i) => !isKept(day, i));
    if (lost.length === 0) return one;
    const what = `${counted(lost.length, 'date')} of ${one.name},${spanText({ ...one, days: lost })}`;
    report.dropped.push({ source: one.source, what, why: 'another file does not cover that time' });
    const prices = one.prices.filter(isKept);
    const scale = one.starts ? one.prices.at(-1)! / prices.at(-1)! : 1;
    return { ...one, days: one.days.filter(isKept), prices: prices.map((price) => price * scale) };
  });
}

/** Without dates, only the order of the rows pairs the prices of two files. */
function checkPairing(series: Series[]): void {
  const undated = series.find(({ dated }) => !dated);
  const rows = (source: string): number => Math.max(...series.filter((one) => one.source === source).map(lastDay));
  const other = undated && series.find(({ dated, source }) => dated || rows(source) !== rows(undated.source));
  if (!other) return;
  const cause = other.dated ? 'which has dates' : 'which has another number of rows';
  throw new ScenarioError(
    undated.source,
    `has no dates, so its rows cannot be paired with those of ${other.source}, ${cause}`,
  );
}

export function overlapping(series: Series[], report: Report, hasStart: boolean): Series[] {
  checkPairing(series);
  const usable = withoutStrangers(withoutRetired(series, report), report);
  // The cut may take away what a series of a wide table had in common with the others.
  return withoutStrangers(
    cutToSharedSpan(usable, report, hasStart).filter(({ days }) => days.length > 0),
    report,
  );
}
