/** The local volatility between two expiries, and how well it gives the later one's quotes. */
import { blackPrice, blackVega } from '../../math/black.ts';
import { advance, afterDrop, callAt, type Calls, type NodeVolatility, type StrikeGrid } from './dupire.ts';
import { basisAt, COEFFICIENTS } from './spline.ts';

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
 * The weights of the spline's roughness, beside errors in volatility that are shares of the level. `bend` smooths it,
 * `tilt` levels it off beyond the quotes, and `level` keeps it finite where an arbitrage pulls it to 0 or to infinity.
 */
export const ROUGHNESS = { bend: 1e-3, tilt: 3e-4, level: 3e-5 };

/** An error whose square is to be small, and its derivatives by the logarithms of the coefficients. */
export interface Misfit {
  error: number;
  slopes: Float64Array;
}

function roughnessOf(logs: Float64Array, level: number): Misfit[] {
  const differences = (weight: number, pattern: number[], about = 0): Misfit[] =>
    Array.from({ length: COEFFICIENTS + 1 - pattern.length }, (_, first) => {
      const slopes = new Float64Array(COEFFICIENTS);
      pattern.forEach((entry, j) => (slopes[first + j] = weight * entry));
      return { error: weight * pattern.reduce((total, entry, j) => total + entry * logs[first + j], -about), slopes };
    });
  return [
    ...differences(ROUGHNESS.bend, [1, -2, 1]),
    ...differences(ROUGHNESS.tilt, [1, -1]),
    ...differences(ROUGHNESS.level, [1], Math.log(level)),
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
    return {
      error: scale * (Math.asinh(price / faint) - Math.asinh(quoted / faint)),
      slopes: call.subarray(1).map((slope) => (scale * slope) / Math.hypot(price, faint)),
    };
  });
  return [...ofQuotes, ...roughnessOf(logs, level)];
}
