import type { Calendar, Time } from '../../problems/market/dates.ts';
import { instantRate, type Curve } from '../../problems/market/term-structure.ts';
import type { MarketOptions } from '../choices.ts';
import type { Drop, Market, Quote, QuoteFile, Smile } from '../quotes.ts';

/** What is settled before the quotes are looked at. */
export interface Setting {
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

export type Priced = Pick<Market, 'spot' | 'rate' | 'dividend' | 'smiles'>;

export function discountOf(curve: Curve, calendar: Calendar, field: string): (years: number) => number {
  const rate = instantRate(curve, calendar, field);
  return (years) => Math.exp(-rate.integral(years));
}

export function orZero(curve: Curve | undefined, what: string, { note }: Setting): Curve {
  if (curve === undefined) note(`The files do not tell the ${what}, so it is 0.`);
  return curve ?? 0;
}

export function carryOf(
  spot: number,
  rate: Curve,
  dividend: Curve,
  calendar: Calendar,
): (years: number) => Pick<Smile, 'forward' | 'discount'> {
  const [discount, payout] = [discountOf(rate, calendar, 'rate'), discountOf(dividend, calendar, 'dividend')];
  return (years) => ({ forward: (spot * payout(years)) / discount(years), discount: discount(years) });
}
