import { expect, it } from 'vitest';
import { fitHistory } from '../../src/io/fit/index.ts';
import { withFittedAssets } from '../../src/io/fit/into-scenario.ts';
import { openOption } from '../../src/io/fit/placement.ts';
import { readPrices } from '../../src/io/prices/index.ts';
import { parseScenario, setUpProblem } from '../../src/scenario/parse.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { sampleVolatility } from '../support/layouts.ts';
import { delimited, priceRows } from '../support/prices.ts';

// Two opposite jumps give the tails that variance gamma needs.
const rows = priceRows(200).map(([date, ...prices], i) => [
  date,
  ...prices.map((p) => (i > 60 && i < 140 ? 1.1 * p : p)),
]);
const fitOf = async (columns) =>
  fitHistory(await readPrices([{ name: 'f', content: delimited([['Date', 'Acme', 'Bolt'], ...rows]) }], { columns }));
const [single, fit] = [await fitOf(['Acme']), await fitOf(['Acme', 'Bolt'])];
const [acme, bolt] = ['Acme', 'Bolt'].map((name, j) => ({
  name,
  spot: rows[199][j + 1],
  volatility: expect.closeTo(sampleVolatility(rows.map((row) => row[j + 1])), 12),
}));

const asset = (name, more = {}) => ({ name, spot: 100, volatility: 0.2, ...more });
const scenarioOf = (assets, payoff) => ({
  name: 'Mine',
  problem: { type: 'option', model: { type: 'gbm', rate: 0.03, assets, correlation: 0.3 }, payoff, greeks: ['delta'] },
  seed: 7,
});
const sent = (assets, payoff, keepSpots = false) => withFittedAssets(scenarioOf(assets, payoff), fit, keepSpots);
const barrier = { type: 'barrier', strikes: [95], barrier: 130, direction: 'up', knock: 'out', maturity: 2, dates: 8 };

it('changes the assets and their correlation, and nothing else', () => {
  const payoff = { ...barrier, weights: [2, -1] };
  const expected = scenarioOf([{ ...acme, dividend: 0.01 }, bolt], payoff);
  expected.problem.model.correlation = fit.correlation;
  expect(sent([asset('X', { dividend: 0.01 }), asset('Y')], payoff)).toEqual(expected);
});

it('updates assets where their names stand, and keeps the others', () => {
  const { model } = sent([asset('bolt'), asset('Other'), asset('Acme')], barrier).problem;
  expect(model.assets).toEqual([bolt, asset('Other'), acme]);
  expect(model.correlation[0]).toEqual([1, 0.3, fit.correlation[0][1]]);
});

it('lets weights follow their assets, and keeps equal shares equal', () => {
  const assets = ['W', 'X', 'Y', 'Acme'].map((name) => asset(name));
  expect(sent(assets, { ...barrier, weights: [1, 2, 3, 4] }).problem).toMatchObject({
    model: { assets: [bolt, acme] },
    payoff: { weights: [1, 4] },
  });
  expect(sent(assets, { ...barrier, weights: [0.25, 0.25, 0.25, 0.25] }).problem.payoff.weights).toEqual([0.5, 0.5]);
});

it('keeps a name that a formula uses, and the spots if asked', () => {
  const payoff = { type: 'formula', formula: 'max(Gold - 100, 0)', maturity: 1 };
  expect(sent([asset('Gold'), asset('Tin')], payoff, true).problem.model.assets).toEqual([
    { ...acme, name: 'Gold', spot: 100 },
    { ...bolt, spot: 100 },
  ]);
});

const smile = { times: [2], strikes: [90, 110], volatilities: [[0.3, 0.2]] };
const variance = expect.closeTo(sampleVolatility(rows.map((row) => row[2])) ** 2, 12);

it.each([
  ['heston', { v0: 0.04, kappa: 2, theta: 0.09, xi: 0.5, rho: -0.5 }, { v0: variance, theta: variance, xi: 0 }],
  ['local-volatility', { surface: smile }, { surface: { volatilities: [[bolt.volatility]] } }],
])('under %s, leaves a namesake its smile and gives another asset a flat one', (type, own, flat) => {
  const model = { type, assets: ['Acme', 'Other'].map((name) => ({ name, spot: 100, ...own })) };
  const { problem } = withFittedAssets({ problem: { type: 'option', model, payoff: barrier } }, fit, false);
  expect(problem.model.assets[0]).toEqual({ name: 'Acme', spot: acme.spot, ...own });
  expect(problem.model).toMatchObject({ assets: [{}, { name: 'Bolt', ...flat }], correlation: fit.correlation });
});

it.each(presets.filter(({ scenario }) => openOption(scenario)))('leaves the preset $id valid', ({ scenario }) => {
  // A formula for one asset does not say which asset it means.
  const isSingle = scenario.problem.model.assets.length === 1;
  const { problem } = parseScenario(withFittedAssets(scenario, isSingle ? single : fit, false));
  expect(problem).toMatchObject({
    model: {
      type: scenario.problem.model.type,
      assets: (isSingle ? [acme] : [acme, bolt]).map(({ spot }) => ({ spot })),
    },
    payoff: { type: scenario.problem.payoff.type },
  });
  expect(() => setUpProblem(problem)).not.toThrow();
});
