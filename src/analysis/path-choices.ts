/** What the path figures can be asked for. */
export const pathNames = ['walk', 'bridge', 'pca'] as const;
export type PathName = (typeof pathNames)[number];

export const pathTitles: Record<PathName, string> = {
  walk: 'Random walk',
  bridge: 'Brownian bridge',
  pca: 'Principal components',
};

/** Scharwitzl (2014) counts the components up to this share of the variance. */
export const EFFECTIVE_SHARE = 0.99;

export const pathLimits = {
  /** A construction's matrix has the square of this many entries. */
  dates: 1024,
  maturity: [1e-6, 1000],
  stages: 8,
  /** The components that `pca` finds exactly for one asset. */
  vectors: 16,
} as const;
