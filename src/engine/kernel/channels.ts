import type { Tail } from '../../pipeline/stages.ts';

/**
 * The numbers that each sample leaves: the evaluator's results, then its weight if samples have one, then a flag for
 * a value that is not finite if the evaluator guards against those.
 */
export interface Channels {
  count: number;
  /** The outputs that are means. Their controls, if any, follow them. */
  means: number;
  controlled: boolean;
  results: number;
  /** The first of the tail results, which end the results. */
  tail: number;
  weight?: number;
  fault?: number;
}

/** A replicate's tail, from the channels that start at `channels.tail`, sorted. */
export function tailOf(channels: Channels, samples: number, sorted: Float64Array[]): Tail {
  return {
    samples,
    results: sorted.slice(0, channels.results - channels.tail),
    weights: channels.weight === undefined ? null : sorted[channels.weight - channels.tail],
  };
}
