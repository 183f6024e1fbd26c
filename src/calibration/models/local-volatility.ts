/** A surface for the scenario, and the local volatility that a run fits to it. */
import { grouped } from '../../io/prices/sequences.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { limits } from '../../pipeline/limits.ts';
import { fitSurfaceOf } from '../../problems/models/surface-fit.ts';
import type { Surface } from '../../problems/smile/surface.ts';
import type { Market, Smile, SmilePoint } from '../quotes.ts';
import { halfSpread, interpolated, spreadOut, type Fitter } from './fitted.ts';

/** The quotes that a surface keeps of each expiry of a chain. Each is a row of vega. */
const KEPT = 24;
/** A grid with no more strikes than this stays as it is. */
const MOST_AS_QUOTED = 50;
/** In volatility. A locked market is not known any better than this. */
const LEAST_HALF_SPREAD = 0.0005;

/** The smiles in the shape of a surface. Beyond its limit, the strikes that fewest expiries quote are left out. */
function tabulated(smiles: Smile[], valueOf: (point: SmilePoint) => number): Surface {
  const uses = [
    ...grouped(
      smiles.flatMap(({ points }) => points),
      ({ strike }) => strike,
    ),
  ].sort((a, b) => b[1].length - a[1].length);
  const strikes = uses
    .slice(0, limits.surfaceStrikes)
    .map(([strike]) => strike)
    .sort((a, b) => a - b);
  const volatilities = smiles.map(({ points }) => {
    const values = new Map(points.map((point) => [point.strike, valueOf(point)]));
    return strikes.map((strike) => values.get(strike) ?? null);
  });
  return { times: smiles.map(({ expiry }) => expiry), strikes, volatilities };
}

function fitOf(
  { spot, date, rate, dividend }: Market,
  surface: Surface,
  onProgress: (fraction: number) => void,
  halfSpreads?: Surface,
): ReturnType<typeof fitSurfaceOf> {
  const model = { rate, assets: [{ spot, dividend, surface }] };
  return fitSurfaceOf({ model, valuationDate: date }, 0, halfSpreads?.volatilities, onProgress);
}

/**
 * The fit goes from the first expiry to the last, and cannot take back variance that an earlier one has used. So each
 * quote is lowered, as far as its bid, until its total variance is below that of the later expiries at the same
 * moneyness.
 */
function belowLaterExpiries(smiles: Smile[]): Smile[] {
  const later: Smile[] = [];
  for (const smile of smiles.toReversed()) {
    const points = smile.points.map((point) => {
      const caps = later.map(({ points, forward, years }) => {
        const strike = (point.strike * forward) / smile.forward;
        const isQuoted = strike >= points[0].strike && strike <= points.at(-1)!.strike;
        return isQuoted ? interpolated(points, strike) * Math.sqrt(years / smile.years) : Infinity;
      });
      return { ...point, volatility: Math.max(point.bid ?? point.volatility, Math.min(point.volatility, ...caps)) };
    });
    later.unshift({ ...smile, points });
  }
  return later;
}

/**
 * Fits all the quotes, each weighted by its spread, and reads that fit off at a few strikes, which the expiries share
 * where they can.
 */
function condensed(market: Market, onProgress: (fraction: number) => void): Smile[] {
  const smiles = belowLaterExpiries(market.smiles);
  const halfSpreads = tabulated(smiles, (point) =>
    point.bid === undefined ? 0 : Math.max(halfSpread(point), LEAST_HALF_SPREAD),
  );
  const fit = fitOf(
    market,
    tabulated(smiles, ({ volatility }) => volatility),
    onProgress,
    halfSpreads,
  );
  const used = new Set<number>();
  return smiles.map((smile, row) => {
    const fitted = smile.points.map(({ strike }) => ({
      strike,
      volatility: significant(fit.volatilityAt(row, strike), 6),
    }));
    const points = spreadOut(
      smile,
      fitted.filter(({ volatility }) => volatility > 0.001 && volatility <= 5),
      KEPT,
      used,
    );
    for (const { strike } of points) used.add(strike);
    return { ...smile, points };
  });
}

export const fitLocalVolatility: Fitter = (market, onProgress) => {
  const { smiles, isGrid } = market;
  if (smiles.length > limits.surfaceTimes)
    throw new ScenarioError(
      'model',
      `local-volatility takes ${limits.surfaceTimes} expiries, and the quotes have ${smiles.length}`,
    );
  const asQuoted = isGrid && smiles.every(({ points }) => points.length <= MOST_AS_QUOTED);
  // The share of the work that comes before the last fit.
  const before = asQuoted ? 0 : 0.6;
  const surface = tabulated(
    asQuoted ? smiles : condensed(market, (done) => onProgress(before * done)),
    ({ volatility }) => volatility,
  );
  const { volatilityAt } = fitOf(market, surface, (done) => onProgress(before + (1 - before) * done));
  return {
    fields: { surface },
    volatilities: (smile, strikes) => strikes.map((strike) => volatilityAt(smile, strike)),
  };
};
