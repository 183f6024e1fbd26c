import type { ShaderPart } from '../../compiler/shader-part.ts';
import { driftShader, noDrift } from '../../estimators/drift.ts';
import { noStrata, setUpStrata } from '../../estimators/strata.ts';
import { giveWay, paced } from '../../math/pace.ts';
import { brownianSource } from '../../paths/brownian.ts';
import { independentSource } from '../../paths/independent.ts';
import { constructions } from '../../paths/index.ts';
import { scaleOf, type Driver, type Problem } from '../../pipeline/problem.ts';
import type { Evaluator, Source } from '../../pipeline/stages.ts';
import { branchCoordinates } from '../../points/branches.ts';
import { setUpCoordinates } from '../../points/coordinates.ts';
import { setUpProblem } from '../../scenario/parse.ts';
import type { ProblemParameters } from '../../scenario/schema.ts';
import type { Channels } from './channels.ts';
import { centredQuantiles } from './rank-quantiles.ts';
import type { Plan } from '../planning/plan.ts';
import { probeEvaluator } from './probe.ts';

/** A plan's stages, set up. Both back ends execute this. */
export interface Pipeline {
  plan: Plan;
  coordinates: ShaderPart[];
  source: Source;
  ranked: boolean;
  /** Under centred LHSD, the value of each rank. */
  rankQuantiles?: Float64Array;
  drift: ShaderPart;
  evaluator: Evaluator;
  channels: Channels;
  /** For each result that is a mean, the size of the numbers whose rounding reaches it. */
  magnitudes: number[];
}

export function driverOf(problem: Problem | number): Driver {
  return typeof problem === 'number'
    ? { kind: 'independent', steps: problem, width: 1, margin: 'uniform' }
    : problem.driver;
}

export function sourceOf(driver: Driver, { settings, samples, tuning }: Omit<Plan, 'problem'>): Source {
  if (driver.kind === 'independent') return independentSource(driver);
  if (driver.kind === 'copula') return driver.source(settings, samples, tuning.copula);
  const strata = settings.stratify ? setUpStrata(samples, tuning.counts) : noStrata;
  return brownianSource(driver, constructions[settings.path ?? 'walk'](driver), tuning.turn, strata);
}

/** The dimensions of the points behind a source. */
export function pointDimensions({ remap }: Plan, source: Source): number {
  return remap ? remap.reduce((a, b) => Math.max(a, b)) + 1 : source.dimensions;
}

/** The problems that runs have set up, by the parameters that their plans carry. */
export const preparedProblems = new WeakMap<ProblemParameters, Problem>();

export function problemOf({ problem, level }: Plan): Problem | number {
  if (typeof problem === 'number') return problem;
  const usual = preparedProblems.get(problem) ?? setUpProblem(problem);
  return level ? usual.timeSteps!.at(level) : usual;
}

export async function setUpPipeline(plan: Plan, signal?: AbortSignal): Promise<Pipeline> {
  const { settings, samples, probe, remap, tuning, shift, smoothing, coarser, rule, branches, derivatives = [] } = plan;
  await giveWay(signal);
  const problem = problemOf(plan);
  await giveWay(signal);
  const driver = shift && typeof problem !== 'number' ? problem.sensitivities!.driverAt(shift) : driverOf(problem);
  const source = sourceOf(driver, plan);
  const dimensions = pointDimensions(plan, source);
  await giveWay(signal);
  const coordinates = branches
    ? branchCoordinates(branches, dimensions / source.steps)
    : await setUpCoordinates(settings, { samples, dimensions }, remap);
  await giveWay(signal);
  const ranked = !!settings.lhsd && (!probe || probe.stage === 'ranked' || probe.stage === 'prices');
  const rankQuantiles = ranked && settings.lhsd === 'centre' ? centredQuantiles(samples, source.margin) : undefined;
  const afterRanks = (ranked && source.afterRanks?.()) || noDrift;
  if (probe || typeof problem === 'number') {
    const count = probe?.columns.length ?? 0;
    const channels = { count, means: 0, controlled: false, results: count, tail: count };
    const { evaluator, steps } = probeEvaluator(
      probe ?? { stage: 'points', columns: [] },
      source,
      typeof problem === 'number' ? undefined : problem,
    );
    return {
      plan,
      coordinates,
      source: { ...source, steps },
      ranked,
      rankQuantiles,
      drift: afterRanks,
      evaluator,
      channels,
      magnitudes: [],
    };
  }
  const drift =
    driver.kind === 'brownian' && tuning.drifts
      ? await paced(driftShader(driver, tuning.drifts), { signal })
      : afterRanks;
  const weighted = source.weighted || drift !== noDrift;
  const given = problem.evaluator({
    control: settings.control,
    view: plan.view,
    loadings: tuning.loadings,
    rankQuantiles: source.afterRanks ? undefined : rankQuantiles,
    weighted,
    shift,
    derivatives,
    smoothing,
    coarser,
    rule,
    branches,
  });
  const evaluator = 'shader' in given ? given : await paced(given, { signal });
  const magnitudes = [[], ...derivatives].flatMap((derivative) =>
    problem.outputs
      .slice(0, derivative.length > 0 ? problem.sensitivities!.outputs : undefined)
      .flatMap(({ tail, view, magnitude = 0 }, output) =>
        tail || view !== plan.view ? [] : [magnitude / scaleOf(problem, derivative, output)],
      ),
  );
  const means = magnitudes.length;
  const tail = means * (evaluator.controlMeans ? 2 : 1);
  const results = tail + (evaluator.tailResults ?? 0);
  let count = results;
  const weight = weighted ? count++ : undefined;
  const fault = evaluator.guardedField ? count++ : undefined;
  const channels = { count, means, controlled: !!evaluator.controlMeans, results, tail, weight, fault };
  return { plan, coordinates, source, ranked, rankQuantiles, drift, evaluator, channels, magnitudes };
}
