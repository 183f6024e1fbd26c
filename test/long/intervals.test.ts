/** A few seeds of what `npm run coverage-study` measures, on the cases that are hardest for an interval. */
import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import tails from '../fixtures/tails.json' with { type: 'json' };
import { disagreements, gbmOption } from '../support/cases.ts';
import { blackScholes, independentBasketCall, overHalfYear } from '../support/closed-forms.ts';

async function overSeeds(scenario, seeds, backend = 'cpu') {
  const rows = [];
  for (let seed = 1; seed <= seeds; seed++) rows.push((await run({ ...scenario, seed }, { backend })).rows.at(-1));
  return rows;
}
const missesOf = (rows, value) => rows.filter(({ low, high }) => !(low <= value && value <= high)).length;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rowOf = async (problem, method, samples, rest) =>
  (await run({ problem, methods: [method], samples, ...rest }, { backend: 'cpu' })).rows[0];

describe.each([
  ['cpu', 40],
  ['gpu', 5],
])('on the %s', (backend, seeds) => {
  it.for(tails)('auto covers $name, within its width and without a warning', async ({ scenario, values, widest }) => {
    const rows = await overSeeds(scenario, scenario.problem.type === 'risk' ? seeds / 5 : seeds, backend);
    // At 95% there are more misses than this once in a hundred tries.
    expect(missesOf(rows, values[0])).toBeLessThanOrEqual(1 + rows.length / 8);
    expect(disagreements(rows, { values })).toEqual([]);
    expect(median(rows.map(({ estimate, high }) => high - estimate))).toBeLessThan(widest[0]);
    expect(rows.flatMap(({ warnings }) => warnings)).toEqual([]);
  });
});

const volatilities = [0.2, 0.4, 0.6];
const basket = (strikes) =>
  gbmOption({ strikes }, { assets: volatilities.map((volatility) => ({ spot: 100, volatility })) });

it('gives each far strike its own mixture, and keeps the rows in the order of the strikes', async () => {
  const strikes = [260, 100, 200, 90];
  for (const method of [{ preintegrate: true }, { importance: true }]) {
    const { rows } = await run({ problem: basket(strikes), methods: [method], samples: 1024 }, { backend: 'cpu' });
    expect(
      disagreements(rows, { values: strikes.map((strike) => independentBasketCall(volatilities, strike)) }),
    ).toEqual([]);
    expect(rows.map(({ notes }) => /mixture of drifts/.test(notes.join()))).toEqual([true, false, true, false]);
  }
});

it.each([
  [
    'all assets must rise',
    gbmOption(
      { type: 'worst-of', strikes: [150] },
      { assets: [0.1, 0.4].map((volatility) => ({ spot: 100, volatility })) },
    ),
    // Both are above each level with the product of their chances.
    Array.from({ length: 5000 }, (_, at) => 150 + (at + 0.5) / 50).reduce(
      (total, strike) =>
        total +
        (Math.exp(0.05) *
          blackScholes({ strike, volatility: 0.1 }).digital *
          blackScholes({ strike, volatility: 0.4 }).digital) /
          50,
      0,
    ),
  ],
  [
    'the price must fall and then rise',
    gbmOption({ type: 'barrier', dates: 2, barrier: 70, direction: 'down', knock: 'in' }),
    overHalfYear((spot) => blackScholes({ spot, maturity: 0.5 }).price, 20, 70),
  ],
])('finds the way in where %s', async (_, problem, value) => {
  const row = await rowOf(problem, 'auto', 512);
  expect(disagreements([row], { values: [value] })).toEqual([]);
  expect(row.standardError).toBeLessThan(0.05 * value);
});

it('counts the bias of centred ranks, which cut off the tail that a far basket pays in', async () => {
  const value = independentBasketCall(volatilities, 200);
  const row = await rowOf(basket([200]), { points: 'random', lhsd: 'centre' }, 256, { replicates: 2000 });
  expect(value - row.estimate).toBeGreaterThan((10 * row.standardDeviation) / Math.sqrt(2000));
  expect(missesOf([row], value)).toBe(0);
  expect(row.high - row.estimate).toBeLessThan(10 * (value - row.estimate));
});

