/**
 * The choices of a calibration. The page's main thread and the command line's help read them, so nothing heavy is
 * imported.
 */
import type { ReadOptions } from '../io/read/ambiguity.ts';

export const calibratedModels = ['local-volatility', 'heston', 'gbm'] as const;
export const exerciseStyles = ['european', 'american'] as const;
export const strikeUnits = ['absolute', 'percent', 'fraction'] as const;
export const timeUnits = ['days', 'months', 'years'] as const;
export const rateUnits = ['percent', 'fraction'] as const;

export const rateKinds = ['par', 'annual', 'continuous', 'discount'] as const;

export type CalibratedModel = (typeof calibratedModels)[number];
export type RateKind = (typeof rateKinds)[number];
export type TimeUnit = (typeof timeUnits)[number];

export const rateKindMeanings: Record<RateKind, string> = {
  par: 'par yields with two coupons a year',
  annual: 'annually compounded zero rates',
  continuous: 'continuously compounded zero rates',
  discount: 'discount factors',
};

/** What the files lack or leave in doubt. The spot, the date and the rate overrule those of a file. */
export interface MarketOptions extends Pick<ReadOptions, 'dateOrder' | 'decimal' | 'encoding'> {
  spot?: number;
  /** The valuation date, such as 2024-01-31. */
  date?: string;
  /** One continuously compounded rate, in place of a yield curve. */
  rate?: number;
  /** The dividend yield, for quotes that give no forwards. */
  dividend?: number;
  exercise?: (typeof exerciseStyles)[number];
  /** Which surface, sheet or underlying to read, where a file has several. */
  entry?: string;
  /** For a file without expiries: a date or a tenor. */
  expiry?: string;
  /** For a file that does not say which its options are. */
  right?: 'call' | 'put';
  /** Whether strikes are prices, or shares of the spot. */
  strikeUnit?: (typeof strikeUnits)[number];
  /** Of expiries that are bare numbers. */
  expiryUnit?: TimeUnit;
  /** The header of the yield curve to use, or its place from 1. */
  ratesColumn?: string;
  ratesKind?: RateKind;
  ratesUnit?: (typeof rateUnits)[number];
  /** Of a yield curve's tenors that are bare numbers. */
  tenorUnit?: TimeUnit;
}
