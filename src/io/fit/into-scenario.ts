/** Puts fitted assets into a scenario, which keeps its product, its kind of model, its rate and its methods. */
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { repairCorrelation } from '../correlation/index.ts';
import { pairMatrix } from './gbm.ts';
import { fitScenario, type Fit } from './index.ts';
import { isNamed, openOption, placesOf, type OpenOption, type Place } from './placement.ts';
import { defaultProduct, type ModelChoice } from './product.ts';

type Model = OpenOption['model'];

/** The scenario's own model and family of copulas, where the prices allow that family. */
function choiceOf({ type, copula }: Model, fit: Fit): ModelChoice {
  if (type !== 'variance-gamma') return { model: 'gbm' };
  const { type: family = 'independent', survival } = (copula ?? {}) as { type?: string; survival?: boolean };
  const allowed = fit.copulas()?.fitted.map((one) => one.family) ?? [];
  const own = allowed.find((one) => survival && one === `survival-${family}`) ?? allowed.find((one) => one === family);
  return { model: type, copula: own };
}

function correlationAt(correlation: unknown, i: number, j: number): number {
  return Number(Array.isArray(correlation) ? correlation[i]?.[j] : correlation) || 0;
}

/** The fitted correlation of each pair of fitted assets, and the scenario's own for every other pair. */
function mergedCorrelation(fitted: unknown, own: unknown, places: Place[]): number[][] {
  const matrix = pairMatrix(places.length, (i, j) => {
    const [a, b] = [places[i], places[j]];
    return a.fitted === undefined || b.fitted === undefined
      ? correlationAt(own, a.old!, b.old!)
      : correlationAt(fitted, a.fitted, b.fitted);
  });
  if (places.every((place) => place.fitted !== undefined)) return matrix;
  return repairCorrelation(matrix)?.matrix ?? matrix;
}

function dependenceOf(fitted: Model, own: Model, places: Place[]): Record<string, unknown> {
  const count = fitted.assets.length;
  if (count === 1 && (places.length > 1 || own.assets.length === 1)) return {};
  if (fitted.type === 'gbm')
    return { correlation: places.length > 1 ? mergedCorrelation(fitted.correlation, own.correlation, places) : 0 };
  // A copula cannot be fitted to some of its assets only.
  if (places.length > count) return {};
  const copula = fitted.copula as Record<string, unknown>;
  const ordered = Array.isArray(copula.correlation) && {
    correlation: mergedCorrelation(copula.correlation, 0, places),
  };
  return { copula: { ...copula, ...ordered }, downCopula: fitted.downCopula };
}

/**
 * Weights and initial levels follow their assets, and equal shares of a basket stay equal shares. A new asset has the
 * last one's weight, and starts from its spot.
 */
function followingPayoff({ payoff, model }: OpenOption, places: Place[], spots: unknown[]): OpenOption['payoff'] {
  const follow = (list: unknown, fresh?: unknown[]): unknown => {
    if (!Array.isArray(list)) return list;
    if (Array.isArray(list[0])) return list.map((row) => follow(row));
    if (list.length !== model.assets.length) return list;
    const areShares = list.length > 1 && list.every((weight) => Math.abs(weight * list.length - 1) < 1e-3);
    if (areShares && !fresh && places.length !== list.length) return places.map(() => 1 / places.length);
    return places.map(({ old }, i) => (old === undefined ? (fresh?.[i] ?? list.at(-1)) : list[old]));
  };
  return payoff && { ...payoff, weights: follow(payoff.weights), initial: follow(payoff.initial, spots) };
}

type Asset = Model['assets'][number];

/** Prices say nothing of a smile. So an asset that is found by name keeps its own, and any other starts flat. */
function inTermsOf({ type }: Model, fitted: Asset, old: Asset): Asset {
  if (type !== 'heston' && type !== 'local-volatility') return fitted;
  const { volatility, ...rest } = fitted;
  if (isNamed(old, String(fitted.name))) return rest;
  const variance = Number(volatility) ** 2;
  return type === 'heston'
    ? { ...rest, v0: variance, kappa: old.kappa ?? 1, theta: variance, xi: 0, rho: old.rho ?? 0 }
    : { ...rest, surface: { times: [1], strikes: [fitted.spot], volatilities: [[volatility]] } };
}

/** With `keepSpots`, an asset starts from the spot of the one that it replaces, so that strikes keep their meaning. */
export function withFittedAssets(scenario: Scenario, fit: Fit, keepSpots: boolean): Scenario {
  const option = openOption(scenario);
  if (!option) throw new ScenarioError('problem', 'is not an option, so it has no assets');
  const own = option.model;
  const { model: fitted } = openOption(fitScenario(fit, choiceOf(own, fit), defaultProduct))!;
  const places = placesOf(
    fit.history.assets.map(({ name }) => name),
    option,
  );
  const formula = JSON.stringify(option.payoff?.type === 'formula' ? option.payoff : '');
  const formulaWords = new Set<unknown>(formula.replaceAll('\\n', ' ').match(/[\p{L}\d_]+/gu));
  const assets = places.map((place) => {
    const old = own.assets[place.old!] ?? {};
    return {
      ...old,
      ...(place.fitted !== undefined && inTermsOf(own, fitted.assets[place.fitted], old)),
      ...(formulaWords.has(old.name) && { name: old.name }),
      ...(keepSpots && { spot: old.spot ?? own.assets.at(-1)?.spot ?? fitted.assets[place.fitted!].spot }),
    };
  });
  const spots = assets.map(({ spot }) => spot);
  const model = { ...own, assets, ...dependenceOf(fitted, own, places) };
  const problem = { ...option, model, payoff: followingPayoff(option, places, spots) };
  // This drops the keys whose values are undefined.
  return JSON.parse(JSON.stringify({ ...scenario, problem }));
}
