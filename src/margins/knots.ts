/** A quantile as straight lines by normal score. Two knots with one value make an atom, and two with one score a gap. */
import { normalCdf, normalDensity } from '../math/normal.ts';

/** Neither list ever falls. */
export interface Knots {
  scores: number[];
  values: number[];
}

/** The line through the points (xs, ys) at x. At a jump it is the lower side, and beyond its ends it is level. */
export function lineAt(xs: number[], ys: number[], x: number): number {
  let [low, high] = [0, xs.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (xs[middle] < x) low = middle;
    else high = middle;
  }
  if (x <= xs[low]) return ys[low];
  if (x >= xs[high]) return ys[high];
  return ys[low] + ((ys[high] - ys[low]) * (x - xs[low])) / (xs[high] - xs[low]);
}

export function meanOf({ scores, values }: Knots): number {
  let total = 0;
  for (let at = 1; at < scores.length; at++) {
    const [from, to] = [scores[at - 1], scores[at]];
    const chance = from > 0 ? normalCdf(-from) - normalCdf(-to) : normalCdf(to) - normalCdf(from);
    if (!(chance > 0)) continue;
    const place = ((normalDensity(from) - normalDensity(to)) / chance - from) / (to - from);
    total += chance * (values[at - 1] + (values[at] - values[at - 1]) * Math.min(Math.max(place, 0), 1));
  }
  return total;
}

/** The knots of an increasing function of the values, which is straight between its increasing `corners`. */
export function mapped({ scores, values }: Knots, corners: number[], map: (value: number) => number): Knots {
  const made: Knots = { scores: [], values: [] };
  const add = (score: number, value: number): void => {
    made.scores.push(score);
    made.values.push(map(value));
  };
  values.forEach((value, at) => {
    for (const corner of corners) {
      if (!(values[at - 1] < corner && corner < value)) continue;
      add(scores[at] - ((scores[at] - scores[at - 1]) * (value - corner)) / (value - values[at - 1]), corner);
    }
    add(scores[at], value);
  });
  return made;
}

/** A line over less of the scores than this is a gap, and needs no knots inside it. */
const GAP = 1e-9;

/** Fewer knots that stay within a tolerance of these (Douglas and Peucker 1973). Every atom is kept. */
export function thinned({ scores, values }: Knots, toleranceAt: (value: number) => number): Knots {
  const last = values.length - 1;
  const kept = values.map(
    (value, at) => at === 0 || at === last || value === values[at - 1] || value === values[at + 1],
  );
  for (let from = 0; from < last;) {
    const to = kept.indexOf(true, from + 1);
    const slope = (values[to] - values[from]) / (scores[to] - scores[from]);
    let [worst, largest] = [0, 1];
    for (let at = from + 1; at < to && scores[to] - scores[from] > GAP; at++) {
      const miss = Math.abs(values[from] + slope * (scores[at] - scores[from]) - values[at]) / toleranceAt(values[at]);
      if (miss > largest) [worst, largest] = [at, miss];
    }
    if (worst > 0) kept[worst] = true;
    else from = to;
  }
  return { scores: scores.filter((_, at) => kept[at]), values: values.filter((_, at) => kept[at]) };
}
