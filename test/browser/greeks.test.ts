import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { run } from '../../src/index.ts';
import references from '../fixtures/greeks.json' with { type: 'json' };
import { disagreements, gbmOption } from '../support/cases.ts';
import { blackScholes } from '../support/closed-forms.ts';
import { randomOptions } from '../support/random-options.ts';

const ALL = ['delta', 'gamma', 'vega', 'rho', 'theta', 'dividend', 'correlation', 'cross-gamma'];
const ending = (rows, name) => rows.find(({ output }) => output.endsWith(`: ${name}`));
const pair = {
  assets: [
    { spot: 100, volatility: 0.3, name: 'Gold' },
    { spot: 95, volatility: 0.2 },
  ],
  correlation: 0.6,
};
const formula = (text, times, model, greeks) => ({
  ...gbmOption({}, model, { greeks }),
  payoff: { type: 'formula', formula: text, times },
});

describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  it.for(references)('the Greeks of $name agree with the reference, within its widths', async (reference) => {
    const { rows } = await run(reference.scenario, { backend });
    const asked = reference.outputs.map((name) => ending(rows, name));
    expect(disagreements(asked, reference)).toEqual([]);
    asked.forEach((row, at) => expect(row.high - row.estimate, row.output).toBeLessThanOrEqual(reference.widest[at]));
    expect(asked.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  it('holds the Greeks of random options inside their intervals at the nominal rate', async () => {
    const errors = [];
    for (const [seed, { problem, values }] of randomOptions(1, backend === 'cpu' ? 150 : 30).entries()) {
      const { rows } = await run({ problem, methods: ['auto'], samples: 512, seed }, { backend });
      for (const [name, value] of values) {
        const { estimate, high } = ending(rows, name);
        errors.push(Math.abs(estimate - value) / (high - estimate));
      }
    }
    expect(errors.filter((error) => error <= 1).length / errors.length).toBeGreaterThanOrEqual(0.95);
    expect(Math.max(...errors)).toBeLessThan(2.5);
  });

  it('carries derivatives across the blocks of the rank step', async () => {
    // With so many samples a block has a few of the dates; the geometric mean has a closed form by preintegration.
    const problem = gbmOption({ type: 'geometric-asian', dates: 80 }, pair, { greeks: ['delta', 'vega', 'theta'] });
    const exact = await run({ problem, methods: ['auto'], samples: 64 }, { backend: 'cpu' });
    const methods = [{ points: 'random', lhsd: 'uniform' }];
    const { rows } = await run({ problem, methods, samples: 2 ** 13, replicates: 8 }, { backend });
    expect(disagreements(rows, { values: exact.rows.map(({ estimate }) => estimate) })).toEqual([]);
  });
});

it('names the rows by Greek, then by asset or pair', async () => {
  const { rows } = await run(
    { problem: gbmOption({}, pair, { greeks: ALL.toReversed() }), methods: [{}], samples: 64 },
    { backend: 'cpu' },
  );
  const both = (greek) => [`${greek} Gold`, `${greek} 2`];
  expect(rows.slice(1).map(({ output }) => output.replace('call 100: ', ''))).toEqual([
    ...['delta', 'gamma', 'vega'].flatMap(both),
    'rho',
    'theta',
    ...both('dividend'),
    'correlation Gold, 2',
    'cross-gamma Gold, 2',
  ]);
});

it.each([
  { points: 'random', antithetic: true },
  { control: 'geometric' },
  { control: 'underlying', preintegrate: true },
  { points: 'random', lhsd: 'centre', importance: true },
  { points: 'lattice', stratify: true },
])('gives the Greeks of an Asian basket under %j as preintegration does', async (method) => {
  const problem = gbmOption({ type: 'asian', dates: 6, strikes: [95, 105] }, pair, { greeks: ALL });
  const at = async (methods, samples) => (await run({ problem, methods, samples }, { backend: 'cpu' })).rows;
  const exact = await at(['auto'], 4096);
  const reference = {
    values: exact.map(({ estimate }) => estimate),
    standardErrors: exact.map(({ standardError }) => standardError),
  };
  expect(disagreements(await at([method], 2048), reference)).toEqual([]);
});

it('gives under variance gamma with almost no jumps the Greeks of lognormal prices', async () => {
  const assets = pair.assets.map(({ volatility, ...rest }) => ({ ...rest, sigma: volatility, theta: 0, nu: 1e-4 }));
  const model = { type: 'variance-gamma', rate: 0.05, assets, copula: { type: 'gaussian', correlation: 0.6 } };
  const problem = gbmOption({ type: 'digital' }, pair, { greeks: ALL });
  const at = async (problem) => (await run({ problem, methods: ['auto'], samples: 4096 }, { backend: 'cpu' })).rows;
  const [exact, rows] = [await at(problem), await at({ ...problem, model })];
  expect(disagreements(rows, { values: exact.map(({ estimate }) => estimate) })).toEqual([]);
  rows.forEach((row, k) =>
    expect(row.standardError, row.output).toBeLessThan(Math.max(0.3 * Math.abs(exact[k].estimate), 1e-4)),
  );
});

describe('what today has decided', () => {
  const { delta, gamma } = blackScholes({ strike: 110 });
  const deltaAndGamma = async (problem) =>
    (await run({ problem, methods: [{}], samples: 2 ** 13 }, { backend: 'cpu' })).rows.slice(1);

  // Each is a call at 110, but for a spot under the level.
  it.each([
    ['if(any(price < 100), 0, max(price - 110, 0))', 'at the level itself'],
    ['if(any(price < 100), 0, max(price - 110, 0)) + 0 * spot', 'by differences'],
    ['if(minimum < 99, 0, max(price - 110, 0))', 'in a condition at the end'],
  ])('stays decided in %s (%s)', async (text) => {
    const rows = await deltaAndGamma(formula(text, [0, 1], {}, ['delta', 'gamma']));
    expect(disagreements(rows, { values: [delta, gamma] })).toEqual([]);
    expect(rows.map((row, at) => row.standardError < [0.01 * delta, 0.3 * gamma][at])).toEqual([true, true]);
  });

  it('gives a warning where the price jumps exactly at the spot', async () => {
    const [row] = await deltaAndGamma(formula('(spot >= 100) * price', [1], {}, ['delta']));
    expect(row.warnings).toMatchObject([{ code: 'no-derivative' }]);
  });
});

it('refuses the correlation Greek where there is none, and says why', async () => {
  const refusal = (model) =>
    expect(run({ problem: gbmOption({}, model, { greeks: ['correlation'] }) }, { backend: 'cpu' })).rejects;
  await refusal({ ...pair, correlation: 1 }).toThrow(/^problem.greeks: .*singular/);
  const assets = new Array(2).fill({ spot: 100, sigma: 0.2, theta: 0, nu: 0.1 });
  await refusal({ type: 'variance-gamma', assets, copula: { type: 'clayton', theta: 1 } }).toThrow(
    /^problem.greeks: .*Gaussian or t/,
  );
});

it('takes one kernel for all first-order Greeks, and none anew when the market moves', async () => {
  const greeks = ['delta', 'vega', 'rho', 'theta', 'dividend', 'correlation'];
  const at = (move) => {
    const assets = pair.assets.map((asset) => ({
      ...asset,
      spot: asset.spot + move,
      volatility: asset.volatility + move / 100,
    }));
    const payoff = {
      type: 'barrier',
      barrier: 80 + move,
      direction: 'down',
      knock: 'out',
      dates: 5,
      maturity: 1 + move / 7,
    };
    const problem = gbmOption(payoff, { assets, rate: move / 100, correlation: move / 10 }, { greeks });
    return run({ problem, methods: [{ points: 'random' }], samples: 256 }, { backend: 'gpu' });
  };
  const compiled = vi.spyOn(GPUDevice.prototype, 'createShaderModule');
  onTestFinished(() => compiled.mockRestore());
  for (const move of [1, 0, 2, 3, 5]) await at(move);
  expect(compiled.mock.calls.filter(([{ code }]) => code.includes('fn program'))).toHaveLength(1);
});
