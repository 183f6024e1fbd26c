/** Finds what a method leaves open: lattice vectors, drifts, directions and allocations. */
import { findPeak, type Peak } from '../../estimators/peak.ts';
import { allocate, optimalShares } from '../../estimators/strata.ts';
import { maySplit, mixtureOf, waysOf, withoutPreintegrated } from '../../estimators/ways.ts';
import { orthonormalize } from '../../math/matrix.ts';
import { giveWay, mapInSteps, paced } from '../../math/pace.ts';
import { remembered } from '../../math/recent.ts';
import { backward } from '../../paths/construction.ts';
import { constructions } from '../../paths/index.ts';
import { loadingsOf } from '../../paths/walk.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Note } from '../../pipeline/notes.ts';
import { viewsOf, type BrownianDriver, type Problem } from '../../pipeline/problem.ts';
import { pointSetSize } from '../../points/coordinates.ts';
import { pointSets } from '../../points/index.ts';
import type { ProblemParameters } from '../../scenario/schema.ts';
import { driverOf, pointDimensions, setUpPipeline, sourceOf } from '../kernel/pipeline.ts';
import type { Plan, Tuning } from './plan.ts';
import type { BackendSupervisor } from '../backends/supervisor.ts';
import { methodNotes } from './describe.ts';
import { fitExercise } from './exercise.ts';

/** What planning and running share. */
export interface RunContext {
  parameters: ProblemParameters;
  problem: Problem;
  seed: number;
  supervisor: BackendSupervisor;
  /** The run is a pilot, whose intervals nobody sees. */
  isPilot?: boolean;
}

/** A plan, and the outputs that are taken from it. */
export interface Tuned {
  plan: Plan;
  outputs: number[];
  notes: Note[];
}

/** The replicate of tuning pilots; see `replicateKey`. */
const PILOT_REPLICATE = -2;
const PILOT_SAMPLES_IN_STRATUM = 32;

async function pilot(
  { problem, supervisor, seed }: RunContext,
  plan: Plan,
): Promise<{ results: Float64Array[]; weights: Float64Array }> {
  const { path, sampler, importance, stratify, strata, allocation } = plan.settings;
  const settings: Settings = { points: 'random', path, sampler, importance, stratify, strata, allocation };
  const found = { results: [] as Float64Array[], weights: new Float64Array(plan.samples).fill(1) as Float64Array };
  for (const view of viewsOf(problem)) {
    const pipeline = await setUpPipeline({ ...plan, settings, view }, supervisor.signal);
    const job = { pipeline, seed, replicates: [PILOT_REPLICATE], from: 0, to: plan.samples, collect: true };
    const [{ collected = [] }] = await supervisor.outcomes(job);
    const { results, weight } = pipeline.channels;
    found.results.push(...collected.slice(0, results));
    if (weight !== undefined) found.weights = collected[weight];
  }
  return found;
}

/** By output. Every method and size of a run starts from the same ones. */
const peaksOf = remembered<BrownianDriver, Peak[]>(() => []);

async function tuneBrownian(
  context: RunContext,
  driver: BrownianDriver,
  base: Plan,
  output: number,
): Promise<Omit<Tuned, 'outputs'>> {
  const { problem } = context;
  const { signal } = context.supervisor;
  const { importance, stratify, strata, allocation, path } = base.settings;
  const plan = { ...base, settings: { ...base.settings }, tuning: {} as Tuning };
  const notes: string[] = [];
  const peaks = peaksOf(driver);
  const peak = (peaks[output] ??= await paced(findPeak(driver, driver.guide!(output)), { signal }));
  const ways = importance || plan.settings.preintegrate ? await paced(waysOf(driver, output, peak), { signal }) : [];
  if (importance && ways.length > 0) plan.tuning.drifts = mixtureOf(ways, !!driver.guidesMiss);
  if (importance && ways.length === 0) notes.push('No drift was used: no path within ten deviations is in the money.');

  // The gradient at the peak takes the first dimension. Turning later ones too does worse than principal components.
  let [direction]: (Float64Array | undefined)[] = orthonormalize([
    backward(constructions[path ?? 'walk'](driver), peak.gradient),
  ]);
  await giveWay(signal);
  if (plan.settings.preintegrate) {
    const loadings = loadingsOf(driver, peak.gradient);
    const reason = !problem.whyNoPreintegration
      ? 'this problem has no closed form along one direction'
      : !direction
        ? 'the payoff does not vary'
        : problem.whyNoPreintegration(loadings);
    if (reason) notes.push(`Not preintegrated, because ${reason}.`);
    if (reason) delete plan.settings.preintegrate;
    else plan.tuning.loadings = loadings;
    if (!reason && ways.length > 1)
      plan.tuning.drifts = await paced(withoutPreintegrated(mixtureOf(ways, true), peak.gradient, loadings), {
        signal,
      });
  }
  if (plan.tuning.drifts && ways.length > 1)
    notes.push(`The samples follow a mixture of drifts, for ${ways.length} ways into the money.`);
  // Where nothing varies, any direction will do for the strata.
  if (stratify) direction ??= peak.gradient.map((_, draw) => (draw === 0 ? 1 : 0));
  if (direction && (stratify || path === 'lt' || plan.settings.preintegrate)) {
    plan.tuning.turn = { direction, preintegrated: !!plan.settings.preintegrate };
  }

  if (strata) {
    let shares = new Array<number>(strata).fill(1);
    if (allocation === 'optimal') {
      const counts = shares.map(() => PILOT_SAMPLES_IN_STRATUM);
      const trial = { ...plan, samples: strata * PILOT_SAMPLES_IN_STRATUM, tuning: { ...plan.tuning, counts } };
      const { results, weights } = await pilot(context, trial);
      shares = optimalShares(
        results[output].map((value, i) => value * weights[i]),
        strata,
      );
    }
    plan.tuning.counts = allocate(plan.samples, shares);
  }
  return { plan, notes };
}

