import { dot } from '../../math/matrix.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { limits } from '../../pipeline/limits.ts';
import { checkRange, flatMarket, type Market } from '../market/market.ts';
import { models } from '../models/index.ts';
import type { Model } from '../models/model.ts';
import { payoffs } from '../payoffs/index.ts';
import type { Payoff } from '../payoffs/payoff.ts';

/** A payoff on a model of a market. Arrays over the fixings run by date, then asset. */
export interface Contract {
  market: Market;
  model: Model;
  payoff: Payoff;
  /** The payoff's dates, in years from today. */
  times: number[];
  /** 1 if today's spot counts, else 0: the first date that is simulated. */
  firstDate: number;
  maturity: number;
}

export interface ContractParameters {
  model: Parameters<typeof models.setUp>[0];
  payoff: Parameters<typeof payoffs.setUp>[0];
}

/**
 * Errors name a field of the option. For a Greek, `moved` has the market before its inputs moved, and how far today has
 * moved toward the dates.
 */
export function setUpContract(parameters: ContractParameters, moved?: { quoted: Market; elapsed: number }): Contract {
  const market = { ...flatMarket(parameters.model), quoted: moved?.quoted };
  const payoff = within('payoff', () => payoffs.setUp(parameters.payoff, market));
  const times = payoff.times.map((time) => time && time - (moved?.elapsed ?? 0));
  const firstDate = times[0] === 0 ? 1 : 0;
  const fixings = Float64Array.from(times.slice(firstDate));
  if (fixings.length * market.assets.length > limits.dimensions) {
    const reason = `${times.length} dates of ${market.assets.length} assets pass the limit of ${limits.dimensions} dimensions`;
    throw new ScenarioError(parameters.payoff.times ? 'payoff.times' : 'payoff.dates', reason);
  }
  const model = within('model', () => models.setUp(parameters.model, { market, fixings }));
  const maturity = times[times.length - 1];
  if (!moved) within('model', () => checkRange(market, maturity));
  return { market, model, payoff, times, firstDate, maturity };
}

/** A number for each fixing of each asset. */
export function overFixings(
  { market, times }: Contract,
  entry: (asset: number, time: number, at: number) => number,
): Float64Array {
  const width = market.assets.length;
  const entries = new Float64Array(times.length * width);
  for (let at = 0; at < entries.length; at++) entries[at] = entry(at % width, times[Math.floor(at / width)], at);
  return entries;
}

export function forwards(contract: Contract): Float64Array {
  return overFixings(contract, contract.market.forward);
}

/** The size of the underlying's terms, whatever their signs. */
export function grossValue(contract: Contract): number {
  const { market, payoff, maturity } = contract;
  return market.discount(maturity) * dot(payoff.underlying.units.map(Math.abs), forwards(contract));
}
