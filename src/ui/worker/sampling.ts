/** In the worker: reads samples back from the back end, and boils them down to what a plot needs. */
import { checkMethod } from '../../engine/planning/check.ts';
import { sourceOf } from '../../engine/kernel/pipeline.ts';
import { simulatedLosses } from '../../engine/losses.ts';
import { sample, type Sample, type SampleRequest as EngineRequest } from '../../engine/sample.ts';
import { lossesCsv } from '../../io/export/losses.ts';
import { normalCdf, toUniform } from '../../math/normal.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Settings } from '../../pipeline/method.ts';
import { setUpContract, type ContractParameters } from '../../problems/option/contract.ts';
import { initialLevels } from '../../problems/payoffs/contract-fields.ts';
import { parseProblem, setUpProblem } from '../../scenario/parse.ts';
import type { ProblemParameters } from '../../scenario/schema.ts';
import type { TaskContext } from '../kit/serve.ts';
import type { BackendChoice } from '../kit/view.ts';

export interface SampleRequest {
  problem: ProblemParameters;
  method: Settings;
  seed: number;
  backend: BackendChoice;
}

export interface ScatterRequest extends SampleRequest {
  samples: number;
  /** Counted from 1. */
  dimensions: number[];
}

export type Pair = Float64Array[];

export interface Scatter {
  dimensions: number;
  /** The last has no pair where the method cannot be ranked. */
  panels: { title: string; caption: string; labels: string[]; pair?: Pair }[];
}

export interface Fan {
  label: string;
  times: number[];
  paths: number[][];
  samples: number;
  low: number[];
  median: number[];
  high: number[];
}

export interface TailCurve {
  losses: number[];
  survival: number[];
  samples: number;
  /** The outputs that are a VaR or an ES. */
  marked: string[];
  /** Where the curve itself is net of treaties: the curve before them. */
  gross?: TailCurve;
}

/** What the value plot needs to know of an option. */
export interface Outline {
  /** Of the log price that varies most, at maturity. */
  deviation: number;
  discount: number;
  /** The work of one path: the model's steps times the assets. */
  steps: number;
}

/** What the columns of an asset are, where it has several at each step. */
const FACTORS: Record<string, string[]> = {
  gbm: ['', ', jumps'],
  heston: ['', ', variance', ', jumps'],
  'variance-gamma': [', up', ', down'],
};

/** A model with a time step has dearer steps, and takes its paths again with longer ones. */
const STEPPED_COST = 8;
const DRAWN_PATHS = 24;
const DRAWN_DATES = 260;
const FAN_SAMPLES = 256;
const FAN_NUMBERS = 2 ** 21;
const TAIL_SAMPLES = 2 ** 15;
/** The curve ends where this few samples lie beyond it. */
const TAIL_END = 5;
/** It also ends at losses this many times rarer than the furthest quantile. */
const TAIL_DEPTH = 100;

/** The method without what weights its samples or leaves a direction out, so that they follow the problem's own law. */
function unweighted(method: Settings): Settings {
  const off = {
    importance: undefined,
    stratify: undefined,
    strata: undefined,
    allocation: undefined,
    thresholds: undefined,
    preintegrate: undefined,
  };
  return { ...method, ...off, control: undefined };
}

function canRank(problem: ProblemParameters, method: Settings): boolean {
  try {
    checkMethod(problem, method);
    return true;
  } catch (error) {
    if (error instanceof ScenarioError) return false;
    throw error;
  }
}

function columnName(problem: ProblemParameters, column: number, width: number): string {
  if (problem.type === 'risk') return problem.margins[column].name || `Risk ${column + 1}`;
  if (problem.type !== 'option') return `Column ${column + 1}`;
  const { type, assets } = problem.model;
  const asset = column % assets.length;
  const step = type === 'heston' || type === 'local-volatility' ? 'step' : 'date';
  const factor = width === assets.length ? '' : (FACTORS[type]?.[Math.floor((column % width) / assets.length)] ?? '');
  return `${assets[asset].name || `Asset ${asset + 1}`} at ${step} ${Math.floor(column / width) + 1}${factor}`;
}

export async function scatter(request: ScatterRequest, { signal }: TaskContext): Promise<Scatter> {
  const { seed, backend, samples } = request;
  // The form asks too, with a problem that lacks its defaults.
  const problem = parseProblem(request.problem);
  const method = unweighted(request.method);
  const source = sourceOf(setUpProblem(problem).driver, { settings: method, samples, tuning: {} });
  const columnCount = source.steps * source.width;
  const within = (count: number): number[] => request.dimensions.map((dimension) => Math.min(dimension, count) - 1);
  const [dimensions, columns] = [within(source.dimensions), within(columnCount)];
  const read = async (stage: EngineRequest['stage'], used: Settings, wanted: number[]): Promise<Pair> =>
    (await sample({ problem, method: used, samples, seed, stage, columns: wanted }, { backend, signal })).columns;
  const uniform = (values: Float64Array, side: number): Float64Array => {
    const deviation = source.deviations?.[Math.floor(columns[side] / source.width)] ?? 1;
    return source.margin === 'normal' ? values.map((value) => normalCdf(value / deviation)) : values;
  };
  const ranking: Settings = { ...method, lhsd: method.lhsd ?? 'centre' };
  const labels = columns.map((column) => columnName(problem, column, source.width));
  const { importance, stratify, preintegrate } = request.method;
  const panels = [
    {
      title: 'Points',
      caption: 'The uniforms that the point set made.',
      labels: dimensions.map((dimension) => `Dimension ${dimension + 1}`),
      pair: (await read('points', method, dimensions)).map((values) => values.map(toUniform)),
    },
    {
      title: 'Before the rank step',
      caption:
        importance || stratify || preintegrate
          ? 'With dependence, before variance reduction.'
          : 'With dependence, on a uniform scale.',
      labels,
      pair: (await read('source', method, columns)).map(uniform),
    },
    {
      title: 'After the rank step',
      caption: method.lhsd ? 'One sample in each stratum of each margin.' : 'What it would do. This method skips it.',
      labels,
      pair: canRank(problem, ranking) ? (await read('ranked', ranking, columns)).map(uniform) : undefined,
    },
  ];
  return { dimensions: Math.max(source.dimensions, columnCount), panels };
}

