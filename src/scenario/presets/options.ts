import type { Preset } from './preset.ts';

const oneAsset = { type: 'gbm' as const, rate: 0.05, assets: [{ spot: 50, volatility: 0.3 }] };

const threeAssets = {
  type: 'gbm' as const,
  rate: 0.03,
  assets: [
    { name: 'Industrials', spot: 100, volatility: 0.2, dividend: 0.02 },
    { name: 'Banks', spot: 100, volatility: 0.3, dividend: 0.04 },
    { name: 'Technology', spot: 100, volatility: 0.35 },
  ],
  correlation: [
    [1, 0.6, 0.5],
    [0.6, 1, 0.4],
    [0.5, 0.4, 1],
  ],
};

export const optionPresets: Preset[] = [
  {
    id: 'asian-variance-reduction',
    title: 'Asian call, classical variance reduction',
    description: 'One asset on 64 dates with drifts, strata and controls, as in Packham (2014).',
    scenario: {
      problem: {
        type: 'option',
        model: oneAsset,
        payoff: { type: 'asian', right: 'call', strikes: [45, 50, 55], maturity: 1, dates: 64 },
      },
      methods: [
        { points: 'random' },
        { points: 'random', antithetic: true },
        { points: 'random', control: 'geometric' },
        { points: 'random', importance: true },
        { points: 'random', importance: true, stratify: true },
        { points: 'sobol', path: 'lt', preintegrate: true },
      ],
      samples: [256, 1024, 4096],
    },
  },
  {
    id: 'point-sets',
    title: 'Asian call, point sets compared',
    description: 'The same 16-date call by random points, Latin hypercubes, sequences and a lattice.',
    scenario: {
      problem: {
        type: 'option',
        model: oneAsset,
        payoff: { type: 'asian', right: 'call', strikes: [50], maturity: 1, dates: 16 },
      },
      methods: [
        { points: 'random' },
        { points: 'lhs' },
        { points: 'halton' },
        { points: 'lattice', tent: true },
        { points: 'sobol' },
      ],
      samples: [256, 1024, 4096, 16384],
    },
  },
  {
    id: 'spread',
    title: 'Spread option',
    description: 'One asset less another, with the parameters of Dempster and Hong (2002).',
    scenario: {
      problem: {
        type: 'option',
        model: {
          type: 'gbm',
          rate: 0.1,
          assets: [
            { spot: 100, volatility: 0.2, dividend: 0.05 },
            { spot: 96, volatility: 0.1, dividend: 0.05 },
          ],
          correlation: 0.5,
        },
        payoff: { type: 'european', right: 'call', strikes: [2], maturity: 1, dates: 1, weights: [1, -1] },
      },
      methods: [{ points: 'random' }, { points: 'random', lhsd: 'centre' }, { points: 'sobol' }],
      samples: [1024, 4096, 16384],
    },
  },
  {
    id: 'lookback',
    title: 'Lookback on a basket',
    description: "A call on the highest of a three-asset basket's weekly fixings.",
    scenario: {
      problem: {
        type: 'option',
        model: threeAssets,
        payoff: { type: 'lookback', right: 'call', strikes: [110], maturity: 1, dates: 52 },
      },
      methods: [{ points: 'random' }, { points: 'sobol', path: 'bridge' }, { points: 'sobol', path: 'pca' }],
      samples: [256, 1024, 4096],
    },
  },
  {
    id: 'worst-of',
    title: 'Worst-of put with Greeks',
    description: 'A put on the weakest of three assets, priced to a tolerance by a method that is chosen for you.',
    scenario: {
      problem: {
        type: 'option',
        model: threeAssets,
        payoff: { type: 'worst-of', right: 'put', strikes: [100], maturity: 1, dates: 1 },
        greeks: ['delta', 'gamma', 'vega', 'rho'],
      },
      methods: ['auto'],
      tolerance: 0.05,
    },
  },
  {
    id: 'barrier',
    title: 'Down-and-out call',
    description: 'A basket call that dies if a monthly fixing is at or below 85.',
    scenario: {
      problem: {
        type: 'option',
        model: threeAssets,
        payoff: {
          type: 'barrier',
          right: 'call',
          strikes: [100],
          barrier: 85,
          direction: 'down',
          knock: 'out',
          maturity: 1,
          dates: 12,
        },
      },
      methods: [{ points: 'random' }, 'auto'],
      samples: [1024, 4096, 16384],
    },
  },
];
