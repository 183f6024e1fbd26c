/**
 * One output of a scenario's problem as a function on the unit cube, evaluated by a back end at scrambled Sobol points.
 */
import { evaluator } from '../compiler/evaluate.ts';
import { checkMethod, shapeOf } from '../engine/planning/check.ts';
import type { Result, RunOptions } from '../engine/results/result.ts';
import { sample, type SampleRequest } from '../engine/sample.ts';
import { setUpLoss } from '../margins/index.ts';
import { replicateKey } from '../math/hash.ts';
import { ScenarioError, within } from '../pipeline/errors.ts';
import { quoted, suggestion } from '../pipeline/fields.ts';
import type { Method, Sampler } from '../pipeline/method.ts';
import type { Output } from '../pipeline/problem.ts';
import { pointSets } from '../points/index.ts';
import { parseScenario, setUpProblem } from '../scenario/parse.ts';
import type { FullScenario } from '../scenario/schema.ts';
import type { Watch } from '../math/pace.ts';
import type { CheckedAnalysis } from './request.ts';

export type AnalysisOptions = Watch & Pick<RunOptions, 'backend'>;

type Origin = Pick<Result, 'backend' | 'adapter' | 'notes'>;

/** What was analysed, and on what. */
export interface Subject extends Origin, Pick<Result, 'scenario'> {
  output: string;
  /** The choices that decide what each coordinate does, where the problem has them. */
  coordinates: Pick<Method, 'path' | 'sampler'>;
  dimensions: number;
  replicates: number;
  /** What else could be chosen. */
  outputs: string[];
  samplers: Sampler[];
}

export interface Integrand {
  /** Its `backend` and `adapter` are those of the latest evaluation. */
  subject: Subject;
  /** A power of two near the scenario's samples, but no more than `most` allows. */
  samplesUpTo(most: number): number;
  /**
   * The function at each point of a replicate. With `remap`, its dimension j reads dimension remap[j] of the points.
   */
  values(samples: number, replicate: number, remap?: number[]): Promise<Float64Array>;
  /** The 32-bit coordinates of some of those points, one array a dimension. */
  points(samples: number, replicate: number, from: number, to: number): Promise<Float64Array[]>;
  /** A random number that is independent of the points. */
  /** A random number of its own for each whole position. Negative ones count from the end of the stream. */
  uniform(replicate: number, position: number): number;
}

const FEWEST_SAMPLES = 256;
const USUAL_SAMPLES = 4096;
const REPLICATES = { fewest: 8, most: 32 };

/** The origin of work in two parts: the later back end, every note once, and the earlier adapter if it was another. */
export function originAfter(earlier: Origin, { backend, adapter, notes }: Origin): Origin {
  const moved = earlier.adapter && earlier.adapter !== adapter ? [`Part was computed on ${earlier.adapter}.`] : [];
  return { backend, adapter, notes: [...new Set([...earlier.notes, ...notes, ...moved])] };
}

/** Refuses an output whose variance, without some one replicate, is no more than the rounding of its mean. */
export function requireVariance(replicates: number, variance: (omitted: number) => number, mean: number): void {
  for (let omitted = 0; omitted < replicates; omitted++) {
    if (variance(omitted) > (1e-13 * mean) ** 2) continue;
    throw new ScenarioError(
      'problem',
      'this output hardly ever varies, so it has no variance to share out; try another, or more samples',
    );
  }
}

/** The position of an output that is given by its name, or counting from 1. */
export function outputIndex(outputs: Output[], wanted: number | string): number {
  const names = outputs.map(({ name }) => name);
  if (typeof wanted === 'string') {
    if (names.includes(wanted)) return names.indexOf(wanted);
    throw new ScenarioError('output', `${quoted(wanted)} is unknown; ${suggestion(wanted, names)}`);
  }
  if (wanted > names.length)
    throw new ScenarioError('output', `${wanted} is too large; the outputs are ${names.join(', ')}`);
  return wanted - 1;
}

/**
 * Those that the request names, else those of the first method. `"auto"` has none yet, so it gets plain Monte Carlo's.
 */
