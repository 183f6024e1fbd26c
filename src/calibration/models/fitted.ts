import type { Market, Smile, SmilePoint } from '../quotes.ts';

/** A model that has been fitted to a market. */
export interface FittedModel {
  /** The fields of its asset, besides the spot and the dividend. */
  fields: Record<string, unknown>;
  /** Its implied volatilities at some strikes of the smile with this place in the market. */
  volatilities(smile: number, strikes: number[]): number[];
  parameters?: Record<string, number>;
  notes?: string[];
}

/** Fits a model, and reports the share of the work that is done. */
export type Fitter = (market: Market, onProgress: (fraction: number) => void) => FittedModel;

/** Half the spread in volatility, or 0 without one. */
export function halfSpread({ bid = 0, ask = 0 }: SmilePoint): number {
  return (ask - bid) / 2;
}

/** Along the line between the quotes on either side, and flat beyond the last. */
export function interpolated(points: SmilePoint[], at: number): number {
  const above = points.findIndex(({ strike }) => strike >= at);
  if (above < 0) return points.at(-1)!.volatility;
  if (above === 0) return points[0].volatility;
  const [low, high] = [points[above - 1], points[above]];
  return low.volatility + ((high.volatility - low.volatility) * (at - low.strike)) / (high.strike - low.strike);
}

export function atTheMoney({ points, forward }: Smile): number {
  return interpolated(points, forward);
}

/**
 * At most `count` of a smile's points, with both ends. They are evenly spread near the money and thin out in the wings.
 * Of the points that would do, one with a `preferred` strike is taken.
 */
export function spreadOut(
  smile: Smile,
  points: SmilePoint[],
  count: number,
  preferred = new Set<number>(),
): SmilePoint[] {
  if (points.length <= count) return points;
  const deviation = atTheMoney(smile) * Math.sqrt(smile.years);
  const places = points.map(({ strike }) => Math.asinh(Math.log(strike / smile.forward) / deviation));
  const step = (places.at(-1)! - places[0]) / (count - 1);
  const chosen = new Set([0, points.length - 1]);
  for (let k = 1; k < count - 1; k++) {
    const costs = places.map(
      (place, i) => Math.abs((place - places[0]) / step - k) - (preferred.has(points[i].strike) ? 0.25 : 0),
    );
    chosen.add(costs.indexOf(Math.min(...costs)));
  }
  return points.filter((_, i) => chosen.has(i));
}
