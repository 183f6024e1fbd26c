import type { Output } from '../pipeline/problem.ts';
import type { ReplicateEstimate, Tail } from '../pipeline/stages.ts';
import type { Tally } from './tally.ts';

/** A control variate: its channel and its exact mean. */
export interface ControlChannel {
  channel: number;
  mean: number;
}

/**
 * The control's coefficient and its error. One that varies only by rounding gets the coefficient 0, since a fitted one
 * would be noise. Its error is kept all the same: where the control never paid, that is what shows the bias.
 */
function fitTo(
  { mean, squares, plainSquares }: Tally,
  control: ControlChannel,
  cross: number,
): NonNullable<ReplicateEstimate['fit']> {
  const { channel } = control;
  const varies = squares[channel] > 1e-12 * plainSquares[channel];
  return [varies ? cross / squares[channel] : 0, mean[channel] - control.mean];
}

/** The mean of a channel, less the fitted multiple of its control's error (Packham 2014, equations 4 and 6). */
export function meanEstimate(
  tally: Tally,
  channel: number,
  weighted: boolean,
  control?: ControlChannel,
): ReplicateEstimate {
  const { count, mean, squares, cross, plainSquares, hits } = tally;
  const fit = control && fitTo(tally, control, cross[channel]);
  const value = mean[channel] - (fit ? fit[0] * fit[1] : 0);
  const plainVariance = weighted ? plainSquares[channel] / count - mean[channel] ** 2 : squares[channel] / count;
  return { value, plainVariance, hits: hits[channel], ...(fit && { fit }) };
}

/** A quantile measure with the loss as its control. The coefficient is that of the measure's influence function. */
export function quantileEstimate(
  measure: NonNullable<Output['tail']>,
  tail: Tail,
  tally: Tally,
  control?: ControlChannel,
): ReplicateEstimate {
  const estimate = measure.estimate(tail);
  // A pooled quantile is no mean of the replicates, so it cannot take their corrections.
  const { pool } = estimate;
  if (!control || pool?.of === 'quantile') return estimate;
  const { results, weights } = tail;
  const influence = measure.influence(tail);
  const cross = results[0].reduce((total, loss, sample) => {
    const weight = weights?.[sample] ?? 1;
    return total + weight * influence(results, sample) * (weight * loss - tally.mean[control.channel]);
  }, 0);
  const fit = fitTo(tally, control, cross);
  const error = fit[0] * fit[1];
  return {
    ...estimate,
    value: estimate.value - error,
    fit,
    ...(pool && { pool: { ...pool, offset: pool.offset - error } }),
  };
}
