/**
 * Sobol indices by pick and freeze. Two independent points A and B take alternate coordinates of one point, and a
 * hybrid takes some coordinates from B and the rest from A. The estimators are Saltelli's (2010) and Jansen's (1999).
 */
import { sum } from '../math/matrix.ts';
import { requireVariance, type Integrand } from './integrand.ts';
import { jackknife, meanWithout, pooledVariance, type Interval } from './jackknife.ts';
import { partOf, type Watch } from '../math/pace.ts';
import {
  superpositionDimension,
  truncationDimension,
  type Hybrids,
  type Superposition,
} from './sensitivity-dimension.ts';

/** The indices of one dimension, or their sums over the dimensions `from` to `to`. Dimensions count from 1. */
export interface SobolIndex {
  from: number;
  to: number;
  firstOrder: Interval;
  total: Interval;
}

export interface Sensitivity {
  samples: number;
  indices: SobolIndex[];
  /** The share of the variance in terms of one dimension: the sum of the first-order indices. */
  additiveShare: Interval;
  /** The mean size of the interactions, by their variance: the sum of the total indices. */
  meanDimension: Interval;
  effectiveDimension: { share: number; truncation: number; superposition: Superposition };
}

export interface SensitivityChoice {
  samples: number;
  replicates: number;
  /** How many leading dimensions get indices of their own. */
  singles: number;
  /** The share of the variance that an effective dimension must hold. */
  share: number;
}

const BLOCKS = 32;

/** Single dimensions, then blocks that widen geometrically. Each is the range from <= j < to. */
export function groupsOf(dimensions: number, singles: number): [from: number, to: number][] {
  const groups: [number, number][] = [];
  for (let from = 0, left = BLOCKS; from < dimensions; from = groups.at(-1)![1]) {
    const wide = from < singles ? 0 : Math.round(from * (dimensions / from) ** (1 / left--));
    groups.push([from, Math.max(from + 1, wide)]);
  }
  return groups;
}

export async function sobolIndices(
  integrand: Integrand,
  choice: SensitivityChoice,
  watch: Watch = {},
): Promise<Sensitivity> {
  const { dimensions } = integrand.subject;
  const { samples, replicates, share } = choice;
  const groups = groupsOf(dimensions, choice.singles);
  const evaluate = (replicate: number, fromSecond: (dimension: number) => boolean): Promise<Float64Array> =>
    integrand.values(
      samples,
      replicate,
      Array.from({ length: dimensions }, (_, j) => 2 * j + Number(fromSecond(j))),
    );

  const [means, meanSquares]: number[][] = [[], []];
  const firstOrders = groups.map((): number[] => []);
  const totals = groups.map((): number[] => []);
  const bases: Float64Array[] = [];
  // The centre only keeps the products small. It comes from the replicate after the last, so it biases nothing.
  const centre = sum(await evaluate(replicates, () => false)) / samples;
  for (let q = 0; q < replicates; q++) {
    const [a, b] = await Promise.all([evaluate(q, () => false), evaluate(q, () => true)]);
    bases.push(a);
    means.push((sum(a) + sum(b)) / (2 * samples) - centre);
    meanSquares.push(
      a.reduce((total, value, k) => total + (value - centre) ** 2 + (b[k] - centre) ** 2, 0) / (2 * samples),
    );
    for (const [group, [from, to]] of groups.entries()) {
      // In each replicate, one member drawn at random stands for a block.
      const member = from + Math.floor(integrand.uniform(q, group) * (to - from));
      const hybrid = await evaluate(q, (j) => j === member);
      let [product, square] = [0, 0];
      for (let k = 0; k < samples; k++) {
        product += (b[k] - centre) * (hybrid[k] - a[k]);
        square += (hybrid[k] - a[k]) ** 2;
      }
      firstOrders[group].push(((to - from) * product) / samples);
      totals[group].push(((to - from) * square) / (2 * samples));
      watch.onProgress?.((0.8 * (q + (group + 1) / groups.length)) / replicates);
    }
  }

  const variance = pooledVariance(means, meanSquares);
  requireVariance(replicates, variance, centre);
  const ratio = (values: number[]): Interval =>
    jackknife(replicates, (omitted) => meanWithout(values, omitted) / variance(omitted));
  const overGroups = (values: number[][]): Interval => ratio(means.map((_, q) => sum(values.map((group) => group[q]))));
  const indices = groups.map(([from, to], group) => ({
    from: from + 1,
    to,
    firstOrder: ratio(firstOrders[group]),
    total: ratio(totals[group]),
  }));
  const additiveShare = overGroups(firstOrders);
  const meanDimension = overGroups(totals);

  const hybrids: Hybrids = { dimensions, bases, variance: variance(-1), evaluate, uniform: integrand.uniform };
  const eachTotal = indices.flatMap(({ from, to, total }) =>
    new Array<number>(to - from + 1).fill(total.estimate / (to - from + 1)),
  );
  const truncation = await truncationDimension(hybrids, share, partOf(watch, 0.8, 0.9));
  const superposition = await superpositionDimension(
    hybrids,
    { share, totals: eachTotal, meanDimension, additiveShare, most: truncation },
    partOf(watch, 0.9, 1),
  );
  return { samples, indices, additiveShare, meanDimension, effectiveDimension: { share, truncation, superposition } };
}
