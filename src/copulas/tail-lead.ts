/** The lead of tail sampling: the one variable whose law is changed, and on which the rest of a sample is drawn. */
import { dot } from '../math/matrix.ts';
import { normalCdf, normalQuantile } from '../math/normal.ts';
import { findZero } from '../math/roots.ts';
import type { Sampler } from '../pipeline/method.ts';
import type { Copula, Draw } from './copula.ts';
import { independentDraw } from './independent.ts';

/**
 * - `largest`: the largest coordinate of the sample (Lemieux 2016, part 4), whose place is picked at random.
 * - `direction`: a combination of an elliptical vector. Moving it shifts the vector, and for t scales it too.
 * - `any`: a coordinate picked at random, for copulas whose largest has no tractable law. Any of them could have
 *   led, so the likelihood ratio averages over them.
 */
export type LeadKind = 'largest' | 'direction' | 'any';

export interface Lead {
  kind: LeadKind;
  copula: Copula;
  /** How much each coordinate matters to the outcome. For that kind of lead, as `loadingsAlong` scales it. */
  direction: number[];
}

/** Under ranks, `any` takes a table for each different correlation, and this many take about two seconds. */
const MOST_CORRELATIONS = 200;

/** The leads that are worth trying. A shift suits risks that rise together, and `any` those that one loss dominates. */
export function leadsOf({ dimension, drawFromLargest, elliptical }: Copula, ranked: boolean): LeadKind[] {
  if (drawFromLargest || dimension === 1) return ['largest'];
  if (!elliptical) return ['any'];
  if (!ranked) return ['direction', 'any'];
  // A rank can move one t variable so far that the sum, and with it the weight, has nothing to do with the outcome.
  if (elliptical.degrees) return ['any'];
  return new Set(elliptical.correlations().flat()).size > MOST_CORRELATIONS ? ['direction'] : ['direction', 'any'];
}

export function leadingDraw({ kind, copula, direction }: Lead, wanted: Sampler | undefined): Draw {
  if (copula.dimension === 1) return independentDraw(1);
  const sampler = wanted && copula.samplers.includes(wanted) ? wanted : 'conditional';
  return (
    copula.drawFromLargest?.(sampler) ??
    copula.elliptical?.drawAlong(kind === 'any' ? kind : direction, sampler) ??
    copula.drawFromFirst?.(sampler) ??
    copula.draw('conditional')
  );
}

/** The chance that every coordinate is at most `level`, but for the first, which is at most `first`. */
export function chanceOfAllBelow({ dimension, cdf }: Copula, level: number, first = level): number {
  return dimension === 1 ? first : cdf([first, ...new Array<number>(dimension - 1).fill(level)]);
}

/** The chance that the lead is below a threshold, which is a level of one coordinate. */
export function chanceBelow({ kind, copula }: Lead, threshold: number): number {
  return kind === 'largest' ? chanceOfAllBelow(copula, threshold) : threshold;
}

/** The normal score of the threshold that the lead is below with this chance. */
export function thresholdScore(lead: Lead, chance: number): number {
  const score = normalQuantile(chance);
  return lead.kind === 'largest'
    ? findZero((trial) => chanceBelow(lead, normalCdf(trial)) - chance, score, 0.5)
    : score;
}

/**
 * The lead along a direction, as a combination of the elliptical variables with the law of one of them. Where the
 * direction cancels them, the first one leads.
 */
export function loadingsAlong(correlations: number[][], direction: number[]): number[] {
  const variance = dot(
    direction,
    correlations.map((row) => dot(row, direction)),
  );
  return variance > 1e-10 * dot(direction, direction)
    ? direction.map((weight) => weight / Math.sqrt(variance))
    : direction.map((_, i) => Number(i === 0));
}
