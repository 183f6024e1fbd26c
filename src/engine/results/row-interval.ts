/** A row's interval, widened where its replicates are skewed. A few replicates are too few to show that themselves. */
import { intervalOf, type Interval } from '../../estimators/interval.ts';
import type { LastStratum } from '../../pipeline/problem.ts';
import { isLowDiscrepancy } from '../../points/evenness.ts';
import { pointSets } from '../../points/index.ts';
import type { MethodRow } from './row-data.ts';

/** For a problem that says nothing of it: an exponential law, which is about that of a light tail. */
export const LIGHT_TAIL: LastStratum = { skewness: 2, variance: 0.5 };
/** The skewness of a lattice, whose error has a few large terms. */
const LATTICE = 1.5;
/** A sum of about k exponential payoffs, whose number is itself random, has a skewness of this over the root of k. */
const RARE_PAYOFF = 2.5;
/** Past this no widening helps, and the row warns. */
const LARGEST = 6;
/** Less than this is left out, so that a usual interval is exactly Student's. */
const LEAST_WIDENING = 1.05;
/** With fewer nonzero samples than this there is no telling their law. */
export const TOO_FEW_HITS = 10;

/** Evenly spread points can cancel all but the error of the one in the far tail. */
function lastStratumSkewness(row: MethodRow, interval: Interval): number {
  const { settings, samples, estimates, lastStratum } = row;
  if (!lastStratum) return 0;
  // Preintegration leaves a smooth function, on which such points err mostly where it grows without bound.
  if (settings.preintegrate) return isLowDiscrepancy(settings) ? LIGHT_TAIL.skewness : 0;
  // A drift, or strata of a copula's tail, sends many samples there instead.
  if (settings.importance || (settings.stratify && settings.sampler)) return 0;
  if (row.plainVariance !== 'own' || !interval.standardDeviation) return 0;
  const paying = interval.hits / (samples * estimates.length);
  const ofLast = (lastStratum.variance * interval.plainVariance) / paying;
  const share = Math.min(ofLast / (samples * interval.standardDeviation) ** 2, 1);
  // Independent noise dilutes a third moment so.
  return share > 0 ? lastStratum.skewness * share ** 1.5 : 0;
}

export function rowInterval(row: MethodRow): Interval {
  const { settings, estimates, samples, isTail } = row;
  const plain = intervalOf(estimates);
  const rare = !isTail && plain.hits >= TOO_FEW_HITS && 4 * plain.hits < samples * estimates.length;
  const skewness = Math.max(
    row.skewness,
    settings.tent || pointSets[settings.points].skewed ? LATTICE : 0,
    isTail ? 0 : lastStratumSkewness(row, plain),
    rare ? RARE_PAYOFF / Math.sqrt(plain.hits / estimates.length) : 0,
  );
  const widened = intervalOf(estimates, Math.min(skewness, LARGEST));
  return widened.widening < LEAST_WIDENING ? plain : widened;
}
