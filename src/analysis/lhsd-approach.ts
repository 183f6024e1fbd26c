/** n times LHSD's variance, measured at growing n, beside its limit and plain Monte Carlo's. */
import * as z from 'zod';
import { shapeOf } from '../engine/planning/check.ts';
import type { Result } from '../engine/results/result.ts';
import { run } from '../engine/run.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { fields } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import { parseScenario, parseWith, setUpProblem } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/schema.ts';
import { outputIndex, type AnalysisOptions } from './integrand.ts';
import { jackknife, meanWithout, type Interval } from './jackknife.ts';
import { lhsdLimits, type Limits } from './lhsd-limit.ts';
import { partOf } from '../math/pace.ts';
import { rankedColumns } from './ranked-columns.ts';

const MOST_COLUMNS = 100;

const requestSchema = fields({
  /** Which of the problem's outputs, by name or counting from 1. */
  output: z.union([z.int().min(1), z.string()]).default(1),
  samples: z.array(z.int().min(2).max(limits.samples)).min(1).max(32).optional(),
  replicates: z.int().min(8).max(limits.replicates).default(400),
});

export type ApproachRequest = z.input<typeof requestSchema>;

export interface Approach extends Limits, Pick<Result, 'scenario' | 'backend' | 'adapter' | 'notes'> {
  output: string;
  outputs: string[];
  /** How many columns LHSD ranks. */
  columns: number;
  /** n times the variance of the replicates. */
  measured: (Interval & { samples: number })[];
}

function scaledVariance(estimates: number[], samples: number): Interval {
  const { length } = estimates;
  const mean = meanWithout(estimates, -1);
  const squares = estimates.map((estimate) => (samples * (estimate - mean) ** 2 * length) / (length - 1));
  const { low, ...rest } = jackknife(length, (omitted) => meanWithout(squares, omitted));
  return { ...rest, low: Math.max(low, 0) };
}

/** Bad input is a `ScenarioError` that names a field of the scenario or of the request. */
export async function lhsdApproach(
  input: unknown,
  asked: ApproachRequest = {},
  options: AnalysisOptions = {},
): Promise<Approach> {
  const request = parseWith(requestSchema, asked);
  const given = parseScenario(input);
  const problem = 'greeks' in given.problem ? { ...given.problem, greeks: undefined } : given.problem;
  const { outputs } = setUpProblem(problem);
  const index = outputIndex(outputs, request.output);
  const { name, tail, infiniteVariance } = outputs[index];
  if (infiniteVariance) throw new ScenarioError('output', `${name} has an infinite variance, so there is no limit`);
  const { dimensions } = shapeOf(problem, { points: 'random' });
  if (dimensions > MOST_COLUMNS) {
    throw new ScenarioError(
      'problem',
      `has ${dimensions} dimensions; LHSD's limit is computed for ${MOST_COLUMNS} at most, so take fewer dates, assets or risks`,
    );
  }
  // A quantile needs some samples beyond it.
  const fewest = tail ? 2 ** Math.ceil(Math.log2(4 / (1 - tail.level))) : 8;
  const samples = request.samples ?? Array.from({ length: tail ? 5 : 10 }, (_, k) => fewest * 2 ** k);
  const methods = [{ points: 'random', lhsd: 'centre' }];
  const scenario = { version: 1, problem, methods, samples, replicates: request.replicates, seed: given.seed };

  const ranked = await rankedColumns({ ...given, problem }, index, options.signal);
  const found = await lhsdLimits(ranked, partOf(options, 0, 0.5));
  const { backend, signal, onProgress } = partOf(options, 0.5, 1);
  const { rows, ...result } = await run(scenario as Scenario, {
    backend,
    signal,
    onProgress: ({ fraction }) => onProgress?.(fraction),
  });
  return {
    ...result,
    output: name,
    outputs: outputs.map((output) => output.name),
    columns: ranked.count,
    ...found,
    measured: rows
      .filter((_, row) => row % outputs.length === index)
      .map((row) => ({ samples: row.samples, ...scaledVariance(row.replicateEstimates, row.samples) })),
  };
}
