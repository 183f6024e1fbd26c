const GRID = 64;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * Where a function is highest in a range: the best point of a grid, refined by golden sections between its neighbours.
 * It may be -Infinity in places.
 */
export function maximize(f: (x: number) => number, from: number, to: number): number {
  const step = (to - from) / GRID;
  const heights = Array.from({ length: GRID + 1 }, (_, i) => f(from + i * step));
  const best = from + step * heights.indexOf(Math.max(...heights));
  let [low, high] = [Math.max(from, best - step), Math.min(to, best + step)];
  while (high - low > 1e-9 * step) {
    const [left, right] = [high - GOLDEN * (high - low), low + GOLDEN * (high - low)];
    if (f(left) > f(right)) high = right;
    else low = left;
  }
  return high;
}
