/** Log prices that are linear in the Brownian levels: exactly under a lognormal model, and else as a guide. */
import type { Motion } from '../../paths/construction.ts';
import { covarianceTimes } from '../../paths/walk.ts';
import { dot } from '../../math/matrix.ts';
import type { Guide } from '../../pipeline/problem.ts';
import type { BrownianFactors } from '../models/model.ts';
import { beyond, type LinearForm } from '../payoffs/payoff.ts';
import { datesOfSteps, forwards, overFixings, type Contract } from './contract.ts';

export type GuidedContract = Contract & { model: { volatilities: Float64Array; driver: BrownianFactors } };

export function isGuided(contract: Contract): contract is GuidedContract {
  return contract.model.volatilities !== undefined;
}

export function isLognormal(contract: Contract): contract is GuidedContract & { paysCash: false } {
  return !!contract.model.lognormal && !contract.paysCash;
}

export function motionOf({ model: { times, driver } }: GuidedContract): Motion {
  return { times, factor: driver.factor, scales: driver.scales };
}

/** The linear map from the levels to the moves of the log prices, which run by fixing, and its transpose. */
export function logMap(contract: GuidedContract): {
  moves(levels: Float64Array, out?: Float64Array): Float64Array;
  gradient(byMoves: ArrayLike<number>, out?: Float64Array): Float64Array;
} {
  const { market, model, times } = contract;
  const { volatilities } = model;
  const [assets, width, dates] = [market.assets.length, model.driver.scales.length, datesOfSteps(contract)];
  // The sum of volatility x increment is taken by parts.
  const falls = volatilities.map((own, at) => own - (volatilities[at + assets] ?? own));
  return {
    moves(levels, out = new Float64Array(times.length * assets)) {
      for (let asset = 0; asset < assets; asset++) {
        for (let step = 0, offset = 0; step < dates.length; step++) {
          const level = levels[step * width + asset];
          if (dates[step] < times.length)
            out[dates[step] * assets + asset] = volatilities[step * assets + asset] * level + offset;
          offset += falls[step * assets + asset] * level;
        }
      }
      return out;
    },
    gradient(byMoves, out = new Float64Array(dates.length * width)) {
      for (let asset = 0; asset < assets; asset++) {
        for (let step = dates.length - 1, later = 0; step >= 0; step--) {
          const own = dates[step] < times.length ? byMoves[dates[step] * assets + asset] : 0;
          out[step * width + asset] = volatilities[step * assets + asset] * own + falls[step * assets + asset] * later;
          later += own;
        }
      }
      return out;
    },
  };
}

/** The deviation of a sum of log prices, with these weights by fixing. */
export function deviationOf(contract: GuidedContract, weights: ArrayLike<number>): number {
  const slopes = logMap(contract).gradient(weights);
  return Math.sqrt(Math.max(dot(slopes, covarianceTimes(motionOf(contract), slopes)), 0));
}

/** log(price / spot) at each fixing when the Brownian motions stay at 0. */
export function medianGrowth(contract: GuidedContract): Float64Array {
  const { market, model, times } = contract;
  const width = market.assets.length;
  const [variances, totals] = [new Float64Array(times.length * width), new Float64Array(width)];
  datesOfSteps(contract).forEach((date, step) => {
    const length = model.times[step] - (model.times[step - 1] ?? 0);
    for (let asset = 0; asset < width; asset++) totals[asset] += model.volatilities[step * width + asset] ** 2 * length;
    if (date < times.length) variances.set(totals, date * width);
  });
  return forwards(contract).map(
    (forward, at) => Math.log(forward / market.assets[at % width].spot) - variances[at] / 2,
  );
}

/** The terms of a sum of prices on that path. */
export function medianTerms(
  contract: GuidedContract,
  { units }: LinearForm = contract.payoff.underlying,
): Float64Array {
  const growth = medianGrowth(contract);
  return overFixings(contract, (asset, _, at) => units[at] * contract.market.assets[asset].spot * Math.exp(growth[at]));
}

/** A form as a function of the Brownian levels. */
export function guideOf(contract: GuidedContract, form: LinearForm): Guide {
  const [medians, map] = [medianTerms(contract, form), logMap(contract)];
  const [moves, terms] = [new Float64Array(medians.length), new Float64Array(medians.length)];
  return (levels, gradient) => {
    map.moves(levels, moves);
    let total = form.constant;
    for (let at = 0; at < terms.length; at++) {
      terms[at] = medians[at] === 0 ? 0 : medians[at] * Math.exp(moves[at]);
      total += terms[at];
    }
    if (gradient) map.gradient(terms, gradient);
    return total;
  };
}

/** How far the underlying is in the money. */
export function moneynessGuide(contract: GuidedContract, output: number): Guide {
  const { underlying, exercise } = contract.payoff;
  return guideOf(contract, beyond(underlying, exercise?.sign ?? 1, exercise?.strikes[output] ?? 0));
}
