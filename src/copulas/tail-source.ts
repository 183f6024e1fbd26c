import { normalQuantile } from '../math/normal.ts';
import type { Source } from '../pipeline/stages.ts';
import { blockOf } from './block.ts';
import type { Copula, Draw } from './copula.ts';
import { independentDraw } from './independent.ts';
import { STRATA, type TailStrata } from './tail-strata.ts';

/**
 * What the lead coordinate decides.
 * - `largest`: the largest coordinate of the sample (Lemieux 2016, part 4), whose place is picked at random.
 * - `direction`: a combination of an elliptical vector. Moving it shifts the vector, and for t scales it too.
 * - `any`: a coordinate picked at random, for copulas whose largest has no tractable law. Any of them could have
 *   led, so the likelihood ratio averages over them.
 */
export type Lead = 'largest' | 'direction' | 'any';

/** The leads that are worth trying. A shift suits risks that rise together, and `any` those that one loss dominates. */
export function leadsOf({ dimension, drawFromLargest, drawAlong }: Copula): Lead[] {
  if (drawFromLargest || dimension === 1) return ['largest'];
  return drawAlong ? ['direction', 'any'] : ['any'];
}

function leadingDraw(copula: Copula, direction: number[] | 'any'): Draw {
  if (copula.dimension === 1) return independentDraw(1);
  return copula.drawFromLargest?.() ?? copula.drawAlong?.(direction) ?? copula.draw('conditional');
}

export interface TailOptions {
  lead: Lead;
  /** How much each coordinate matters to the loss. */
  direction: number[];
  samples: number;
  /** Consecutive samples in groups of this size share a slice of the first coordinate. 0 leaves it alone. */
  groupSize: number;
}

/** Samples of the copula with a weighted lead. Nothing is rejected, so a point set keeps its structure. */
export function tailSource(
  copula: Copula,
  { edges, shares }: TailStrata,
  { lead, direction, samples, groupSize }: TailOptions,
): Source {
  const { dimension } = copula;
  const block = blockOf(copula, leadingDraw(copula, lead === 'any' ? lead : direction));
  // The other copulas are exchangeable, so the second coordinate can pick a place for the lead afterwards.
  const placed = copula.drawAlong ? 0 : 1;
  const ratios = Array.from({ length: STRATA }, (_, k) => (edges[k + 1] - edges[k]) / (shares[k + 1] - shares[k]));
  const edgeScores = edges.slice(0, STRATA).map((edge) => (edge > 0 ? normalQuantile(edge * 2 ** -32) : -10));
  const grouped = groupSize > 0 && groupSize < samples;
  const slice = 2 ** 32 / samples;
  return {
    dimensions: block.dimensions + placed,
    steps: 1,
    width: dimension,
    margin: 'normal',
    weighted: true,
    shader: () => [
      ...block.shader('copula', 0, true),
      {
        files: ['copulas/tail-source'],
        constants: { LEAD_STRATA: STRATA, LEAD_PLACED: placed, LEAD_ANY: lead === 'any' },
        integers: {
          leadGroupSize: grouped ? groupSize : 0,
          leadSamples: samples,
          leadSlice: Math.floor(slice) % 2 ** 32,
          leadSliceFraction: Math.floor((slice % 1) * 2 ** 32),
        },
        tables: {
          leadEdge: Uint32Array.from(edges),
          leadShare: Uint32Array.from(shares),
          leadRatio: ratios,
          leadEdgeScore: edgeScores,
        },
      },
    ],
  };
}
