/** The indices of `keys` in ascending order, equal keys by index. */
export function sortedOrder(keys: ArrayLike<number>): Uint32Array {
  return new Uint32Array(keys.length).map((_, index) => index).sort((a, b) => keys[a] - keys[b] || a - b);
}
