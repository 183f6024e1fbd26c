import { sortedOrder } from './sort.ts';

/** Ranks from 1. Equal values share the mean of theirs. */
export function meanRanks(values: ArrayLike<number>): Float64Array {
  const order = sortedOrder(values);
  const ranks = new Float64Array(values.length);
  for (let start = 0, end = 1; start < order.length; start = end++) {
    while (end < order.length && values[order[end]] === values[order[start]]) end++;
    for (let i = start; i < end; i++) ranks[order[i]] = (start + end + 1) / 2;
  }
  return ranks;
}

function untiedPairs(ranks: Float64Array): number {
  const counts = new Uint32Array(ranks.length + 1);
  return ranks.reduce((total, rank, seen) => total + seen - counts[Math.floor(rank)]++, 0);
}

/** Kendall's tau-b from two columns of `meanRanks`, in n log n steps. It is 0 if either column is constant. */
export function kendallTau(x: Float64Array, y: Float64Array): number {
  const size = x.length;
  // The samples of each rank in x, as linked lists.
  const first = new Int32Array(size + 1).fill(-1);
  const next = new Int32Array(size);
  x.forEach((rank, i) => {
    next[i] = first[Math.floor(rank)];
    first[Math.floor(rank)] = i;
  });
  // A Fenwick tree counts the ranks in y of the samples that are lower in x.
  const tree = new Uint32Array(size + 1);
  const upTo = (rank: number): number => {
    let count = 0;
    for (let node = rank; node > 0; node &= node - 1) count += tree[node];
    return count;
  };
  let [seen, balance] = [0, 0];
  for (const head of first) {
    for (let i = head; i >= 0; i = next[i]) balance += upTo(Math.floor(y[i]) - 1) - (seen - upTo(Math.floor(y[i])));
    for (let i = head; i >= 0; i = next[i], seen++) {
      for (let node = Math.floor(y[i]); node <= size; node += node & -node) tree[node]++;
    }
  }
  return balance / Math.sqrt(untiedPairs(x) * untiedPairs(y)) || 0;
}
