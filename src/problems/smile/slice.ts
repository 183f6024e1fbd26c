/** The local volatility between two expiries, and how well it gives the later one's quotes. */
import { blackPrice, blackVega } from '../../math/black.ts';
import { dot } from '../../math/matrix.ts';
import { advance, afterDrop, callAt, type Calls, type NodeVolatility, type StrikeGrid } from './dupire.ts';
import { basisAt, COEFFICIENTS, spacingAfter } from './spline.ts';

/** Prices and strikes are shares of what the spot would grow to without cash dividends. */
export interface Smile {
  time: number;
  forward: number;
  /** A quote with a `weight` of 1 is taken to be good to about a tenth of a volatility point. */
  quotes: { strike: number; volatility: number; weight: number }[];
  /** The cash dividends since the expiry before. */
  drops: { time: number; amount: number }[];
}

/** What a slice keeps while its quotes move, so that the fit follows them smoothly. */
export interface SliceLayout {
  width: number;
  /** About the volatility at the money. */
  level: number;
  /** The time steps up to each drop, and then up to the expiry. */
  steps: number[];
}

export interface Slice extends Smile, SliceLayout {
  grid: StrikeGrid;
  startTime: number;
  startCalls: Float64Array;
}

/** The calls at the expiry. `logs` are the logarithms of the spline's coefficients, and the derivatives are by them. */
export function callsAtExpiry(slice: Slice, logs: Float64Array, withSlopes: boolean): Calls {
  const { grid, width, drops, steps, time, startTime, startCalls } = slice;
  const coefficients = logs.map(Math.exp);
  const volatilities = Array.from(grid.strikes, (strike): NodeVolatility => {
    const { first, weights } = basisAt(Math.log(strike), width);
    const terms = weights.map((weight, j) => weight * coefficients[first + j]);
    const value = terms[0] + terms[1] + terms[2] + terms[3];
    return { value, first, slopes: terms.map((term) => term / value) };
  });
  const columns = withSlopes ? 1 + COEFFICIENTS : 1;
  let calls: Calls = { columns, values: new Float64Array(columns * startCalls.length) };
  startCalls.forEach((call, at) => (calls.values[at * columns] = call));
  steps.forEach((count, at) => {
    const length = (drops[at]?.time ?? time) - (drops[at - 1]?.time ?? startTime);
    if (count > 0) calls = advance(grid, calls, volatilities, length, count);
    if (drops[at]) calls = afterDrop(grid, calls, drops[at].amount);
  });
  return calls;
}

/** The price of the option that is out of the money, from the call's. */
export const outOfMoney = (call: number, forward: number, strike: number): number =>
  call - Math.max(forward - strike, 0);

/** A price under this share of one at the money is about five deviations out, and says ever less about the volatility. */
const FAINT = { price: 1e-7, deviations: 5 };

/**
 * The weights of the spline's roughness, beside errors in volatility that are shares of the level. `bend` smooths it, and
 * `tilt` levels it off beyond the quotes. An arbitrage would pull it to 0 or to infinity, where no path could follow. So
 * `stray` acts on the cube of its logarithm's distance from the level, and `steep` on the square of its steepness.
 */
const ROUGHNESS = { bend: 1.5e-3, tilt: 1e-3, stray: 3e-4, steep: 1e-4 };

/**
 * An error above about `size` weighs up to `most` times more. So the move that removes an arbitrage is spread over
 * neighbouring quotes.
 */
const SHARING = { size: 0.006, most: 4 };

/** An error whose square is to be small, and its derivatives by the logarithms of the coefficients. */
export interface Misfit {
  error: number;
  slopes: Float64Array;
}

function misfit(error: number, first: number, own: number[]): Misfit {
  const slopes = new Float64Array(COEFFICIENTS);
  slopes.set(own, first);
  return { error, slopes };
}

/** For each coefficient but the last: about how far the volatility moves within the slice, as a share of itself. */
export function steepnessOf(slice: Slice, logs: Float64Array): Misfit[] {
  return Array.from(logs.subarray(1), (next, at) => {
    const scale = Math.sqrt(slice.time - slice.startTime) / spacingAfter(at, slice.width);
    const [from, to] = [scale * Math.exp(logs[at]), scale * Math.exp(next)];
    return misfit(to - from, at, [-from, to]);
  });
}

function roughnessOf(slice: Slice, logs: Float64Array): Misfit[] {
  const differences = (pattern: number[]): Misfit[] =>
    Array.from(logs.subarray(pattern.length - 1), (_, first) =>
      misfit(dot(pattern, logs.subarray(first)), first, pattern),
    );
  const { bend, tilt, stray, steep } = ROUGHNESS;
  const distances = Array.from(logs, (log) => log - Math.log(slice.level));
  return [
    ...differences([bend, -2 * bend, bend]),
    ...differences([tilt, -tilt]),
    ...distances.map((distance, at) => misfit(stray * distance ** 3, at, [3 * stray * distance ** 2])),
    ...steepnessOf(slice, logs).map(({ error, slopes }) => ({
      error: steep * error ** 2,
      slopes: slopes.map((slope) => 2 * steep * error * slope),
    })),
  ];
}

/**
 * For each quote, about the error in its volatility, and then the roughness. The error is taken from the logarithms of
 * the prices, which are nearly linear in the volatility and need no search.
 */
export function misfitsOf(slice: Slice, logs: Float64Array): Misfit[] {
  const { grid, quotes, forward, time, level } = slice;
  const calls = callsAtExpiry(slice, logs, true);
  const root = Math.sqrt(time);
  const ofQuotes = quotes.map(({ strike, volatility, weight }): Misfit => {
    const call = callAt(grid, calls, strike);
    const faint = FAINT.price * level * root * Math.sqrt(forward * strike);
    const quoted = blackPrice(forward, strike, volatility * root, strike < forward ? -1 : 1);
    const vega = root * blackVega(forward, strike, volatility * root);
    const scale = (weight * (quoted + faint)) / (vega + (FAINT.deviations ** 2 * faint) / volatility) / level;
    const price = outOfMoney(call[0], forward, strike);
    const error = scale * (Math.asinh(price / faint) - Math.asinh(quoted / faint));
    const large = error ** 2 / (error ** 2 + SHARING.size ** 2);
    const [gain, growth] = [1 + (SHARING.most - 1) * large, 2 * (SHARING.most - 1) * large * (1 - large)];
    const pace = ((gain + growth) * scale) / Math.hypot(price, faint);
    return { error: gain * error, slopes: call.subarray(1).map((slope) => pace * slope) };
  });
  return [...ofQuotes, ...roughnessOf(slice, logs)];
}
