import { intervalOf } from '../../estimators/interval.ts';
import type { Baseline } from '../replicates/baseline.ts';
import { withNotes, type RowData } from './row-data.ts';
import { rowInterval } from './row-interval.ts';
import { intervalNotes } from './interval-notes.ts';
import { isPlain } from '../planning/rules.ts';
import type { Row } from './result.ts';

/** `plainSeconds` is the time of one plain Monte Carlo sample, once it is known. */
function rowOf(row: RowData, plainSeconds: number | null): Row {
  const { method, methodIndex, settings, output, samples, seconds, estimates, hasInterval, boundary } = row;
  const interval = rowInterval(row);
  const { estimate, bracket } = interval;
  const [standardDeviation, standardError, halfWidth] = hasInterval
    ? [interval.standardDeviation, interval.standardError, interval.halfWidth]
    : [null, null, null];
  const total = samples * estimates.length;
  const plainVariance = row.plainVariance === 'own' ? interval.plainVariance : row.plainVariance;
  const comparable = standardDeviation && plainVariance !== null && plainVariance > 0 && plainVariance < Infinity;
  const plain = isPlain(settings) && standardDeviation !== null;
  const varianceRatio = plain ? 1 : comparable ? plainVariance / samples / standardDeviation ** 2 : null;
  const timed = varianceRatio !== null && plainSeconds !== null && seconds > 0;
  const efficiencyRatio =
    plain && plainSeconds === null ? 1 : timed ? (varianceRatio * plainSeconds) / (seconds / total) : null;
  return {
    method,
    output,
    samples,
    replicates: estimates.length,
    estimate,
    standardDeviation,
    standardError,
    low: halfWidth === null ? null : estimate - halfWidth,
    high: halfWidth === null ? null : estimate + halfWidth,
    varianceRatio,
    efficiencyRatio,
    seconds,
    ...withNotes(intervalNotes(row, interval), row),
    methodIndex,
    settings,
    replicateEstimates: estimates.map(({ value }) => value),
    ...(boundary && { exercise: { lower: estimate - bracket / 2, upper: estimate + bracket / 2, boundary } }),
  };
}

/**
 * Finishes some of a run's rows. Their ratios are measured against its own plain rows, of the same size if there are
 * any, and otherwise against the baseline.
 */
export function rowsOf(rows: RowData[], all: RowData[], baseline: Baseline | null): Row[] {
  const plainRows = all.filter(({ settings, estimates }) => isPlain(settings) && estimates.length > 0);
  return rows.map((row) => {
    const peers = plainRows.filter(({ output }) => output === row.output);
    const peer = peers.find(({ samples }) => samples === row.samples) ?? peers.at(-1);
    let { plainVariance } = row;
    if (plainVariance === null && peer) {
      const { plainVariance: own, standardDeviation } = intervalOf(peer.estimates);
      plainVariance = peer.plainVariance === 'own' ? own : peer.samples * (standardDeviation ?? 0) ** 2;
    }
    const known = baseline && Object.hasOwn(baseline.variances, row.output);
    plainVariance ??= known ? baseline.variances[row.output] : null;
    const seconds = peer?.seconds
      ? peer.seconds / (peer.samples * peer.estimates.length)
      : known
        ? baseline.seconds
        : null;
    return rowOf({ ...row, plainVariance }, seconds);
  });
}
