/**
 * The share of a basket's variance that the first p dimensions of a construction carry: Scharwitzl (2014), (7.36) and
 * (7.37). With the basket g = sum_i exp(mu_i + sum_l a_il Z_l) and C_ij the sum of a_il a_jl over l <= p, that is
 * sum_ij exp(mu_i + mu_j + (C_ii + C_jj) / 2) (exp(C_ij) - 1), over the same sum for all dimensions.
 */
import type { Construction, Motion } from '../paths/construction.ts';
import { constructions } from '../paths/index.ts';
import { EFFECTIVE_SHARE, type PathName } from './path-choices.ts';

/** A sum of lognormal terms: `medians[date x assets + asset]` is exp(mu), and `motion.scales` are the volatilities. */
export interface LognormalSum {
  motion: Motion;
  medians: Float64Array;
}

export interface VarianceShares {
  path: PathName;
  dimensions: number;
  /** By increasing p. */
  shares: { p: number; share: number }[];
  /** The first p with 99% of the variance: the effective dimension in the truncation sense. */
  effectiveDimension: number;
}

/**
 * The variance from the first p dimensions, as a function of p. A construction is a Kronecker product, and brings in
 * the components along time in the same order for each of the assets' factors. So C is a sum of a few Kronecker
 * products, one for each number of components that some factor has reached, and is never stored.
 */
function leadingVariance({ motion, medians }: LognormalSum, construction: Construction): (p: number) => number {
  const { scales, times } = motion;
  const assets = scales.length;
  const dimensionOf = (draw: number): number => construction.dimensions?.[draw] ?? draw;
  const counted = [...times.keys()].filter((date) =>
    medians.subarray(date * assets, (date + 1) * assets).some(Boolean),
  );
  const dates = counted.length;
  const order = [...times.keys()].sort((a, b) => dimensionOf(a * assets) - dimensionOf(b * assets));
  const components = order.map(() => new Float64Array(dates));
  const [motions, slopes] = [new Float64Array(medians.length), new Float64Array(medians.length)];
  counted.forEach((date, place) => {
    motions.fill(0);
    motions[date * assets] = 1;
    construction.transposed(motions, slopes);
    order.forEach((component, k) => (components[k][place] = slopes[component * assets]));
  });

  return (p) => {
    const reached = Array.from(scales, (_, factor) => order.filter((k) => dimensionOf(k * assets + factor) < p).length);
    const running = new Float64Array(dates * dates);
    let added = 0;
    const counts = [...new Set(reached)].filter(Boolean).sort((a, b) => a - b);
    const products = counts.map((count) => {
      for (; added < count; added++) {
        const component = components[added];
        for (let t = 0; t < dates; t++) {
          if (component[t] !== 0) for (let s = 0; s <= t; s++) running[t * dates + s] += component[t] * component[s];
        }
      }
      const across = new Float64Array(assets * assets).map((_, cell) => {
        const [a, b] = [Math.floor(cell / assets), cell % assets];
        const mix = (factor: number): number =>
          construction.mixing[a * assets + factor] * construction.mixing[b * assets + factor];
        return (
          scales[a] * scales[b] * reached.reduce((total, own, factor) => total + (own === count ? mix(factor) : 0), 0)
        );
      });
      return { along: running.slice(), across };
    });

    const block = new Float64Array(assets * assets);
    const fillBlock = (t: number, s: number): void => {
      block.fill(0);
      for (const { along, across } of products) {
        const scale = along[t * dates + s];
        for (let cell = 0; cell < block.length; cell++) block[cell] += scale * across[cell];
      }
    };
    const means = new Float64Array(dates * assets);
    let variance = 0;
    for (let t = 0; t < dates; t++) {
      for (let s = t; s >= 0; s--) {
        fillBlock(t, s);
        for (let a = 0; a < assets && s === t; a++) {
          means[t * assets + a] = medians[counted[t] * assets + a] * Math.exp(block[a * assets + a] / 2);
        }
        for (let a = 0; a < assets; a++) {
          let row = 0;
          for (let b = 0; b < assets; b++) row += means[s * assets + b] * Math.expm1(block[a * assets + b]);
          variance += (s === t ? 1 : 2) * means[t * assets + a] * row;
        }
      }
    }
    return variance;
  };
}

/** Every p up to 10, then doubling. Nothing if the sum has no variance, or none that float64 can hold. */
export function varianceShares(basket: LognormalSum, path: PathName): VarianceShares | undefined {
  const dimensions = basket.medians.length;
  const variance = leadingVariance(basket, constructions[path](basket.motion));
  const total = variance(dimensions);
  if (!(total > 0 && total < Infinity)) return undefined;
  const known = new Map([[dimensions, 1]]);
  const share = (p: number): number => {
    if (!known.has(p)) known.set(p, variance(p) / total);
    return known.get(p)!;
  };
  let [below, above] = [0, dimensions];
  for (let p = 1; p < dimensions; p = p < 10 ? p + 1 : 2 * p) {
    if (share(p) >= EFFECTIVE_SHARE) above = Math.min(above, p);
    else if (p < above) below = p;
  }
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (share(middle) >= EFFECTIVE_SHARE) above = middle;
    else below = middle;
  }
  const shares = Array.from(known, ([p, value]) => ({ p, share: value })).sort((a, b) => a.p - b.p);
  return { path, dimensions, shares, effectiveDimension: above };
}
