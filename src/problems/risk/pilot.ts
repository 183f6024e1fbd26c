/** What a pilot run of tail sampling shows of each measure. */
import { meanOutcomes, type Outcome } from '../../copulas/tail-pilot.ts';
import { sortedOrder } from '../../math/sort.ts';
import type { Pilot } from '../../pipeline/problem.ts';
import type { Measure } from './measures.ts';
import { valueAtRisk } from './quantile-measures.ts';

type Found = Awaited<ReturnType<Pilot>>;

/** The measures are by view, as the pilot's results are. */
export function outcomesOf(views: Measure[][], { results, weights }: Found): Outcome[] {
  const each = results.length / views.length;
  return views.flatMap((measures, at) =>
    viewOutcomes(measures, { results: results.slice(at * each, (at + 1) * each), weights }),
  );
}

function viewOutcomes(measures: Measure[], pilot: Found): Outcome[] {
  const { results, weights } = pilot;
  const outcomes = meanOutcomes(
    measures.filter(({ mean }) => mean),
    pilot,
  );
  const losses = results[outcomes.length];
  if (!losses) return outcomes;

  const order = sortedOrder(losses).reverse();
  const inOrder = (values: Float64Array): Float64Array => values.map((_, rank) => values[order[rank]]);
  const sorted = { samples: weights.length, results: [inOrder(losses)], weights: inOrder(weights) };
  for (const { name, tail, moments, influence } of measures) {
    // The contributions at one level count as one outcome.
    if (!tail || !influence || (typeof moments === 'number' && moments > 0)) continue;
    const { value } = valueAtRisk(sorted, tail.level);
    // Where the quantile is the largest loss, such as a limit, what matters is how often that is reached.
    const quantile = value < sorted.results[0][0] ? value : sorted.results[0].find((loss) => loss < value);
    if (quantile === undefined) continue;
    const values = losses.map((loss, sample) => influence(loss, quantile) * weights[sample]);
    outcomes.push({ name, tail, values, chance: 1 - tail.level });
  }
  return outcomes;
}
