/** What a pilot run of tail sampling shows of each output. */
import { sum } from '../math/matrix.ts';
import { FEW_BEYOND, type Warning } from '../pipeline/notes.ts';
import type { Output, Pilot } from '../pipeline/problem.ts';
import { visibility, type TailStrata } from './tail-strata.ts';

/** The share of an estimate that may rest on a handful of pilot samples. */
const MOST_GLIMPSED = 0.25;

/** An event this rare fills only a thousand of a coordinate's cells. */
const RAREST = 2 ** -22;

export interface Outcome extends Pick<Output, 'name' | 'tail'> {
  /** Each pilot sample's influence on the output, times its weight. */
  values: Float64Array;
  /** The probability that the influence is not 0. */
  chance: number;
}

/** The outcomes of outputs that are the means of the first results. */
export function meanOutcomes(outputs: { name: string }[], { results, weights }: Awaited<ReturnType<Pilot>>): Outcome[] {
  return outputs.map(({ name }, i) => ({
    name,
    values: results[i].map((value, sample) => value * weights[sample]),
    chance: sum(results[i].map((value, sample) => (value === 0 ? 0 : weights[sample]))) / weights.length,
  }));
}

/** Names the outputs whose tail the run will not see well enough for an interval. */
export function pilotWarnings(outcomes: Outcome[], strata: TailStrata, samples: number): Warning[] {
  const seen = outcomes.map((outcome) => ({ ...outcome, ...visibility(strata, outcome.values) }));
  const warn = (code: Warning['code'], why: string, applies: (one: (typeof seen)[number]) => unknown): Warning[] => {
    const names = seen.filter(applies).map(({ name }) => name);
    return names.length > 0
      ? [{ code, message: `For ${names.join(', ')}, ${why}, so the interval cannot be trusted.` }]
      : [];
  };
  return [
    ...warn(
      'few-samples',
      'fewer than ten samples lie beyond the level',
      ({ tail, hitRate }) => tail && hitRate * samples < FEW_BEYOND,
    ),
    ...warn(
      'unseen-tail',
      'large values have many causes at once, which tail sampling seldom finds',
      ({ glimpsed }) => glimpsed > MOST_GLIMPSED,
    ),
    ...warn(
      'unseen-tail',
      "the event is so rare that the points' cells of 2^-32 show",
      ({ chance }) => chance > 0 && chance < RAREST,
    ),
  ];
}
