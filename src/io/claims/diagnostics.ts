/** The points of the plots by which a threshold and a family are judged. */
import type { SizeFit } from './sizes.ts';

export type Point = [x: number, y: number];

/** A plot has every one of the largest claims, and about as many of the rest. */
const LARGEST = 150;
/** A mean of fewer excesses is mostly noise. */
const FEWEST_EXCESSES = 4;

function thinned<Item>(items: Item[]): Item[] {
  const step = Math.ceil(items.length / LARGEST);
  return items.filter((_, i) => i % step === 0 || i >= items.length - LARGEST);
}

/** The fitted quantile and the observed size of the claims above the threshold. */
export function quantilePoints(excesses: number[], threshold: number, { quantile }: SizeFit): Point[] {
  return thinned([...excesses.keys()]).map((i) => [
    threshold + quantile((i + 0.5) / excesses.length),
    threshold + excesses[i],
  ]);
}

/** Each size as a threshold, and the mean excess of the claims above it. */
export function meanExcessPoints(sorted: number[]): Point[] {
  const points: Point[] = [];
  let total = 0;
  for (let i = sorted.length - 1; i > 0; i--) {
    total += sorted[i];
    const [above, threshold] = [sorted.length - i, sorted[i - 1]];
    if (above >= FEWEST_EXCESSES && threshold < sorted[i]) points.push([threshold, total / above - threshold]);
  }
  return thinned(points.reverse());
}
