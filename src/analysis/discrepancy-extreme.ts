/**
 * The extreme discrepancy: the largest gap between the share of points in a box and the box's volume, over all boxes
 * with sides along the axes (Scharwitzl 2014, Definition 2.12). An excess of points is largest in a closed box with
 * points on its edges, and a shortfall in an open box that reaches the next points out. Gaps are counted in points
 * here.
 */
import { sortedOrder } from '../math/sort.ts';
import type { StarGaps } from './discrepancy-star.ts';

/** The closed form of Scharwitzl's Satz 2.18. */
export function extremeDiscrepancy1d(values: ArrayLike<number>): number {
  const n = values.length;
  const leads = Float64Array.from(values)
    .sort()
    .map((x, i) => (i + 1) / n - x);
  return 1 / n + leads.reduce((a, b) => Math.max(a, b)) - leads.reduce((a, b) => Math.min(a, b));
}

/** The coordinates in ascending order between a 0 and a 1, so that the point of rank r is at r + 1. */
function edgesOf(values: Float64Array, order: Uint32Array): Float64Array {
  const edges = new Float64Array(values.length + 2).fill(1, -1);
  order.forEach((point, rank) => (edges[rank + 1] = values[point]));
  return edges;
}

/** The largest excess of a closed interval, among `count` ascending values where `density` are expected per unit. */
function largestExcess(values: Float64Array, count: number, density: number): number {
  let [largest, lowest] = [0, Infinity];
  for (let k = 0; k < count; k++) {
    const lead = k - density * values[k];
    if (lead < lowest) lowest = lead;
    if (lead - lowest > largest) largest = lead - lowest;
  }
  return largest + 1;
}

/** The largest shortfall of an open interval, which may reach 0 and 1. */
function largestShortfall(values: Float64Array, count: number, density: number): number {
  let [largest, lowest] = [-1, 1];
  for (let k = 0; k < count; k++) {
    const lag = density * values[k] - k;
    if (lag - lowest > largest) largest = lag - lowest;
    if (lag < lowest) lowest = lag;
  }
  return Math.max(largest, density - count - lowest) + 1;
}

/**
 * Exact, in at most n^3 steps: each horizontal strip between two points is a problem in one dimension. Moving a strip's
 * edge past one point changes its largest gap by little, so most strips are ruled out by a bound from their neighbours.
 */
export function extremeDiscrepancy2d(xs: Float64Array, ys: Float64Array): number {
  const n = xs.length;
  const order = sortedOrder(ys);
  const heights = edgesOf(ys, order).map((y) => n * y);
  // The strips without a point are covered by the second dimension alone.
  let largest = n * extremeDiscrepancy1d(ys);
  // By a strip's top point: upper bounds on its gaps, which are exact where it was not ruled out.
  const [excess, shortfall] = [0, 1].map(() => new Float64Array(n + 1).fill(Infinity));
  const strip = new Float64Array(n);
  for (let bottom = 1; bottom <= n; bottom++) {
    excess[bottom - 1] = shortfall[bottom - 1] = Infinity;
    for (let top = bottom; top <= n; top++) {
      const count = top - bottom + 1;
      insertSorted(strip, count - 1, xs[order[top - 1]]);
      excess[top] = Math.min(excess[top - 1] + 1, excess[top] + heights[bottom] - heights[bottom - 1]);
      shortfall[top] = Math.min(shortfall[top - 1] + heights[top + 1] - heights[top], shortfall[top] + 1);
      if (excess[top] > largest) excess[top] = largestExcess(strip, count, heights[top] - heights[bottom]);
      if (shortfall[top] > largest)
        shortfall[top] = largestShortfall(strip, count, heights[top + 1] - heights[bottom - 1]);
      largest = Math.max(largest, excess[top], shortfall[top]);
    }
  }
  return largest / n;
}

