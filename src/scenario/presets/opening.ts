import type { Preset } from './preset.ts';

/** Packham (2014), Table 1: volatilities in equal steps from 10% to 50%. */
const tenAssets = {
  type: 'gbm' as const,
  rate: 0.04,
  assets: Array.from({ length: 10 }, (_, asset) => ({
    spot: 100,
    volatility: Number((0.1 + (0.4 * asset) / 9).toFixed(12)),
  })),
  correlation: 0.4,
};

/** The page opens with this one, so it alone is in the first load. */
export const openingPreset: Preset = {
  id: 'asian-basket',
  title: 'Asian basket, 2,500 dimensions',
  description: 'Ten assets fixed on 250 dates, as in Packham (2014) and Scharwitzl (2014).',
  scenario: {
    problem: {
      type: 'option',
      model: tenAssets,
      payoff: { type: 'asian', right: 'call', strikes: [100], maturity: 1, dates: 250 },
    },
    methods: [
      { points: 'random' },
      { points: 'random', lhsd: 'centre' },
      { points: 'sobol', path: 'bridge' },
      { points: 'sobol', path: 'pca' },
    ],
    samples: [128, 256, 512, 1024],
    replicates: 8,
  },
};
