import type { ShaderPart } from '../../compiler/shader-part.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { Calendar, SAME_TIME, type Time } from './dates.ts';
import { assetInputs, curveInputs, type Input } from './inputs.ts';
import { instantRate, instantVolatility, TermStructure, type Curve } from './term-structure.ts';

export interface CashDividend {
  time: number;
  amount: number;
}

export interface Asset {
  name?: string;
  spot: number;
  /** The rate of its own currency less its dividend yield. */
  carry: TermStructure;
  /** Those to come, in their order. */
  cashDividends: CashDividend[];
  /** For a quanto asset: what each unit of its volatility adds to its drift. */
  quanto?: TermStructure;
}

/** What is known today, whatever the model. Times are in years. Nothing else derives these from rates and dividends. */
export interface Market {
  calendar: Calendar;
  assets: Asset[];
  discount(time: number): number;
  /** In the asset's own currency, and as if every cash dividend were paid in full. */
  forward(asset: number, time: number): number;
  /** The continuously compounded rate from the quoted day to a time. */
  zeroRate(time: number): number;
  hasRateCurve: boolean;
  inputs: Input[];
  notes: string[];
  /** Where a Greek has moved this market, the one that was quoted. A payoff takes its terms and today's decisions from it. */
  quoted?: Market;
  /**
   * Defines `fn forwardGrowth(step: u32, asset: u32) -> f32`: the asset's carry and a model's own drift for it, added
   * up to `times[step]`. Taking the two together saves a kernel an operation at every step.
   */
  shader(times: Float64Array, drifts: TermStructure[]): ShaderPart;
}

interface AssetQuotes {
  name?: string;
  spot: number;
  dividend: Curve;
  cashDividends?: { time: Time; amount: number }[];
  quanto?: { rate: Curve; volatility: Curve; correlation: number };
}

/** A scenario keeps the market's fields in its `model`. */
interface Quotes {
  rate: Curve;
  assets: AssetQuotes[];
}

function assetOf(quotes: AssetQuotes, rate: TermStructure, calendar: Calendar): Asset {
  const { name, spot, dividend, cashDividends = [], quanto } = quotes;
  const ownRate = quanto ? instantRate(quanto.rate, calendar, 'quanto.rate') : rate;
  return {
    name,
    spot,
    carry: ownRate.plus(instantRate(dividend, calendar, 'dividend').scaled(-1)),
    cashDividends: cashDividends
      .flatMap(({ time, amount }, at) => {
        const field = `cashDividends[${at}].time`;
        const years = calendar.years(time, field);
        return years > SAME_TIME ? [{ time: calendar.left(years, field), amount }] : [];
      })
      .sort((a, b) => a.time - b.time),
    quanto: quanto && instantVolatility(quanto.volatility, calendar, 'quanto.volatility').scaled(-quanto.correlation),
  };
}

function forwardOf({ spot, carry, cashDividends }: Asset, time: number): number {
  let kept = spot;
  for (const dividend of cashDividends) {
    if (dividend.time > time + SAME_TIME) break;
    kept -= dividend.amount * Math.exp(-carry.integral(dividend.time));
  }
  return kept * Math.exp(carry.integral(time));
}

/** A number for each step of each asset, by step and then asset. */
export function overSteps<One>(
  times: Float64Array,
  assets: One[],
  entry: (asset: One, start: number, end: number) => number,
): Float64Array {
  const entries = new Float64Array(times.length * assets.length);
  times.forEach((end, step) =>
    assets.forEach((asset, at) => (entries[step * assets.length + at] = entry(asset, times[step - 1] ?? 0, end))),
  );
  return entries;
}

function growthPart(times: Float64Array, rates: TermStructure[]): ShaderPart {
  const curved = rates.some(({ knots }) => knots.length > 0);
  return {
    files: ['problems/market'],
    constants: { GROWTH_CURVED: curved },
    ...(curved
      ? { tables: { growthAt: overSteps(times, rates, (rate, _, end) => rate.integral(end)) } }
      : { vectors: { growthRate: rates.map(({ values }) => values[0]) }, tables: { stepTime: times } }),
  };
}

/** Errors name a field of the model. */
export function setUpMarket(quotes: Quotes, calendar = new Calendar()): Market {
  const rate = instantRate(quotes.rate, calendar, 'rate');
  const assets = quotes.assets.map((own, asset) => within(`assets[${asset}]`, () => assetOf(own, rate, calendar)));
  const paid = quotes.assets.some(
    ({ cashDividends = [] }, at) => cashDividends.length > assets[at].cashDividends.length,
  );
  return {
    calendar,
    assets,
    discount: (time) => Math.exp(-rate.integral(time)),
    forward: (asset, time) => forwardOf(assets[asset], time),
    zeroRate: (time) =>
      typeof quotes.rate === 'number'
        ? quotes.rate
        : instantRate(quotes.rate, new Calendar(calendar.valuationDate), 'rate').integral(time) / time,
    hasRateCurve: rate.knots.length > 0,
    inputs: [
      ...assetInputs('spot', quotes.assets, 'spot'),
      ...quotes.assets.flatMap(({ dividend }, at) =>
        curveInputs('dividend', [at], ['assets', at, 'dividend'], dividend),
      ),
      ...curveInputs('rate', [], ['rate'], quotes.rate),
    ],
    notes: paid ? ["Cash dividends up to today are left out, because today's spot comes after them."] : [],
    shader: (times, drifts) =>
      growthPart(
        times,
        assets.map(({ carry }, asset) => carry.plus(drifts[asset])),
      ),
  };
}

/** Keeps forwards and discount factors within e^20 of 1, and so prices within the range of float32. */
const LARGEST_GROWTH = 20;

/** Refuses a market whose forwards or discount factor at a maturity are out of range. */
export function checkRange({ assets, discount }: Market, maturity: number): void {
  const growths = [Math.log(discount(maturity)), ...assets.map(({ carry }) => carry.integral(maturity))];
  const growth = Math.max(...growths.map(Math.abs));
  // The logarithm may be a rounding above a growth that is exactly at the limit.
  if (growth > LARGEST_GROWTH * (1 + 1e-12)) {
    const reason = `with the dividends it compounds to e^${growth.toFixed(1)} over ${maturity} years`;
    throw new ScenarioError('rate', `${reason}; the limit is e^${LARGEST_GROWTH}`);
  }
}

/** The part of a quanto asset's drift that comes with a volatility, and 0 for any other asset. */
export function quantoDrift({ quanto }: Asset, volatility: TermStructure): TermStructure {
  return quanto?.times(volatility) ?? new TermStructure([0]);
}

/** For a model whose volatility is random: what each unit of it adds to a log price over each step. */
export function quantoPart({ assets }: Market, times: Float64Array): ShaderPart {
  const some = assets.some(({ quanto }) => quanto);
  const pull = ({ quanto }: Asset, start: number, end: number): number =>
    quanto ? quanto.integral(end) - quanto.integral(start) : 0;
  return { constants: { QUANTO: some }, tables: some ? { quantoPull: overSteps(times, assets, pull) } : {} };
}
