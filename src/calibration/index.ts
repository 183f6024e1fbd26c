/** Fits a model to a market, and makes a scenario of it. */
import { significant } from '../math/significant.ts';
import { parseScenario, setUpProblem } from '../scenario/parse.ts';
import type { Scenario } from '../scenario/schema.ts';
import type { CalibratedModel } from './choices.ts';
import type { Fitter } from './models/fitted.ts';
import type { Market, Smile } from './quotes.ts';

export interface FittedSmile extends Smile {
  /** The model's implied volatility at each point. It is NaN so far out that the model's price has no digits. */
  fitted: number[];
  /** The same at even steps, for a plot. */
  curve: { strikes: number[]; volatilities: number[] };
}

/** Plain data, so that it can come from a worker. */
export interface Calibration extends Market {
  model: CalibratedModel;
  smiles: FittedSmile[];
  parameters?: Record<string, number>;
  scenario: Scenario;
}

const FITTERS: Record<CalibratedModel, () => Promise<Fitter>> = {
  'local-volatility': async () => (await import('./models/local-volatility.ts')).fitLocalVolatility,
  heston: async () => (await import('./models/heston.ts')).fitHeston,
  gbm: async () => (await import('./models/gbm.ts')).fitGbm,
};

const CURVE_STEPS = 150;

function nearest<Item>(items: Item[], distance: (item: Item) => number): Item {
  return items.reduce((best, item) => (Math.abs(distance(item)) < Math.abs(distance(best)) ? item : best));
}

/**
 * Calls at three quoted strikes of the expiry nearest to a year, so that their prices can be held against the file's.
 */
function payoffOf({ smiles }: Market): object {
  const { expiry, forward, points } = nearest(smiles, ({ years }) => years - 1);
  const strikes = [0.9, 1, 1.1].map((share) => nearest(points, ({ strike }) => strike - share * forward).strike);
  return { type: 'european', right: 'call', strikes: [...new Set(strikes)], maturity: expiry };
}

function scenarioOf(market: Market, model: CalibratedModel, fields: object): Scenario {
  const { spot, date, rate, dividend } = market;
  const name = market.symbol?.slice(0, 40);
  const scenario = {
    version: 1,
    name: `Calls on ${name ?? 'the calibrated asset'}${date ? `, ${date}` : ''}`,
    problem: {
      type: 'option',
      ...(date && { valuationDate: date }),
      model: { type: model, rate, assets: [{ ...(name && { name }), spot, dividend, ...fields }] },
      payoff: payoffOf(market),
    },
    methods: ['auto'],
    samples: 8192,
    replicates: 16,
    seed: 1,
  };
  setUpProblem(parseScenario(scenario).problem, 'check');
  return scenario as Scenario;
}

export async function calibrate(
  market: Market,
  model: CalibratedModel,
  onProgress: (fraction: number) => void = () => {},
): Promise<Calibration> {
  const { fields, volatilities, parameters, notes = [] } = (await FITTERS[model]())(market, onProgress);
  const smiles = market.smiles.map((smile, i) => {
    const quoted = smile.points.map(({ strike }) => strike);
    const step = (quoted.at(-1)! - quoted[0]) / CURVE_STEPS;
    const strikes = Array.from({ length: CURVE_STEPS + 1 }, (_, k) => significant(quoted[0] + k * step, 8));
    return { ...smile, fitted: volatilities(i, quoted), curve: { strikes, volatilities: volatilities(i, strikes) } };
  });
  const scenario = scenarioOf(market, model, fields);
  return { ...market, model, smiles, parameters, scenario, notes: [...market.notes, ...notes] };
}
