import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import references from '../fixtures/products.json' with { type: 'json' };
import { disagreements, gbmOption } from '../support/cases.ts';
import { blackScholes, withGreeks } from '../support/closed-forms.ts';
import { bermudanPut, lookbackCall, paidAtHit, stayingBetween } from '../support/product-forms.ts';

const GREEKS = ['delta', 'gamma', 'vega', 'rho'];
const priced = async (problem, backend, rest) =>
  (await run({ problem, methods: [{ path: 'bridge' }], samples: 4096, ...rest }, { backend })).rows;
const call = (price) => Math.max(price - 100, 0);
const watched = (fields) => ({
  type: 'barrier',
  monitoring: 'continuous',
  barrier: 90,
  direction: 'down',
  knock: 'out',
  ...fields,
});
const flat = { times: [1], strikes: [100], volatilities: [[0.2]] };
/** Each is Black and Scholes's model, reached by other code. */
const ALIKE = [
  { type: 'heston', assets: [{ spot: 100, v0: 0.04, kappa: 1, theta: 0.04, xi: 0, rho: -0.5 }] },
  { type: 'local-volatility', assets: [{ spot: 100, surface: flat }] },
  { assets: [{ spot: 100, volatility: 0.2, jumps: { intensity: 1, mean: 0, deviation: 0 } }] },
  { assets: [{ spot: 100, volatility: 0.2, cashDividends: [{ time: 0.4, amount: 1e-9 }] }] },
  { assets: Array(2).fill({ spot: 100, volatility: 0.2 }), correlation: 1 },
];

const WATCHED = [
  ['a barrier', watched(), (at) => stayingBetween(call, 90, Infinity, at)],
  ['a double barrier', watched({ secondBarrier: 130 }), (at) => stayingBetween(call, 90, 130, at)],
  [
    'a rebate at the hit',
    watched({ rebate: 20, rebateAt: 'hit' }),
    (at) => stayingBetween(call, 90, Infinity, at) + 20 * paidAtHit(90, at),
  ],
  ['a lookback', { type: 'lookback', monitoring: 'continuous', strikes: [105] }, (at) => lookbackCall(105, at)],
  [
    'a floating lookback that has begun',
    { type: 'floating-lookback', right: 'put', monitoring: 'continuous', extreme: 110 },
    (at) => lookbackCall(110, at) + 110 * Math.exp(-at.rate) - at.spot,
  ],
];

