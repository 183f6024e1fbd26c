import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import { parseScenario, setUpProblem } from '../../scenario/parse.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { capitalized } from '../capitalized.ts';
import { repairCorrelation } from '../correlation/index.ts';
import { formatNumber } from '../export/numbers.ts';
import type { Asset, History } from '../prices/history.ts';
import { mean } from '../prices/sequences.ts';
import { compareCopulas, type CopulaComparison, type FittedCopula } from './copulas.ts';
import { correlationOf, pairMatrix, volatilityOf } from './gbm.ts';
import { productPayoff, type CopulaFamily, type ModelChoice, type Product } from './product.ts';
import { haveSameSteps, ownReturns, sharedReturns } from './returns.ts';
import { fitVarianceGamma, type VarianceGammaFit } from './variance-gamma.ts';

export interface Fit {
  history: History;
  volatilities: number[];
  correlation: number[][];
  varianceGamma: VarianceGammaFit[];
  /** Worked out when first asked for. One asset has none. */
  copulas(): CopulaComparison | undefined;
}

/** The highest that a model takes. */
const HIGHEST_VOLATILITY = 5;

function assetError({ source, column, name }: Asset, reason: string): ScenarioError {
  const label = /^column \d+$/.test(column) ? column : `column ${quoted(column)}`;
  return new ScenarioError(`${source}, ${label}`, `${name} ${reason}`);
}

function checkedVolatility(returns: number[], asset: Asset): number {
  const volatility = volatilityOf(returns, asset);
  if (returns.length < 2) throw assetError(asset, 'has fewer than two returns, which is too few for a volatility');
  if (volatility <= HIGHEST_VOLATILITY) return volatility;
  const size = Number.isFinite(volatility)
    ? `a volatility of ${formatNumber(100 * volatility, 3)}%`
    : 'no finite volatility';
  const remedy = 'choose other columns, another kind of data, or a window of dates without its jumps';
  throw assetError(asset, `has ${size}, and a model takes ${100 * HIGHEST_VOLATILITY}% at most; ${remedy}`);
}

/** Each volatility comes from the asset's own dates, and each correlation from the dates that the pair shares. */
export function fitHistory(history: History): Fit {
  const { assets } = history;
  const returns = assets.map(ownReturns);
  const volatilities = returns.map((values, i) => checkedVolatility(values, assets[i]));
  const aligned = assets.map((asset) => haveSameSteps(asset, assets[0]));
  const shared = (i: number, j: number): number[][] =>
    aligned[i] && aligned[j] ? [returns[i], returns[j]] : sharedReturns(assets[i], assets[j]);
  const pairwise = pairMatrix(assets.length, (i, j) => correlationOf(shared(i, j)));
  const repair = aligned.every(Boolean) ? undefined : repairCorrelation(pairwise);
  const notes = repair
    ? [
        `The pairs share different dates, and their correlations do not fit together. The nearest valid matrix is used, which moves none by more than ${formatNumber(repair.largestChange, 2)}.`,
      ]
    : [];
  const returnsPerYear = ({ periods, periodsPerYear }: Asset): number =>
    periodsPerYear / mean(periods.filter(Number.isFinite));
  let comparison: CopulaComparison | undefined;
  return {
    history: { ...history, notes: [...history.notes, ...notes] },
    volatilities,
    correlation: repair?.matrix ?? pairwise,
    varianceGamma: returns.map((values, i) => fitVarianceGamma(values, volatilities[i], returnsPerYear(assets[i]))),
    copulas: () => (assets.length > 1 ? (comparison ??= compareCopulas(returns, shared)) : undefined),
  };
}

/** The returns' copula of a family, or else the best. */
export function chosenCopula(comparison: CopulaComparison | undefined, family?: CopulaFamily): FittedCopula['copula'] {
  if (!comparison) return { type: 'independent' };
  const refusal = comparison.leftOut.find((candidate) => candidate.family === family);
  if (refusal) throw new ScenarioError('copula', `${family} cannot fit these prices: ${refusal.reason}`);
  return (comparison.fitted.find((candidate) => candidate.family === family) ?? comparison.fitted[0]).copula;
}

function copulaFields(copula: FittedCopula['copula']): object {
  if (['independent', 'gaussian', 't'].includes(copula.type)) return { copula };
  // A large down-move is a low return, so the down-moves take the copula with its tails exchanged.
  return { copula, downCopula: { ...copula, survival: !copula.survival } };
}

function modelOf(
  fit: Fit,
  { model, copula, correlation = fit.correlation }: ModelChoice,
  rate: number,
): { assets: { name: string }[] } & Record<string, unknown> {
  const assets = fit.history.assets.map(({ name, prices }) => ({ name, spot: prices.at(-1) }));
  if (model === 'gbm') {
    const fitted = assets.map((asset, i) => ({ ...asset, volatility: fit.volatilities[i] }));
    return { type: model, rate, assets: fitted, ...(assets.length > 1 && { correlation }) };
  }
  const fitted = assets.map((asset, i) => {
    const { parameters, reason } = fit.varianceGamma[i];
    if (!parameters)
      throw assetError(fit.history.assets[i], `is a series that variance gamma cannot fit: ${reason}; use gbm`);
    return { ...asset, ...parameters };
  });
  return { type: model, rate, assets: fitted, ...copulaFields(chosenCopula(fit.copulas(), copula)) };
}

/** Checks a scenario of fitted assets. A fault of one of them is put in terms of its file. */
function checkFitted(scenario: Scenario, { history }: Fit): Scenario {
  try {
    setUpProblem(parseScenario(scenario).problem);
    return scenario;
  } catch (error) {
    const place = error instanceof ScenarioError && /\.(assets|weights)\[(\d+)\]\.?(.*)/.exec(error.field);
    if (!place) throw error;
    const figure = place[1] === 'weights' ? 'a weight, 100 / spot,' : place[3] ? `a ${place[3]}` : 'parameters';
    throw assetError(history.assets[Number(place[2])], `has ${figure} that the model refuses: ${error.reason}`);
  }
}

/** An option on the fitted assets, in the order in which they were read. */
export function fitScenario(fit: Fit, choice: ModelChoice, product: Product): Scenario {
  const { assets } = fit.history;
  const names = assets.length > 4 ? `${assets.length} assets` : assets.map(({ name }) => name.slice(0, 40)).join(', ');
  const option = assets.length > 1 ? `${product.payoff} ${product.right}` : product.right;
  const kind = product.payoff === 'autocallable' ? product.payoff : option;
  const scenario = {
    version: 1,
    name: `${capitalized(kind)} on ${names}`,
    problem: {
      type: 'option',
      model: modelOf(fit, choice, product.rate),
      payoff: productPayoff(
        product,
        assets.map(({ prices }) => prices.at(-1)!),
      ),
      ...(product.greeks && { greeks: ['delta', 'gamma', 'vega', 'rho'] }),
    },
    methods: ['auto'],
    samples: 8192,
    replicates: 16,
    seed: 1,
  };
  return checkFitted(scenario as Scenario, fit);
}
