/** What the criteria are called and which sizes they take. The page's main thread loads this. */

export interface CriterionFacts {
  title: string;
  description: string;
  /** What its value is called on an axis. */
  measure: string;
  largestSize: number;
  /** The options that change its value. */
  uses: readonly ('lags' | 'dimensions' | 'weights' | 'spans')[];
}

export const criteria = {
  copula: {
    title: 'Copula',
    description: "The largest Spearman's rho of the projections (1, m), for m from 2 to the lags.",
    measure: 'Largest rho',
    largestSize: 2 ** 22,
    uses: ['lags'],
  },
  br: {
    title: 'Bilinear regression',
    description: "The rho of every lag, weighted by the problem's own bilinear coefficients at that lag.",
    measure: 'Weighted sum of rhos',
    largestSize: 2 ** 22,
    uses: ['lags'],
  },
  spectral: {
    title: 'Spectral',
    description: 'The worst spacing of lattice planes over many projections, from 0 to 1. Larger is better.',
    measure: 'Spectral figure of merit',
    largestSize: 2 ** 20,
    uses: ['spans'],
  },
  p2: {
    title: 'P2',
    description: 'The squared worst-case error on smooth periodic functions.',
    measure: 'P2',
    largestSize: 2 ** 20,
    uses: ['dimensions', 'weights'],
  },
  r2: {
    title: 'R2',
    description: 'P2 without the frequencies beyond n / 2.',
    measure: 'R2',
    largestSize: 2 ** 20,
    uses: ['dimensions', 'weights'],
  },
  cbc: {
    title: 'Component by component',
    description: 'A whole generating vector instead of one generator, each component the best by P2.',
    measure: 'P2',
    largestSize: 2 ** 22,
    uses: ['dimensions', 'weights'],
  },
} as const satisfies Record<string, CriterionFacts>;

/** The spectral test is M(8, 24, 12, 8) unless a request has other spans. */
export const DEFAULT_SPANS: readonly number[] = [8, 24, 12, 8];
/** As far as L'Ecuyer and Lemieux (2000) go. */
export const LONGEST_SPAN = 32;

export type Criterion = keyof typeof criteria;
export const criterionNames = Object.keys(criteria) as [Criterion, ...Criterion[]];
