/**
 * Turns American prices into European ones: finds the volatility at which a binomial tree gives the price, and takes
 * off what early exercise is worth at that volatility. Burkovska and others (2018) call this de-Americanization.
 */
import { blackPrice, impliedDeviation } from '../../math/black.ts';
import { findZero } from '../../math/roots.ts';
import type { QuoteFile } from '../quotes.ts';
import { forwardOf, pairsOf } from './parity.ts';
import type { Screened } from './screen.ts';

/** The market up to one expiry. Rates and dividends are taken to be even over that time. */
export interface Carry {
  spot: number;
  forward: number;
  discount: number;
}

const STEPS = 100;
const PAIRS_FOR_FORWARD = 8;
/** Listed options are American, except on these indices. Yahoo starts the symbol of an index with ^. */
const EUROPEAN =
  /^(\^(?!OEX)|[_$.]?(SPX|XSP|NDX|NQX|XND|RUT|MRUT|RUI|DJX|XEO|VIX|MXEA|MXEF|O?DAX|OESX|SX5E|SMI|UKX|FTSE|CAC|AEX|NKY|N225|HSI|(BANK)?NIFTY)(W|P|PM|Q)?$)/i;

/** An American put is worth at least what exercise pays now. Most deep European puts are offered for less. */
function putsAreBelowExercise({ quotes }: QuoteFile, spot: number): boolean {
  const deep = quotes.filter(
    ({ sign, strike, ask, price }) => sign === -1 && strike > 1.2 * spot && (ask || price) > 0,
  );
  const below = deep.filter(({ strike, ask, price }) => (ask || price) < strike - 1.005 * spot);
  return below.length > Math.max(2, deep.length / 3);
}

/** Whether the options are American, with the reason, where nobody has said. */
export function guessExercise(
  file: QuoteFile,
  symbol: string | undefined,
  spot: number,
): { isAmerican: boolean; why: string } {
  if (!symbol) return { isAmerican: false, why: 'the file has no symbol' };
  if (EUROPEAN.test(symbol)) return { isAmerican: false, why: `${symbol} is an index` };
  if (putsAreBelowExercise(file, spot))
    return { isAmerican: false, why: 'deep puts cost less than exercise would pay' };
  return { isAmerican: true, why: `${symbol} is not known as an index` };
}

/** The American price less the European on one tree, so that most of the tree's error cancels. */
export function earlyExercisePremium(
  { spot, forward, discount }: Carry,
  strike: number,
  deviation: number,
  sign: number,
): number {
  const move = deviation / Math.sqrt(STEPS);
  const growth = (forward / spot) ** (1 / STEPS) / Math.cosh(move);
  const [down, ratio, weight] = [growth * Math.exp(-move), Math.exp(2 * move), discount ** (1 / STEPS) / 2];
  const european = Float64Array.from({ length: STEPS + 1 }, (_, j) =>
    Math.max(sign * (spot * down ** STEPS * ratio ** j - strike), 0),
  );
  const american = european.slice();
  for (let step = STEPS - 1; step >= 0; step--) {
    for (let j = 0, price = spot * down ** step; j <= step; j++, price *= ratio) {
      european[j] = weight * (european[j] + european[j + 1]);
      american[j] = Math.max(weight * (american[j] + american[j + 1]), sign * (price - strike));
    }
  }
  return american[0] - european[0];
}

/** The quote with a European price. That is NaN if the option is worth no more than its exercise. */
export function asEuropean(quote: Screened, carry: Carry): Screened {
  const { spot, forward, discount } = carry;
  const { strike, mid, sign = 1 } = quote;
  const highest = impliedDeviation(mid / discount, forward, strike, sign);
  if (!(highest > 0 && mid > sign * (spot - strike) + 1e-6 * spot)) return { ...quote, mid: NaN };
  const european = (logDeviation: number): number =>
    discount * blackPrice(forward, strike, Math.exp(logDeviation), sign);
  const excess = (logDeviation: number): number =>
    european(logDeviation) + earlyExercisePremium(carry, strike, Math.exp(logDeviation), sign) - mid;
  return { ...quote, mid: european(findZero(excess, Math.log(highest), 0.05, 1e-5 * mid)) };
}

/** The forward at which the European prices of the pairs near the money obey parity. */
export function americanForward(
  quotes: Screened[],
  spot: number,
  discount: number,
): { forward: number; pairs: number } {
  const near = pairsOf(quotes).slice(0, PAIRS_FOR_FORWARD);
  const legs = near.flatMap(({ call, put }) => [call, put]);
  let found = forwardOf(near, discount);
  if (found.pairs === 0) return found;
  const excess = (forward: number): number => {
    found = forwardOf(pairsOf(legs.map((leg) => asEuropean(leg, { spot, forward, discount }))), discount);
    return forward - found.forward || 0;
  };
  findZero(excess, found.forward, 0.01 * spot, 1e-5 * spot);
  return found;
}
