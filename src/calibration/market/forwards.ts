/** The curves of rates and dividends that the options of a chain imply. */
import { significant } from '../../math/significant.ts';
import type { Time } from '../../problems/market/dates.ts';
import type { Curve } from '../../problems/market/term-structure.ts';
import type { Drop } from '../quotes.ts';
import { americanForward } from './american.ts';
import { fitParity, forwardOf, pairsOf, staleOf, type Parity } from './parity.ts';
import type { Screened } from './screen.ts';

export interface Expiry {
  expiry: Time;
  years: number;
  source: string;
  quotes: Screened[];
  parity?: Parity;
}

/**
 * Parity gives a rate where its standard error is under the first limit. If no expiry meets that, the second applies.
 */
const RATE_ERRORS = [0.001, 0.01];
/** A rate beyond these comes from quotes that are not what they seem. */
const PLAUSIBLE_RATES = { lowest: -0.05, highest: 0.5 };
/** One pair gives a forward only if its gap is within this share of the spot, since nothing checks it. */
const LONE_PAIR_GAP = 0.05;

/**
 * A curve through the expiries that have a value. It is flat from the last of them, whose slope may be mostly noise.
 */
export function curveThrough(expiries: Expiry[], values: number[]): Curve | undefined {
  const last = values.findLast(Number.isFinite);
  if (last === undefined) return undefined;
  const points = [...values.slice(0, -1), last].flatMap((value, i) =>
    Number.isFinite(value) ? [{ value, time: expiries[i].expiry }] : [],
  );
  return { times: points.map(({ time }) => time), values: points.map(({ value }) => significant(value, 8)) };
}

/** Fits parity to European quotes, and drops the stale option of each pair that breaks it. */
export function withParity(expiry: Expiry, drop: Drop): Expiry {
  const parity = fitParity(pairsOf(expiry.quotes));
  if (!parity) return expiry;
  const { forward } = forwardOf(parity.sound, parity.discount);
  const stale = new Set(parity.broken.map((pair) => staleOf(pair, expiry.quotes, forward, parity.discount)));
  stale.forEach((quote) => drop(quote, 'stale: it breaks put-call parity by more than the spreads'));
  return { ...expiry, parity, quotes: expiry.quotes.filter((quote) => !stale.has(quote)) };
}

/** The zero rates of the expiries whose parity lines have a clear slope. */
export function parityRates(expiries: Expiry[]): Curve | undefined {
  const within = (error: number): number[] =>
    expiries.map(({ parity, years }) => {
      const rate = parity && parity.discountError <= error * years ? -Math.log(parity.discount) / years : NaN;
      return rate > PLAUSIBLE_RATES.lowest && rate < PLAUSIBLE_RATES.highest ? rate : NaN;
    });
  return RATE_ERRORS.map((error) => curveThrough(expiries, within(error))).find(Boolean);
}

/** The forward that an expiry's calls and puts give, or NaN. */
export function impliedForward(
  { quotes }: Expiry,
  spot: number,
  discount: number,
  isAmerican: boolean,
): { forward: number; pairs: number } {
  const pairs = pairsOf(quotes);
  const found = isAmerican ? americanForward(quotes, spot, discount) : forwardOf(pairs, discount);
  const isSound =
    found.pairs > 1 || (found.pairs === 1 && pairs.length === 1 && Math.abs(pairs[0].gap) < LONE_PAIR_GAP * spot);
  return isSound && found.forward > 0 ? found : { forward: NaN, pairs: 0 };
}

/**
 * Early exercise takes most of the rate out of the slope of American parity. So the rate is taken to be the growth of
 * the longest forward, as it is without dividends, and not below 0.
 */
export function americanRate(expiries: Expiry[], spot: number): number | undefined {
  const longest = expiries.findLast((expiry) => impliedForward(expiry, spot, 1, false).pairs > 1);
  if (!longest) return undefined;
  let rate = 0;
  for (let round = 0; round < 8; round++) {
    const { forward } = impliedForward(longest, spot, Math.exp(-rate * longest.years), true);
    rate = Math.min(Math.max(Math.log(forward / spot) / longest.years || 0, 0), PLAUSIBLE_RATES.highest);
  }
  return significant(rate, 3);
}
