/** The choices of a fit to claims. The page's main thread and the command line's help read them. */
import type { ColumnName, ReadOptions } from '../read/ambiguity.ts';

export const sizeFamilies = ['generalized-pareto', 'pareto', 'lognormal', 'weibull', 'gamma', 'exponential'] as const;
export const countFamilies = ['poisson', 'negative-binomial'] as const;

export type SizeFamily = (typeof sizeFamilies)[number];
export type CountFamily = (typeof countFamilies)[number];

/** What is not chosen comes from the claims. */
export interface LineChoice {
  threshold?: number;
  size?: SizeFamily;
  count?: CountFamily;
}

export interface ClaimsOptions extends Pick<
  ReadOptions,
  'columns' | 'dateColumn' | 'dateOrder' | 'decimal' | 'encoding' | 'from' | 'to'
> {
  /** The column that says which line a claim belongs to. An empty list says that there is none. */
  lineColumn?: ColumnName[];
  /** How long a time a file without dates covers. */
  years?: number;
}
