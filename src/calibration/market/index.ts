/** From the quotes of a file to a market: a spot, curves of rates and dividends, and a smile for each expiry. */
import { grouped } from '../../io/prices/sequences.ts';
import type { Source } from '../../io/read/source.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { Calendar, LONGEST_TIME, yearsBetween, type Time } from '../../problems/market/dates.ts';
import type { Curve } from '../../problems/market/term-structure.ts';
import type { MarketOptions } from '../choices.ts';
import { ask } from '../question.ts';
import type { Drop, DroppedQuote, Market, Quote, QuoteFile, Smile } from '../quotes.ts';
import { readQuotes, readRates } from '../read/index.ts';
import { guessExercise } from './american.ts';
import { checkGridRow, checkRights, spotOf, valuationDateOf } from './facts.ts';
import {
  americanRate,
  curveThrough,
  discountOf,
  impliedForward,
  parityRates,
  withParity,
  type Expiry,
} from './forwards.ts';
import { screenOf } from './screen.ts';
import { smilePoints } from './smile.ts';
import { rateKindMeanings, zeroRates } from './zero-rates.ts';

/** What is settled before the quotes are looked at. */
interface Setting {
  file: QuoteFile;
  options: MarketOptions;
  symbol?: string;
  spot: number;
  calendar: Calendar;
  rate?: Curve;
  dividend?: Curve;
  expiries: { expiry: Time; years: number; quotes: Quote[] }[];
  drop: Drop;
  note(text: string): void;
}

type Priced = Pick<Market, 'spot' | 'rate' | 'dividend' | 'smiles'>;

/** The first forward is within this much of the spot in logarithms, and as much again for each year, or the spot is wrong. */
const FARTHEST_FORWARD = 0.1;
/** The largest yield that a scenario takes. */
const HIGHEST_YIELD = 1;

function orZero(curve: Curve | undefined, what: string, { note }: Setting): Curve {
  if (curve === undefined) note(`The files do not tell the ${what}, so it is 0.`);
  return curve ?? 0;
}

function carryOf(
  spot: number,
  rate: Curve,
  dividend: Curve,
  calendar: Calendar,
): (years: number) => Pick<Smile, 'forward' | 'discount'> {
  const [discount, payout] = [discountOf(rate, calendar, 'rate'), discountOf(dividend, calendar, 'dividend')];
  return (years) => ({ forward: (spot * payout(years)) / discount(years), discount: discount(years) });
}

function gridMarket(setting: Setting): Priced {
  const { file, spot, calendar, drop } = setting;
  const [rate, dividend] = [orZero(setting.rate, 'rate', setting), orZero(setting.dividend, 'dividend yield', setting)];
  const carry = carryOf(spot, rate, dividend, calendar);
  const smiles = setting.expiries.map(({ expiry, years, quotes }) => {
    checkGridRow(
      file.name,
      quotes.sort((a, b) => a.strike - b.strike),
    );
    quotes.filter(({ volatility }) => !volatility).forEach((quote) => drop(quote, 'empty: no volatility'));
    const kept = quotes.filter(({ strike, volatility }, i) => volatility && strike !== quotes[i - 1]?.strike);
    const points = kept.map(({ strike, volatility }) => ({ strike, volatility }));
    return { expiry, years, ...carry(years), pairs: 0, source: 'volatilities', points };
  });
  return { spot, rate, dividend, smiles };
}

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

function chainMarket(setting: Setting): Priced {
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

function liveExpiries({ name, quotes }: QuoteFile, date: string | undefined, drop: Drop): Setting['expiries'] {
  const yearsTo = ({ expiry }: Quote): number =>
    significant(typeof expiry === 'number' ? expiry : yearsBetween(date!, expiry), 12);
  const all = Array.from(grouped(quotes, yearsTo), ([years, own]) => ({ expiry: own[0].expiry, years, quotes: own }));
  for (const { years, quotes: own } of all) {
    if (years > LONGEST_TIME)
      throw new ScenarioError(name, `has an expiry in ${significant(years, 4)} years; the limit is ${LONGEST_TIME}`);
    if (years <= 0)
      own.forEach((quote) =>
        drop(quote, years < 0 ? 'expired before the valuation date' : 'expires on the valuation date'),
      );
  }
  const live = all.filter(({ years }) => years > 0).sort((a, b) => a.years - b.years);
  if (live.length > 0) return live;
  throw quotes.length > 0 && date
    ? ask(name, `has no expiry after ${date}`, 'date')
    : new ScenarioError(name, 'has no quotes');
}

/** Reads an option chain or a grid of volatilities, and a yield curve if there is one. */
export async function readMarket(
  sources: Source[],
  rates: Source | undefined,
  options: MarketOptions = {},
): Promise<Market> {
  const file = await readQuotes(sources, options);
  const [notes, dropped] = [new Set(file.notes), [] as DroppedQuote[]];
  const drop: Drop = ({ expiry, strike, sign }, why) => void dropped.push({ expiry, strike, sign, why });
  const date = valuationDateOf(file, options);
  const expiries = liveExpiries(file, date, drop);
  const spot = spotOf(
    file,
    options,
    expiries.map(({ quotes }) => quotes),
  );
  const curve = rates && (await readRates(rates, options, date));
  if (curve)
    for (const text of [...curve.notes, `${curve.name}: The figures are read as ${rateKindMeanings[curve.kind]}.`])
      notes.add(text);
  const rate = curve ? zeroRates(curve, expiries.at(-1)!.years) : (options.rate ?? file.rate);
  const symbol = file.symbol ?? file.quotes.map(({ root }) => root).sort()[0];
  const setting = {
    file,
    options,
    symbol,
    spot,
    rate,
    expiries,
    drop,
    calendar: new Calendar(date),
    dividend: options.dividend ?? file.dividend,
    note: (text: string) => void notes.add(text),
  };
  const isGrid = file.quotes.every(({ sign }) => !sign);
  const priced = isGrid ? gridMarket(setting) : chainMarket(setting);
  const smiles = priced.smiles.filter(({ points }) => points.length > 0);
  if (smiles.length === 0) {
    const reasons = Array.from(
      grouped(dropped, ({ why }) => why),
      ([why, { length }]) => `${why} (${length})`,
    );
    throw new ScenarioError(file.name, `has no quote that can be used. ${reasons.join('; ')}`);
  }
  return { ...priced, smiles, symbol, date, isGrid, dropped, notes: [...notes] };
}
