import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import { disagreements, gbmOption } from '../support/cases.ts';
import {
  blackScholes,
  cdf,
  geometricAsianCall,
  independentBasketCall,
  overHalfYear,
  withGreeks,
} from '../support/closed-forms.ts';

const call = blackScholes({}).price;
const half = (rest) => blackScholes({ maturity: 0.5, ...rest }).price;
const asset = (rest) => ({ spot: 100, volatility: 0.2, ...rest });
const pair = { assets: [asset(), asset({ volatility: 0.3 })], correlation: 0.5 };
/** Margrabe (1978): the option to swap one of the pair for the other. */
const swap = blackScholes({ rate: 0, volatility: Math.sqrt(0.04 + 0.09 - 0.06) }).price;

const downAndOut = overHalfYear((spot) => half({ spot }), 90);
const barrier = { type: 'barrier', dates: 2, barrier: 90, direction: 'down' };

const cases = [
  [
    'a put with a dividend and a negative rate',
    gbmOption({ right: 'put' }, { rate: -0.01, assets: [asset({ dividend: 0.03 })] }),
    blackScholes({ sign: -1, rate: -0.01, dividend: 0.03 }).price,
  ],
  ['correlation 1', gbmOption({}, { assets: [asset(), asset()], correlation: 1 }), call],
  ['volatility 0', gbmOption({}, { assets: [asset({ volatility: 0 })] }), 100 - 100 * Math.exp(-0.05)],
  ['a spread', gbmOption({ strikes: [0], weights: [1, -1] }, pair), swap],
  ['a best-of', gbmOption({ type: 'best-of', strikes: [0] }, pair), 100 + swap],
  ['a worst-of', gbmOption({ type: 'worst-of', strikes: [0] }, pair), 100 - swap],
  ['a digital put', gbmOption({ type: 'digital', right: 'put', cash: 10 }), 10 * blackScholes({ sign: -1 }).digital],
  ['an Asian in which the spot counts', gbmOption({ type: 'asian', times: [0, 1] }), call / 2],
  [
    'an Asian with past fixings',
    gbmOption({ type: 'asian', pastFixings: [90, 100] }),
    blackScholes({ strike: 110 }).price / 3,
  ],
  [
    'an Asian with a matrix of weights',
    gbmOption({ type: 'asian', dates: 2, weights: [[1], [0]] }),
    half() * Math.exp(-0.025),
  ],
  ['a geometric Asian', gbmOption({ type: 'geometric-asian', dates: 12 }), geometricAsianCall({ dates: 12 })],
  ['a floating Asian', gbmOption({ type: 'floating-asian', dates: 2 }), half() / 2],
  ['a floating lookback put', gbmOption({ type: 'floating-lookback', right: 'put', dates: 2 }), half({ sign: -1 })],
  [
    'a lookback call',
    gbmOption({ type: 'lookback', dates: 2 }),
    overHalfYear((spot) => half({ spot, strike: Math.max(spot, 100) }) + Math.exp(-0.025) * Math.max(spot - 100, 0)),
  ],
  [
    'a lookback put on the minimum',
    gbmOption({ type: 'lookback', right: 'put', times: [0, 1], strikes: [110] }),
    10 * Math.exp(-0.05) + blackScholes({ sign: -1 }).price,
  ],
  ['a down-and-out call', gbmOption({ ...barrier, knock: 'out' }), downAndOut],
  [
    'a down-and-in call',
    gbmOption({ ...barrier, knock: 'in', strikes: [70] }),
    // The knock-out must also end above 90, where it pays a call struck there and 20 more.
    blackScholes({ strike: 70 }).price -
      overHalfYear(
        (spot) => half({ spot, strike: 90 }) + 20 * blackScholes({ maturity: 0.5, spot, strike: 90 }).digital,
        90,
      ),
  ],
  [
    'an up-and-out put with a rebate',
    gbmOption({ type: 'barrier', right: 'put', barrier: 110, direction: 'up', knock: 'out', rebate: 3 }),
    blackScholes({ sign: -1 }).price + 3 * blackScholes({ strike: 110 }).digital,
  ],
];
const greeks = ['delta', 'gamma', 'vega', 'rho'];

describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  const rowsOf = async (problem, methods, samples = 4096) =>
    (await run({ problem, methods, samples }, { backend })).rows;

  it.each(cases)('prices %s as its closed form does', async (_, problem, value) => {
    const rows = await rowsOf(problem, [{ path: 'walk' }, { preintegrate: true }]);
    expect(disagreements(rows, { values: [value] })).toEqual([]);
    for (const row of rows) expect(row.standardError).toBeLessThan(0.002 * value);
  });

  it.each([
    ['a call', {}, (at) => blackScholes(at).price],
    ['a geometric Asian', { type: 'geometric-asian', dates: 12 }, (at) => geometricAsianCall({ ...at, dates: 12 })],
    ['a digital', { type: 'digital' }, (at) => blackScholes(at).digital],
  ])('gives the Greeks of %s', async (_, payoff, price) => {
    const rows = await rowsOf(gbmOption(payoff, {}, { greeks }), [{ path: 'walk' }, { preintegrate: true }]);
    const values = withGreeks(price);
    expect(rows.slice(0, 5).map(({ output }) => output)).toEqual([
      'call 100',
      ...greeks.map((greek) => `call 100: ${greek}`),
    ]);
    expect(disagreements(rows, { values })).toEqual([]);
    rows.forEach((row, at) => expect(row.standardError).toBeLessThan(0.1 * Math.abs(values[at % 5])));
  });

  it("gives each asset's delta of a swap, and a barrier's", async () => {
    const share = cdf(Math.sqrt(0.07) / 2);
    const swapRows = await rowsOf(gbmOption({ strikes: [0], weights: [1, -1] }, pair, { greeks: ['delta'] }), [
      { path: 'walk' },
    ]);
    expect(disagreements(swapRows, { values: [swap, share, share - 1] })).toEqual([]);
    // Scaling the spot is scaling the strike and the barrier the other way.
    const price = (scale) => scale * overHalfYear((spot) => half({ spot, strike: 100 / scale }), 90 / scale);
    const rows = await rowsOf(gbmOption({ ...barrier, knock: 'out' }, {}, { greeks: ['delta'] }), [{ path: 'walk' }]);
    expect(disagreements(rows, { values: [price(1), (price(1.0001) - price(0.9999)) / 0.02] })).toEqual([]);
  });

  it('leaves preintegration only the gap above a lower bound to sample', async () => {
    const volatilities = [0.2, 0.4, 0.6];
    const assets = volatilities.map((volatility) => asset({ volatility }));
    const strikes = [60, 100];
    const rows = await rowsOf(gbmOption({ strikes }, { assets }), [{ points: 'random', preintegrate: true }]);
    const values = strikes.map((strike) => independentBasketCall(volatilities, strike));
    expect(disagreements(rows, { values })).toEqual([]);
    // Deep in the money the bound is nearly the payoff. Without it the other directions would hold the ratio near 30.
    expect(rows[0].varianceRatio).toBeGreaterThan(1000);
  });

  it('falls back from preintegration, saying so, where the payoff is not monotone', async () => {
    const [row] = await rowsOf(gbmOption({ strikes: [0], weights: [1, -1] }, { ...pair, correlation: 0.9 }), [
      { preintegrate: true },
    ]);
    expect(row.notes.join()).toMatch(/Not preintegrated, because the payoff is not monotone/);
    expect(row.settings.preintegrate).toBeUndefined();
    expect(disagreements([row], { values: [blackScholes({ rate: 0, volatility: Math.sqrt(0.022) }).price] })).toEqual(
      [],
    );
  });

  it('finds a put far out of the money by importance sampling, and says so when plain points do not', async () => {
    const rows = await rowsOf(gbmOption({ right: 'put', strikes: [30] }), [
      { points: 'random' },
      { points: 'random', importance: true },
    ]);
    expect(rows[0]).toMatchObject({ estimate: 0, standardError: null, low: null, high: null });
    expect(rows[0].notes.join()).toMatch(/None of the 65536 samples was nonzero/);
    const value = blackScholes({ strike: 30, sign: -1 }).price;
    expect(disagreements(rows.slice(1), { values: [value] })).toEqual([]);
    expect(rows[1].standardError).toBeLessThan(0.02 * value);
  });
});

it('keeps put-call parity, finite results and agreement of the back ends on random baskets', async () => {
  const between = (low, high) => fc.integer({ min: 0, max: 1000 }).map((share) => low + ((high - low) * share) / 1000);
  const baskets = fc.record({
    assets: fc.array(
      fc.record({ spot: between(1, 500), volatility: between(0, 0.6), dividend: between(-0.02, 0.08) }),
      { minLength: 3, maxLength: 3 },
    ),
    weights: fc.array(between(-1, 2), { minLength: 3, maxLength: 3 }),
    rate: between(-0.03, 0.1),
    correlation: between(-0.5, 1),
    maturity: between(0.01, 3),
    dates: fc.integer({ min: 1, max: 40 }),
    strike: between(-50, 500),
    path: fc.constantFrom('walk', 'bridge'),
  });
  const property = fc.asyncProperty(
    baskets,
    async ({ assets, weights, rate, correlation, maturity, dates, strike, path }) => {
      const price = async (right, backend) => {
        const problem = gbmOption(
          { type: 'asian', right, strikes: [strike], maturity, dates, weights },
          { assets, rate, correlation },
        );
        return (await run({ problem, methods: [{ path }], samples: 256 }, { backend })).rows[0];
      };
      const [long, short, exact] = [await price('call', 'gpu'), await price('put', 'gpu'), await price('call', 'cpu')];
      let forward = -strike;
      for (let date = 1; date <= dates; date++) {
        assets.forEach(
          ({ spot, dividend }, a) =>
            (forward += (weights[a] * spot * Math.exp(((rate - dividend) * maturity * date) / dates)) / dates),
        );
      }
      const rounding =
        1e-6 * assets.reduce((gross, { spot }, a) => gross + spot * Math.abs(weights[a]), Math.abs(strike));
      expect(Math.abs(long.estimate - exact.estimate)).toBeLessThanOrEqual(rounding);
      const error = long.standardError + short.standardError;
      expect(Math.abs(long.estimate - short.estimate - forward * Math.exp(-rate * maturity))).toBeLessThanOrEqual(
        5 * error + rounding,
      );
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 25 });
});
