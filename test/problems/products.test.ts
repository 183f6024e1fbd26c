import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { run, solve } from '../../src/index.ts';
import { setUpMarket } from '../../src/problems/market/market.ts';
import { payoffs } from '../../src/problems/payoffs/index.ts';
import { disagreements, gbmOption } from '../support/cases.ts';
import { blackScholes } from '../support/closed-forms.ts';
import { payoffOf } from '../support/formulas.ts';
import { paidOn } from '../support/stages.ts';

const market = setUpMarket({ rate: 0.05, assets: [100, 50].map((spot) => ({ spot, dividend: 0 })) });
const paid = (payoff, path) => paidOn(payoffs.setUp(payoffs.schema.parse(payoff), market), market, path);
const priced = async (problem) => (await run({ problem, methods: [{}], samples: 512 }, { backend: 'cpu' })).rows;
const TIMES = [0.5, 1, 1.5, 2];
const carried = (flows) => flows.reduce((total, flow, at) => total + flow * Math.exp(0.05 * (2 - TIMES[at])), 0);

it("pays an autocallable's term sheet on any path, and so does a formula that says the same", () => {
  const terms = {
    autocall: [null, 1.1, 1, 0.9],
    coupon: 0.03,
    couponBarrier: 0.8,
    memory: true,
    knockIn: 0.7,
    missedCoupons: 1,
  };
  const formula = `
    called = date > 1 and worst >= 1.3 - 0.1 * date - 1e-12;
    owed = date - previous(maximum(if(worst >= 0.8, date, -1)), -1);
    pay(100 * (if(worst >= 0.8, 0.03 * owed, 0) + if(called, 1, if(date == dates, if(worst < 0.7, worst, 1), 0))), called)`;
  const performance = fc.integer({ min: 50, max: 130 }).map((percent) => (percent + 0.5) / 100);
  const follows = (performances) => {
    const flows = [0, 0, 0, 0];
    let [owed, called, worst] = [1, -1];
    for (let at = 0; at < 4 && called < 0; at++) {
      [owed, worst] = [owed + 1, Math.min(...performances[at])];
      if (worst >= 0.8) [flows[at], owed] = [0.03 * owed, 0];
      if (worst >= (terms.autocall[at] ?? Infinity)) [called, flows[at]] = [at, flows[at] + 1];
    }
    if (called < 0) flows[3] += worst < 0.7 ? worst : 1;
    const path = performances.map(([a, b]) => [100 * a, 50 * b]);
    const [price, ...rest] = paid({ type: 'autocallable', ...terms, times: TIMES }, path);
    const others = [
      ...TIMES.map((_, at) => Number(at === called)),
      Number(called < 0 && worst < 0.7),
      TIMES.at(called),
      ...flows,
    ];
    expect(price).toBeCloseTo(100 * carried(flows), 9);
    rest.forEach((value, at) => expect(value * market.discount(2)).toBeCloseTo(others[at], 12));
    expect(paid({ type: 'formula', formula, times: TIMES }, path)[0]).toBeCloseTo(price, 9);
  };
  const paths = fc.array(fc.tuple(performance, performance), { minLength: 4, maxLength: 4 });
  fc.assert(fc.property(paths, follows), { seed: 18, numRuns: 40 });
});

