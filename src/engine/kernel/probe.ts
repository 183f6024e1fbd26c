import type { Problem } from '../../pipeline/problem.ts';
import type { Evaluator, Source } from '../../pipeline/stages.ts';
import type { Probe } from '../planning/plan.ts';

/**
 * An evaluator whose results are some of its columns, with the number of steps that reach them. Its shader records
 * straight into the output, so there can be more columns than a kernel has room for.
 */
export function probeEvaluator(
  { stage, columns }: Probe,
  source: Source,
  problem?: Problem,
): { evaluator: Evaluator; steps: number } {
  const points = stage === 'points';
  const prices = stage === 'prices' ? problem?.prices : undefined;
  const states = stage === 'states' ? problem?.exercise?.states : undefined;
  const width = prices?.assets ?? states?.width ?? source.width;
  // A construction may need to know where the path ends, so a probe of columns walks all of it.
  const steps = points ? 0 : source.steps;
  // For each column its channel, counted from 1, or 0 if it is not wanted.
  const probeChannel = new Uint32Array(steps * width);
  if (!points) columns.forEach((column, channel) => (probeChannel[column] = channel + 1));
  const part = {
    files: ['engine/probe'],
    constants: { OF_PRICES: !!prices, OF_STATES: !!states, PROBED_WIDTH: width },
    integers: { probedPoints: points ? columns.length : 0 },
    tables: { probedDimension: Uint32Array.from(columns), probeChannel },
  };
  return { evaluator: { shader: () => [...((prices ?? states)?.shader() ?? []), part] }, steps };
}
