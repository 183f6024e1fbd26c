import { expect, it } from 'vitest';
import { scenarioJsonSchema } from '../../src/scenario/json-schema.ts';
import { Field } from '../../src/ui/form/field.ts';
import { arrangeRows } from '../../src/ui/form/members.ts';
import { memoryOf, remember } from '../../src/ui/form/memory.ts';
import { changeType } from '../../src/ui/form/type-change.ts';

const schema = scenarioJsonSchema();

/** Gives the field at a path of a problem that keeps what is done to it. */
function editing(problem) {
  let scenario = { problem };
  const change = (next, _, memory = memoryOf(scenario)) => (scenario = remember(next, memory));
  return (...path) =>
    path.reduce((field, key) => field.child(key), new Field({ scenario, change }, schema).child('problem'));
}

const matrix = [
  [1, 0.1, 0.2],
  [0.1, 1, 0.3],
  [0.2, 0.3, 1],
];
const option = {
  type: 'option',
  model: {
    type: 'gbm',
    rate: 0.01,
    assets: ['A', 'B', 'C'].map((name, at) => ({ name, spot: 10 + at, volatility: (1 + at) / 10 })),
    correlation: matrix,
  },
  payoff: {
    type: 'barrier',
    strikes: [9],
    barrier: 7,
    direction: 'down',
    knock: 'in',
    times: [0.3, 1],
    weights: [4, 5, 6],
  },
};

it('carries an edit of a shared field through a type that lacks it, and remembers the rest', () => {
  const at = editing(option);
  changeType(at('payoff'), 'asian');
  expect(at('payoff').value).toEqual({ type: 'asian', strikes: [9], times: [0.3, 1], weights: [4, 5, 6] });
  at('payoff', 'strikes').set([11]);
  changeType(at('payoff'), 'floating-lookback');
  changeType(at('payoff'), 'barrier');
  expect(at('payoff').value).toEqual({ ...option.payoff, strikes: [11] });
});

it('rearranges what it remembers when assets are removed and added under another type', () => {
  const at = editing(option);
  changeType(at('model'), 'variance-gamma');
  changeType(at('payoff'), 'european');
  at('model', 'assets', 2, 'sigma').set(0.9);
  at('model', 'assets', 2, 'spot').set(99);
  arrangeRows(at('model', 'assets'), [0, 2, 2]);
  changeType(at('model'), 'gbm');
  changeType(at('payoff'), 'barrier');
  expect(at().value).toEqual({
    type: 'option',
    model: {
      ...option.model,
      assets: [option.model.assets[0], { name: 'C', spot: 99, volatility: 0.3 }, { spot: 99, volatility: 0.3 }],
      correlation: [
        [1, 0.2, 0],
        [0.2, 1, 0],
        [0, 0, 1],
      ],
    },
    payoff: { ...option.payoff, weights: [4, 6, 6] },
  });
});

const margins = [
  { type: 'normal', mu: 5 },
  { name: 'Fire', type: 'pareto', shape: 2.5, scale: 7 },
  { type: 'uniform' },
];
const risk = { type: 'risk', margins, copula: { type: 't', degrees: 7, correlation: matrix }, measures: [] };

it("remembers a margin for its own row, and takes no parameter for another's of the same name", () => {
  const at = editing(risk);
  changeType(at('margins', 1), 'gamma');
  expect(at('margins', 1).value).toMatchObject({ name: 'Fire', type: 'gamma', shape: 2 });
  arrangeRows(at('margins'), [1, 2]);
  changeType(at('margins', 0), 'pareto');
  expect(at('margins').value).toEqual(margins.slice(1));
});

it('keeps a matrix that a family of one parameter could not hold, whatever is done to that', () => {
  const at = editing(risk);
  changeType(at('copula'), 'clayton');
  at('copula').set({ type: 'clayton', tau: 0.4, survival: true });
  changeType(at('copula'), 'gumbel');
  expect(at('copula').value).toEqual({ type: 'gumbel', tau: 0.4, survival: true });
  changeType(at('copula'), 't');
  expect(at('copula').value).toMatchObject(risk.copula);
  expect(at('copula', 'tau').value).toBeUndefined();
});

const market = {
  name: 'A',
  spot: 50,
  dividend: { times: [1, 2], values: [0.01, 0.02] },
  cashDividends: [{ time: 0.5, amount: 1 }],
  quanto: { rate: 0.01, volatility: 0.1, correlation: 0.3 },
};
const rate = { times: [1], values: [0.03] };
const volatility = { times: [0.5, 2], values: [0.3, 0.2] };

it("takes the market to each model, with the volatility in that model's terms, and brings all back", () => {
  const jumps = { intensity: 1, mean: 0, deviation: 0.1 };
  const model = { type: 'gbm', rate, assets: [{ ...market, volatility, jumps }] };
  const at = editing({ ...option, model });
  changeType(at('model'), 'heston');
  expect(at('model').value).toMatchObject({ rate, assets: [{ ...market, jumps, v0: 0.09, theta: 0.04 }] });
  changeType(at('model'), 'gbm');
  changeType(at('model'), 'local-volatility');
  const surface = {
    times: [0.5, 2],
    strikes: [35, 42.5, 50, 57.5, 65],
    volatilities: [Array(5).fill(0.3), Array(5).fill(0.2)],
  };
  expect(at('model', 'assets').value).toEqual([{ ...market, surface }]);
  at('model', 'assets', 0, 'cashDividends').set(undefined);
  changeType(at('model'), 'gbm');
  expect(at('model').value).toEqual({ ...model, assets: [{ ...model.assets[0], cashDividends: undefined }] });
});

it("starts a volatility from a surface's quotes at the money, or from Heston's variance", () => {
  const surface = {
    times: [0.5, 2],
    strikes: [40, 52],
    volatilities: [
      [0.4, 0.3],
      [0.2, null],
    ],
  };
  for (const [type, own, expected] of [
    ['local-volatility', { surface }, volatility],
    ['heston', { v0: 0.09, kappa: 1, theta: 0.09, xi: 1, rho: 0 }, 0.3],
  ]) {
    const at = editing({ ...option, model: { type, assets: [{ ...market, ...own }] } });
    changeType(at('model'), 'gbm');
    expect(at('model', 'assets').value).toEqual([{ ...market, volatility: expected }]);
  }
});
