/** The largest inputs that are accepted. Each is checked before anything is allocated. */
export const limits = {
  assets: 100,
  dates: 10_000,
  dimensions: 262_144,
  strikes: 64,
  /** The points of a curve, and the cash dividends of an asset. */
  curvePoints: 1000,
  surfaceTimes: 100,
  surfaceStrikes: 1000,
  /** The values of a margin that is a table. */
  tableValues: 1_000_000,
  methods: 32,
  sizes: 32,
  samples: 2 ** 30,
  /** Samples of one replicate when its columns are ranked (LHSD). */
  rankedSamples: 2 ** 20,
  /** Samples of one replicate when its losses are sorted (quantile measures). */
  sortedSamples: 2 ** 22,
  replicates: 10_000,
  strata: 4096,
  thresholds: 127,
  /** The highest threshold of tail sampling, which leaves some 40 of a coordinate's 2^32 cells beyond it. */
  threshold: 1 - 1e-8,
  nameLength: 200,
  scenarioBytes: 16 * 2 ** 20,
} as const;
