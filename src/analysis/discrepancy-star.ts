/** The exact star discrepancy: the largest gap between the share of points in a box [0, x) and the box's volume. */
import { sortedOrder } from '../math/sort.ts';

export function starDiscrepancy1d(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  const n = sorted.length;
  return sorted.reduce((largest, x, i) => Math.max(largest, x - i / n, (i + 1) / n - x), 0);
}

/**
 * The highest of the lines intercept + slope x, as x grows and intercepts are raised from some line on: a kinetic
 * tournament. Each node keeps its winner, and the first x at which a winner below it will be overtaken.
 */
class Tournament {
  private readonly leaves: number;
  private readonly slope: Float64Array;
  private readonly intercept: Float64Array;
  /** What has been added to all lines under a node. Its own intercept includes this, but not that of its ancestors. */
  private readonly raised: Float64Array;
  private readonly expiry: Float64Array;
  private x = 0;

  constructor(slopes: Float64Array) {
    this.leaves = 2 ** Math.ceil(Math.log2(slopes.length + 1));
    this.slope = new Float64Array(2 * this.leaves).fill(slopes.at(-1)!);
    this.slope.set(slopes, this.leaves);
    this.intercept = new Float64Array(2 * this.leaves);
    this.raised = new Float64Array(2 * this.leaves);
    this.expiry = new Float64Array(2 * this.leaves).fill(Infinity);
    for (let node = this.leaves - 1; node > 0; node--) this.play(node);
  }

  private play(node: number): void {
    const { slope, intercept, expiry, x } = this;
    const steep = slope[2 * node] > slope[2 * node + 1] ? 2 * node : 2 * node + 1;
    const flat = steep ^ 1;
    const lead = intercept[flat] - intercept[steep];
    const crossing = lead <= 0 ? 0 : lead / (slope[steep] - slope[flat]);
    const winner = crossing <= x ? steep : flat;
    slope[node] = slope[winner];
    intercept[node] = intercept[winner] + this.raised[node];
    expiry[node] = Math.min(expiry[steep], expiry[flat], crossing <= x ? Infinity : crossing);
  }

  private replay(node: number): void {
    if (this.expiry[node] > this.x) return;
    this.replay(2 * node);
    this.replay(2 * node + 1);
    this.play(node);
  }

  highestAt(x: number): number {
    this.x = x;
    this.replay(1);
    return this.intercept[1] + this.slope[1] * x;
  }

  raiseFrom(line: number, amount: number): void {
    this.intercept[this.leaves + line] += amount;
    for (let node = this.leaves + line; node > 1; node >>= 1) {
      if (node % 2 === 0) {
        this.intercept[node + 1] += amount;
        this.raised[node + 1] += amount;
      }
      this.play(node >> 1);
    }
  }
}

/** The largest excess and the largest shortfall of points in a box at the origin. The discrepancy is the larger. */
export interface StarGaps {
  excess: number;
  shortfall: number;
}

/**
 * Sweeps the box's right edge over the points. For each height of the box, the gap is a line in x, so the sweep takes
 * about n log^2 n steps in place of n^2. Closed boxes give the excess of points, and open ones the shortfall.
 */
export function starGaps2d(xs: Float64Array, ys: Float64Array): StarGaps {
  const n = xs.length;
  const byHeight = sortedOrder(ys);
  const rank = new Uint32Array(n);
  byHeight.forEach((point, place) => (rank[point] = place));
  const heights = Float64Array.from({ length: n + 1 }, (_, place) => (place < n ? n * ys[byHeight[place]] : n));
  const excess = new Tournament(heights.map((height) => -height));
  const shortfall = new Tournament(heights);
  let [over, under] = [0, 0];
  for (const point of sortedOrder(xs)) {
    under = Math.max(under, shortfall.highestAt(xs[point]));
    shortfall.raiseFrom(rank[point] + 1, -1);
    excess.raiseFrom(rank[point], 1);
    over = Math.max(over, excess.highestAt(xs[point]));
  }
  return { excess: over / n, shortfall: Math.max(under, shortfall.highestAt(1)) / n };
}
