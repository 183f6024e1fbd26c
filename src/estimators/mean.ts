import type { ReplicateEstimate } from '../pipeline/stages.ts';
import type { Tally } from './tally.ts';

/** A control variate: its channel and its exact mean. */
export interface ControlChannel {
  channel: number;
  mean: number;
}

/** The mean of a channel, less the fitted multiple of its control's error (Packham 2014, equations 4 and 6). */
export function meanEstimate(
  tally: Tally,
  channel: number,
  weighted: boolean,
  control?: ControlChannel,
): ReplicateEstimate {
  const { count, mean, squares, cross, plainSquares, hits } = tally;
  // A control that hardly varies is rounding, and a coefficient fitted to it would be noise.
  const fit: ReplicateEstimate['fit'] =
    control && squares[control.channel] > 1e-12 * plainSquares[control.channel]
      ? [cross[channel] / squares[control.channel], mean[control.channel] - control.mean]
      : undefined;
  const value = mean[channel] - (fit ? fit[0] * fit[1] : 0);
  const plainVariance = weighted ? plainSquares[channel] / count - mean[channel] ** 2 : squares[channel] / count;
  return { value, plainVariance, hits: hits[channel], ...(fit && { fit }) };
}
