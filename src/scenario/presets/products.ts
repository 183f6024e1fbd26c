import { threeShares } from './formulas.ts';
import type { Preset } from './preset.ts';

export const productPresets: Preset[] = [
  {
    id: 'term-sheet',
    title: 'Autocallable from a term sheet',
    description: 'The worst of three shares, with step-down levels, a memory coupon and a daily knock-in.',
    scenario: {
      problem: {
        type: 'option',
        model: threeShares,
        payoff: {
          type: 'autocallable',
          maturity: 2,
          dates: 8,
          autocall: [null, 1, 0.98, 0.96, 0.94, 0.92, 0.9, 0.88],
          coupon: 0.045,
          couponBarrier: 0.7,
          memory: true,
          knockIn: 0.6,
          monitoring: 'daily',
        },
        greeks: ['delta', 'vega'],
      },
      methods: [{ points: 'sobol', path: 'bridge' }],
      samples: 1024,
    },
  },
  {
    id: 'american',
    title: 'American put, as a Bermudan with 50 dates',
    description: 'Exercise on 50 dates stands in for exercise at any time, which is worth slightly more.',
    scenario: {
      problem: {
        type: 'option',
        model: { type: 'gbm', rate: 0.06, assets: [{ spot: 36, volatility: 0.2 }] },
        payoff: { type: 'bermudan', right: 'put', strikes: [40], maturity: 1, dates: 50 },
      },
      methods: [{ points: 'sobol', path: 'bridge' }],
      samples: 256,
    },
  },
  {
    id: 'continuous-barrier',
    title: 'Up-and-out call, watched continuously',
    description: 'A call that dies if the price touches 125 at any instant.',
    scenario: {
      problem: {
        type: 'option',
        model: { type: 'gbm', rate: 0.05, assets: [{ spot: 100, volatility: 0.2 }] },
        payoff: {
          type: 'barrier',
          right: 'call',
          strikes: [100],
          barrier: 125,
          direction: 'up',
          knock: 'out',
          monitoring: 'continuous',
          maturity: 1,
          dates: 1,
        },
      },
      methods: [{ points: 'random' }, { points: 'sobol' }],
      samples: [1024, 4096],
    },
  },
];
