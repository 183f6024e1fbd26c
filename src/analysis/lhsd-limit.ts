/**
 * The limit of n times LHSD's variance: Theorem 3.2 and Proposition 3.3 of Aistleitner, Hofer and Tichy (2012).
 * Integrating their (11) by parts leaves the variance of f(Z) - h1(Z1) - ... - hd(Zd), where the slope of hj at t is
 * the mean slope of f along j among the samples with Zj = t. Slopes are taken across narrow cells, so f may jump.
 */
import { sum } from '../math/matrix.ts';
import { studentFactor } from '../math/student.ts';
import { jackknife, meanWithout, type Interval } from './jackknife.ts';
import type { Watch } from '../math/pace.ts';
import type { RankedColumns } from './ranked-columns.ts';

export interface Limits {
  /** The variance of one plain Monte Carlo sample. */
  plain: Interval;
  lhsd: Interval;
}

type Integrand = ReturnType<RankedColumns['functionFrom']>;

const REPEATS = 8;
const SAMPLES = 2 ** 15;
/** Slopes cost samples times the square of the columns. */
const SLOPE_SAMPLES = { fewest: 2 ** 9, most: 2 ** 14, work: 2 ** 21 };
/** Cells cover the normal scores this far out. The second width only shows what the first may be off by. */
const REACH = 6.5;
const WIDTHS = [1 / 16, 1 / 8];

/** Makes hj, which is straight within each cell. */
function marginalPart(
  ranked: RankedColumns,
  f: Integrand,
  columns: Float64Array[],
  j: number,
  width: number,
): (score: number) => number {
  const count = (2 * REACH) / width;
  const cellOf = (score: number): number => Math.min(Math.max(Math.floor((score + REACH) / width), 0), count - 1);
  const members = Array.from({ length: count }, (): number[] => []);
  columns[j].forEach((value, i) => members[cellOf(ranked.normalScore(j, value))].push(i));
  // An empty cell borrows a sample from the nearest one that has any.
  const filled = members.flatMap((held, cell) => (held.length > 0 ? [cell] : []));
  const nearest = (cell: number): number => filled.reduce((a, b) => (Math.abs(b - cell) < Math.abs(a - cell) ? b : a));
  const chosen = members.map((held, cell) => (held.length > 0 ? held : [members[nearest(cell)][0]]));
  const order = Uint32Array.from(chosen.flat());
  const moved = columns.map((column) => new Float64Array(order).map((i) => column[i]));
  const [before, after] = [0, 1].map((end) => {
    let first = 0;
    for (const [cell, { length }] of chosen.entries()) {
      moved[j].fill(ranked.valueAt(j, (cell + end) * width - REACH), first, first + length);
      first += length;
    }
    return f(moved);
  });
  const knots = [0];
  let i = 0;
  for (const { length } of chosen) {
    let rise = 0;
    for (const end = i + length; i < end; i++) rise += after[i] - before[i];
    knots.push(knots.at(-1)! + rise / length);
  }
  return (score) => {
    const cell = cellOf(score);
    return knots[cell] - knots[count / 2] + (knots[cell + 1] - knots[cell]) * ((score + REACH) / width - cell);
  };
}

function covariance(a: Float64Array, b: Float64Array): number {
  const [meanA, meanB] = [sum(a) / a.length, sum(b) / b.length];
  return a.reduce((total, value, i) => total + (value - meanA) * (b[i] - meanB), 0) / a.length;
}

export async function lhsdLimits(ranked: RankedColumns, { signal, onProgress }: Watch = {}): Promise<Limits> {
  const { fewest, most, work } = SLOPE_SAMPLES;
  const slopeSamples = Math.min(Math.max(2 ** Math.floor(Math.log2(work / ranked.count ** 2)), fewest), most);
  const repeats: number[][] = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const columns = await ranked.draw(SAMPLES, 3 * repeat);
    const f = ranked.functionFrom(columns);
    const values = f(columns);
    const scores = columns.map((column, j) => column.map((value) => ranked.normalScore(j, value)));
    // Two independent fits err independently, so the covariance of their residuals is free of that error.
    const residuals: Float64Array[][] = [];
    for (const fit of [1, 2]) {
      const others = await ranked.draw(slopeSamples, 3 * repeat + fit);
      const residualAt = (width: number): Float64Array => {
        const parts = scores.map((_, j) => marginalPart(ranked, f, others, j, width));
        return values.map((value, i) => parts.reduce((rest, part, j) => rest - part(scores[j][i]), value));
      };
      residuals.push(WIDTHS.map(residualAt));
      signal?.throwIfAborted();
    }
    repeats.push([covariance(values, values), ...WIDTHS.map((_, k) => covariance(residuals[0][k], residuals[1][k]))]);
    onProgress?.((repeat + 1) / REPEATS);
  }
  const [plain, fine, coarse] = [0, 1, 2].map((k) => {
    const found = repeats.map((repeat) => repeat[k]);
    return jackknife(REPEATS, (omitted) => meanWithout(found, omitted));
  });
  const estimate = Math.max(fine.estimate, 0);
  const standardError = Math.hypot(fine.standardError, fine.estimate - coarse.estimate);
  const half = studentFactor(REPEATS - 1) * standardError;
  return { plain, lhsd: { estimate, standardError, low: Math.max(estimate - half, 0), high: estimate + half } };
}
