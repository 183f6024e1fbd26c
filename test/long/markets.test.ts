import { describe, expect, it } from 'vitest';
import { run } from '../../src/index.ts';
import { markets } from '../../studies/known-values.ts';
import references from '../fixtures/markets.json' with { type: 'json' };
import { disagreements, gbmOption } from '../support/cases.ts';
import { blackScholes } from '../support/closed-forms.ts';
import { marketCases } from '../support/market-cases.ts';
import { hestonPrice, mertonPrice, shiftedSurface, valueOfRow } from '../support/market-forms.ts';
import { everyPayoff } from '../support/payoffs.ts';

const GREEKS = ['delta', 'gamma', 'vega', 'rho', 'theta', 'dividend', 'correlation'];
const BRIDGE = [{ path: 'bridge' }];
const reference = (wanted) => references.find(({ name }) => name === wanted);
const flat = (volatility) => ({
  times: [0.5, 2],
  strikes: [80, 120],
  volatilities: Array(2).fill([volatility, volatility]),
});
const still = { v0: 0.04, kappa: 1, theta: 0.04, xi: 0, rho: -0.5 };
const priced = async (problem, backend, rest) =>
  (await run({ problem, methods: BRIDGE, samples: 4096, ...rest }, { backend })).rows;

describe.each(['gpu', 'cpu'])('on the %s', { timeout: 400_000 }, (backend) => {
  it.for(references)('$name agrees with its reference, and meets its tolerance', async (one) => {
    const { rows } = await run(one.scenario, { backend });
    expect(disagreements(rows, one)).toEqual([]);
    expect(rows.flatMap(({ warnings }) => warnings)).toEqual([]);
    expect(Math.max(...rows.map(({ high, estimate }) => high - estimate))).toBeLessThanOrEqual(one.scenario.tolerance);
  });

  // The values are from SciPy: the Riccati equations by DOP853, and the integral by Gauss and Legendre's rule.
  it.each([
    [{ kappa: 1, xi: 0.8, rho: -0.6 }, [20.86645586, 5.470424504, 0.0615937716]],
    [
      { kappa: 0.2, xi: 0.9, rho: 0.7, jumps: { intensity: 0.5, mean: -0.15, deviation: 0.15 } },
      [19.79744353, 4.894059624, 0.8153319764],
    ],
  ])('knows the mean of the geometric control under Heston with %j', async (fields, values) => {
    const problem = gbmOption(
      { type: 'geometric-asian', times: [0, 0.1, 0.5, 0.6, 2], strikes: [80, 100, 125] },
      { type: 'heston', assets: [{ spot: 100, v0: 0.06, theta: 0.04, ...fields }] },
    );
    const rows = await priced(problem, backend, {
      methods: [...BRIDGE, { path: 'bridge', control: 'geometric' }],
      samples: 512,
    });
    expect(disagreements(rows, { values })).toEqual([]);
    rows.slice(3).forEach(({ estimate }, at) => expect(estimate).toBeCloseTo(values[at], backend === 'cpu' ? 7 : 4));
  });

  it.for(marketCases)('the Greeks of a $name, by each point, are those of its closed form', async (one) => {
    const problem = { ...one.problem, greeks: GREEKS.filter((greek) => !one.without?.includes(greek)) };
    const methods = [...BRIDGE, ...(one.name.includes('curves') ? ['auto'] : [])];
    const rows = await priced(problem, backend, { methods, samples: 2048 });
    const values = rows.map(({ output }) => valueOfRow(one.price, problem, output));
    expect(disagreements(rows, { values, tolerance: 1e-7 })).toEqual([]);
    const delta = rows.findIndex(({ output }) => output.includes('delta'));
    expect(rows[delta].standardError).toBeLessThan(0.1 * values[delta]);
  });

  it("gives a quoted option Black and Scholes's Greeks under local volatility, with all its vega at its own quote", async () => {
    const surface = shiftedSurface([0.5, 1], [70, 90, 110, 135]);
    const model = { type: 'local-volatility', rate: 0.05, assets: [{ spot: 100, surface }] };
    const rows = await priced(
      gbmOption({ strikes: [110] }, model, { greeks: ['delta', 'gamma', 'vega', 'rho'] }),
      backend,
    );
    const exact = blackScholes({ strike: 110, volatility: surface.volatilities[1][2] });
    const values = rows.map(({ output }) => {
      const greek = output.split(': ')[1] ?? 'price';
      return exact[greek] ?? (greek === 'vega at 1, strike 110' ? exact.vega : 0);
    });
    expect(rows).toHaveLength(13);
    // The fit smooths, and so shares a little of a quote's move with its neighbours.
    rows.forEach((row, at) =>
      expect(disagreements([row], { values: [values[at]], tolerance: 0.001 * Math.abs(values[at]) })).toEqual([]),
    );
    expect(Math.max(...rows.map(({ standardError }) => standardError))).toBeLessThan(0.03 * exact.vega);
  });

  it('gives back a quote under local volatility with cash dividends', async () => {
    const surface = shiftedSurface([0.5, 1]);
    const cashDividends = [
      { time: 0.3, amount: 4 },
      { time: 0.5, amount: 3 },
    ];
    const model = { type: 'local-volatility', assets: [{ spot: 100, surface, cashDividends }] };
    const spot = 100 - 4 * Math.exp(-0.015) - 3 * Math.exp(-0.025);
    const values = [2, 4].map(
      (at) => blackScholes({ spot, strike: surface.strikes[at], volatility: surface.volatilities[1][at] }).price,
    );
    const rows = await priced(gbmOption({ strikes: [80, 100] }, model), backend);
    expect(disagreements(rows, { values })).toEqual([]);
    expect(rows[1].standardError).toBeLessThan(0.01);
  });

  it.each([
    ['heston', still],
    ['heston', { ...still, kappa: 0, rho: 1, xi: 1e-7 }],
    ['heston', { ...still, kappa: 60, rho: -1 }],
    ['local-volatility', { surface: flat(0.2) }],
    ['variance-gamma', { theta: 0, sigma: 0.2, nu: 1e-7 }],
  ])('is Black and Scholes under %s with %j, with curves and a quanto', async (type, fields) => {
    const quanto = { rate: 0.01, volatility: { times: [0.5, 1], values: [0.1, 0.2] }, correlation: 0.6 };
    const asset = { spot: 100, dividend: { times: [0.3, 2], values: [0.04, 0.01] }, quanto };
    const problemOf = (own, rest) => gbmOption({ times: [0.4, 1] }, { type: own, assets: [{ ...asset, ...rest }] });
    const rows = await priced(problemOf(type, fields), backend, { methods: [{}] });
    expect(disagreements(rows, { values: [mertonPrice(problemOf('gbm', { volatility: 0.2 }))] })).toEqual([]);
    expect(rows[0].standardError).toBeLessThan(0.01);
  });

  it('keeps a price at 0 once a dividend has taken it there, and shows a fixing the price after its dividend', async () => {
    const model = (amount) => ({
      rate: 0,
      assets: [{ spot: 100, volatility: 0, cashDividends: [{ time: 0.3, amount }] }],
    });
    const put = (type, amount) =>
      priced(gbmOption({ type, right: 'put', maturity: 0.9, dates: 3 }, model(amount)), backend);
    expect((await put('asian', 10))[0].estimate).toBeCloseTo(10, 4);
    expect((await put('asian', 150))[0].estimate).toBeCloseTo(100, 4);
    expect((await put('geometric-asian', 150))[0].estimate).toBeCloseTo(100, 4);
  });

  it('counts many jumps between two fixings', async () => {
    const jumps = { intensity: 80, mean: 0.004, deviation: 0.02 };
    const problem = gbmOption({ times: [1] }, { assets: [{ spot: 100, volatility: 0.1, jumps }] });
    expect(disagreements(await priced(problem, backend), { values: [mertonPrice(problem)] })).toEqual([]);
  });
});

