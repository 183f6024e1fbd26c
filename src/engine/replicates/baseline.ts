import { intervalOf } from '../../estimators/interval.ts';
import { dimensionsOf, resolveMethod } from '../planning/rules.ts';
import type { RunContext } from '../planning/tune.ts';
import { MethodRun } from './method-run.ts';

/** Plain Monte Carlo on this problem and back end, which the ratios of a row are measured against. */
export interface Baseline {
  /** The time of one sample. */
  seconds: number;
  /** The variance of one sample, by the output's name. */
  variances: Record<string, number>;
}

const REPLICATES = [-3, -4];

/**
 * Plans a short plain run: at most `samples` in all, and fewer where paths are long. The function that it gives runs
 * that.
 */
export async function planBaseline(context: RunContext, samples: number): Promise<() => Promise<Baseline>> {
  const problem = { ...context.problem, sensitivities: undefined };
  const settings = resolveMethod(problem, { points: 'random' });
  // On a real GPU this is far more work, as a run that left most of its lanes empty would make every method look efficient.
  const { briefWork } = context.supervisor.backend;
  const affordable = Math.max(256, briefWork / (dimensionsOf(problem.driver, settings) + 16));
  const size = Math.ceil(Math.min(Math.max(samples, 256), affordable) / REPLICATES.length);
  const methodRun = new MethodRun({ ...context, problem, isPilot: true }, settings);
  await methodRun.plan(size);
  return async () => {
    await methodRun.extend(size, REPLICATES);
    return {
      seconds: methodRun.seconds / (size * REPLICATES.length),
      variances: Object.fromEntries(
        methodRun.rows().map(({ output, estimates }) => [output, intervalOf(estimates).plainVariance]),
      ),
    };
  };
}
