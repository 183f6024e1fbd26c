/** How two columns of prices stand to each other. Each test takes logarithms, oldest first, with NaN for a gap. */
import { dot } from '../../../math/matrix.ts';
import { centred, correlation, gapsOf, lowerMedian, mean, share, typicalSize } from '../sequences.ts';
import { FEWEST_TO_JUDGE, restlessnessOf, type Profile } from './movement.ts';

/** A column that may hold prices. */
export interface Track extends Profile {
  logs: number[];
  /** The typical size of a step of `logs`. */
  move: number;
}

/** Columns are compared on so many of the latest rows. */
const WINDOW = 500;
const LONGEST_LAG = 5;

export function trackOf(profile: Profile): Track {
  const logs = profile.values.slice(-WINDOW).map((value) => (value > 0 ? Math.log(value) : NaN));
  return { ...profile, logs, move: typicalSize(gapsOf(logs.filter(Number.isFinite)).filter(Boolean)) };
}

/** `a` less `b` of `lag` rows before, where both are known. */
export function differences(a: number[], b: number[], lag = 0): number[] {
  return a.map((value, i) => value - b[i - lag]).filter(Number.isFinite);
}

/** How far apart two columns typically are, in moves of the livelier one. */
export function distance(a: Track, b: Track): number {
  return typicalSize(differences(a.logs, b.logs)) / Math.max(a.move, b.move);
}

export function areEqual(a: Profile, b: Profile): boolean {
  return a.sample.length > 2 && a.values.every((value, i) => Object.is(value, b.values[i]));
}

/** Whether `copy` has the numbers of `original` some rows later. A previous close differs only after a dividend. */
export function repeats(copy: number[], original: number[]): boolean {
  const matches = (lag: number): number => {
    const gaps = differences(copy, original, lag);
    return gaps.length < 3 ? 0 : share(gaps, (gap) => Math.abs(gap) < 1e-7);
  };
  const atOnce = matches(0);
  for (let lag = 1; lag <= LONGEST_LAG; lag++) if (matches(lag) > Math.max(0.8, atOnce)) return true;
  return false;
}

/** The evidence that the first of each pair of gaps is the wider, as a t statistic. */
export function widerBy(gaps: number[][]): number {
  const leads = gaps.map(([a, b]) => (Math.abs(a) - Math.abs(b)) / (Math.abs(a) + Math.abs(b))).filter(Number.isFinite);
  if (leads.length < 3) return 0;
  const spread = centred(leads);
  return mean(leads) / Math.sqrt(dot(spread, spread) / (leads.length * (leads.length - 1))) || 0;
}

/**
 * The evidence that `late` is quoted later in the day than `early`. An open is near the close before it, while a close
 * is two days' trading away from the open before it.
 */
export function lateness(late: number[], early: number[]): number {
  return widerBy(late.map((value, i) => [value - early[i - 1], early[i] - late[i - 1]]));
}

/** A t statistic that chance passes about once in 200 times. */
export const SIGNIFICANT = 2.7;

/** Whether `open` is nearer to the `close` before it than to its own last value. */
export function opensAfter(open: Track, close: Track, significant = SIGNIFICANT): boolean {
  const overnight = differences(open.logs, close.logs, 1);
  if (overnight.length < FEWEST_TO_JUDGE || typicalSize(overnight) > 0.9 * open.move) return false;
  return lateness(close.logs, open.logs) > significant;
}

/** Whether `average` is smooth, and steps towards `price`. A mean over 200 rows moves a fourteenth as much. */
export function averages(average: Track, price: Track): boolean {
  const rows = [...average.logs.keys()].filter((i) =>
    Number.isFinite(average.logs[i] + average.logs[i - 1] + price.logs[i]),
  );
  const smoother = average.momentum > Math.max(0.3, price.momentum + 0.2) && average.move < 0.85 * price.move;
  if (rows.length < FEWEST_TO_JUDGE || !smoother || average.move < price.move / 25) return false;
  const steps = rows.map((i) => average.logs[i] - average.logs[i - 1]);
  const pulls = rows.map((i) => price.logs[i] - average.logs[i - 1]);
  // About zero and not about the means, since an average rises only while the price is above it.
  const agreement = dot(steps, pulls) / Math.sqrt(dot(steps, steps) * dot(pulls, pulls));
  // A long average also moves by what leaves its window, but is smoother than any price.
  return agreement > (average.momentum > 0.6 ? 0.4 : 0.75);
}

/** Whether `line` runs through `price` as a long average would, on too few rows to show that it is one. */
export function mayAverage(line: Track, price: Track): boolean {
  const smoother = line.momentum > 0.1 && line.move < 0.4 * price.move && line.move > price.move / 25;
  return smoother && line.sample.length < 60 && distance(line, price) < 6;
}

/** How much of the moves of `a` a multiple of those of `b` leaves unexplained: 0 for a copy, about 1 for a stranger. */
export function mismatch(a: number[], b: number[]): number {
  const rows = [...a.keys()].filter((i) => Number.isFinite(a[i] + b[i]) && b[i] !== 0);
  if (rows.length < FEWEST_TO_JUDGE - 1) return Infinity;
  const multiple = lowerMedian(rows.map((i) => a[i] / b[i]));
  return typicalSize(rows.map((i) => a[i] - multiple * b[i])) / typicalSize(rows.map((i) => a[i]));
}

export function moveMismatch(a: Track, b: Track): number {
  return mismatch(gapsOf(a.logs), gapsOf(b.logs));
}

/** Whether `high` is never below `low`, by a gap that is a few moves wide and changes from row to row. */
export function spansRange(high: Track, low: Track): boolean {
  const gaps = differences(high.logs, low.logs);
  if (gaps.length < 4 || share(gaps, (gap) => gap < 0) > 0.03 || share(gaps, (gap) => gap > 0) < 0.2) return false;
  // The range of a Brownian day is 2.5 typical moves. The gap between two assets is wider, and drifts.
  const drifts = gaps.length >= 20 && restlessnessOf(gaps) < 0.4;
  return distance(high, low) < 8 && !drifts;
}

/** Whether a column of changes is the change of a column of levels, on the same row or one beside it. */
export function explains(levels: Profile, changes: Profile): boolean {
  const [values, given] = [levels, changes].map((column) => column.values.slice(-WINDOW));
  return [0, 1, -1].some((lag) => {
    const rows = [...values.keys()].filter((i) => Number.isFinite(values[i] / values[i - 1] + given[i + lag]));
    const signs = [rows.map((i) => Math.sign(values[i] - values[i - 1])), rows.map((i) => Math.sign(given[i + lag]))];
    return correlation(signs[0], signs[1]) > 0.8;
  });
}