describe('in float64', () => {
  it.for(everyPayoff(3))('prices $type alike under the three models, where they are the same', async (payoff) => {
    const [exact, ...others] = await Promise.all(
      [
        ['gbm', { volatility: 0.2 }],
        ['heston', still],
        ['local-volatility', { surface: flat(0.2) }],
      ].map(([type, fields]) => {
        const assets = [100, 95].map((spot) => ({ spot, ...fields }));
        const model = { type, rate: 0.05, assets, correlation: 0.4 };
        return priced({ type: 'option', model, payoff, greeks: ['delta', 'correlation'] }, 'cpu', { samples: 2048 });
      }),
    );
    const values = {
      values: exact.map(({ estimate }) => estimate),
      standardErrors: exact.map(({ standardError }) => standardError),
    };
    expect(disagreements(others.flat(), values)).toEqual([]);
  });

  it.each([
    { points: 'random', antithetic: true, control: 'underlying' },
    { points: 'random', lhsd: 'centre' },
    { points: 'lattice', path: 'pca' },
    { path: 'lt', importance: true },
    { points: 'random', strata: 16, allocation: 'optimal' },
  ])('runs Heston to a tolerance with %j', async (method) => {
    const one = reference('heston-lewis');
    const { rows } = await run({ ...one.scenario, methods: [method], tolerance: 0.08 }, { backend: 'cpu' });
    expect(disagreements(rows, one)).toEqual([]);
    expect(Math.max(...rows.map(({ high, estimate }) => high - estimate))).toBeLessThanOrEqual(0.08);
  });

  // "auto" gives these the Fourier value of their control, which would leave the paths untested.
  it.each(['heston-andersen-1', 'heston-lewis', 'bates'])(
    'meets the tolerance of %s by its paths alone',
    async (name) => {
      const one = reference(name);
      const methods = [{ path: 'bridge', control: 'underlying' }];
      const { rows } = await run({ ...one.scenario, methods }, { backend: 'cpu' });
      expect(disagreements(rows, one)).toEqual([]);
      expect(Math.max(...rows.map(({ high, estimate }) => high - estimate))).toBeLessThanOrEqual(
        one.scenario.tolerance,
      );
    },
  );

  it("gives Heston's Greeks with the geometric control, whose mean moves with each input", async () => {
    const one = marketCases.find(({ name }) => name === 'european under Heston');
    const problem = { ...one.problem, greeks: ['delta', 'vega', 'rho', 'theta', 'dividend'] };
    const rows = await priced(problem, 'cpu', { methods: [{ path: 'bridge', control: 'geometric' }], samples: 256 });
    for (const { output, estimate } of rows) expect(estimate).toBeCloseTo(valueOfRow(hestonPrice, problem, output), 4);
  });

  const coarse = gbmOption(
    { times: [4], strikes: [110] },
    {
      type: 'heston',
      stepsPerYear: 1,
      assets: [{ spot: 100, v0: 0.04, kappa: 0.5, theta: 0.04, xi: 1, rho: -0.9 }],
    },
  );

  it('holds the true price when the steps are set so long that their error is most of it', async () => {
    const [row] = await priced(coarse, 'cpu', { samples: 2 ** 16 });
    const error = Math.abs(row.estimate - hestonPrice(coarse));
    expect(error).toBeGreaterThan(row.standardDeviation);
    expect(error).toBeLessThan(row.high - row.estimate);
  });

  it('says so when those steps cannot meet a tolerance', async () => {
    const [row] = await priced(coarse, 'cpu', { tolerance: 0.01 });
    expect(row.warnings).toEqual([{ code: 'tolerance-missed', message: expect.stringContaining('stepsPerYear') }]);
  });

  it('refines the steps for a tolerance, and takes most paths at a coarse level', async () => {
    const one = reference('heston-worst-of');
    const [row] = await priced(one.scenario.problem, 'cpu', { tolerance: 0.006 });
    const note = /has (\d+) paths of (\d+) steps, corrected by .*?(\d+) of (\d+)\. /.exec(row.notes.join(' '));
    const [basePaths, baseSteps, topPaths, topSteps] = note.slice(1).map(Number);
    expect(topSteps).toBeGreaterThan(Math.max(baseSteps, 16));
    expect(basePaths).toBeGreaterThan(2 * topPaths);
    expect(disagreements([row], one)).toEqual([]);
  });

  it('prices each of the most assets that a Heston model can have', async () => {
    const one = { spot: 100, v0: 0.05, kappa: 2, theta: 0.04, xi: 0.4, rho: -0.6 };
    const alone = gbmOption({ times: [1] }, { type: 'heston', assets: [one] });
    const weights = Array.from({ length: 100 }, (_, asset) => Number(asset === 77));
    const problem = gbmOption({ weights }, { type: 'heston', assets: Array(100).fill(one), correlation: 0.3 });
    expect(
      disagreements(await priced(problem, 'cpu', { methods: ['auto'], samples: 1024 }), {
        values: [hestonPrice(alone)],
      }),
    ).toEqual([]);
  });
});

it('covers a far call whose error comes from a few rare jumps', async () => {
  const { problem, value } = markets.find(({ name }) => name === 'far Merton');
  const scenario = { problem, methods: [{ path: 'bridge', control: 'underlying' }], tolerance: 0.005 };
  let covered = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const [{ low, high }] = (await run({ ...scenario, seed }, { backend: 'cpu' })).rows;
    covered += low <= value && value <= high;
  }
  expect(covered / 400).toBeGreaterThan(0.94);
});
