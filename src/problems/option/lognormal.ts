/** What follows where a model declares that its prices are lognormal. */
import type { Guide } from '../../pipeline/problem.ts';
import type { Model } from '../models/model.ts';
import { beyond, type LinearForm } from '../payoffs/payoff.ts';
import { overFixings, type Contract } from './contract.ts';

export type LognormalContract = Contract & { model: Required<Pick<Model, 'lognormal'>> };

export function isLognormal(contract: Contract): contract is LognormalContract {
  return contract.model.lognormal !== undefined;
}

/** log(price / spot) at each fixing when the Brownian motions stay at 0. */
export function medianGrowth(contract: LognormalContract): Float64Array {
  const { assets, forward } = contract.market;
  const { volatilities } = contract.model.lognormal;
  return overFixings(
    contract,
    (asset, time) => Math.log(forward(asset, time) / assets[asset].spot) - (volatilities[asset] ** 2 * time) / 2,
  );
}

/** The terms of a sum of prices on that path. */
export function medianTerms(
  contract: LognormalContract,
  { units }: LinearForm = contract.payoff.underlying,
): Float64Array {
  const growth = medianGrowth(contract);
  return overFixings(contract, (asset, _, at) => units[at] * contract.market.assets[asset].spot * Math.exp(growth[at]));
}

/** A form as a function of the Brownian levels. */
export function guideOf(contract: LognormalContract, form: LinearForm): Guide {
  const { market, model, firstDate } = contract;
  const { assets } = market;
  const { volatilities } = model.lognormal;
  const terms = medianTerms(contract, form);
  const simulated = terms.subarray(firstDate * assets.length);
  let fixed = form.constant;
  for (let at = 0; at < firstDate * assets.length; at++) fixed += terms[at];
  return (levels, gradient) => {
    let total = fixed;
    for (let at = 0; at < levels.length; at++) {
      const volatility = volatilities[at % assets.length];
      const term = simulated[at] === 0 ? 0 : simulated[at] * Math.exp(volatility * levels[at]);
      if (gradient) gradient[at] = volatility * term;
      total += term;
    }
    return total;
  };
}

/** How far the underlying is in the money. */
export function moneynessGuide(contract: LognormalContract, output: number): Guide {
  const { underlying, exercise } = contract.payoff;
  return guideOf(contract, beyond(underlying, exercise?.sign ?? 1, exercise?.strikes[output] ?? 0));
}
