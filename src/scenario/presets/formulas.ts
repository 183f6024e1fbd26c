import type { Scenario } from '../schema.ts';
import type { Preset } from './preset.ts';

const methods: Scenario['methods'] = [
  { points: 'random' },
  { points: 'sobol', path: 'bridge' },
  { points: 'sobol', path: 'pca' },
];

/** Their spots differ widely, which is why the notes are written over performances. */
export const threeShares = {
  type: 'gbm' as const,
  rate: 0.03,
  assets: [
    { name: 'Bank', spot: 48, volatility: 0.28, dividend: 0.04 },
    { name: 'Energy', spot: 112, volatility: 0.24, dividend: 0.03 },
    { name: 'Software', spot: 265, volatility: 0.32 },
  ],
  correlation: 0.5,
};

export const formulaPresets: Preset[] = [
  {
    id: 'worst-of-note',
    title: 'Worst-of note with a knock-in',
    description: 'A formula: a coupon in any case, and the loss of the worst share if one ever fell below the barrier.',
    scenario: {
      problem: {
        type: 'option',
        model: threeShares,
        payoff: {
          type: 'formula',
          formula: 'knockedIn = any(worst < barrier);\nnotional * (coupon + if(knockedIn, min(worst, 1), 1))',
          parameters: { notional: 100, coupon: 0.09, barrier: 0.6 },
          maturity: 1,
          dates: 52,
        },
      },
      methods,
    },
  },
  {
    id: 'autocallable',
    title: 'Autocallable note',
    description: 'A formula: repaid with its coupons on the first date when every share is at the trigger or above.',
    scenario: {
      problem: {
        type: 'option',
        model: threeShares,
        payoff: {
          type: 'formula',
          formula: [
            'called = worst >= trigger;',
            'held = if(date < dates, 0, if(worst < barrier, worst, 1));',
            'notional * pay(if(called, 1 + coupon * time, held), called)',
          ].join('\n'),
          parameters: { notional: 100, coupon: 0.12, trigger: 1, barrier: 0.6 },
          maturity: 3,
          dates: 12,
        },
      },
      methods,
    },
  },
  {
    id: 'cliquet',
    title: 'Cliquet',
    description: 'A formula: the sum of monthly returns, each capped, and never less than nothing.',
    scenario: {
      problem: {
        type: 'option',
        model: { type: 'gbm', rate: 0.03, assets: [{ spot: 100, volatility: 0.2 }] },
        payoff: {
          type: 'formula',
          formula: 'gain = price / previous(price) - 1;\nnotional * max(sum(min(gain, cap)), 0)',
          parameters: { notional: 100, cap: 0.04 },
          maturity: 1,
          dates: 12,
        },
      },
      methods,
    },
  },
  {
    id: 'keister',
    title: "Keister's integral",
    description: 'A formula over normals: the integral of cos(|x|) exp(-|x|^2) over the whole space.',
    scenario: {
      problem: {
        type: 'formula',
        formula: 'pi^(dimensions / 2) * cos(sqrt(sum(x^2) / 2))',
        dimensions: 9,
        distribution: 'normal',
      },
      methods: [{ points: 'random' }, { points: 'lhs' }, { points: 'sobol' }],
    },
  },
];