function insertSorted(values: Float64Array, count: number, value: number): void {
  let place = 0;
  for (let end = count; place < end;) {
    const middle = (place + end) >> 1;
    if (values[middle] < value) place = middle + 1;
    else end = middle;
  }
  values.copyWithin(place + 1, place, count);
  values[place] = value;
}

interface Axis {
  edges: Float64Array;
  /** For each point in this axis's order, its rank along the other. */
  otherRanks: Uint32Array;
}

/** A side of a box, as the ranks of the first and last point that it spans. */
type Side = [first: number, last: number];

function axesOf(xs: Float64Array, ys: Float64Array): Axis[] {
  const orders = [sortedOrder(xs), sortedOrder(ys)];
  return [xs, ys].map((values, axis) => {
    const ranks = new Uint32Array(values.length);
    orders[1 - axis].forEach((point, rank) => (ranks[point] = rank));
    return { edges: edgesOf(values, orders[axis]), otherRanks: orders[axis].map((point) => ranks[point]) };
  });
}

/** Given a box's side along `fixed`, the side along `free` with the largest excess (sign 1) or shortfall (sign -1). */
function bestSide(free: Axis, fixed: Axis, [first, last]: Side, sign: number): { side: Side; gap: number } {
  const { edges, otherRanks } = free;
  const reach = sign > 0 ? 0 : 1;
  const density = otherRanks.length * (fixed.edges[last + 1 + reach] - fixed.edges[first + 1 - reach]);
  let [gap, from, to] = [-Infinity, 0, 0];
  let [inside, lowest, lowestRank] = [0, Infinity, 0];
  for (let rank = 0; rank < otherRanks.length; rank++) {
    const before = sign * (inside - density * edges[rank + 1 - reach]);
    if (before < lowest) {
      lowest = before;
      lowestRank = rank;
    }
    inside += Number(otherRanks[rank] >= first) & Number(otherRanks[rank] <= last);
    const after = sign * (inside - density * edges[rank + 1 + reach]);
    if (after - lowest > gap) {
      gap = after - lowest;
      from = lowestRank;
      to = rank;
    }
  }
  return { side: [from, to], gap };
}

/** Improves a box's two sides in turn until neither gains, and gives its gap. */
function climb(axes: Axis[], start: Side, sign: number): number {
  let best = { side: start, gap: -Infinity };
  for (let free = 0; ; free = 1 - free) {
    const next = bestSide(axes[free], axes[1 - free], best.side, sign);
    if (next.gap <= best.gap) return best.gap;
    best = next;
  }
}

/**
 * A climb takes time in proportion to n, so larger sets get fewer. Together they take about a second at 2^16 points.
 */
const STARTS_TIMES_POINTS = 2 ** 22;
const FEWEST_STARTS = 4;
const MOST_STARTS = 512;

/**
 * Bounds for sets that are too large for the exact value. The lower is the gap of the worst box that a local search
 * finds. For the upper, a box is two boxes at the origin less two others, so its gap is at most twice the sum of their
 * largest excess and their largest shortfall. That is never above the 4 D* of her Satz 2.13.
 */
export function extremeBounds2d(
  xs: Float64Array,
  ys: Float64Array,
  { excess, shortfall }: StarGaps,
): { atLeast: number; atMost: number } {
  const n = xs.length;
  const axes = axesOf(xs, ys);
  const starts = Math.min(MOST_STARTS, Math.max(FEWEST_STARTS, STARTS_TIMES_POINTS / n));
  let atLeast = Math.max(excess, shortfall, extremeDiscrepancy1d(xs), extremeDiscrepancy1d(ys));
  for (let start = 1; start <= starts; start++) {
    // Multiples of two irrational numbers spread the starting sides evenly.
    const [a, b] = [Math.SQRT2, Math.sqrt(3)].map((step) => Math.floor(n * ((start * step) % 1)));
    for (const sign of [1, -1]) atLeast = Math.max(atLeast, climb(axes, [Math.min(a, b), Math.max(a, b)], sign) / n);
  }
  return { atLeast, atMost: Math.min(1, 2 * (excess + shortfall)) };
}
