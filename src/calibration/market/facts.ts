/** The valuation date and the spot, and the checks that the quotes are what they were taken for. */
import { isoDate, readDate } from '../../io/prices/date-cells.ts';
import { gapsOf, grouped, share } from '../../io/prices/sequences.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { quoted } from '../../pipeline/fields.ts';
import type { MarketOptions } from '../choices.ts';
import { ask } from '../question.ts';
import type { Quote, QuoteFile } from '../quotes.ts';
import { forwardOf, pairsOf } from './parity.ts';
import { latestTradeOf, screenOf, type Screened } from './screen.ts';
import { HIGHEST_VOLATILITY } from './smile.ts';

/** The volatilities of one expiry do not differ by this factor, but its prices do. */
const WIDEST_SMILE = 10;

export function valuationDateOf({ name, date, quotes }: QuoteFile, options: MarketOptions): string | undefined {
  if (options.date) {
    const day = /^\d{4}-\d\d-\d\d$/.test(options.date) ? readDate(options.date)?.ymd : undefined;
    if (!day)
      throw new ScenarioError('date', `${quoted(options.date)} is not a date of the calendar, written as 2024-01-31`);
    return isoDate(day);
  }
  if (date || quotes.every(({ expiry }) => typeof expiry === 'number')) return date;
  const latest = latestTradeOf(quotes);
  throw ask(
    name,
    'does not give the date of its quotes',
    'date',
    latest ? [{ value: latest, meaning: `${latest}, the day of its latest trade` }] : [],
  );
}

/** The answer that parity at the first expiry suggests for the spot, if it has one. */
function spotsByParity(expiries: Quote[][]): { value: number; meaning: string }[] {
  const { forward } = forwardOf(pairsOf(screenOf(expiries[0], 0, () => {})(expiries[0]).quotes), 1);
  const value = significant(forward, 5);
  return forward > 0 ? [{ value, meaning: `${value}, the forward of its first expiry` }] : [];
}

/** `expiries` has the quotes of each, the first expiry first. */
export function spotOf({ name, spot: stated }: QuoteFile, options: MarketOptions, expiries: Quote[][]): number {
  const spot = options.spot ?? stated;
  if (!spot || spot < 0) throw ask(name, 'does not give the spot', 'spot', spotsByParity(expiries));
  const strikes = expiries.flat().map(({ strike }) => strike);
  if (strikes.every((strike) => strike > 2 * spot) || strikes.every((strike) => strike < spot / 2))
    throw ask(name, `has no strike near the spot of ${spot}`, 'spot', spotsByParity(expiries));
  return spot;
}

/** Calls get cheaper as the strike rises, and puts dearer. */
export function checkRights(name: string, expiries: Screened[][]): void {
  const steps = expiries.flatMap((quotes) =>
    [...grouped(quotes, ({ sign = 1 }) => sign)].flatMap(([sign, own]) =>
      gapsOf(own.map(({ mid }) => sign * mid)).filter(Boolean),
    ),
  );
  if (steps.length > 2 && share(steps, (step) => step > 0) > 0.7)
    throw new ScenarioError(
      name,
      'has calls that get dearer as the strike rises, or puts that get cheaper; check which are which',
    );
}

/** Refuses a row of a grid that cannot be volatilities. */
export function checkGridRow(name: string, quotes: Quote[]): void {
  const lowest = quotes.reduce((least, { volatility }) => Math.min(least, volatility), Infinity);
  quotes.forEach(({ expiry, strike, volatility }, i) => {
    const field = `${name}, expiry ${typeof expiry === 'number' ? significant(expiry, 4) : expiry}, strike ${strike}`;
    const [own, least] = [volatility, lowest].map((value) => `${significant(100 * value, 4)}%`);
    if (!(strike > 0)) throw new ScenarioError(field, 'the strike must be above 0');
    if (volatility < 0 || volatility > HIGHEST_VOLATILITY)
      throw new ScenarioError(field, `a volatility of ${own} is out of range`);
    if (lowest > 0 && volatility > WIDEST_SMILE * lowest)
      throw new ScenarioError(
        field,
        `${own} beside ${least} is no smile; the grid must hold volatilities, all in one unit`,
      );
    if (strike === quotes[i - 1]?.strike && volatility !== quotes[i - 1].volatility)
      throw new ScenarioError(field, 'has two volatilities');
  });
}
