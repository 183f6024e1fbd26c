/**
 * Quantile measures from all replicates together. Where the loss has atoms or gaps, a replicate's own quantile jumps
 * between them, and the mean of those is no quantile. Its chance of exceeding a loss has no bias, though. So the quantile
 * is where their mean meets the level, and its interval is the losses at which it might (Woodruff 1952).
 */
import { sum } from '../math/matrix.ts';
import { meanAndNoise } from '../math/means.ts';
import type { Pool } from '../pipeline/stages.ts';

/** An event that none of n samples showed may still have the chance 3 / n, at 95%. */
export const UNSEEN = 3;

/** A search for a loss ends at this share of its size, or after so many steps if it is 0. */
const SEARCH = { precision: 1e-10, halvings: 80 };

/** A replicate's chance and total beyond a loss, and those of the band that holds it. */
function tailAt({ bands }: Pool, loss: number): Record<'chance' | 'total' | 'chanceAt' | 'totalAt', number> {
  const found = { chance: 0, total: 0, chanceAt: 0, totalAt: 0 };
  for (let at = 0; at < bands.length && bands[at][0] >= loss; at++) {
    const { 0: high, 1: low, 2: chance, 3: total } = bands[at];
    const share = low > loss ? 1 : high > low ? (high - loss) / (high - low) : 0;
    found.chance += share * chance;
    found.total += share * total;
    if (low <= loss) [found.chanceAt, found.totalAt] = [chance, total];
  }
  return found;
}

/** Bisects on a condition that holds from some loss upward. A search that ends on an atom gives it exactly. */
function smallestLossWhere(pools: Pool[], holds: (loss: number) => boolean): number {
  let low = pools.reduce((least, { bands }) => Math.min(least, bands.at(-1)![1]), Infinity);
  let high = pools.reduce((most, { bands }) => Math.max(most, bands[0][0]), -Infinity);
  if (holds(low)) return low;
  for (let halving = 0; halving < SEARCH.halvings && high - low > SEARCH.precision * Math.abs(high); halving++) {
    const middle = (low + high) / 2;
    if (holds(middle)) high = middle;
    else low = middle;
  }
  for (const { bands } of pools) for (const [edge] of bands) if (low < edge && edge <= high) return edge;
  return high;
}

/** Each replicate's mean of the result beyond a quantile. The losses at the quantile fill what is left of the chance. */
function meansBeyond(pools: Pool[], quantile: number): number[] {
  const parts = pools.map((pool) => tailAt(pool, quantile));
  const all = (field: keyof (typeof parts)[number]): number => sum(parts.map((part) => part[field]));
  const { chance } = pools[0];
  const meanAt = all('totalAt') / all('chanceAt') || 0;
  const filled = (pools.length * chance - all('chance')) / all('chanceAt') || 0;
  return parts.map((part, at) => {
    const rest = (chance - part.chance) * meanAt + filled * (part.totalAt - meanAt * part.chanceAt);
    return pools[at].offset + (part.total + rest) / chance;
  });
}

type PooledMeasure = Record<'mean' | 'error', number>;

function pooledMeasure(pools: Pool[], factor: number): PooledMeasure {
  const { chance, of, offset, sign } = pools[0];
  const unseen = (UNSEEN * sum(pools.map(({ grain }) => grain))) / pools.length ** 2;
  const [low, quantile, high] = [-1, 0, 1].map((side) =>
    smallestLossWhere(pools, (loss) => {
      const chances = pools.map((pool) => tailAt(pool, loss).chance);
      const { mean, noise } = meanAndNoise(chances, Number);
      return mean + side * Math.max(factor * noise, unseen) <= chance * (1 + 1e-12);
    }),
  );
  if (of === 'quantile')
    return { mean: offset + sign * quantile, error: Math.max(quantile - low, high - quantile) / factor };
  // Across a gap the mean has another variance, so the interval is the widest that the quantile's allows.
  const found = [quantile, low, high].map((loss) => meanAndNoise(meansBeyond(pools, loss), Number));
  const { mean } = found[0];
  return { mean, error: Math.max(...found.map((one) => one.noise - Math.abs(one.mean - mean) / factor)) };
}

/** A row's interval is asked for many times, so its latest measure is kept, with its first pool as the key. */
const latest = new WeakMap<Pool, { pools: Pool[]; found: PooledMeasure }>();

/** A measure, and the standard error that Student's `factor` for these replicates turns into its half-width. */
export function pooled(pools: Pool[], factor: number): PooledMeasure {
  const known = latest.get(pools[0]);
  if (known?.pools.length === pools.length && known.pools.every((pool, at) => pool === pools[at])) return known.found;
  const found = pooledMeasure(pools, factor);
  latest.set(pools[0], { pools, found });
  return found;
}
