import { dot, sum } from '../../math/matrix.ts';

export function gapsOf(values: number[]): number[] {
  return values.slice(1).map((value, i) => value - values[i]);
}

export function lowerMedian(values: number[]): number {
  return Float64Array.from(values).sort()[(values.length - 1) >> 1];
}

/** Never rising, or never falling. */
export function isMonotone(values: number[]): boolean {
  const gaps = gapsOf(values);
  return gaps.every((gap) => gap >= 0) || gaps.every((gap) => gap <= 0);
}

export function logReturns(prices: number[]): number[] {
  return prices.slice(1).map((price, i) => Math.log(price / prices[i]));
}

export function mean(values: number[]): number {
  return sum(values) / values.length;
}

export function centred(values: number[]): number[] {
  const middle = mean(values);
  return values.map((value) => value - middle);
}

/** The share of the values that pass a test, or 0 if there are none. */
export function share<Value>(values: Value[], test: (value: Value, index: number) => boolean): number {
  return values.filter(test).length / values.length || 0;
}

/** The mean size without the largest tenth, so that a split or a slip of the pen does not count. */
export function typicalSize(values: number[]): number {
  const sizes = Float64Array.from(values, Math.abs).sort();
  const kept = Math.ceil(0.9 * sizes.length);
  return sum(sizes.subarray(0, kept)) / kept;
}

/** Pearson's correlation, or 0 if either list is constant. */
export function correlation(a: number[], b: number[]): number {
  const [x, y] = [centred(a), centred(b)];
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y)) || 0;
}

export function grouped<Item, Key>(items: Item[], keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}
