/** An asset's volatility under one model, as a start for its fields under another. */
import { least } from 'd3';
import { significant } from '../../math/significant.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Curve } from '../../problems/market/term-structure.ts';
import type { Surface } from '../../problems/smile/surface.ts';

interface Asset {
  spot: number;
  volatility?: Curve;
  sigma?: number;
  v0?: number;
  theta?: number;
  surface?: Surface;
}

export const USUAL_TIMES = [0.25, 1, 2];
const SHARES_OF_SPOT = [0.7, 0.85, 1, 1.15, 1.3];
const tidy = (value: number): number => significant(value, 12);

/** One number that stands for a curve: its middle point. */
export function levelOf(curve: Curve): number {
  return typeof curve === 'number' ? curve : curve.values[curve.values.length >> 1];
}

/** The quote of each expiry that is nearest to the spot, or one number if they are all the same. */
function atTheMoney({ times, strikes, volatilities }: Surface, spot: number): Curve {
  const rows = [...times.keys()].filter((row) => volatilities[row].some(Boolean));
  const values = rows.map((row) => {
    const quoted = [...strikes.keys()].filter((column) => volatilities[row][column]);
    return volatilities[row][least(quoted, (column) => Math.abs(strikes[column] - spot))!]!;
  });
  return new Set(values).size > 1 ? { times: rows.map((row) => times[row]), values } : values[0];
}

/** A surface without a smile. */
function flatSurface(curve: Curve, spot: number): Surface {
  const { times, values } =
    typeof curve === 'number' ? { times: USUAL_TIMES, values: USUAL_TIMES.map(() => curve) } : curve;
  const rows = [...times.keys()].filter((row) => times[row] !== 0).slice(0, limits.surfaceTimes);
  return {
    times: rows.map((row) => times[row]),
    strikes: SHARES_OF_SPOT.map((share) => tidy(share * spot)),
    volatilities: rows.map((row) => SHARES_OF_SPOT.map(() => values[row])),
  };
}

/** The volatility fields of every model. The asset's own must have the shapes that their schemas ask for. */
export function volatilityFields({ spot, volatility, sigma, v0, theta, surface }: Asset): Partial<Asset> {
  const ofVariance = v0 === undefined ? undefined : significant(Math.sqrt((v0 + (theta ?? v0)) / 2), 6);
  const curve = volatility ?? sigma ?? (surface ? atTheMoney(surface, spot) : ofVariance);
  if (curve === undefined) return {};
  // These models take no volatility of 0.
  const positive = levelOf(curve) ? curve : 0.2;
  const values = typeof curve === 'number' ? [curve] : curve.values;
  return {
    volatility: curve,
    sigma: levelOf(positive),
    v0: tidy((values[0] ?? 0) ** 2),
    theta: tidy((values.at(-1) ?? 0) ** 2),
    surface: flatSurface(positive, spot ?? 100),
  };
}
