import { describe, expect, it } from 'vitest';
import { basketOf } from '../../src/analysis/variance-share-basket.ts';
import { varianceShares } from '../../src/analysis/variance-share.ts';
import { constructions } from '../../src/paths/index.ts';
import scharwitzl from '../../src/papers/data/scharwitzl-2014.json';
import { columnsOf } from '../support/stages.ts';

const model = {
  type: 'gbm',
  rate: 0.05,
  assets: [
    { spot: 100, volatility: 0.4 },
    { spot: 80, volatility: 0.2, dividend: 0.03 },
    { spot: 60, volatility: 0.6 },
  ],
  correlation: 0.3,
};
const option = (payoff, changes = {}) => ({
  type: 'option',
  model: { ...model, ...changes },
  payoff: { strikes: [80], ...payoff },
});

/** (7.37) as printed, with the whole matrix. */
function printedVariance({ motion, medians }, path, p) {
  const construction = constructions[path](motion);
  const terms = [...medians.keys()];
  const columns = columnsOf(motion, construction)
    .filter((_, draw) => (construction.dimensions?.[draw] ?? draw) < p)
    .map((column) => column.map((level, i) => level * motion.scales[i % 3]));
  const c = (i, j) => columns.reduce((total, a) => total + a[i] * a[j], 0);
  const term = (i, j) => medians[i] * medians[j] * Math.exp((c(i, i) + c(j, j)) / 2) * (Math.exp(c(i, j)) - 1);
  return terms.flatMap((i) => terms.map((j) => term(i, j))).reduce((a, b) => a + b);
}

describe.each(['walk', 'bridge', 'pca'])('under %s', (path) => {
  it.each([
    ['an Asian spread', { type: 'asian', maturity: 2, dates: 19, weights: [1, -0.5, 0.7] }],
    ['a European with uneven dates', { type: 'european', times: [0, 0.1, 0.5, 0.6, 2] }],
  ])('the shares of %s are those of the formula with the whole matrix', (_, payoff) => {
    const basket = basketOf(option(payoff));
    const { shares, dimensions, effectiveDimension } = varianceShares(basket, path);
    const printed = (p) => printedVariance(basket, path, p) / printedVariance(basket, 'walk', dimensions);
    for (const { p, share } of shares) expect(share).toBeCloseTo(printed(p), 9);
    expect(printed(effectiveDimension)).toBeGreaterThanOrEqual(0.99);
    expect(printed(effectiveDimension - 1)).toBeLessThan(0.99);
  });
});

it("has the lognormal's share for one asset halfway along the walk", () => {
  const basket = basketOf(option({ type: 'european', maturity: 2, dates: 2 }, { assets: [model.assets[0]] }));
  const variance = (v) => Math.exp(v) * Math.expm1(v);
  expect(varianceShares(basket, 'walk').shares[0].share).toBeCloseTo(variance(0.16) / variance(0.32), 12);
  expect(basket.medians[1]).toBeCloseTo(100 * Math.exp(2 * (0.05 - 0.08)), 10);
});

it("gives Scharwitzl's almost 99% for ten principal components of her basket", () => {
  const { shares } = varianceShares(basketOf(scharwitzl.problems['ρ = 0.4'].problem), 'pca');
  const { share } = shares.find(({ p }) => p === 10);
  expect(share).toBeGreaterThan(0.98);
  expect(share).toBeLessThan(0.99);
}, 120_000);

it('says why where there are no shares', () => {
  const still = option({ type: 'asian', maturity: 1, dates: 4 }, { assets: [{ spot: 1, volatility: 0 }] });
  expect(varianceShares(basketOf(still), 'pca')).toBeUndefined();
  expect(basketOf({ type: 'formula', formula: 'x', dimensions: 1 })).toContain('geometric Brownian motion');
  expect(basketOf(option({ type: 'asian', maturity: 1, dates: 10_000 }))).toContain('fewer dates');
});
