/** Prices an option again at other spots, on common points. */
import { range } from 'd3';
import type { Row } from '../../engine/results/result.ts';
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
  /** Which of the strikes. */
  place: number;
}

const VALUE_STEPS = 12;
/** A surface is fitted again at each spot. */
const FITTED_STEPS = 6;
const PAYOFF_STEPS = 60;
const REPLICATES = 8;
/** The path steps of one replicate, which keep the plot to a second or two. */
const WORK = 2 ** 18;

/** Multiples of today's spots, 1 among them, that reach about two deviations to each side. */
function scalesOf(deviation: number, steps: number): number[] {
  const reach = Math.min(Math.max(Number((2 * deviation).toPrecision(1)), 0.03), 0.6);
  return range(steps + 1).map((step) => 1 + reach * ((2 * step) / steps - 1));
}

/** A market in which every price stays where it is. */
function stillModel({ model: { rate, assets } }: Option): Option['model'] {
  const still = assets.map(({ name, spot }) => ({ name, spot, volatility: 0, dividend: rate }));
  return { type: 'gbm', rate, assets: still, correlation: 0 };
}

export async function valueCurve(request: CurveRequest, signal: AbortSignal): Promise<ValueCurve> {
  const { problem, seed, place } = request;
  const { payoff, valuationDate } = withInitialLevels(problem);
  const { deviation, discount, steps } = await engine.call('outline', problem, { signal });
  const priceAt = async (scale: number, model: Option['model'], size: object, backend: BackendChoice): Promise<Row> => {
    const assets = model.assets.map((asset) => ({ ...asset, spot: asset.spot * scale }));
    const scenario = {
      problem: { type: 'option', valuationDate, model: { ...model, assets }, payoff },
      seed,
      ...size,
    } as Scenario;
    return (await engine.call('run', { scenario, backend }, { signal })).rows[place];
  };

  const samples = 2 ** Math.min(Math.max(Math.round(Math.log2(WORK / steps)), 4), 10);
  const sampled = { methods: [{}], samples, replicates: REPLICATES };
  const values = [];
  for (const scale of scalesOf(deviation, problem.model.type === 'local-volatility' ? FITTED_STEPS : VALUE_STEPS))
    values.push({ scale, row: await priceAt(scale, problem.model, sampled, request.backend) });

  const onePath = { methods: [{ points: 'random' }], samples: 2, replicates: 1 };
  const payoffs = [];
  try {
    for (const scale of scalesOf(deviation, PAYOFF_STEPS))
      payoffs.push({ scale, payoff: (await priceAt(scale, stillModel(problem), onePath, 'cpu')).estimate / discount });
  } catch (error) {
    if (isAbort(error)) throw error;
    // A formula may have no value on a path that stands still, as when it divides by a variance.
    return { values, payoffs: [] };
  }
  return { values, payoffs };
}