describe('a formula', () => {
  const path = [110, 90, 120, 105].map((price) => [price, 50]);
  const schedules = [
    { name: 'often', dates: 4 },
    { name: 'early', times: [0.5] },
  ];

  it.each([
    ['sum(price[1])', 195],
    ['on(often, sum(price[1]))', 425],
    ['on(often, average(price[1])) + 1000 * dates + on(often, dates)', 2110.25],
    ['on(early, price[1]) + sum(date)', 113],
    ['sum(price[1] - previous(price[1]))', 5],
    ['sum(soFar(on(often, maximum(price[1]))))', 230],
    ['on(often, at(3, price[1]) + first(price[1] < 100, date))', 122],
    ['on(often, count(until(price[1] > 115)))', 3],
    ['pay(1) + on(early, pay(10))', carried([10, 1, 0, 1])],
  ])('runs %s over its own schedules', (formula, value) => {
    expect(paid({ type: 'formula', formula, maturity: 2, dates: 2, schedules }, path)[0]).toBeCloseTo(value, 9);
  });

  it('gives its named outputs, discounted or not, with their Greeks', async () => {
    const outputs = [{ name: 'above' }, { name: 'cash', discounted: true }];
    const payoff = {
      type: 'formula',
      formula: 'above = price > 100; cash = 2 * above; max(price - 100, 0)',
      maturity: 1,
      outputs,
    };
    const rows = await priced({ ...gbmOption({}, {}, { greeks: ['rho'] }), payoff });
    const at = (rate) => [
      blackScholes({ rate }).price,
      blackScholes({ rate }).digital * Math.exp(rate),
      2 * blackScholes({ rate }).digital,
    ];
    const values = at(0.05).flatMap((value, output) => [value, (at(0.05001)[output] - at(0.04999)[output]) / 2e-5]);
    expect(rows.map(({ output }) => output)).toEqual([
      'price',
      'price: rho',
      'above',
      'above: rho',
      'cash',
      'cash: rho',
    ]);
    expect(disagreements(rows, { values })).toEqual([]);
  });

  it.each([
    ['any(worst < 0.8) * count(basket > 80)', true],
    ['floor(basket / 10)', false],
    ['count(basket >= soFar(maximum))', false],
    ['max(basket - 75, 0) > 0', false],
  ])('knows whether smoothing %s comes back to it', (formula, does) => {
    expect(payoffOf(formula).softensExactly()).toBe(does);
  });
});

describe('an option in mid-life', () => {
  const barrier = { type: 'barrier', barrier: 80, direction: 'down', touched: true, dates: 4 };
  it.each([
    ['expires today', { times: [0], strikes: [90] }, 10],
    ['expires today and pays later', { times: [0], strikes: [90], payment: 0.5 }, 10 * Math.exp(-0.025)],
    ['pays after its last fixing', { payment: 1.5 }, blackScholes({}).price * Math.exp(-0.025)],
    ['is on its last fixing day', { type: 'asian', times: [0], pastFixings: [104, 108] }, 4],
    ['is geometric on its last fixing day', { type: 'geometric-asian', times: [0], pastFixings: [144] }, 20],
    [
      'has a high so far',
      { type: 'lookback', extreme: 120 },
      blackScholes({ strike: 120 }).price + 20 * Math.exp(-0.05),
    ],
    ['is knocked in', { ...barrier, knock: 'in' }, blackScholes({}).price],
    ['is knocked out', { ...barrier, knock: 'out', rebate: 3 }, 3 * Math.exp(-0.05)],
    ['has had its rebate', { ...barrier, knock: 'out', rebate: 3, rebateAt: 'hit' }, 0],
    ['may be exercised only today', { type: 'bermudan', times: [0], strikes: [93] }, 7],
  ])('%s', async (_, payoff, value) => {
    expect(disagreements(await priced(gbmOption(payoff)), { values: [value] })).toEqual([]);
  });

  it('joins past fixings to a geometric mean, sampled or preintegrated', async () => {
    // With one past fixing of 121 and one to come, the mean is 11 times the root of the price.
    const volatility = 0.1;
    const value = blackScholes({ spot: 110 * Math.exp(0.015 + volatility ** 2 / 2 - 0.05), volatility }).price;
    const problem = gbmOption({ type: 'geometric-asian', pastFixings: [121] });
    const { rows } = await run(
      { problem, methods: [{ control: 'geometric' }, 'auto'], samples: 512 },
      { backend: 'cpu' },
    );
    expect(disagreements(rows, { values: [value] })).toEqual([]);
  });
});

