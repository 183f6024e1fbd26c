/** The curves and the smiles of an option chain. */
import { significant } from '../../math/significant.ts';
import type { Curve } from '../../problems/market/term-structure.ts';
import { ask } from '../question.ts';
import { guessExercise } from './american.ts';
import { checkRights } from './facts.ts';
import { americanRate, curveThrough, impliedForward, parityRates, withParity, type Expiry } from './forwards.ts';
import { screenOf } from './screen.ts';
import { carryOf, discountOf, orZero, type Priced, type Setting } from './setting.ts';
import { smilePoints } from './smile.ts';

/** The first prepaid forward is this near the spot in logarithms, plus twice this a year, or the spot is wrong. */
const FARTHEST_FORWARD = 0.1;
/** The largest yield that a scenario takes. */
const HIGHEST_YIELD = 1;

function isAmericanChain({ file, options, symbol, spot, note }: Setting): boolean {
  const stated = options.exercise ?? file.exercise;
  const { isAmerican, why } = stated
    ? { isAmerican: stated === 'american', why: '' }
    : guessExercise(file, symbol, spot);
  if (why) note(`The options are taken as ${isAmerican ? 'American' : 'European'}, since ${why}.`);
  if (isAmerican) note('What early exercise is worth has been taken off each price.');
  return isAmerican;
}

function impliedRate(expiries: Expiry[], isAmerican: boolean, setting: Setting): Curve {
  const rate = isAmerican ? americanRate(expiries, setting.spot) : parityRates(expiries);
  const guess =
    'American options do not tell the rate. It is set as if there were no dividends; a yield curve would be better.';
  if (rate !== undefined) setting.note(isAmerican ? guess : 'Rates come from put-call parity.');
  return orZero(rate, 'rate', setting);
}

/** The spot and the options may be of different moments. The first dividend yield makes up for that, if it can. */
function matchedSpot({ file, spot, note }: Setting, expiries: Expiry[], prepaid: number[]): number {
  const first = prepaid.findIndex(Number.isFinite);
  if (first < 0) return spot;
  const [implied, { years }] = [significant(prepaid[first], 6), expiries[first]];
  const gap = Math.abs(Math.log(implied / spot));
  if (gap > FARTHEST_FORWARD * (1 + 2 * years))
    throw ask(file.name, `its calls and puts do not fit a spot of ${spot}`, 'spot', [
      { value: implied, meaning: `${implied}, which they imply` },
    ]);
  if (gap < HIGHEST_YIELD * years) return spot;
  note(
    `The spot is set to ${implied}, which the first expiry implies. No dividend yield could reach its forward from ${spot}.`,
  );
  return implied;
}

export function chainMarket(setting: Setting): Priced {
  const { file, calendar, drop, note } = setting;
  const screen = screenOf(file.quotes, setting.spot, drop);
  const screened = setting.expiries.map((expiry) => ({ ...expiry, ...screen(expiry.quotes) }));
  checkRights(
    file.name,
    screened.map(({ quotes }) => quotes),
  );
  const isAmerican = screened.some(({ quotes }) => quotes[0]?.mid > 0) && isAmericanChain(setting);
  const expiries = isAmerican ? screened : screened.map((expiry) => withParity(expiry, drop));
  const rate = setting.rate ?? impliedRate(expiries, isAmerican, setting);
  const discount = discountOf(rate, calendar, 'rate');
  const implied = expiries.map((expiry) => impliedForward(expiry, setting.spot, discount(expiry.years), isAmerican));
  const prepaid = implied.map(({ forward }, i) => forward * discount(expiries[i].years));
  const spot = matchedSpot(setting, expiries, prepaid);
  const yields = prepaid
    .map((value, i) => Math.log(spot / value) / expiries[i].years)
    .map((value) => (Math.abs(value) < HIGHEST_YIELD ? value : NaN));
  const byParity = curveThrough(expiries, yields);
  if (byParity && setting.dividend !== undefined)
    note('The given dividend yield is not used, since put-call parity gives the forwards.');
  const dividend = byParity ?? orZero(setting.dividend, 'dividend yield', setting);
  const carry = carryOf(spot, rate, dividend, calendar);
  const smiles = expiries.map(({ expiry, years, source, quotes }, i) => {
    const points = smilePoints(quotes, { spot, ...carry(years) }, years, isAmerican, drop);
    return { expiry, years, ...carry(years), pairs: Number.isNaN(yields[i]) ? 0 : implied[i].pairs, source, points };
  });
  return { spot, rate, dividend, smiles };
}
