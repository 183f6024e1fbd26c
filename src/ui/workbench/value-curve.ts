/** Prices an option again at other spots, on common points. */
import { range } from 'd3';
import type { Row } from '../../engine/results/result.ts';
import { significant } from '../../math/significant.ts';
import type { FullScenario, Scenario } from '../../scenario/schema.ts';
import type { ValueCurve } from '../charts/value.ts';
import type { BackendChoice } from '../kit/view.ts';
import { isAbort } from '../kit/worker.ts';
import { engine } from '../worker/engine.ts';
import { withInitialLevels } from './sweep-targets.ts';

export type Option = Extract<FullScenario['problem'], { type: 'option' }>;

export interface CurveRequest {
  problem: Option;
  seed: number;
  backend: BackendChoice;
  /** Which of the strikes, or of a formula's outputs. */
  place: number;
}

const VALUE_STEPS = 12;
/** A surface, or a rule of exercise, is fitted again at each spot. */
const FITTED_STEPS = 6;
const PAYOFF_STEPS = 60;
const REPLICATES = 8;
/** The path steps of one replicate, which keep the plot to a second or two. */
const WORK = 2 ** 18;
/** The fit and the upper bound of a Bermudan take many paths for each sample. */
const EXERCISE_COST = 64;

/** Multiples of today's spots, 1 among them, that reach about two deviations to each side. */
function scalesOf(deviation: number, steps: number): number[] {
  const reach = Math.min(Math.max(significant(2 * deviation, 1), 0.03), 0.6);
  return range(steps + 1).map((step) => 1 + reach * ((2 * step) / steps - 1));
}

/** The problem when every price stays where it is. Without interest its price is all that it pays, whenever it does. */
function stillProblem({ model: { assets, ...model }, payoff, ...rest }: Option): Option {
  // A formula may read the rate.
  const rate = payoff.type === 'formula' ? model.rate : 0;
  const still = assets.map(({ name, spot }) => ({ name, spot, volatility: 0, dividend: rate }));
  // Every date of exercise then pays the same.
  const once = payoff.type === 'bermudan' && { maturity: 1, dates: 1, times: undefined };
  return {
    ...rest,
    model: { type: 'gbm', rate, assets: still, correlation: 0 },
    payoff: { ...payoff, ...once, payment: undefined },
  };
}

export async function valueCurve(request: CurveRequest, signal: AbortSignal): Promise<ValueCurve> {
  const { seed, place } = request;
  const problem = withInitialLevels(request.problem);
  const { deviation, discount, steps } = await engine.call('outline', problem, { signal });
  const priceAt = async (
    scale: number,
    { model, payoff, valuationDate }: Option,
    size: object,
    backend: BackendChoice,
  ): Promise<Row> => {
    const assets = model.assets.map((asset) => ({ ...asset, spot: asset.spot * scale }));
    const scenario = {
      problem: { type: 'option', valuationDate, model: { ...model, assets }, payoff },
      seed,
      ...size,
    } as Scenario;
    return (await engine.call('run', { scenario, backend }, { signal })).rows[place];
  };

  const work = problem.payoff.type === 'bermudan' ? WORK / EXERCISE_COST : WORK;
  const samples = 2 ** Math.min(Math.max(Math.round(Math.log2(work / steps)), 4), 10);
  const sampled = { methods: [{}], samples, replicates: REPLICATES };
  const isFitted = problem.model.type === 'local-volatility' || problem.payoff.type === 'bermudan';
  const values = [];
  for (const scale of scalesOf(deviation, isFitted ? FITTED_STEPS : VALUE_STEPS))
    values.push({ scale, row: await priceAt(scale, problem, sampled, request.backend) });

  const onePath = { methods: [{ points: 'random' }], samples: 2, replicates: 1 };
  const { payoff } = problem;
  const isDiscounted = payoff.type === 'formula' && (place === 0 || payoff.outputs![place - 1].discounted);
  const payoffs = [];
  try {
    for (const scale of scalesOf(deviation, PAYOFF_STEPS)) {
      const { estimate } = await priceAt(scale, stillProblem(problem), onePath, 'cpu');
      payoffs.push({ scale, payoff: isDiscounted ? estimate / discount : estimate });
    }
  } catch (error) {
    if (isAbort(error)) throw error;
    // A formula may have no value on a path that stands still, as when it divides by a variance.
    return { values, payoffs: [] };
  }
  return { values, payoffs };
}
