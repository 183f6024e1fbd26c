/** Options on markets with curves, dividends, jumps and smiles, each with the closed form of its price. */
import { cashDividendPrice, exchangePrice, hestonPrice, mertonPrice } from './market-forms.ts';

const curve = (times, values) => ({ times, values });
const rate = curve([0.25, 1, 2], [0.052, 0.045, 0.036]);
const quanto = { rate: curve([0.5, 3], [0.01, 0.02]), volatility: curve([0.75, 2], [0.15, 0.12]), correlation: -0.5 };
const falling = {
  spot: 100,
  volatility: curve([0.5, 1, 2], [0.45, 0.36, 0.29]),
  dividend: curve([0.5, 2], [0.03, 0.015]),
};
const rising = { spot: 95, volatility: curve([1, 2], [0.12, 0.3]), quanto };
const jumps = { intensity: 0.8, mean: -0.15, deviation: 0.2 };

const option = (model, payoff) => ({ type: 'option', model, payoff });
const call = (type, model, times = [1.5]) => option(model, { type, strikes: [105], times });
const gbm = (asset, own = rate) => ({ type: 'gbm', rate: own, assets: [asset] });
const heston = (xi) => ({
  type: 'heston',
  rate,
  assets: [{ spot: 100, v0: 0.06, kappa: 2, theta: 0.04, xi, rho: -0.7 }],
});

/** From bench/numpy_heston.py with 192 steps and 32 x 16,384 Sobol points. */
export const hestonAsian = {
  problem: {
    type: 'option',
    model: {
      type: 'heston',
      rate: 0.03,
      assets: [{ spot: 100, v0: 0.04, kappa: 1.5, theta: 0.05, xi: 0.7, rho: -0.7 }],
    },
    payoff: { type: 'asian', strikes: [100, 115], maturity: 1, dates: 12 },
  },
  values: [5.34922, 0.33562],
  standardErrors: [0.00011, 0.0001],
};

export const marketCases = ['european', 'digital'].flatMap((type) => [
  {
    name: `${type} exchange under curves`,
    problem: option(
      { type: 'gbm', rate, assets: [falling, rising], correlation: 0.6 },
      { type, strikes: [0], weights: [1, -1], times: [0.7, 1.5] },
    ),
    price: exchangePrice,
  },
  {
    name: `${type} quanto under curves`,
    problem: call(type, gbm({ ...falling, quanto }), [0.6, 2.5]),
    price: mertonPrice,
  },
  { name: `${type} with jumps`, problem: call(type, gbm({ ...falling, jumps }), [0.4, 1.5]), price: mertonPrice },
  {
    name: `${type} with a cash dividend`,
    problem: call(type, gbm({ spot: 100, volatility: 0.3, cashDividends: [{ time: 0.6, amount: 7 }] }, 0.04)),
    price: cashDividendPrice,
    without: ['dividend'],
  },
  { name: `${type} under Heston`, problem: call(type, heston(0.35)), price: hestonPrice },
  { name: `${type} under Heston, past Feller's bound`, problem: call(type, heston(0.8)), price: hestonPrice },
]);
