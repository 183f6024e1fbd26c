/** Options on a market with curves and a smile. The figures are made up. */
import type { Preset } from './preset.ts';

export const marketPresets: Preset[] = [
  {
    id: 'dated-basket',
    title: 'Dated basket on curves',
    description: 'Calendar fixings, cash dividends and a quanto asset, with rho and vega by point.',
    scenario: {
      problem: {
        type: 'option',
        valuationDate: '2027-01-15',
        model: {
          type: 'gbm',
          rate: { times: [0.25, 0.5, 1], values: [0.042, 0.039, 0.035] },
          assets: [
            {
              name: 'Utility',
              spot: 100,
              volatility: { times: ['2027-06-18', '2028-01-21'], values: [0.24, 0.21] },
              cashDividends: [
                { time: '2027-05-10', amount: 2.4 },
                { time: '2027-11-08', amount: 1.6 },
              ],
            },
            {
              name: 'Exporter',
              spot: 100,
              volatility: 0.3,
              dividend: 0.015,
              quanto: { rate: 0.01, volatility: 0.1, correlation: -0.3 },
            },
          ],
          correlation: 0.45,
        },
        payoff: { type: 'asian', strikes: [100], times: ['2027-04-15', '2027-07-15', '2027-10-15', '2028-01-14'] },
        greeks: ['delta', 'vega', 'rho'],
      },
      methods: [{ points: 'sobol' }],
      samples: 1024,
    },
  },
  {
    id: 'heston-asian',
    title: 'Asian call under Heston',
    description: "A variance that reaches 0, as Feller's condition fails. The interval counts the time step.",
    scenario: {
      problem: {
        type: 'option',
        model: {
          type: 'heston',
          rate: 0.03,
          assets: [{ spot: 100, v0: 0.04, kappa: 1.5, theta: 0.05, xi: 0.6, rho: -0.7 }],
        },
        payoff: { type: 'asian', strikes: [90, 100, 110], maturity: 1, dates: 12 },
      },
      methods: [{ points: 'random' }, { points: 'sobol', path: 'bridge' }],
      samples: 1024,
    },
  },
  {
    id: 'local-volatility',
    title: 'Asian put on a smile',
    description: 'Local volatility from a table of quotes, with the vega of each.',
    scenario: {
      problem: {
        type: 'option',
        model: {
          type: 'local-volatility',
          rate: 0.03,
          assets: [
            {
              spot: 100,
              surface: {
                times: [0.5, 1],
                strikes: [80, 100, 120],
                volatilities: [
                  [0.27, 0.21, 0.18],
                  [0.26, 0.213, 0.186],
                ],
              },
            },
          ],
        },
        payoff: { type: 'asian', right: 'put', strikes: [95], maturity: 1, dates: 4 },
        greeks: ['delta', 'vega'],
      },
      methods: [{ points: 'sobol', path: 'bridge' }],
      samples: 1024,
    },
  },
];
