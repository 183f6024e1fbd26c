import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkAndSetUp, checkScenario } from '../../src/engine/planning/check.ts';
import { stepErrorOf } from '../../src/estimators/step-error.ts';
import { blackPrice, impliedDeviation } from '../../src/math/black.ts';
import { Calendar, yearsBetween } from '../../src/problems/market/dates.ts';
import { instantRate, instantVolatility } from '../../src/problems/market/term-structure.ts';
import { explosionTime } from '../../src/problems/models/heston-scheme.ts';
import { fitSurfaceOf } from '../../src/problems/models/surface-fit.ts';
import { gbmOption } from '../support/cases.ts';
import { covarianceOf, shiftedCall, shiftedSurface, totalOf } from '../support/market-forms.ts';

const settings = { seed: 17, numRuns: 100 };
const between = (min, max) => fc.double({ min, max, noNaN: true });

/** A volatility curve whose total variance rises. */
const curves = fc
  .array(fc.tuple(between(0.01, 2), between(0.01, 0.8)), { minLength: 1, maxLength: 6 })
  .map((pieces) => {
    let [time, total] = [0, 0];
    const points = pieces.map(([length, own]) => [(time += length), Math.sqrt((total += own ** 2 * length) / time)]);
    return { times: points.map(([at]) => at), values: points.map(([, value]) => value) };
  });

it('counts actual days over 365, through a leap day', () => {
  expect(yearsBetween('2027-01-15', '2028-03-01')).toBe(411 / 365);
});

it('is linear in rate x time and variance x time, and adds up covariances piece by piece', () => {
  const agrees = (first, second, time) => {
    const [a, b] = [first, second].map((curve) => instantVolatility(curve, new Calendar(), ''));
    expect(instantRate(first, new Calendar(), '').integral(time)).toBeCloseTo(totalOf(first, time), 9);
    expect(a.times(a).integral(time)).toBeCloseTo(totalOf(first, time, 2), 8);
    expect(a.times(b).integral(time)).toBeCloseTo(covarianceOf(first, second, time), 8);
  };
  fc.assert(fc.property(curves, curves, between(0.001, 15), agrees), settings);
});

it("inverts Black's formula out to five deviations", () => {
  const inverts = (deviation, distance) => {
    const [strike, sign] = [100 * Math.exp(deviation * distance), Math.sign(distance) || 1];
    expect(impliedDeviation(blackPrice(100, strike, deviation, sign), 100, strike, sign) / deviation).toBeCloseTo(1, 7);
  };
  fc.assert(fc.property(between(0.005, 2), between(-5, 5), inverts), settings);
});

it("finds when Heston's second moment explodes, as its Riccati equation does", () => {
  for (const { kappa, xi, rho } of [
    { kappa: 0.5, xi: 1, rho: 0.3 },
    { kappa: 0.1, xi: 1, rho: 0.9 },
    { kappa: 1, xi: 1, rho: -0.1 },
  ]) {
    let time = 0;
    for (let b = 0; b < 1e5; time += 1e-5) b += 1e-5 * (1 + (2 * rho * xi - kappa) * b + (xi * b) ** 2 / 2);
    expect(explosionTime({ kappa, xi, rho })).toBeCloseTo(time, 2);
  }
  expect(explosionTime({ kappa: 0.5, xi: 1, rho: -0.9 })).toBe(Infinity);
});

it('counts all the gaps still to come, where they fall slowly or the first changes its sign', () => {
  const counted = (...means) => stepErrorOf(means.map((mean) => ({ mean, noise: 0 }))).counted;
  expect(counted(1, 2)).toBe(1);
  expect(counted(1, Math.SQRT2)).toBeCloseTo(1 / (Math.SQRT2 - 1), 12);
  expect(counted(0, 2)).toBe(0.5);
  expect(stepErrorOf([{ mean: 0.1, noise: 0.3 }])).toEqual({ counted: 0.3, likely: 0, least: 0 });
});

