import { dot } from '../../math/matrix.ts';
import { remembered } from '../../math/recent.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { limits } from '../../pipeline/limits.ts';
import { Calendar, SAME_TIME, withTimesBetween } from '../market/dates.ts';
import { checkRange, setUpMarket, type Market } from '../market/market.ts';
import { models } from '../models/index.ts';
import { withExtraFactor, type Model } from '../models/model.ts';
import { fixingTimes, paymentDiscount } from '../payoffs/contract-fields.ts';
import { payoffs } from '../payoffs/index.ts';
import type { Payoff } from '../payoffs/payoff.ts';
import type { Greek } from './greeks/field.ts';

/** A payoff on a model of a market. Arrays over the fixings run by date, then asset. */
export interface Contract {
  market: Market;
  model: Model;
  payoff: Payoff;
  /** The payoff's dates, in years from today. */
  times: number[];
  /** 1 if today's spot counts, else 0: the first date that is simulated. */
  firstDate: number;
  /** The last of them or, if that is today, the end of the one step that a model takes all the same. */
  maturity: number;
  /** The discount factor of what falls due at a time, and at the last date. */
  discountAt(time: number): number;
  discount: number;
  /** The payoff's own fixings, in years from the quoted day. Its dates may be more. */
  schedule: number[];
  /** The first time at which the payoff or a cash dividend needs a price. */
  firstFixing: number;
  /** Some asset pays a cash dividend by maturity. */
  paysCash: boolean;
  /** The level of the model's time grid. */
  level: number;
}

export interface ContractParameters {
  model: Parameters<typeof models.setUp>[0];
  payoff: Parameters<typeof payoffs.setUp>[0];
  valuationDate?: string;
  greeks?: readonly Greek[];
}

/** What a Greek has moved a contract from, and how far today has moved toward the dates. See `ModelContext` for `near`. */
interface Moved {
  quoted: Contract;
  near?: Contract;
  elapsed: number;
}

/** A model takes one step of this length even where the payoff's only date is today. */
const IDLE_STEP = 1 / 365;

/** Errors name a field of the option. */
export function setUpContract(
  parameters: ContractParameters,
  { level = 0, checksOnly = false } = {},
  moved?: Moved,
): Contract {
  const calendar = new Calendar(parameters.valuationDate, moved?.elapsed);
  const market = { ...within('model', () => setUpMarket(parameters.model, calendar)), quoted: moved?.quoted.market };
  const payoff = within('payoff', () => payoffs.setUp(parameters.payoff, market));
  const times = payoff.times.map((time) => time && time - calendar.elapsed);
  const firstDate = times[0] === 0 ? 1 : 0;
  const dividends = market.assets.flatMap(({ cashDividends }) => cashDividends.map(({ time }) => time));
  const fixings = withTimesBetween(times.length > firstDate ? times.slice(firstDate) : [IDLE_STEP], dividends);
  if (fixings.length * market.assets.length > limits.dimensions) {
    const reason = `${fixings.length + firstDate} dates of ${market.assets.length} assets pass the limit of ${limits.dimensions} dimensions`;
    throw new ScenarioError(parameters.payoff.times ? 'payoff.times' : 'payoff.dates', reason);
  }
  const context = {
    market,
    fixings,
    level,
    checksOnly,
    watch: payoff.watch,
    withVega: parameters.greeks?.includes('vega'),
    quoted: moved?.quoted.model,
    near: moved?.near?.model,
  };
  const own = within('model', () => models.setUp(parameters.model, context));
  const model = payoff.watch?.drawsExtreme ? withExtraFactor(own) : own;
  const maturity = fixings[fixings.length - 1];
  if (!moved) within('model', () => checkRange(market, maturity));
  const discountAt = within('payoff', () => paymentDiscount(parameters.payoff, market));
  return {
    market,
    model,
    payoff,
    times,
    firstDate,
    maturity,
    discountAt,
    discount: discountAt(times[times.length - 1]),
    schedule: fixingTimes(parameters.payoff, calendar),
    firstFixing: fixings[0],
    paysCash: dividends.some((time) => time <= maturity + SAME_TIME),
    level,
  };
}

/** For each of the model's steps, the payoff's date at its end, or the number of dates if it ends at none. */
export function datesOfSteps({ model, times, firstDate }: Contract): Uint32Array {
  const dates = new Uint32Array(model.times.length).fill(times.length);
  for (let [date, step] = [firstDate, 0]; date < times.length; step++)
    if (model.times[step] === times[date]) dates[step] = date++;
  return dates;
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

/** Cash dividends may take a forward to 0. This share of the spot keeps its logarithm finite. */
const LEAST_FORWARD = 1e-12;

/** The mean of each price, unless `whyForwardsAreRough` gives a reason. Callers share the array. */
export const forwards = remembered((contract: Contract): Float64Array => {
  const { market, model } = contract;
  return overFixings(contract, (asset, time) => {
    const forward = Math.max(market.forward(asset, time), LEAST_FORWARD * market.assets[asset].spot);
    return forward * Math.exp(model.quantoDrifts?.[asset].integral(time) ?? 0);
  });
});

export function whyForwardsAreRough({ market, model, paysCash }: Contract): string | undefined {
  if (paysCash) return 'a cash dividend cannot take a price below 0';
  if (!model.quantoDrifts && market.assets.some(({ quanto }) => quanto)) return "a quanto asset's drift is random";
  return undefined;
}

/** The size of the underlying's terms, whatever their signs. */
export function grossValue(contract: Contract): number {
  return contract.discount * dot(contract.payoff.underlying.units.map(Math.abs), forwards(contract));
}
