/** Black's (1976) formula, undiscounted. `deviation` is that of the log price, and `sign` 1 for a call or -1 for a put. */
import { normalCdf, normalDensity } from './normal.ts';
import { findZero } from './roots.ts';

export function blackPrice(forward: number, strike: number, deviation: number, sign: number): number {
  if (deviation === 0 || strike <= 0) return Math.max(sign * (forward - strike), 0);
  const above = Math.log(forward / strike) / deviation + deviation / 2;
  return Math.max(sign * (forward * normalCdf(sign * above) - strike * normalCdf(sign * (above - deviation))), 0);
}

/** The price's derivative by the deviation. */
export function blackVega(forward: number, strike: number, deviation: number): number {
  return forward * normalDensity(Math.log(forward / strike) / deviation + deviation / 2);
}

/** The deviation that gives a price, or NaN if none does. */
export function impliedDeviation(price: number, forward: number, strike: number, sign: number): number {
  const timeValue = price - Math.max(sign * (forward - strike), 0);
  if (!(timeValue > 0 && timeValue < Math.min(forward, strike))) return NaN;
  const outOfMoney = strike < forward ? -1 : 1;
  const gap = (logDeviation: number): number =>
    Math.log(blackPrice(forward, strike, Math.exp(logDeviation), outOfMoney) / timeValue);
  const guess = (2.5 * timeValue) / forward + Math.abs(Math.log(forward / strike)) / 2;
  return Math.exp(findZero(gap, Math.log(guess), 0.5, 1e-13));
}
