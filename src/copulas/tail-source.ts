import type { Settings } from '../pipeline/method.ts';
import type { Source } from '../pipeline/stages.ts';
import { blockOf, samplerBlock } from './block.ts';
import type { Copula } from './copula.ts';
import { leadingDraw, loadingsAlong, thresholdScore, type Lead, type LeadKind } from './tail-lead.ts';
import { tailRanksPart } from './tail-ranks.ts';
import { CELLS, LADDER_STRATA, MOST_STRATA, type TailStrata } from './tail-strata.ts';

/** At each of `steps`, independent samples of some copulas side by side, as for `copulaSource`. */
export interface CopulaPath {
  copulas: Record<string, Copula>;
  steps: number;
  /** How much each coordinate of a copula matters to the outcome. */
  direction(): number[];
}

/** What tail sampling was tuned to. It is plain data. */
export interface TailTuning {
  /** The copula that is drawn from its tail. */
  led: string;
  kind: LeadKind;
  strata: TailStrata;
  /** A pilot gives each sample its own slice, so that a sample's index tells its stratum. */
  pilot?: boolean;
}

export function leadOf(path: CopulaPath, { led, kind }: Pick<TailTuning, 'led' | 'kind'>): Lead {
  const copula = path.copulas[led];
  const direction = path.direction();
  const along = kind === 'direction' && copula.elliptical;
  return { kind, copula, direction: along ? loadingsAlong(along.correlations(), direction) : direction };
}

/**
 * Samples with a weighted lead, at one step of the path that is picked at random. The first coordinate sets the lead and
 * the rest are drawn given it, so a point set keeps its structure.
 */
export function tailSource(path: CopulaPath, settings: Settings, samples: number, tuning: TailTuning): Source {
  const { copulas, steps } = path;
  const { edges, shares } = tuning.strata;
  const lead = leadOf(path, tuning);
  const { copula, kind } = lead;
  const block = blockOf(copula, leadingDraw(lead, settings.sampler));
  // The other copulas are exchangeable, so the second coordinate can pick a place for the lead afterwards.
  const placed = copula.elliptical ? 0 : 1;
  let [stride, width, offset] = [block.dimensions + placed, 0, 0];
  const others = Object.entries(copulas).flatMap(([name, member]) => {
    const start = width;
    width += member.dimension;
    if (name === tuning.led) {
      offset = start;
      return [];
    }
    const other = { name, block: samplerBlock(member, settings.sampler), first: stride, offset: start };
    stride += other.block.dimensions;
    return [other];
  });
  // A path takes two coordinates first: the lead, and the step that it is for.
  const first = steps > 1 ? 2 : 0;

  const ratios = edges.slice(1).map((edge, k) => (edge - edges[k]) / (shares[k + 1] - shares[k]));
  const scores = edges.slice(1, -1).map((edge) => thresholdScore(lead, edge / CELLS));
  const room = ratios.length > LADDER_STRATA || settings.lhsd ? MOST_STRATA : LADDER_STRATA;
  const padded = (list: number[]): number[] => Array.from({ length: room + 1 }, (_, k) => list[k] ?? 0);
  // Each group of this many samples shares one slice of the first coordinate. With 0, that is not sliced.
  const groupSize = tuning.pilot ? 1 : settings.stratify ? Math.ceil(samples / (settings.strata ?? samples)) : 0;
  const slice = CELLS / samples;
  const calls = others.map((other) => `  ${other.name}Sample(first + ${other.first}u);\n`);
  const rises = scores.map((score, k) => ({ score, by: 1 / ratios[k + 1] - 1 / ratios[k] }));
  return {
    dimensions: first + steps * stride,
    steps,
    width,
    margin: 'normal',
    weighted: true,
    afterRanks: () => tailRanksPart(lead, { base: 1 / ratios[0], rises }, steps),
    shader: () => [
      ...block.shader('led', offset, true),
      ...others.flatMap((other) => other.block.shader(other.name, other.offset)),
      {
        files: ['copulas/tail-source'],
        code: `fn sampleOthers(first: u32) {\n${calls.join('')}}\n`,
        constants: {
          LEAD_ROOM: room,
          LEAD_PLACED: placed,
          LEAD_ANY: kind === 'any',
          LEAD_SIZE: copula.dimension,
          LEAD_OFFSET: offset,
          LEAD_FIRST: first,
          LEAD_STRIDE: stride,
        },
        integers: {
          leadStrata: ratios.length,
          leadSteps: steps,
          leadGroupSize: groupSize < samples ? groupSize : 0,
          leadSamples: samples,
          leadSlice: Math.floor(slice) % CELLS,
          leadSliceFraction: Math.floor((slice % 1) * CELLS),
        },
        tables: {
          leadEdge: Uint32Array.from(padded(edges)),
          leadShare: Uint32Array.from(padded(shares)),
          leadRatio: ratios,
          leadEdgeScore: padded([0, ...scores]),
        },
        carried: { leadDensities: 1 },
      },
    ],
  };
}
