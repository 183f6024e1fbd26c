import { finished } from '../../math/pace.ts';
import { within } from '../../pipeline/errors.ts';
import { Calendar } from '../market/dates.ts';
import { setUpMarket } from '../market/market.ts';
import { fitSmiles } from '../smile/fit.ts';
import { surfaceFit, type SurfaceFit } from '../smile/moves.ts';
import { smilesOf, type Surface } from '../smile/surface.ts';

type Quotes = Parameters<typeof setUpMarket>[0];

/**
 * The fit of one asset's surface, as a run makes it, with its expiries in years. `halfSpreads` are in volatility and in
 * the shape of the table, and weight its quotes. Errors name a field of the option.
 */
export function fitSurfaceOf(
  { model, valuationDate }: { model: Quotes & { assets: { surface: Surface }[] }; valuationDate?: string },
  asset: number,
  halfSpreads?: (number | null)[][],
  onProgress?: (fraction: number) => void,
): SurfaceFit & { times: number[] } {
  const market = within('model', () => setUpMarket(model, new Calendar(valuationDate)));
  const { surface } = model.assets[asset];
  const smiles = within(`model.assets[${asset}].surface`, () => smilesOf(surface, market, asset, halfSpreads));
  return {
    ...surfaceFit(surface, smiles, finished(fitSmiles(smiles), onProgress)),
    times: market.calendar.schedule(surface.times, 'times'),
  };
}
