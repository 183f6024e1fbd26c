/** How well a sample of two dimensions follows its copula. */
import { sortedOrder } from '../math/sort.ts';

type Cdf = (u: number, v: number) => number;

/** Up to `most` of the distinct values, evenly by rank, then 1. */
function gridLines(values: Float64Array, most: number): { lines: number[]; complete: boolean } {
  const distinct = [...new Set(values.slice().sort())];
  const count = Math.min(most, distinct.length);
  const lines = Array.from({ length: count }, (_, k) => distinct[Math.floor(((k + 0.5) * distinct.length) / count)]);
  return { lines: [...lines, 1], complete: count === distinct.length };
}

/**
 * The largest gap between the share of points in a box [0, u] x [0, v] and the copula's measure of it: (6) of Lemieux
 * (2016). It is reached with a point on each edge, so it is exact for up to `most` points. For more, the boxes of
 * `most` x `most` of those edges give a lower bound.
 */
export function copulaDiscrepancy(
  xs: Float64Array,
  ys: Float64Array,
  cdf: Cdf,
  most: number,
): { value: number; exact: boolean } {
  const n = xs.length;
  const [across, up] = [gridLines(xs, most), gridLines(ys, most)];
  const order = sortedOrder(xs);
  // The points so far whose first line strictly above is this one, and those whose first line at or above is.
  const [open, closed] = [new Uint32Array(up.lines.length + 1), new Uint32Array(up.lines.length + 1)];
  let [opened, shut, value] = [0, 0, 0];
  for (const u of across.lines) {
    for (; opened < n && xs[order[opened]] < u; opened++)
      open[up.lines.findLastIndex((v) => v <= ys[order[opened]]) + 1]++;
    for (; shut < n && xs[order[shut]] <= u; shut++) closed[up.lines.findLastIndex((v) => v < ys[order[shut]]) + 1]++;
    let [inside, touching] = [0, 0];
    up.lines.forEach((v, line) => {
      const measure = u === 1 || v === 1 || u * v === 0 ? u * v : cdf(u, v);
      inside += open[line];
      touching += closed[line];
      value = Math.max(value, measure - inside / n, touching / n - measure);
    });
  }
  return { value, exact: across.complete && up.complete };
}
