/** From the screened quotes of one expiry to European implied volatilities, one a strike. */
import { grouped } from '../../io/prices/sequences.ts';
import { blackPrice, blackVega, impliedDeviation } from '../../math/black.ts';
import type { Drop, SmilePoint } from '../quotes.ts';
import { asEuropean, type Carry } from './american.ts';
import { freeOfArbitrage, type CallRange } from './arbitrage.ts';
import type { Screened } from './screen.ts';

export const HIGHEST_VOLATILITY = 5;
/** With fewer quotes out of the money on one side, those in the money fill in. */
const FEWEST_ON_A_SIDE = 3;
/** Below this share of the forward, a price without a spread is about one tick, and says nothing of the volatility. */
const SMALLEST_PRICE = 2.5e-5;
/** How far a quote without a spread may be off before it counts as stale, in volatility. */
const ALLOWANCE = 0.005;

interface Candidate extends CallRange {
  quote: Screened;
  point: SmilePoint;
}

/** Options out of the money are the liquid ones, and their prices are all time value. */
function outOfMoneyFirst(quotes: Screened[], forward: number): Screened[] {
  const isOut = ({ strike, sign }: Screened): boolean => sign === (strike < forward ? -1 : 1);
  return [...grouped(quotes, ({ strike }) => strike < forward).values()].flatMap((side) => {
    const out = side.filter(isOut);
    if (out.length >= FEWEST_ON_A_SIDE) return out;
    return side.filter((quote) => isOut(quote) || !out.some(({ strike }) => strike === quote.strike));
  });
}

/** The quote as volatilities and as the prices of a call, or why it has none. */
function candidateOf(quote: Screened, { forward, discount }: Carry, years: number): Candidate | string {
  const { strike, sign = 1, mid, half } = quote;
  const implied = (price: number): number =>
    impliedDeviation(price / discount, forward, strike, sign) / Math.sqrt(years);
  const volatility = quote.volatility || implied(mid);
  const spread = half > 0 ? { bid: implied(mid - half), ask: implied(mid + half) } : undefined;
  if (Number.isNaN(volatility + (spread?.bid ?? 0) + (spread?.ask ?? 0)))
    return 'no volatility gives its price: it has no time value, or costs too much';
  if (volatility > HIGHEST_VOLATILITY) return `its volatility is above ${100 * HIGHEST_VOLATILITY}%`;
  const deviation = volatility * Math.sqrt(years);
  const call = blackPrice(forward, strike, deviation, 1);
  const tick = SMALLEST_PRICE * forward;
  if (!spread && call - Math.max(forward - strike, 0) < tick)
    return 'too far from the money: it is worth next to nothing';
  const room = spread
    ? half / discount + 1e-9 * forward
    : tick + ALLOWANCE * Math.sqrt(years) * blackVega(forward, strike, deviation);
  return { quote, strike, low: call - room, high: call + room, point: { strike, sign, volatility, ...spread } };
}

export function smilePoints(
  quotes: Screened[],
  carry: Carry,
  years: number,
  isAmerican: boolean,
  drop: Drop,
): SmilePoint[] {
  const candidates = outOfMoneyFirst(quotes, carry.forward).flatMap((quote) => {
    // A file's own volatilities already allow for early exercise.
    const candidate = candidateOf(isAmerican && quote.mid > 0 ? asEuropean(quote, carry) : quote, carry, years);
    if (typeof candidate !== 'string') return [candidate];
    drop(quote, candidate);
    return [];
  });
  const kept = new Set(freeOfArbitrage(candidates));
  for (const candidate of candidates)
    if (!kept.has(candidate)) drop(candidate.quote, 'stale: it allows arbitrage against the strikes beside it');
  return Array.from(kept, ({ point }) => point);
}