describe.each(['gpu', 'cpu'])('on the %s', { timeout: 400_000 }, (backend) => {
  it.for(references)('$name agrees with its reference, as closely as it asks', async (one) => {
    const { rows } = await run(one.scenario, { backend });
    const asked = one.outputs?.map((name) => rows.find(({ output }) => output === name)) ?? rows;
    expect(disagreements(asked, one)).toEqual([]);
    expect(rows.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(Math.max(...rows.map(({ high, estimate }) => high - estimate))).toBeLessThanOrEqual(
      one.scenario.tolerance ?? one.widest[0],
    );
    if (one.widest) expect([rows[0].low < one.values[0], rows[0].high > one.values[0]]).toEqual([true, true]);
  });

  it.each(WATCHED)('gives %s that is always watched its closed form, with Greeks', async (_, payoff, price) => {
    const rows = await priced(gbmOption(payoff, {}, { greeks: GREEKS }), backend);
    // The quadrature's kink limits its second differences.
    expect(disagreements(rows, { values: withGreeks(price), tolerance: 2e-4 })).toEqual([]);
    expect(rows[0].standardError).toBeLessThan(0.02);
  });

  it("gives a Bermudan put a tree's price and Greeks, and a boundary that rises to the strike", async () => {
    const payoff = { type: 'bermudan', right: 'put', strikes: [100, 110], dates: 6 };
    const rows = await priced(gbmOption(payoff, {}, { greeks: ['delta'] }), backend);
    const values = payoff.strikes.flatMap((strike) => [
      bermudanPut(strike, 6),
      bermudanPut(strike, 6, { spot: 100.5 }) - bermudanPut(strike, 6, { spot: 99.5 }),
    ]);
    expect(disagreements(rows, { values, tolerance: 5e-4 })).toEqual([]);
    const { lower, upper, boundary } = rows[0].exercise;
    expect(upper - lower).toBeLessThan(0.02);
    expect(boundary.levels[0]).toBeLessThan(boundary.levels.at(-2));
    expect(boundary.levels.at(-1)).toBeCloseTo(100, 0);
  });

  it('exercises a put, one date before the last, where that is worth the European put', async () => {
    const problem = gbmOption({ type: 'bermudan', right: 'put', maturity: 1 / 3, dates: 2 });
    // The rule's noise falls with the samples.
    const [{ exercise }] = await priced(problem, backend, { samples: 2 ** 16, replicates: 2 });
    const [spot] = exercise.boundary.levels;
    expect(100 - spot).toBeCloseTo(blackScholes({ spot, sign: -1, maturity: 1 / 6 }).price, 1);
  });
});

describe('in float64', { timeout: 400_000 }, () => {
  it.each(ALIKE)('watches a barrier and a lookback, and exercises a put, under %j', async (model) => {
    for (const [, payoff, price] of [WATCHED[0], WATCHED[3]]) {
      const rows = await priced(gbmOption(payoff, model), 'cpu');
      expect(disagreements(rows, { values: [price({})] })).toEqual([]);
      expect(rows[0].standardError).toBeLessThan(0.05);
    }
    const rows = await priced(gbmOption({ type: 'bermudan', right: 'put', dates: 6 }, model), 'cpu');
    expect(disagreements(rows, { values: [bermudanPut(100, 6)], tolerance: 5e-4 })).toEqual([]);
    expect(rows[0].standardError).toBeLessThan(0.02);
  });

  it("keeps a Bermudan's state when the rank step interrupts a path", async () => {
    const methods = [{ points: 'random', lhsd: 'centre' }];
    const problem = gbmOption({ type: 'bermudan', right: 'put', dates: 24 });
    const rows = await priced(problem, 'cpu', { methods, samples: 2 ** 14 });
    expect(disagreements(rows, { values: [bermudanPut(100, 24)], tolerance: 5e-4 })).toEqual([]);
    expect(rows[0].standardError).toBeLessThan(0.02);
  });

  it('counts the error of watching variance gamma at its steps, which is all that a nearly Brownian one has', async () => {
    const model = { type: 'variance-gamma', assets: [{ spot: 100, theta: 0, sigma: 0.2, nu: 1e-6 }] };
    const [row] = await priced(gbmOption(watched(), model), 'cpu', { methods: [{}], samples: 2 ** 15 });
    const error = row.estimate - stayingBetween(call, 90, Infinity);
    expect(error).toBeGreaterThan(10 * row.standardDeviation);
    expect(error).toBeLessThan(row.high - row.estimate);
  });

  it('never exercises a call on an asset without dividends early, under variance gamma or a smile', async () => {
    const models = [
      { type: 'variance-gamma', assets: [{ spot: 100, theta: -0.14, sigma: 0.15, nu: 0.2 }] },
      { type: 'heston', assets: [{ spot: 100, v0: 0.04, kappa: 2, theta: 0.04, xi: 0.4, rho: -0.7 }] },
    ];
    for (const model of models) {
      const [[european], early] = await Promise.all(
        ['european', 'bermudan'].map((type) =>
          priced(gbmOption({ type, dates: 4 }, model), 'cpu', { methods: [{}], samples: 2 ** 14 }),
        ),
      );
      expect(disagreements(early, { values: [european.estimate], standardErrors: [european.standardError] })).toEqual(
        [],
      );
      expect(early[0].standardError).toBeLessThan(0.03);
    }
  });

  it('gives a note with a continuous knock-in its closed form, with Greeks', async () => {
    const payoff = {
      type: 'autocallable',
      autocall: [null],
      knockIn: 0.8,
      initial: [105],
      monitoring: 'continuous',
      maturity: 1,
    };
    const price = (at) =>
      100 * Math.exp(-at.rate) -
      (100 / 105) *
        (blackScholes({ ...at, strike: 105, sign: -1 }).price -
          stayingBetween((end) => Math.max(105 - end, 0), 84, Infinity, at));
    const rows = await priced({ ...gbmOption({}, {}, { greeks: GREEKS }), payoff }, 'cpu');
    expect(disagreements(rows.slice(0, 5), { values: withGreeks(price), tolerance: 2e-4 })).toEqual([]);
  });

  const { problem: daily } = references.find(({ name }) => name === 'autocallable-daily').scenario;
  const tomorrow = {
    ...daily,
    model: { ...daily.model, assets: daily.model.assets.map((asset, at) => ({ ...asset, spot: [100, 104, 108][at] })) },
    payoff: { ...daily.payoff, maturity: undefined, dates: undefined, times: [1 / 252, 0.25, 0.5], missedCoupons: 2 },
  };

  it.each([
    ['daily', { ...daily, payoff: { ...daily.payoff, maturity: 0.5, dates: 2, knockIn: 0.75 } }, 1, 2 ** 14],
    ['a day before a fixing, with the worst asset at the level,', tomorrow, 0.1, 2 ** 15],
  ])("gives a note that is %s the Greeks of its price's differences", async (_, problem, spotStep, samples) => {
    const rows = await priced({ ...problem, greeks: ['delta', 'vega'] }, 'cpu', { samples });
    for (const [field, greek, step] of [
      ['spot', 'delta', spotStep],
      ['volatility', 'vega', 0.01],
    ]) {
      const [[up], [down]] = await Promise.all(
        [step, -step].map((by) => {
          const assets = problem.model.assets.with(0, {
            ...problem.model.assets[0],
            [field]: problem.model.assets[0][field] + by,
          });
          return priced({ ...problem, model: { ...problem.model, assets } }, 'cpu', { samples: 4 * samples });
        }),
      );
      const slopes = up.replicateEstimates.map((value, at) => (value - down.replicateEstimates[at]) / (2 * step));
      const mean = (up.estimate - down.estimate) / (2 * step);
      const error = Math.sqrt(slopes.reduce((total, slope) => total + (slope - mean) ** 2, 0) / 15 / 16);
      const row = rows.find(({ output }) => output === `price: ${greek} 1`);
      expect(disagreements([row], { values: [mean], standardErrors: [error] })).toEqual([]);
      expect(Math.hypot(error, row.standardError)).toBeLessThan(0.05 * Math.abs(mean));
    }
  });
});
