import { stratumWidth } from '../math/fraction.ts';
import { sum } from '../math/matrix.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';

/** Equally likely strata of one coordinate. In WGSL: `fn placeInStratum(bits: u32) -> u32`, which also sets `weight`. */
export interface Strata {
  weighted: boolean;
  shader(): ShaderPart[];
}

export const noStrata: Strata = {
  weighted: false,
  shader: () => [{ code: 'fn placeInStratum(bits: u32) -> u32 { return bits; }' }],
};

/** Samples fill the strata in order, `counts[s]` of them in stratum s. Without counts, each has its own. */
export function setUpStrata(samples: number, counts?: number[]): Strata {
  const count = counts?.length ?? samples;
  const width = stratumWidth(count);
  let filled = 0;
  const ends = Uint32Array.from(counts ?? [], (size) => {
    filled += size;
    return filled;
  });
  const weights = (counts ?? []).map((size) => samples / (count * size));
  return {
    weighted: counts !== undefined,
    shader: () => [
      {
        files: ['estimators/strata'],
        constants: { ALLOCATED: counts !== undefined },
        integers: { strataCount: count, strataWidthHigh: width[0], strataWidthLow: width[1] },
        tables: { stratumEnd: ends, stratumWeight: weights },
      },
    ],
  };
}

/** Whole counts that add up to `samples`: one for each stratum, and the rest in proportion to `shares`. */
export function allocate(samples: number, shares: number[]): number[] {
  const scale = (samples - shares.length) / sum(shares);
  let wanted = 0;
  let given = 0;
  return shares.map((share) => {
    wanted += share * scale;
    const extra = Math.round(wanted) - given;
    given += extra;
    return 1 + extra;
  });
}

/**
 * Neyman's shares, from a pilot with equally many values in each stratum: in proportion to the strata's deviations.
 * A tenth is spread evenly, in case the pilot missed a stratum's rare payoffs.
 */
export function optimalShares(values: Float64Array, strata: number): number[] {
  const size = values.length / strata;
  const deviations = Array.from({ length: strata }, (_, s) => {
    const own = values.subarray(s * size, (s + 1) * size);
    const mean = sum(own) / size;
    return Math.sqrt(sum(own.map((value) => (value - mean) ** 2)));
  });
  const total = sum(deviations) || 1;
  return deviations.map((deviation) => (0.9 * deviation) / total + 0.1 / strata);
}
