/**
 * One output of a problem as a function of the columns that LHSD ranks, in float64. A column is given by its normal
 * score.
 */
import { evaluator } from '../compiler/evaluate.ts';
import { atPrecision } from '../compiler/shader-part.ts';
import { setUpPipeline } from '../engine/kernel/pipeline.ts';
import { checkMethod } from '../engine/planning/check.ts';
import { sample } from '../engine/sample.ts';
import { normalCdf, normalQuantile } from '../math/normal.ts';
import { sortedOrder } from '../math/sort.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { setUpProblem } from '../scenario/parse.ts';
import type { FullScenario } from '../scenario/schema.ts';

export interface RankedColumns {
  count: number;
  /** Scrambled Sobol samples of the columns, one array for each. */
  draw(samples: number, replicate: number): Promise<Float64Array[]>;
  normalScore(column: number, value: number): number;
  valueAt(column: number, score: number): number;
  /** The output on any columns. A quantile measure is replaced by its influence function, as `pilot` shows that. */
  functionFrom(pilot: Float64Array[]): (columns: Float64Array[]) => Float64Array;
}

export async function rankedColumns(
  { problem, seed }: FullScenario,
  output: number,
  signal?: AbortSignal,
): Promise<RankedColumns> {
  const { outputs } = setUpProblem(problem);
  const { tail, view } = outputs[output];
  const settings = checkMethod(problem, { points: 'random' });
  const { source, channels, ...stages } = await setUpPipeline({ problem, view, settings, samples: 1, tuning: {} });
  const { steps, width, margin, deviations } = source;
  const kernel = {
    code: 'var<private> row: array<f32, WIDTH>;\nvar<private> result: array<f32, RESULTS>;\nvar<private> fault: bool;',
    constants: { WIDTH: width, RESULTS: channels.results, ROW_UNROLLED: false },
    integers: { stepCount: steps },
  };
  const resultsOf = evaluator(
    [kernel, ...atPrecision(stages.evaluator.shader(), 'float64')],
    `problemBegin();
    for (var step = 0u; step < stepCount; step++) {
      for (var i = 0u; i < WIDTH; i++) { row[i] = given[step * WIDTH + i]; }
      problemStep(step);
    }
    problemFinish();
    for (var k = 0u; k < RESULTS; k++) { found[k] = result[k]; }
    found[RESULTS] = f32(fault);`,
    channels.results + 1,
  );
  function checkedResults(columns: Float64Array[]): Float64Array[] {
    const results = resultsOf(...columns);
    if (!results.pop()!.some(Boolean)) return results;
    throw new ScenarioError(stages.evaluator.guardedField ?? 'problem', 'is not finite for some samples');
  }
  const deviationOf = (column: number): number => deviations?.[Math.floor(column / width)] ?? 1;
  return {
    count: steps * width,
    async draw(samples, replicate) {
      const request = { problem, method: { points: 'sobol' }, seed, samples, replicate, stage: 'source' } as const;
      return (await sample(request, { backend: 'cpu', signal })).columns;
    },
    normalScore: (column, value) => (margin === 'normal' ? value / deviationOf(column) : normalQuantile(value)),
    valueAt: (column, score) => (margin === 'normal' ? score * deviationOf(column) : normalCdf(score)),
    functionFrom(pilot) {
      const place = outputs.slice(0, output).filter((earlier) => !earlier.tail && earlier.view === view).length;
      if (!tail) return (columns) => checkedResults(columns)[place];
      const tailResults = (columns: Float64Array[]): Float64Array[] => checkedResults(columns).slice(channels.tail);
      const seen = tailResults(pilot);
      const order = sortedOrder(seen[0]).reverse();
      const results = seen.map((result) => Float64Array.from(order, (i) => result[i]));
      const influence = tail.influence({ samples: order.length, results, weights: null });
      return (columns) => {
        const found = tailResults(columns);
        return found[0].map((_, i) => influence(found, i));
      };
    },
  };
}
