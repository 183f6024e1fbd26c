/** What the readers find in files, and the market that is made of it. */
import type { Time } from '../problems/market/dates.ts';
import type { Curve } from '../problems/market/term-structure.ts';
import type { MarketOptions } from './choices.ts';

/** One option of a chain, or one cell of a grid. A figure that the file lacks is NaN. */
export interface Quote {
  expiry: Time;
  strike: number;
  /** 1 for a call and -1 for a put. A grid has neither. */
  sign?: 1 | -1;
  /** The start of the option's symbol, such as SPXW. */
  root?: string;
  bid: number;
  ask: number;
  /** A mid or settlement price. */
  price: number;
  last: number;
  volatility: number;
  volume: number;
  /** The date of the last trade. */
  traded?: string;
}

export const NO_FIGURES = { bid: NaN, ask: NaN, price: NaN, last: NaN, volatility: NaN, volume: NaN };

/** What a file says of its underlying. */
export interface Facts {
  symbol?: string;
  spot?: number;
  date?: string;
  rate?: Curve;
  dividend?: Curve;
  exercise?: MarketOptions['exercise'];
}

export interface QuoteFile extends Facts {
  name: string;
  quotes: Quote[];
  notes: string[];
}

/** A quote as a European implied volatility. The bid and the ask are volatilities too, where the file has a spread. */
export interface SmilePoint {
  strike: number;
  sign?: 1 | -1;
  volatility: number;
  bid?: number;
  ask?: number;
}

export interface Smile {
  expiry: Time;
  years: number;
  forward: number;
  discount: number;
  /** How many pairs of a call and a put gave the forward. With none, it comes from the curves. */
  pairs: number;
  /** Which figures of the file were used. */
  source: string;
  /** By rising strike. */
  points: SmilePoint[];
}

export interface DroppedQuote extends Pick<Quote, 'expiry' | 'strike' | 'sign'> {
  why: string;
}

export type Drop = (quote: Pick<Quote, 'expiry' | 'strike' | 'sign'>, why: string) => void;

export interface Market {
  symbol?: string;
  spot: number;
  date?: string;
  rate: Curve;
  dividend: Curve;
  /** The quotes are somebody's finished surface, so all are kept as they are. */
  isGrid: boolean;
  smiles: Smile[];
  dropped: DroppedQuote[];
  notes: string[];
}
