/** The tables of an exercise rule, which regression.ts fills and shaders/problems/option/exercise.wgsl reads. */

/**
 * A date's states. The first is the underlying. For a basket, the next two are the sum and the length of its terms'
 * volatilities. For the best or worst asset they are its lead over the second and the third, and the fourth is its own
 * volatility. The fifth is the carry, and the last four are the gains since the date before.
 */
export const STATES = 9;
/** The shares of the paths that are deeper in the money than each edge between two bands. Boundaries lie far out. */
export const EDGES = [0.01, 0.04, 0.11, 0.22, 0.37, 0.53, 0.7, 0.87];
export const BANDS = EDGES.length + 1;
/** A band with enough paths is split in three by the second state. */
export const SPLITS = 3;
export const CELLS = BANDS * SPLITS;
export const TERMS = 20;
/** The terms that make the value of waiting come first. The rest are the hedge's. */
export const WAITING_TERMS = 11;
export const FAR = 1e30;

/** By date; then by band, or by cell; and for `terms`, by output. */
export type Rule = Record<'edges' | 'splits' | 'centres' | 'terms', Float64Array> & {
  /** For each date, cell and output: the deviation of a hedged path about the value of waiting. */
  deviations: Float64Array;
};

export interface Option {
  sign: number;
  strikes: number[];
  /** The unit that states are measured in. */
  size: number;
  discounts: number[];
}

/** By date, then state, then path. */
export type Paths = Float64Array[][];

export function emptyRule(dates: number, outputs: number): Rule {
  return {
    edges: new Float64Array(dates * EDGES.length).fill(-FAR),
    splits: new Float64Array(4 * dates * BANDS).fill(FAR),
    centres: new Float64Array(4 * dates * CELLS),
    terms: new Float64Array(dates * CELLS * outputs * TERMS),
    deviations: new Float64Array(dates * CELLS * outputs),
  };
}
