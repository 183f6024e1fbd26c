export function meanBy<Item>(items: Item[], valueOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + valueOf(item), 0) / items.length;
}

/** The mean of something that each of some independent items measures, and its standard error. */
export function meanAndNoise<Item>(items: Item[], valueOf: (item: Item) => number): Record<'mean' | 'noise', number> {
  const mean = meanBy(items, valueOf);
  const square = meanBy(items, (item) => (valueOf(item) - mean) ** 2) / Math.max(items.length - 1, 1);
  return { mean, noise: Math.sqrt(square) };
}