it('counts the bias of a control that is fitted on few samples', async () => {
  const { price } = blackScholes({});
  const row = await rowOf(gbmOption(), { points: 'random', control: 'underlying' }, 16, { replicates: 10_000 });
  expect(price - row.estimate).toBeGreaterThan((10 * row.standardDeviation) / Math.sqrt(10_000));
  expect(row.standardError / (price - row.estimate)).toBeCloseTo(1, 0);
});

it('covers a jump that the replicates of evenly spread points may all miss', async () => {
  // One sample in 64 pays in every replicate, and a second one in a fiftieth of them.
  const problem = gbmOption({ type: 'digital', strikes: [100 * Math.exp(0.03 + 0.2 * 0.6733)] });
  const rows = await overSeeds({ problem, methods: [{}], samples: 64 }, 20);
  expect(rows.some(({ standardDeviation }) => standardDeviation < 1e-12)).toBe(true);
  expect(missesOf(rows, blackScholes({ strike: problem.payoff.strikes[0] }).digital)).toBe(0);
});

it.each([
  [0.2, 130],
  [0.6, 100],
  [1, 100],
])('widens for the skew that Sobol points have on a call of volatility %d at %d', async (volatility, strike) => {
  const problem = gbmOption({ strikes: [strike] }, { assets: [{ spot: 100, volatility }] });
  const many = await rowOf(problem, {}, 256, { replicates: 4000 });
  const cubes = many.replicateEstimates.map((value) => ((value - many.estimate) / many.standardDeviation) ** 3);
  const skewness = cubes.reduce((total, cube) => total + cube) / cubes.length;
  const rows = await overSeeds({ problem, methods: [{}], samples: 256 }, 9);
  const widening = median(rows.map(({ standardError, standardDeviation }) => (4 * standardError) / standardDeviation));
  expect(Math.sqrt(((widening - 1) * 16) / 1.08) / skewness).toBeCloseTo(1, 0);
});

describe('a row', () => {
  const wild = gbmOption({ maturity: 4 }, { assets: [{ spot: 100, volatility: 2 }] });
  const shortfall = { type: 'risk', margins: [{ type: 'normal' }], measures: [{ type: 'es', level: 0.99 }] };

  it.each([
    [[], gbmOption(), { points: 'random', lhsd: 'centre', control: 'underlying' }, 512],
    [[], wild, 'auto', 512],
    [['rare-paths'], wild, {}, 512],
    [['no-interval'], gbmOption(), { randomize: 'none' }, 512],
    [['no-interval'], gbmOption({ strikes: [1000] }), {}, 512],
    [['few-samples'], gbmOption({ strikes: [197] }), { points: 'random' }, 512],
    [['few-samples', 'no-interval'], shortfall, {}, 10],
  ])('has the warnings %j, among its notes (case %#)', async (codes, problem, method, samples) => {
    const { warnings, notes } = await rowOf(problem, method, samples);
    expect(warnings.map(({ code }) => code)).toEqual(codes);
    expect(notes).toEqual(expect.arrayContaining(warnings.map(({ message }) => message)));
  });

  it('does not say that a shortfall of ten samples had none that was nonzero', async () => {
    expect((await rowOf(shortfall, {}, 10)).notes.join()).not.toMatch(/nonzero/);
  });

  it('says when the spot is beyond a barrier, and whether today counts', async () => {
    const beyond = (schedule) =>
      rowOf(gbmOption({ type: 'barrier', barrier: 105, direction: 'down', knock: 'out', ...schedule }), 'auto', 256);
    const [later, today] = [await beyond({ times: [0.5, 1] }), await beyond({ times: [0, 1] })];
    expect(later.notes.join()).toMatch(/beyond the barrier today, but today is no fixing/);
    expect(later.estimate).toBeGreaterThan(1);
    expect(today).toMatchObject({
      estimate: 0,
      warnings: [],
      notes: expect.arrayContaining([expect.stringMatching(/already knocked out/)]),
    });
    expect(today.high).toBeLessThan(1e-5);
  });
});
