/**
 * The L2-star discrepancy (Warnock, 1972) and the centred one (Hickernell, 1998), in any dimension. The square of each
 * is whole^d - 2/n sum_i prod_k single(x_ik) + 1/n^2 sum_ij prod_k lower(min(x_ik, x_jk)) upper(max(x_ik, x_jk)).
 */
import { sum } from '../math/matrix.ts';

type Columns = readonly ArrayLike<number>[];

interface Kernel {
  whole: number;
  /** The mean of the pair term for a point with itself. */
  own: number;
  single(x: number): number;
  lower(x: number): number;
  upper(x: number): number;
}

const L2_STAR: Kernel = {
  whole: 1 / 3,
  own: 1 / 2,
  single: (x) => (1 - x * x) / 2,
  lower: () => 1,
  upper: (x) => 1 - x,
};

const CENTRED: Kernel = {
  whole: 13 / 12,
  own: 5 / 4,
  single: (x) => 1 + Math.abs(x - 0.5) / 2 - (x - 0.5) ** 2 / 2,
  lower: (x) => Math.max(1, 0.5 + x),
  upper: (x) => Math.max(1, 1.5 - x),
};

/** Points by their index, each with the product of the factors that are settled. */
interface Group {
  points: number[];
  weights: number[];
}

/** Splitting pays only while there are this many pairs for each point and open dimension. */
const PAIRS_WORTH_SPLITTING = 6;
/** In more dimensions than this, splitting gains nothing at the sizes that can be afforded. */
const SPLIT_DIMENSIONS = 12;

/**
 * The sum over all pairs, by Heinrich's divide and conquer (1996). Where a cut through one dimension separates two
 * points, that dimension's term is a factor of each alone. This takes about n log^d n steps, and never much over n^2.
 */
function pairSum(columns: Columns, kernel: Kernel): number {
  const [n, d] = [columns[0].length, columns.length];
  const rowsOf = (term: (x: number) => number): Float64Array =>
    Float64Array.from({ length: n * d }, (_, cell) => term(columns[cell % d][Math.floor(cell / d)]));
  const [lower, upper] = [rowsOf(kernel.lower), rowsOf(kernel.upper)];

  /** `lower` rises and `upper` falls, so each is taken where it is smaller. */
  function directly(a: Group, b: Group, open: number): number {
    let total = 0;
    for (let i = 0; i < a.points.length; i++) {
      const p = a.points[i] * d;
      let row = 0;
      for (let j = 0, end = a === b ? i + 1 : b.points.length; j < end; j++) {
        const q = b.points[j] * d;
        let term = a === b && j < i ? 2 * b.weights[j] : b.weights[j];
        for (let k = 0; k < open; k++)
          term *= smaller(lower[p + k], lower[q + k]) * smaller(upper[p + k], upper[q + k]);
        row += term;
      }
      total += a.weights[i] * row;
    }
    return total;
  }

  function split({ points, weights }: Group, column: ArrayLike<number>, cut: number): Group[] {
    const halves: Group[] = [0, 1].map(() => ({ points: [], weights: [] }));
    for (let i = 0; i < points.length; i++) {
      const half = halves[column[points[i]] < cut ? 0 : 1];
      half.points.push(points[i]);
      half.weights.push(weights[i]);
    }
    return halves;
  }

  const settled = ({ points, weights }: Group, factors: Float64Array, k: number): Group => ({
    points,
    weights: weights.map((weight, i) => weight * factors[points[i] * d + k]),
  });

  /**
   * The first `open` dimensions are still to be multiplied in; in the last of them all points are in `from` to `to`.
   */
  function over(a: Group, b: Group, open: number, from = 0, to = 1): number {
    if (open === 0) return sum(a.weights) * sum(b.weights);
    const [sizeA, sizeB] = [a.points.length, b.points.length];
    const few = sizeA * sizeB <= PAIRS_WORTH_SPLITTING * open * (sizeA + sizeB);
    if (few || open > SPLIT_DIMENSIONS || to - from < 2 ** -32) return directly(a, b, open);
    const [k, cut] = [open - 1, (from + to) / 2];
    const [lowA, highA] = split(a, columns[k], cut);
    const [lowB, highB] = a === b ? [lowA, highA] : split(b, columns[k], cut);
    const across = (low: Group, high: Group): number => over(settled(low, lower, k), settled(high, upper, k), k);
    const separated = a === b ? 2 * across(lowA, highA) : across(lowA, highB) + across(lowB, highA);
    return separated + over(lowA, lowB, open, from, cut) + over(highA, highB, open, cut, to);
  }

  const all = { points: Array.from({ length: n }, (_, i) => i), weights: new Array<number>(n).fill(1) };
  return over(all, all, d);
}

/** Without a branch, which the processor could not predict. */
const smaller = (a: number, b: number): number => 0.5 * (a + b - Math.abs(a - b));

function discrepancy(columns: Columns, kernel: Kernel): number | null {
  const n = columns[0].length;
  const singles = new Float64Array(n).fill(1);
  for (const column of columns) for (let i = 0; i < n; i++) singles[i] *= kernel.single(column[i]);
  const square = kernel.whole ** columns.length - (2 * pairwiseSum(singles)) / n + pairSum(columns, kernel) / n ** 2;
  return square > 1e-300 && square < Infinity ? Math.sqrt(square) : null;
}

/** The square is a small difference of large sums, so their rounding must not grow with n. */
function pairwiseSum(values: Float64Array): number {
  const half = values.length >> 1;
  return half < 16 ? sum(values) : pairwiseSum(values.subarray(0, half)) + pairwiseSum(values.subarray(half));
}

/** Null where its square is out of float64's range, which takes many hundreds of dimensions. */
export const l2StarDiscrepancy = (columns: Columns): number | null => discrepancy(columns, L2_STAR);
/** SciPy's `discrepancy` gives the square of this. */
export const centredDiscrepancy = (columns: Columns): number | null => discrepancy(columns, CENTRED);

/** The root mean square of both for independent uniform points. */
export function randomDiscrepancies(samples: number, dimensions: number): { l2Star: number; centred: number } {
  const expected = ({ own, whole }: Kernel): number => Math.sqrt((own ** dimensions - whole ** dimensions) / samples);
  return { l2Star: expected(L2_STAR), centred: expected(CENTRED) };
}

/** About how many pairs x dimensions the time for one of them is worth. The second term is fitted to timings. */
export function pairSteps(samples: number, dimensions: number): number {
  return Math.min(samples ** 2 * dimensions, 400 * samples * 3.2 ** dimensions);
}