async function tuneDependence(context: RunContext, plan: Plan): Promise<Tuned[]> {
  const { driver, outputs } = context.problem;
  const { importance, stratify, preintegrate, allocation, path } = plan.settings;
  const all = outputs.map((_, output) => output);
  if (driver.kind === 'copula' && (importance || stratify)) {
    const { tuning, notes } = await driver.tune(
      plan.settings,
      plan.samples,
      (samples, copula) => pilot(context, { ...plan, samples, tuning: { copula } }),
      outputs,
    );
    return [{ plan: { ...plan, tuning: { copula: tuning } }, outputs: all, notes }];
  }
  if (driver.kind !== 'brownian' || !driver.guide || !(importance || stratify || preintegrate || path === 'lt')) {
    return [{ plan, outputs: all, notes: [] }];
  }
  // A drift or an allocation that suits one strike can ruin another, so each gets its own. A direction suits all that are near.
  const isApart = await paced(
    mapInSteps(all, (output) => importance || allocation === 'optimal' || (preintegrate && maySplit(driver, output))),
    { signal: context.supervisor.signal },
  );
  const apart = all.filter((output) => isApart[output]);
  const groups = [all.filter((output) => !apart.includes(output)), ...apart.map((output) => [output])];
  const tuned: Tuned[] = [];
  for (const group of groups.filter(({ length }) => length > 0)) {
    const target = group[(group.length - 1) >> 1];
    const one = await tuneBrownian(context, driver, plan, target);
    if (outputs.length > 1 && (one.plan.tuning.turn || one.plan.tuning.drifts)) {
      one.notes.push(
        apart.includes(target)
          ? 'Tuned for this output, on paths of its own.'
          : `The direction was tuned for ${outputs[target].name}.`,
      );
    }
    tuned.push({ ...one, outputs: group });
  }
  return tuned;
}

/** Fills in the point set's defaults, which depend on the size that the tuned source needs. */
export async function withPoints(
  problem: Problem | number,
  plan: Plan,
  signal?: AbortSignal,
): Promise<{ plan: Plan; notes: string[] }> {
  await giveWay(signal);
  const set = pointSets[plan.settings.points];
  const dimensions = pointDimensions(plan, sourceOf(driverOf(problem), plan));
  const size = pointSetSize(plan.settings, { samples: plan.samples, dimensions });
  set.check?.(plan.settings, size);
  const searched = set.search && (await paced(set.search(plan.settings, size), { signal }));
  const settings = { ...plan.settings, ...set.defaults?.(plan.settings, size), ...searched };
  return { plan: { ...plan, settings }, notes: methodNotes(settings, size) };
}

/**
 * The plans that together give every output of a method at one size. An exercise rule is that of the size
 * `ruleSamples`.
 */
export async function tunePlans(
  context: RunContext,
  settings: Settings,
  samples: number,
  ruleSamples = samples,
): Promise<Tuned[]> {
  await giveWay(context.supervisor.signal);
  const level = context.problem.timeSteps?.level;
  const rule = (await fitExercise(context, ruleSamples))?.rule;
  const tuned = await tuneDependence(context, {
    problem: context.parameters,
    level,
    rule,
    settings,
    samples,
    tuning: {},
  });
  const { problem, supervisor } = context;
  const plans: Tuned[] = [];
  for (const one of tuned) {
    const { plan, notes } = await withPoints(problem, one.plan, supervisor.signal);
    for (const view of viewsOf(problem)) {
      const outputs = one.outputs.filter((output) => problem.outputs[output].view === view);
      plans.push({ plan: { ...plan, view }, outputs, notes: [...notes, ...one.notes] });
    }
  }
  return plans;
}
