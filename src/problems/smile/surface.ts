/** A table of implied volatilities: its fields, its checks, and its smiles on a market. */
import * as z from 'zod';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about, fields } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { placeOfTime } from '../market/dates.ts';
import { laterTimeField } from '../market/fields.ts';
import type { Input } from '../market/inputs.ts';
import type { Market } from '../market/market.ts';
import type { Smile } from './slice.ts';

export const surfaceField = fields({
  times: z
    .array(laterTimeField)
    .min(1)
    .max(limits.surfaceTimes)
    .meta(about('Expiries', { description: 'Increasing years or dates.', unit: 'years' })),
  strikes: z
    .array(z.number().min(1e-12).max(1e15))
    .min(1)
    .max(limits.surfaceStrikes)
    .meta(about('Strikes', { description: "Increasing, in the asset's own currency.", unit: 'currency' })),
  volatilities: z
    .array(z.array(z.number().min(0.001).max(5).nullable()).max(limits.surfaceStrikes))
    .max(limits.surfaceTimes)
    .meta(
      about('Implied volatilities', {
        description: 'A row for each expiry, and null where there is no quote.',
        unit: 'percent',
      }),
    ),
}).meta(
  about('Surface', {
    description: 'Implied volatilities of European options, by expiry and strike.',
    initial: {
      times: [0.25, 1, 2],
      strikes: [70, 85, 100, 115, 130],
      volatilities: [
        [0.29, 0.245, 0.2, 0.175, 0.17],
        [0.265, 0.23, 0.2, 0.18, 0.17],
        [0.25, 0.225, 0.205, 0.19, 0.18],
      ],
    },
  }),
);

export type Surface = z.output<typeof surfaceField>;

function checkShape({ times, strikes, volatilities }: Surface): void {
  const falling = strikes.findIndex((strike, at) => strike <= strikes[at - 1]);
  if (falling >= 0) {
    const reason = `${strikes[falling]} does not come after ${strikes[falling - 1]}; strikes must increase`;
    throw new ScenarioError(`strikes[${falling}]`, reason);
  }
  if (volatilities.length !== times.length)
    throw new ScenarioError('volatilities', `has ${volatilities.length} rows for ${times.length} times`);
  volatilities.forEach((row, at) => {
    if (row.length !== strikes.length)
      throw new ScenarioError(`volatilities[${at}]`, `has ${row.length} entries for ${strikes.length} strikes`);
  });
  if (!volatilities.flat().some(Boolean)) throw new ScenarioError('volatilities', 'has no quote');
}

/** A surface whose nearest quote is more deviations than this from the forward was most likely made for another spot. */
const FARTHEST_NEAREST = 6;
/** The error in volatility that a quote with a weight of 1 is allowed. */
const USUAL_SPREAD = 0.001;

/** A smile, its row of the table, and what its prices and strikes are shares of. */
export type QuotedSmile = Smile & { row: number; unit: number };

/** The smiles of the rows that have a quote. `halfSpreads` weights the quotes. Errors name a field of the surface. */
export function smilesOf(
  surface: Surface,
  market: Market,
  asset: number,
  halfSpreads?: (number | null)[][],
): QuotedSmile[] {
  checkShape(surface);
  const { calendar, assets } = market;
  const { spot, carry, cashDividends } = assets[asset];
  const unitAt = (time: number): number => spot * Math.exp(carry.integral(time));
  const years = calendar.schedule(surface.times, 'times').map((own, row) => calendar.left(own, `times[${row}]`));
  const rows = [...years.keys()].filter((row) => surface.volatilities[row].some(Boolean));
  const times = rows.map((row) => years[row]);
  const smiles = rows.map((row, at): QuotedSmile => {
    const [time, unit] = [times[at], unitAt(times[at])];
    const forward = market.forward(asset, time) / unit;
    if (!(forward > 0)) throw new ScenarioError(`times[${row}]`, 'the cash dividends leave no forward at this expiry');
    const quotes = surface.volatilities[row].flatMap((volatility, column) => {
      const weight = USUAL_SPREAD / (halfSpreads?.[row][column] || USUAL_SPREAD);
      return volatility ? [{ strike: surface.strikes[column] / unit, volatility, weight }] : [];
    });
    const drops = cashDividends
      .filter((dividend) => placeOfTime(times, dividend.time) === at)
      .map((dividend) => ({ time: dividend.time, amount: dividend.amount / unitAt(dividend.time) }));
    return { row, unit, time, forward, quotes, drops };
  });
  const isNear = ({ quotes, forward, time }: Smile): boolean =>
    quotes.some(
      ({ strike, volatility }) =>
        Math.abs(Math.log(strike / forward)) < FARTHEST_NEAREST * volatility * Math.sqrt(time),
    );
  if (!market.quoted && !smiles.some(isNear)) {
    const reason = `no quote is within ${FARTHEST_NEAREST} deviations of the forward, with a spot of ${significant(spot, 6)}`;
    throw new ScenarioError('strikes', `${reason}; give strikes as prices, not as shares of the spot`);
  }
  return smiles;
}

/** The whole surface, and then each quote. */
export function surfaceInputs({ times, strikes, volatilities }: Surface, asset: number): Input[] {
  const field = ['assets', asset, 'surface', 'volatilities'];
  const quotes = volatilities.flatMap((own, row) =>
    own.flatMap((value, column): Input[] => {
      const point = `at ${times[row]}, strike ${strikes[column]}`;
      // A quote that moves far on its own makes an arbitrage.
      return value
        ? [{ kind: 'volatility', assets: [asset], field: [...field, row, column], value, point, reach: value / 50 }]
        : [];
    }),
  );
  const lowest = quotes.reduce((least, { value }) => Math.min(least, value), Infinity);
  return [{ kind: 'volatility', assets: [asset], field, value: lowest }, ...quotes];
}