export function outline(problem: ContractParameters): Outline {
  const { market, model, maturity } = setUpContract(problem);
  return {
    deviation: Math.max(...model.typicalVolatilities) * Math.sqrt(maturity),
    discount: market.discount(maturity),
    steps: model.times.length * market.assets.length * (model.grid ? STEPPED_COST : 1),
  };
}

/** The basket's value, or a note's worst performance, along the paths that the back end made. */
export async function fan({ problem, method, seed, backend }: SampleRequest, { signal }: TaskContext): Promise<Fan> {
  if (problem.type !== 'option') throw new Error('Only an option has paths.');
  const { market, model } = setUpContract(problem);
  const [{ assets }, times] = [market, [...model.times]];
  const given = 'weights' in problem.payoff ? problem.payoff.weights : undefined;
  const weights = assets.map((_, asset) => (typeof given?.[asset] === 'number' ? given[asset] : 1 / assets.length));
  const samples = Math.min(
    FAN_SAMPLES,
    2 ** Math.max(4, Math.floor(Math.log2(FAN_NUMBERS / (times.length * assets.length)))),
  );
  const { columns } = await sample(
    { problem, method: unweighted(method), samples, seed, stage: 'prices' },
    { backend, signal },
  );

  const stride = Math.ceil(times.length / DRAWN_DATES);
  const drawn = [...times.keys()].filter((step) => (times.length - 1 - step) % stride === 0);
  const initial = problem.payoff.type === 'autocallable' && initialLevels(problem.payoff.initial, market);
  const basket = (price: (asset: number) => number): number =>
    initial
      ? 100 * Math.min(...initial.map((level, asset) => price(asset) / level))
      : weights.reduce((sum, units, asset) => sum + units * price(asset), 0);
  const paths = Array.from({ length: samples }, (_, index) => [
    basket((asset) => assets[asset].spot),
    ...drawn.map((step) => basket((asset) => columns[step * assets.length + asset][index])),
  ]);
  const sorted = paths[0].map((_, date) => Float64Array.from(paths, (path) => path[date]).sort());
  const [low, median, high] = [0.05, 0.5, 0.95].map((share) =>
    sorted.map((values) => values[Math.floor(share * samples)]),
  );
  const label = assets.length === 1 ? 'Price' : typeof given?.[0] === 'number' ? 'Basket' : 'Mean price of the assets';
  return {
    label: initial ? 'Worst performance, %' : label,
    times: [0, ...drawn.map((step) => times[step])],
    paths: paths.slice(0, DRAWN_PATHS),
    samples,
    low,
    median,
    high,
  };
}

/** The weighted share of the losses above each of a few hundred amounts, from the `rarest` chance to the median. */
function curveOf({ columns: [loss], weights }: Sample, rarest: number): TailCurve {
  const order = Uint32Array.from(loss.keys()).sort((a, b) => loss[b] - loss[a]);
  const curve: TailCurve = { losses: [], survival: [], samples: TAIL_SAMPLES, marked: [] };
  let beyond = 0;
  for (let rank = 0; rank < order.length && beyond <= 0.5; rank++) {
    if (rank >= TAIL_END && beyond > 1.03 * (curve.survival.at(-1) ?? rarest / TAIL_DEPTH)) {
      curve.losses.push(loss[order[rank]]);
      curve.survival.push(beyond);
    }
    beyond += (weights?.[order[rank]] ?? 1) / TAIL_SAMPLES;
  }
  return { ...curve, losses: curve.losses.reverse(), survival: curve.survival.reverse() };
}

export async function tail(
  { problem, method, seed, backend }: SampleRequest,
  { signal }: TaskContext,
): Promise<TailCurve> {
  if (problem.type !== 'risk') throw new Error('Only a risk problem has a loss.');
  const quantiles = problem.measures.filter(({ type }) => type === 'var' || type === 'es');
  // With quantile measures alone, the first result of a sample is its loss.
  const level = Math.max(0.99, ...problem.measures.map((measure) => ('level' in measure ? measure.level : 0)));
  const sorting = { ...problem, measures: quantiles.length > 0 ? quantiles : [{ type: 'var' as const, level }] };
  const rarest = Math.min(...sorting.measures.map((measure) => ('level' in measure ? 1 - measure.level : 1)));
  const outputs = setUpProblem(sorting).outputs.filter(({ view }) => view !== 'ceded');
  const request = { problem: sorting, method, samples: TAIL_SAMPLES, seed, stage: 'results' } as const;
  const curves = [];
  for (const view of new Set(outputs.map((output) => output.view)))
    curves.push(curveOf(await sample({ ...request, view }, { backend, signal }), rarest));
  const marked = quantiles.length > 0 ? outputs.map(({ name }) => name) : [];
  return { ...curves.at(-1)!, marked, gross: curves.at(-2) };
}

export async function lossesFile(
  { backend, ...request }: SampleRequest & { samples: number },
  { signal }: TaskContext,
): Promise<Blob> {
  const losses = await simulatedLosses({ ...request, replicate: 0 }, { backend, signal });
  // A blob of each piece lets go of its text.
  return new Blob(
    Array.from(lossesCsv(losses), (piece) => new Blob([piece])),
    { type: 'text/csv' },
  );
}
