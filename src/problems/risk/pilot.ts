/** What a pilot run of tail sampling shows of each measure. */
import { visibility, type TailStrata } from '../../copulas/tail-strata.ts';
import { sum } from '../../math/matrix.ts';
import { sortedOrder } from '../../math/sort.ts';
import type { Warning } from '../../pipeline/notes.ts';
import type { Pilot } from '../../pipeline/problem.ts';
import { FEW_BEYOND } from './cautions.ts';
import type { Measure } from './measures.ts';
import { valueAtRisk } from './quantile-measures.ts';

/** The share of an estimate that may rest on a handful of pilot samples. */
const MOST_GLIMPSED = 0.25;

/** An event this rare fills only a thousand of a coordinate's cells. */
const RAREST = 2 ** -22;

export interface Outcome {
  measure: Measure;
  /** Each pilot sample's influence on the measure, times its weight. */
  values: Float64Array;
  /** The probability that the influence is not 0. */
  chance: number;
}

export function outcomesOf(measures: Measure[], { results, weights }: Awaited<ReturnType<Pilot>>): Outcome[] {
  const samples = weights.length;
  const outcomes = measures
    .filter(({ mean }) => mean)
    .map((measure, i) => ({
      measure,
      values: results[i].map((value, sample) => value * weights[sample]),
      chance: sum(results[i].map((value, sample) => (value === 0 ? 0 : weights[sample]))) / samples,
    }));
  const losses = results[outcomes.length];
  if (!losses) return outcomes;

  const order = sortedOrder(losses).reverse();
  const inOrder = (values: Float64Array): Float64Array => values.map((_, rank) => values[order[rank]]);
  const sorted = { samples, results: [inOrder(losses)], weights: inOrder(weights) };
  for (const measure of measures) {
    const { tail, moments, influence } = measure;
    // The contributions at one level count as one outcome.
    if (!tail || !influence || (typeof moments === 'number' && moments > 0)) continue;
    const quantile = valueAtRisk(sorted, tail.level).value;
    const values = losses.map((loss, sample) => influence(loss, quantile) * weights[sample]);
    outcomes.push({ measure, values, chance: 1 - tail.level });
  }
  return outcomes;
}

/** Names the measures whose tail the run will not see well enough for an interval. */
export function warnings(outcomes: Outcome[], strata: TailStrata, samples: number): Warning[] {
  const seen = outcomes.map(({ measure, values, chance }) => ({ ...measure, chance, ...visibility(strata, values) }));
  const warn = (code: Warning['code'], found: Measure[], why: string): Warning[] =>
    found.length > 0
      ? [
          {
            code,
            message: `For ${found.map(({ name }) => name).join(', ')}, ${why}, so the interval cannot be trusted.`,
          },
        ]
      : [];
  return [
    ...warn(
      'few-samples',
      seen.filter(({ tail, hitRate }) => tail && hitRate * samples < FEW_BEYOND),
      'fewer than ten samples lie beyond the level',
    ),
    ...warn(
      'unseen-tail',
      seen.filter(({ glimpsed }) => glimpsed > MOST_GLIMPSED),
      'large losses come from many risks together, which tail sampling seldom finds',
    ),
    ...warn(
      'unseen-tail',
      seen.filter(({ chance }) => chance > 0 && chance < RAREST),
      "the event is so rare that the points' cells of 2^-32 show",
    ),
  ];
}
