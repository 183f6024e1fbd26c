import { ScenarioError, within } from '../pipeline/errors.ts';
import { messageOf } from '../pipeline/notes.ts';
import type { View } from '../pipeline/problem.ts';
import { parseProblem } from '../scenario/parse.ts';
import { prepareProblem, settingsFor } from './planning/check.ts';
import { driverOf, problemOf, setUpPipeline, sourceOf, type Pipeline } from './kernel/pipeline.ts';
import type { Plan, Probe } from './planning/plan.ts';
import { checkSamples } from './planning/rules.ts';
import { tunePlans, withPoints } from './planning/tune.ts';
import type { Result, RunOptions } from './results/result.ts';
import { BackendSupervisor } from './backends/supervisor.ts';

export interface SampleRequest {
  /** A problem as in a scenario, or else the `dimensions` of a bare cube of points. */
  problem?: unknown;
  dimensions?: number;
  method?: unknown;
  /** Where the outputs have views: the one whose `results` are wanted, if not the last. */
  view?: View;
  samples: number;
  seed?: number;
  replicate?: number;
  /**
   * `points` are the 32-bit coordinates, `source` the columns before the rank step, `ranked` those after it (the same
   * without LHSD), `prices` an option's assets at each step, and `results` what the problem makes of each sample. A
   * drift comes after `ranked`.
   */
  stage: Exclude<Probe['stage'], 'states'> | 'results';
  /** Which dimensions or columns, all unless given. A column is step x width + its place in the row. */
  columns?: number[];
  /** A range of the samples. */
  from?: number;
  to?: number;
  /** The dimension of the points that each dimension of the problem reads. */
  remap?: number[];
}

export interface Sample extends Pick<Result, 'backend' | 'adapter' | 'notes'> {
  /** One array for each column asked for, or for each result. Coordinates are whole numbers below 2^32. */
  columns: Float64Array[];
  /** The likelihood ratios that go with `results`, or null where each is 1. */
  weights: Float64Array | null;
  settings: Plan['settings'];
}

/** The most numbers that one request brings back. */
const MOST_NUMBERS = 2 ** 26;

async function planOf(request: SampleRequest, supervisor: BackendSupervisor): Promise<{ plan: Plan; notes: string[] }> {
  const { samples, seed = 1, remap } = request;
  const parameters = request.problem === undefined ? (request.dimensions ?? 2) : parseProblem(request.problem);
  const problem = typeof parameters === 'number' ? parameters : await prepareProblem(parameters, supervisor.signal);
  const settings = within('method', () => settingsFor(problem, request.method ?? {}));
  checkSamples(problem, settings, samples);
  if (typeof problem === 'number' || typeof parameters === 'number') {
    return withPoints(problem, { problem: parameters, settings, samples, tuning: {}, remap }, supervisor.signal);
  }
  const tuned = await tunePlans({ parameters, problem, seed, supervisor }, settings, samples);
  const middle = (problem.outputs.length - 1) >> 1;
  const view = request.view ?? problem.outputs.at(-1)!.view;
  const { plan, notes } = tuned.find((one) => (view ? one.plan.view === view : one.outputs.includes(middle)))!;
  return remap
    ? withPoints(problem, { ...plan, settings, remap }, supervisor.signal)
    : { plan, notes: notes.map(messageOf) };
}

/** Runs one replicate, and keeps every sample's channels. */
export async function collect(
  supervisor: BackendSupervisor,
  pipeline: Pipeline,
  { samples, seed = 1, replicate = 0, from = 0, to = samples }: Omit<SampleRequest, 'stage'>,
): Promise<{ channel(c: number): Float64Array; weights: Sample['weights'] }> {
  const range = pipeline.ranked ? { from: 0, to: samples } : { from, to };
  if ((range.to - range.from) * pipeline.channels.count > MOST_NUMBERS) {
    throw new ScenarioError(
      'samples',
      `${range.to - range.from} of ${pipeline.channels.count} columns pass the limit of ${MOST_NUMBERS} numbers`,
    );
  }
  const [{ collected = [] }] = await supervisor.outcomes({
    pipeline,
    seed,
    replicates: [replicate],
    ...range,
    collect: true,
  });
  const channel = (c: number): Float64Array => collected[c].subarray(from - range.from, to - range.from);
  const { weight, fault } = pipeline.channels;
  if (fault !== undefined && collected[fault].some(Boolean)) {
    throw new ScenarioError(pipeline.evaluator.guardedField ?? 'problem', 'is not finite for some samples');
  }
  return { channel, weights: weight === undefined ? null : channel(weight) };
}

/** What a back end really makes at one stage of the pipeline, for plots, exports and analyses. */
export async function sample(request: SampleRequest, options: RunOptions = {}): Promise<Sample> {
  const { stage } = request;
  const supervisor = await BackendSupervisor.open(options);
  const { plan, notes } = await planOf(request, supervisor);
  let pipeline = await setUpPipeline(plan, options.signal);
  let { columns } = request;
  if (stage !== 'results') {
    const problem = problemOf(plan);
    const source = sourceOf(driverOf(problem), plan);
    const assets = typeof problem !== 'number' && stage === 'prices' && problem.prices?.assets;
    if (stage === 'prices' && !assets) throw new ScenarioError('stage', 'only an option has prices');
    const count = stage === 'points' ? source.dimensions : source.steps * (assets || source.width);
    columns ??= Array.from({ length: count }, (_, column) => column);
    const beyond = columns.find((column) => !(Number.isInteger(column) && column >= 0 && column < count));
    if (beyond !== undefined) throw new ScenarioError('columns', `${beyond} is not one of 0 to ${count - 1}`);
    pipeline = await setUpPipeline({ ...plan, probe: { stage, columns: [...new Set(columns)] } }, options.signal);
  }
  const { channel, weights } = await collect(supervisor, pipeline, request);
  const probed = new Map(pipeline.plan.probe?.columns.map((column, c) => [column, c]));
  return {
    columns: (columns ?? Array.from({ length: pipeline.channels.results }, (_, c) => c)).map((column) =>
      channel(probed.get(column) ?? column),
    ),
    weights,
    settings: plan.settings,
    backend: supervisor.backend.kind,
    adapter: supervisor.backend.adapter,
    notes: [...supervisor.notes, ...notes],
  };
}