function coordinatesOf(
  { problem, methods: [first] }: FullScenario,
  request: Subject['coordinates'],
): Subject['coordinates'] {
  const own = first === 'auto' ? {} : within('methods[0]', () => checkMethod(problem, first));
  const wanted: Method = { ...own, ...Object.fromEntries(Object.entries(request).filter(([, value]) => value)) };
  const { path, sampler } = checkMethod(problem, { points: 'random', path: wanted.path, sampler: wanted.sampler });
  return { ...(path && { path }), ...(sampler && { sampler }) };
}

/** A quantile, or one risk's contribution, can have an interval though the total loss has no variance. */
function hasInfiniteLossVariance(problem: FullScenario['problem'], view: Output['view']): boolean {
  return (
    problem.type === 'risk' && problem.margins.some((margin) => (setUpLoss(margin, view).tail?.index ?? Infinity) <= 2)
  );
}

/** How many coordinates a lattice for the scenario needs. */
export function dimensionsOf(input: unknown): number {
  const scenario = parseScenario(input);
  setUpProblem(scenario.problem);
  return shapeOf(scenario.problem, { points: 'random', ...coordinatesOf(scenario, {}) }).dimensions;
}

export function integrandOf(input: unknown, request: CheckedAnalysis, { backend, signal }: AnalysisOptions): Integrand {
  const scenario = parseScenario(input);
  const { problem, seed } = scenario;
  const { outputs, driver } = setUpProblem(problem);
  const index = outputIndex(outputs, request.output);
  const { name, tail, view, infiniteVariance } = outputs[index];
  const coordinates = coordinatesOf(scenario, { path: request.path, sampler: request.sampler });
  const method = { points: 'sobol', padAfter: pointSets.sobol.maxDimensions, ...coordinates };
  // The means come first among the results, and then the loss that every quantile measure is of.
  const result = outputs
    .slice(0, tail ? undefined : index)
    .filter((output) => !output.tail && output.view === view).length;

  const notes = [];
  if (tail) notes.push(`${name} is no mean, so this is an analysis of the loss behind it.`);
  if (tail ? hasInfiniteLossVariance(problem, view) : infiniteVariance)
    notes.push('The variance is infinite, so shares of it will not settle however many samples are taken.');
  const subject: Subject = {
    scenario,
    backend: 'cpu',
    adapter: '',
    output: name,
    coordinates,
    dimensions: shapeOf(problem, method).dimensions,
    replicates: request.replicates ?? Math.min(Math.max(scenario.replicates, REPLICATES.fewest), REPLICATES.most),
    outputs: outputs.map((output) => output.name),
    samplers: driver.kind === 'copula' ? [...driver.samplers] : [],
    notes,
  };
  const columnsOf = async (part: Omit<SampleRequest, 'problem'>): Promise<Float64Array[]> => {
    const made = await sample({ problem, method, seed, view, ...part }, { backend, signal });
    Object.assign(subject, originAfter(subject, made));
    return made.columns;
  };
  const streamUniform = evaluator(
    [{ files: ['math/hash'] }],
    'found[0] = toUniform(streamWord(vec2u(u32(given[0]), u32(given[1])), u32(given[2])));',
  );
  return {
    subject,
    samplesUpTo(most) {
      const wanted = 2 ** Math.round(Math.log2(Math.max(USUAL_SAMPLES, ...[scenario.samples].flat())));
      return Math.max(FEWEST_SAMPLES, Math.min(wanted, 2 ** Math.floor(Math.log2(most))));
    },
    values: async (samples, replicate, remap) =>
      (await columnsOf({ samples, replicate, remap, stage: 'results' }))[result],
    points: (samples, replicate, from, to) => columnsOf({ samples, replicate, from, to, stage: 'points' }),
    uniform(replicate, position) {
      // No run has replicates this high, so no point set has these keys.
      const key = replicateKey(seed, 2 ** 30 + replicate);
      return streamUniform([key[0]], [key[1]], [position >>> 0])[0][0];
    },
  };
}
