/** The loss of positions in the fitted assets over a horizon, as a risk problem. */
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted, suggestion } from '../../pipeline/fields.ts';
import { parseScenario, setUpProblem } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { counted } from '../counted.ts';
import { TRADING_DAYS } from '../prices/calendar.ts';
import type { Asset } from '../prices/history.ts';
import type { FittedCopula } from './copulas.ts';
import { chosenCopula, fitHistory, type Fit } from './index.ts';
import type { Portfolio, Position } from './product.ts';

function valueOf({ asset: name, size, unit }: Position, assets: Asset[]): number {
  const field = unit === 'shares' ? 'shares' : 'amount';
  const asset = assets.find((candidate) => candidate.name === name);
  const names = assets.map((candidate) => candidate.name);
  if (!asset) throw new ScenarioError(field, `the files have no series ${quoted(name)}; ${suggestion(name, names)}`);
  if (unit === 'amount') return size;
  if (asset.kind !== 'prices') throw new ScenarioError(field, `${name} has returns and no price; give its amount`);
  return size * asset.prices.at(-1)!;
}

/** A long position loses when its return is low, so its coordinate of the returns' copula is turned round. */
function copulaOfLosses(copula: FittedCopula['copula'], values: number[]): object {
  const long = values.flatMap((value, i) => (value > 0 ? i + 1 : []));
  if (copula.type === 'independent' || long.length === 0) return copula;
  if (copula.correlation) {
    const signed = (row: number[], i: number): number[] => row.map((rho, j) => rho * Math.sign(values[i] * values[j]));
    return { ...copula, correlation: (copula.correlation as number[][]).map(signed) };
  }
  return long.length === values.length ? { ...copula, survival: !copula.survival } : { ...copula, flip: long };
}

/** A position of value V loses V - V x growth, where the growth is lognormal with a mean of 1. */
export function marketRiskScenario(all: Fit, { positions, horizon, level, copula }: Portfolio): Scenario {
  const { history } = all;
  const totals = new Map<string, number>();
  for (const position of positions)
    totals.set(position.asset, (totals.get(position.asset) ?? 0) + valueOf(position, history.assets));
  const assets = history.assets.filter(({ name }) => totals.get(name));
  if (assets.length === 0)
    throw new ScenarioError('positions', 'all are 0; give at least one asset an amount or shares');
  const fit = assets.length === history.assets.length ? all : fitHistory({ ...history, assets });
  const values = assets.map(({ name }) => totals.get(name)!);
  const years = horizon / Math.max(TRADING_DAYS, Math.min(...assets.map(({ periodsPerYear }) => periodsPerYear)));
  const margins = assets.map(({ name }, i) => {
    const sigma = fit.volatilities[i] * Math.sqrt(years);
    return { type: 'lognormal', name, mu: -(sigma ** 2) / 2, sigma, weight: -values[i], shift: values[i] };
  });
  const measures = ['var', 'es', ...(assets.length > 1 ? ['es-contribution'] : [])];
  const scenario = {
    version: 1,
    name: `Loss of ${counted(assets.length, 'position')} over ${counted(horizon, 'day')}`,
    problem: {
      type: 'risk',
      margins,
      copula: copulaOfLosses(chosenCopula(fit.copulas(), copula), values),
      measures: measures.map((type) => ({ type, level })),
    },
    methods: ['auto'],
    samples: 16384,
    replicates: 16,
    seed: 1,
  } as Scenario;
  setUpProblem(parseScenario(scenario).problem);
  return scenario;
}
