/** Log returns that can be compared, though some span more periods than others. */
import { sum } from '../../math/matrix.ts';
import type { Asset } from '../prices/history.ts';
import { logReturns } from '../prices/sequences.ts';

/**
 * A return r over k periods has k times the mean m and the variance of one period's, so (r - k m) / sqrt(k) has the
 * variance of one. The returns whose `periods` are NaN are left out.
 */
function scaled(returns: number[], periods: number[]): number[] {
  const isKnown = (_: number, i: number): boolean => !Number.isNaN(periods[i]);
  const [moves, spans] = [returns.filter(isKnown), periods.filter(isKnown)];
  const mean = sum(moves) / sum(spans);
  return moves.map((move, i) => (move - mean * spans[i]) / Math.sqrt(spans[i]));
}

/** An asset's returns between its own dates. */
export function ownReturns({ prices, periods }: Asset): number[] {
  return scaled(logReturns(prices), periods);
}

export function haveSameSteps(a: Asset, b: Asset): boolean {
  const sameDays = a.days.length === b.days.length && a.days.every((day, i) => day === b.days[i]);
  return sameDays && a.periods.every((count, i) => Object.is(count, b.periods[i]));
}

/** The returns of two assets between the dates that both have. */
export function sharedReturns(a: Asset, b: Asset): number[][] {
  const [first, second, periods]: number[][] = [[], [], []];
  let last: [number, number] | undefined;
  let [spanA, spanB] = [0, 0];
  for (let [i, j] = [0, 0]; i < a.days.length && j < b.days.length;) {
    const gap = a.days[i] - b.days[j];
    if (gap === 0) {
      if (last) {
        first.push(Math.log(a.prices[i] / a.prices[last[0]]));
        second.push(Math.log(b.prices[j] / b.prices[last[1]]));
        // For a share beside a coin, a weekend is one period and not three.
        periods.push(Number.isNaN(spanA + spanB) ? NaN : a.periodsPerYear <= b.periodsPerYear ? spanA : spanB);
      }
      [last, spanA, spanB] = [[i, j], 0, 0];
    }
    if (gap <= 0) spanA += a.periods[i++];
    if (gap >= 0) spanB += b.periods[j++];
  }
  return [scaled(first, periods), scaled(second, periods)];
}