describe('the fit of a surface', () => {
  const fitOf = (surface) => fitSurfaceOf({ model: { rate: 0, assets: [{ spot: 100, dividend: 0, surface }] } }, 0);

  // Beside the outermost quotes it bends away, because its wings level off and the shifted lognormal's do not.
  it('meets the quotes of a shifted lognormal, and its smile between the inner ones', () => {
    const { volatilityAt } = fitOf(shiftedSurface([0.5, 1]));
    const miss = (strike) =>
      Math.abs(volatilityAt(1, strike) - impliedDeviation(shiftedCall(strike, 1), 100, strike, 1));
    for (const strike of [60, 70, 100, 135, 150]) expect(miss(strike)).toBeLessThan(1e-6);
    for (const strike of [75, 85, 97, 104, 128]) expect(miss(strike)).toBeLessThan(1e-4);
  });

  it('is free of arbitrage whatever the quotes are, and moves those that are not', () => {
    const [times, strikes] = [
      [0.5, 0.6],
      [80, 90, 100, 110, 120],
    ];
    const row = fc.array(between(0.15, 0.35), { minLength: 5, maxLength: 5 });
    const isFree = (volatilities) => {
      const { volatilityAt } = fitOf({ times, strikes, volatilities });
      const [early, late] = times.map((time, at) =>
        Array.from({ length: 21 }, (_, k) =>
          blackPrice(100, 80 + 2 * k, volatilityAt(at, 80 + 2 * k) * Math.sqrt(time), 1),
        ),
      );
      expect(Math.min(...late.map((call, k) => call - early[k]))).toBeGreaterThan(0);
      for (const calls of [early, late])
        expect(Math.min(...calls.slice(2).map((call, k) => call - 2 * calls[k + 1] + calls[k]))).toBeGreaterThan(0);
    };
    fc.assert(fc.property(fc.tuple(row, row), isFree), { ...settings, numRuns: 3 });
    const { moves } = fitOf({ times: [1], strikes, volatilities: [[0.2, null, 0.3, null, 0.2]] });
    expect(moves[0][2]).toBeLessThan(-0.005);
    expect(moves[0][1]).toBeNull();
  });
});

const dated = (payoff, model) => gbmOption(payoff, model, { valuationDate: '2027-01-15' });
const withAsset = (fields, type = 'gbm') => ({
  type,
  assets: [{ spot: 100, ...(type === 'gbm' && { volatility: 0.2 }), ...fields }],
});
const heston = withAsset({ v0: 0.04, kappa: 1, theta: 0.04, xi: 1, rho: 0.5 }, 'heston');
const local = (surface) =>
  withAsset({ surface: { times: [1], strikes: [100], volatilities: [[0.2]], ...surface } }, 'local-volatility');
const cash = withAsset({ cashDividends: [{ time: 0.5, amount: 2 }] });

it.each([
  [gbmOption({ maturity: '2027-06-01' }), 'payoff.maturity: 2027-06-01 is a date, so the option needs a valuationDate'],
  [dated({ maturity: '2027-02-30' }), 'payoff.maturity: "2027-02-30" is not a date of the calendar'],
  [dated({ maturity: '2026-12-31' }), 'payoff.maturity: 2026-12-31 is before the valuation date, 2027-01-15'],
  [dated({ times: [0.5, '2027-03-01'] }), 'payoff.times[1]: 2027-03-01 does not come after 0.5'],
  [dated({}, { rate: { times: [1, 2], values: [0.01] } }), 'model.rate.values: has 1 entries for 2 times'],
  [dated({}, { rate: { times: [1], values: [4.5] } }), 'model.rate.values[0]: 4.5 is out of range'],
  [
    dated({}, withAsset({ volatility: { times: ['2027-07-15', '2028-01-15'], values: [0.4, 0.2] } })),
    'volatility.values[1]: the total variance falls from 0.07934 at 2027-07-15 to 0.04 at 2028-01-15',
  ],
  [
    gbmOption({}, withAsset({ volatility: { times: [1, 4], values: [0.4, 0.2] } }), { greeks: ['vega'] }),
    'greeks: vega and theta are not defined',
  ],
  [gbmOption({}, { ...heston, stepsPerYear: 2 }), 'model.stepsPerYear: 2 is too few for the martingale correction'],
  [gbmOption({}, { ...heston, stepsPerYear: 200_000 }), 'model.stepsPerYear: 200000 steps of 2 factors pass the limit'],
  [gbmOption({}, local({ volatilities: [[0.2, 0.3]] })), 'surface.volatilities[0]: has 2 entries for 1 strikes'],
  [gbmOption({}, local({ volatilities: [[null]] })), 'surface.volatilities: has no quote'],
  [gbmOption({}, local({ volatilities: [[20]] })), 'surface.volatilities[0][0]: 20 is out of range'],
  [gbmOption({}, local({ strikes: [1] })), 'give strikes as prices, not as shares of the spot'],
  [
    gbmOption({}, heston),
    'methods[0].preintegrate: has a closed form only for lognormal prices',
    { preintegrate: true },
  ],
  [gbmOption({}, local()), 'methods[0].control: the geometric average has a known mean only', { control: 'geometric' }],
  [gbmOption({}, cash), 'methods[0].control: the prices have no exact mean', { control: 'underlying' }],
])('refuses bad market %#', (problem, message, method = 'auto') => {
  expect(() => checkScenario({ problem, methods: [method] })).toThrow(message);
});

it('warns of a variance gamma price with infinite variance only where the payoff grows with it', () => {
  const model = { type: 'variance-gamma', assets: [{ spot: 100, theta: 0, sigma: 0.8, nu: 1 }] };
  const codes = (right) => {
    const { problem, methods } = checkAndSetUp({ problem: gbmOption({ right }, model), methods: [{}] });
    return problem.outputs[0].notes(4096, methods[0]).map(({ code }) => code);
  };
  expect(codes('call')).toContain('infinite-variance');
  expect(codes('put')).not.toContain('infinite-variance');
});
