/** Fits the rule of a problem with early exercise, on the run's back end. */
import { memoized } from '../../math/recent.ts';
import type { ExerciseSampler, FittedExercise } from '../../pipeline/exercise.ts';
import type { Problem } from '../../pipeline/problem.ts';
import type { ProblemParameters } from '../../scenario/schema.ts';
import type { BackendSupervisor } from '../backends/supervisor.ts';
import { setUpPipeline } from '../kernel/pipeline.ts';
import type { Plan } from './plan.ts';
import { resolveMethod } from './rules.ts';

/** See `replicateKey`. */
const REPLICATES = { training: -30, trunks: -31 };
/** A rule's paths grow with the samples of a replicate, between these. */
export const EFFORT = { least: 2 ** 12, most: 2 ** 16 };

interface Context {
  parameters: ProblemParameters;
  problem: Problem;
  seed: number;
  supervisor: BackendSupervisor;
}

function samplerOf({ parameters, problem, seed, supervisor }: Context): ExerciseSampler {
  const settings = resolveMethod(problem, { points: 'random' });
  const collect = async (replicate: number, samples: number, own: Partial<Plan>): Promise<Float64Array[]> => {
    const pipeline = await setUpPipeline(
      { problem: parameters, settings, samples, tuning: {}, ...own },
      supervisor.signal,
    );
    const [{ collected }] = await supervisor.outcomes({
      pipeline,
      seed,
      replicates: [replicate],
      from: 0,
      to: samples,
      collect: true,
    });
    return collected!;
  };
  return {
    signal: supervisor.signal,
    states: (purpose, paths, columns) => collect(REPLICATES[purpose], paths, { probe: { stage: 'states', columns } }),
    branches: (rule, branches) =>
      collect(REPLICATES.trunks, branches.paths.length * branches.samples, { rule, branches }),
  };
}

/** The methods and levels of a run share their rules and bounds. Its supervisor stands for the run. */
const fitsOf = new WeakMap<BackendSupervisor, (effort: number) => Promise<FittedExercise>>();

export function fitExercise(context: Context, samples: number): Promise<FittedExercise> | undefined {
  if (!context.problem.exercise) return undefined;
  if (!fitsOf.has(context.supervisor)) {
    const problem = context.problem.timeSteps?.at(0) ?? context.problem;
    const fit = async (effort: number): Promise<FittedExercise> => {
      const fitted = await problem.exercise!.fit(samplerOf({ ...context, problem }), effort);
      let shortfalls: Promise<number[]> | undefined;
      return { ...fitted, shortfalls: () => (shortfalls ??= fitted.shortfalls()) };
    };
    fitsOf.set(context.supervisor, memoized(fit));
  }
  const effort = 2 ** Math.round(Math.log2(samples));
  return fitsOf.get(context.supervisor)!(Math.min(Math.max(effort, EFFORT.least), EFFORT.most));
}
