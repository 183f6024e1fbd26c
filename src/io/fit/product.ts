/** The choices of a fit. The page's main thread and the command line's help read them, so nothing heavy is imported. */
import { significant } from '../../math/significant.ts';

export const fitModels = ['gbm', 'variance-gamma'] as const;
export const fitPayoffs = ['basket', 'worst-of', 'best-of', 'autocallable'] as const;
export const knockInMonitorings = ['maturity', 'daily', 'continuous'] as const;

export const copulaFamilies = [
  'independent',
  'gaussian',
  't',
  'clayton',
  'survival-clayton',
  'gumbel',
  'survival-gumbel',
  'frank',
  'joe',
  'survival-joe',
  'amh',
  'fgm',
] as const;

export type CopulaFamily = (typeof copulaFamilies)[number];

export interface ModelChoice {
  model: (typeof fitModels)[number];
  /** For variance gamma: the best-fitting family unless set. */
  copula?: CopulaFamily;
  /** For geometric Brownian motion: in place of the fitted one. */
  correlation?: number[][];
}

/** An autocallable's own terms. Levels are shares of today's prices, and the coupon is for each fixing. */
export interface NoteTerms {
  fixingsPerYear: number;
  autocall: number;
  coupon: number;
  couponBarrier: number;
  memory: boolean;
  knockIn: number;
  monitoring: (typeof knockInMonitorings)[number];
}

export interface Product extends NoteTerms {
  payoff: (typeof fitPayoffs)[number];
  right: 'call' | 'put';
  /** As a share of today's level: 1 is at the money. */
  strike: number;
  maturity: number;
  /** Prices say nothing of it. */
  rate: number;
  greeks: boolean;
}

export const defaultProduct: Product = {
  payoff: 'basket',
  right: 'call',
  strike: 1,
  maturity: 1,
  rate: 0,
  greeks: false,
  fixingsPerYear: 4,
  autocall: 1,
  coupon: 0.02,
  couponBarrier: 0.7,
  memory: false,
  knockIn: 0.6,
  monitoring: 'maturity',
};

function notePayoff(product: Product): Record<string, unknown> {
  const { maturity, fixingsPerYear, autocall, coupon, couponBarrier, memory, knockIn, monitoring } = product;
  const dates = Math.max(1, Math.round(maturity * fixingsPerYear));
  return { type: 'autocallable', maturity, dates, autocall, coupon, couponBarrier, memory, knockIn, monitoring };
}

/**
 * Several assets count by their performance, each starting at 100, so that an index at 5,000 does not swamp a share
 * at 50. One asset keeps its own price.
 */
export function productPayoff(product: Product, spots: number[]): Record<string, unknown> {
  const { payoff, right, strike, maturity } = product;
  if (payoff === 'autocallable') return notePayoff(product);
  const terms = (level: number): object => ({
    right,
    strikes: [significant(strike * level, 15)],
    maturity,
    dates: 1,
  });
  if (spots.length === 1) return { type: 'european', ...terms(spots[0]) };
  const share = payoff === 'basket' ? 1 / spots.length : 1;
  return {
    type: payoff === 'basket' ? 'european' : payoff,
    ...terms(100),
    weights: spots.map((spot) => (100 * share) / spot),
  };
}

/** A holding of one asset, which is negative if it is short. */
export interface Position {
  asset: string;
  size: number;
  unit: 'amount' | 'shares';
}

export interface Portfolio {
  positions: Position[];
  /** In trading days. */
  horizon: number;
  level: number;
  /** The best-fitting family unless set. */
  copula?: CopulaFamily;
}

export const defaultPortfolio: Portfolio = { positions: [], horizon: 10, level: 0.99 };