describe('solving', () => {
  const options = { backend: 'cpu' };
  const scenario = { problem: gbmOption({ strikes: [90, 100] }), methods: [{ points: 'random' }], samples: 256 };
  const goal = {
    field: 'problem.model.assets[0].volatility',
    output: 'call 100',
    target: blackScholes({ volatility: 0.35 }).price,
  };

  it('gives an implied volatility an interval that holds it as often as it should', async () => {
    const solutions = [];
    for (let seed = 1; seed <= 20; seed++) solutions.push(await solve({ ...scenario, seed }, goal, options));
    expect(solutions.filter(({ low, high }) => low < 0.35 && high > 0.35).length).toBeGreaterThanOrEqual(17);
    const spread = Math.sqrt(solutions.reduce((total, { value }) => total + (value - 0.35) ** 2, 0) / 20);
    expect(solutions[0].high - solutions[0].low).toBeLessThan(8 * spread);
    const { rows } = await run(solutions[0].scenario, options);
    expect(Math.abs(rows[1].estimate - goal.target)).toBeLessThan(0.05 * rows[1].standardError);
  });

  it('finds the strike of a delta to a tolerance, though the strike names the row', async () => {
    const problem = gbmOption({}, {}, { greeks: ['delta', 'vega'] });
    const target = blackScholes({ strike: 125 }).delta;
    const { value, low, high } = await solve(
      { problem, tolerance: 1e-4 },
      { field: 'problem.payoff.strikes[0]', output: 'delta', target },
      options,
    );
    expect(value).toBeCloseTo(125, 3);
    expect(high - low).toBeLessThan(0.01);
  });

  it.each([
    [{ target: 150 }, 'target: call 100 does not reach 150'],
    [{ field: 'problem.model.assets[0].volatilty' }, 'did you mean "volatility"?'],
    [{ field: 'problem.payoff.strikes' }, 'write problem.payoff.strikes[0] for its first entry'],
    [{ field: 'problem.__proto__.x' }, 'field: problem has no "__proto__"'],
    [{ output: 'call 95' }, 'output: "call 95" is not a row'],
  ])('refuses %j', async (change, message) => {
    await expect(solve(scenario, { ...goal, ...change }, options)).rejects.toThrow(message);
  });
});

const note = (fields) => ({
  ...gbmOption(),
  payoff: { type: 'autocallable', autocall: 1, maturity: 1, dates: 4, ...fields },
});
const formula = (text, fields) => ({
  ...gbmOption(),
  payoff: { type: 'formula', formula: text, maturity: 1, ...fields },
});
const barrier = (fields, model) =>
  gbmOption({ type: 'barrier', barrier: 80, direction: 'down', knock: 'in', ...fields }, model);
const joined = {
  type: 'variance-gamma',
  assets: Array(2).fill({ spot: 100, theta: 0, sigma: 0.2, nu: 0.2 }),
  copula: { type: 'gaussian', correlation: 0.5 },
};

it.each([
  [note({ autocall: [1, 1] }), 'payoff.autocall: has 2 levels for 4 fixings'],
  [note({ dates: 735 }), 'for a daily knock-in, set monitoring'],
  [note({ missedCoupons: 1 }), 'payoff.missedCoupons: are paid only with memory'],
  [barrier({ secondBarrier: 70 }), 'payoff.secondBarrier: 70 must be above the down barrier, 80'],
  [barrier({ rebateAt: 'hit' }), "payoff.rebateAt: a knock-in's rebate"],
  [barrier({ monitoring: 'continuous' }, joined), 'model.copula: joins the moves of each step'],
  [gbmOption({ payment: 0.5 }), 'payoff.payment: 0.5 is before the last fixing'],
  [formula('on(daily, price)'), 'the payoff has no schedules'],
  [
    formula('price', { schedules: [{ name: 'late', times: [2] }] }),
    "schedules[0].times: goes on after the payoff's last fixing",
  ],
  [formula('price', { outputs: [{ name: 'hit' }] }), 'outputs[0].name: the formula does not define "hit"'],
  [{ type: 'formula', formula: 'pay(x)', dimensions: 2 }, 'pay is for the payoff of an option'],
])('refuses bad terms %#', (problem, message) => {
  expect(() => checkScenario({ problem })).toThrow(message);
});
