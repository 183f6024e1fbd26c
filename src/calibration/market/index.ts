/** From the quotes of a file to a market: a spot, curves of rates and dividends, and a smile for each expiry. */
import { grouped } from '../../io/prices/sequences.ts';
import type { Source } from '../../io/read/source.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { Calendar, LONGEST_TIME, yearsBetween } from '../../problems/market/dates.ts';
import { rateKindMeanings, type MarketOptions } from '../choices.ts';
import { ask } from '../question.ts';
import type { Drop, DroppedQuote, Market, Quote, QuoteFile } from '../quotes.ts';
import { readQuotes, readRates } from '../read/index.ts';
import { chainMarket } from './chain.ts';
import { checkGridRow, spotOf, valuationDateOf } from './facts.ts';
import { carryOf, orZero, type Priced, type Setting } from './setting.ts';
import { zeroRates } from './zero-rates.ts';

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
