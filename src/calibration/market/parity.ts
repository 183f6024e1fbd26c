/** Put-call parity: for European options, call - put = discount (forward - strike), a line in the strike. */
import { grouped, lowerMedian } from '../../io/prices/sequences.ts';
import { blackPrice, impliedDeviation } from '../../math/black.ts';
import { dot, sum } from '../../math/matrix.ts';
import type { Screened } from './screen.ts';

export interface Pair {
  strike: number;
  call: Screened;
  put: Screened;
  /** The call less the put. */
  gap: number;
  /** How far the spreads let the gap move. */
  half: number;
}

export interface Parity {
  /** The pairs that agree with each other, and those that do not. */
  sound: Pair[];
  broken: Pair[];
  discount: number;
  discountError: number;
}

/** The least half-spread of a pair, as a share of the strike. It stands for the rounding of prices that have none. */
const ROUNDING = 1e-4;
/** A pair is broken if it misses the line by more than its spreads, and by more than this many median misses. */
const FAR_MISS = 5;
/** Mid prices are taken to scatter by at least this share of their half-spread. */
const LEAST_SCATTER = 0.05;
const MOST_FOR_SLOPE = 200;
const MOST_FOR_FORWARD = 10;

/** The pairs of an expiry, those nearest the money first. */
export function pairsOf(quotes: Screened[]): Pair[] {
  const priced = quotes.filter(({ mid }) => mid > 0);
  const pairs = [...grouped(priced, ({ strike }) => strike)].flatMap(([strike, both]) => {
    const [call, put] = [1, -1].map((side) => both.find(({ sign }) => sign === side));
    return call && put
      ? [{ strike, call, put, gap: call.mid - put.mid, half: Math.max(call.half + put.half, ROUNDING * strike) }]
      : [];
  });
  return pairs.sort((a, b) => Math.abs(a.gap) - Math.abs(b.gap));
}

/** The pairs that a line with this slope, through the median of the pairs, does not miss. */
function agreeing(pairs: Pair[], discount: number): Pair[] {
  const levels = pairs.map(({ strike, gap }) => gap + discount * strike);
  const level = lowerMedian(levels.slice(0, MOST_FOR_SLOPE));
  const misses = levels.map((own) => Math.abs(own - level));
  const far = FAR_MISS * lowerMedian(misses);
  return pairs.filter(({ half }, i) => misses[i] <= Math.max(half, far));
}

/** The slope by least squares, with each pair weighted by its spreads, and the slope's standard error. */
function slopeOf(pairs: Pair[]): Pick<Parity, 'discount' | 'discountError'> {
  const weights = pairs.map(({ half }) => 1 / half);
  const squares = weights.map((weight) => weight ** 2);
  const [x, y] = (['strike', 'gap'] as const).map((key) => {
    const values = pairs.map((pair) => pair[key]);
    const centre = dot(values, squares) / sum(squares);
    return values.map((value, i) => (value - centre) * weights[i]);
  });
  const discount = -dot(x, y) / dot(x, x);
  const scatter = Math.sqrt(sum(y.map((value, i) => (value + discount * x[i]) ** 2)) / (pairs.length - 2));
  return { discount, discountError: Math.max(scatter, LEAST_SCATTER) / Math.sqrt(dot(x, x)) };
}

/**
 * The line through three pairs or more. It starts from Siegel's (1982) repeated median, which half of them cannot
 * mislead.
 */
export function fitParity(pairs: Pair[]): Parity | undefined {
  if (pairs.length < 3) return undefined;
  const near = pairs.slice(0, MOST_FOR_SLOPE);
  const slopes = near.map((a) =>
    lowerMedian(near.filter((b) => b !== a).map((b) => (a.gap - b.gap) / (b.strike - a.strike))),
  );
  const sound = agreeing(pairs, slopeOf(agreeing(pairs, lowerMedian(slopes))).discount);
  if (sound.length < 3) return undefined;
  return { sound, broken: pairs.filter((pair) => !sound.includes(pair)), ...slopeOf(sound) };
}

/** The forward from the pairs nearest the money, where an error in the discount matters least. NaN without any. */
export function forwardOf(pairs: Pair[], discount: number): { forward: number; pairs: number } {
  const near = agreeing(pairs.slice(0, MOST_FOR_FORWARD), discount);
  const weights = near.map(({ half }) => half ** -2);
  return {
    forward:
      dot(
        near.map(({ strike, gap }) => strike + gap / discount),
        weights,
      ) / sum(weights),
    pairs: near.length,
  };
}

/**
 * Which option of a broken pair is stale. The one in the money trades less, so it is blamed, unless the price that it
 * implies for the other is far nearer to the smile of the two next strikes than the other's own price is.
 */
export function staleOf({ strike, call, put }: Pair, quotes: Screened[], forward: number, discount: number): Screened {
  const [inside, outside, sign] = strike < forward ? [call, put, -1] : [put, call, 1];
  const [a, b] = quotes
    .filter((quote) => quote.sign === sign && quote !== outside)
    .sort((one, other) => Math.abs(one.strike - strike) - Math.abs(other.strike - strike));
  if (!b) return inside;
  const [first, second] = [a, b].map((quote) => impliedDeviation(quote.mid / discount, forward, quote.strike, sign));
  const deviation = first + ((second - first) * (strike - a.strike)) / (b.strike - a.strike);
  const expected = discount * blackPrice(forward, strike, deviation, sign);
  const implied = inside.mid - discount * Math.abs(forward - strike);
  return 3 * Math.abs(implied - expected) < Math.abs(outside.mid - expected) ? outside : inside;
}
