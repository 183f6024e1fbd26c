/** Problems with a known value, for the coverage study. */
import { normalCdf, normalDensity, normalQuantile } from '../src/math/normal.ts';
import capitalCases from '../test/fixtures/capital.json' with { type: 'json' };
import greekCases from '../test/fixtures/greeks.json' with { type: 'json' };
import marketReferences from '../test/fixtures/markets.json' with { type: 'json' };
import tailCases from '../test/fixtures/tails.json' with { type: 'json' };
import { compound, defaultOutcomes, measuresOf, poisson, poissonExponential } from '../test/support/capital-forms.ts';
import { gbmOption, referenceCase } from '../test/support/cases.ts';
import { blackScholes, independentBasketCall, overHalfYear } from '../test/support/closed-forms.ts';
import { hestonAsian } from '../test/support/market-cases.ts';
import { shiftedCall, shiftedSurface } from '../test/support/market-forms.ts';

export interface Known {
  name: string;
  problem: unknown;
  /** How the name of its row ends, where the problem has several. */
  output?: string;
  value: number;
  tolerance: number;
}

const VOLATILITIES = [0.2, 0.4, 0.6];
const asian = referenceCase('asian-16') as { problem: { payoff: object }; values: number[] };
export const options: Known[] = [
  { name: 'call', problem: gbmOption({ dates: 4 }), value: blackScholes({}).price, tolerance: 0.1 },
  {
    name: 'Asian',
    problem: { ...asian.problem, payoff: { ...asian.problem.payoff, strikes: [50] } },
    value: asian.values[1],
    tolerance: 0.01,
  },
  {
    name: 'far call',
    problem: gbmOption({ strikes: [180], dates: 4 }),
    value: blackScholes({ strike: 180 }).price,
    tolerance: 0.004,
  },
  {
    name: 'digital',
    problem: gbmOption({ type: 'digital', dates: 4 }),
    value: blackScholes({}).digital,
    tolerance: 0.002,
  },
  ...[
    { volatility: 0.8, dates: 1, tolerance: 1 },
    { volatility: 1.5, dates: 4, tolerance: 5 },
  ].map(({ volatility, dates, tolerance }) => ({
    name: `${100 * volatility}% call`,
    problem: gbmOption({ dates }, { assets: [{ spot: 100, volatility }] }),
    value: blackScholes({ volatility }).price,
    tolerance,
  })),
  ...[100, 200].map((strike) => ({
    name: strike === 100 ? 'basket' : 'far basket',
    problem: gbmOption(
      { strikes: [strike] },
      { assets: VOLATILITIES.map((volatility) => ({ spot: 100, volatility })) },
    ),
    value: independentBasketCall(VOLATILITIES, strike),
    tolerance: strike === 100 ? 0.1 : 0.03,
  })),
];

const varianceGamma = referenceCase('vg-fang-oosterlee-t1') as { problem: object; values: number[] };
const tailCase = (name: string): Known => {
  const { scenario, values, widest } = tailCases.find((one) => one.name === name)!;
  return { name, problem: scenario.problem, value: values[0], tolerance: 10 * widest[0] };
};

export const exotics: Known[] = [
  {
    name: 'barrier',
    problem: gbmOption({ type: 'barrier', dates: 2, barrier: 90, direction: 'down', knock: 'out' }),
    value: overHalfYear((spot: number) => blackScholes({ spot, maturity: 0.5 }).price, 90),
    tolerance: 0.2,
  },
  {
    name: 'formula',
    problem: {
      ...gbmOption(),
      payoff: { type: 'formula', formula: 'sum(if(price > 110, 5, 0))', maturity: 1, dates: 4 },
    },
    value: [0.25, 0.5, 0.75, 1].reduce(
      (total, maturity) =>
        total + 5 * Math.exp(0.05 * (maturity - 1)) * blackScholes({ strike: 110, maturity }).digital,
      0,
    ),
    tolerance: 0.2,
  },
  { name: 'variance gamma', problem: varianceGamma.problem, value: varianceGamma.values[0], tolerance: 0.1 },
  ...['far-basket', 'far-best-of'].map(tailCase),
];

/** One strike of a reference case. */
function marketCase(name: string, title: string, strike: number, tolerance: number): Known {
  const { scenario, values } = marketReferences.find((one) => one.name === name)!;
  const { payoff } = scenario.problem;
  const problem = { ...scenario.problem, payoff: { ...payoff, strikes: [payoff.strikes[strike]] } };
  return { name: title, problem, value: values[strike], tolerance };
}

/** The values are from SciPy, by the Riccati equation and Lewis's integral. */
function hestonCase(name: string, value: number, fields: object): Known {
  const problem = gbmOption({ times: [1] }, { type: 'heston', assets: [{ spot: 100, ...fields }] });
  return { name, problem, value, tolerance: 1 };
}

function hestonAsianCase(name: string, at: number): Known {
  const { problem, values } = hestonAsian;
  const payoff = { ...problem.payoff, strikes: [problem.payoff.strikes[at]] };
  return { name, problem: { ...problem, payoff }, value: values[at], tolerance: 0.1 };
}

export const markets: Known[] = [
  marketCase('curves-exchange', 'curves', 0, 0.2),
  marketCase('cash-dividends', 'cash dividends', 1, 0.5),
  marketCase('merton', 'far Merton', 2, 0.1),
  hestonCase('Heston', 8.800554327, { v0: 0.04, kappa: 1, theta: 0.04, xi: 1, rho: -0.8 }),
  hestonCase('Bates', 11.755352899, {
    v0: 0.03,
    kappa: 2,
    theta: 0.04,
    xi: 0.3,
    rho: -0.6,
    jumps: { intensity: 0.5, mean: -0.15, deviation: 0.15 },
  }),
  hestonAsianCase('Heston Asian', 0),
  hestonAsianCase('far Heston Asian', 1),
  {
    name: 'local volatility',
    problem: gbmOption(
      { strikes: [90] },
      { type: 'local-volatility', rate: 0, assets: [{ spot: 100, surface: shiftedSurface() }] },
    ),
    value: shiftedCall(90, 1),
    tolerance: 0.2,
  },
];

function greekCase(name: string, title: string, output: string, share: number): Known {
  const { scenario, values, outputs } = greekCases.find((one) => one.name === name)!;
  const value = values[outputs.indexOf(output)];
  const problem = { ...scenario.problem, greeks: [output.split(' ')[0]] };
  return { name: `${title} ${problem.greeks}`, problem, output, value, tolerance: share * Math.abs(value) };
}

export const greeks: Known[] = [
  ...(['delta', 'gamma'] as const).map((greek) => ({
    name: `call ${greek}`,
    problem: gbmOption({ dates: 8 }, {}, { greeks: [greek] }),
    output: greek,
    value: blackScholes({})[greek],
    tolerance: 0.1,
  })),
  greekCase('exchange-new-greeks', 'exchange', 'correlation 1, 2', 0.05),
  greekCase('barrier-watched-today', 'barrier', 'delta', 1),
  greekCase('barrier-watched-today', 'barrier', 'vega', 0.3),
  greekCase('formula-fixing-soon', 'formula', 'gamma', 1),
  greekCase('variance-gamma-short', 'variance gamma', 'gamma', 0.3),
];

interface Portfolio {
  name: string;
  margins: object[];
  copula?: object;
  /** VaR and ES. */
  values: number[];
}

const pareto = { type: 'pareto', shape: 3 };

function closedForms(level: number): Portfolio[] {
  const [z, tail] = [normalQuantile(level), 1 - level];
  return [
    {
      name: 'normals',
      margins: Array(5).fill({ type: 'normal' }),
      copula: { type: 'gaussian', correlation: 0.2 },
      values: [3 * z, (3 * normalDensity(z)) / tail],
    },
    {
      name: 'lognormal',
      margins: [{ type: 'lognormal' }],
      values: [Math.exp(z), (Math.exp(0.5) * normalCdf(1 - z)) / tail],
    },
    { name: 'Pareto', margins: [pareto], values: [tail ** (-1 / 3) - 1, 1.5 * tail ** (-1 / 3) - 1] },
  ];
}

function quantileMeasures(level: number, portfolios: Portfolio[]): Known[] {
  return portfolios.flatMap(({ name, margins, copula = { type: 'independent' }, values }) =>
    ['VaR', 'ES'].map((measure, at) => ({
      name: `${name} ${measure}`,
      problem: { type: 'risk', margins, copula, measures: [{ type: measure.toLowerCase(), level }] },
      value: values[at],
      tolerance: 0.006 * values[at],
    })),
  );
}

/** At 99.5%, from their convolution by quadrature in SciPy. */
const twoPareto = { name: 'two Pareto', margins: [pareto, pareto], values: [6.95064965, 10.63912838] };
const heavy = referenceCase('risk-clayton-heavy') as { problem: { measures: object[] }; values: number[] };

export const risks: Known[] = [
  ...['stop-loss', 'VaR', 'ES'].map((measure, at) => ({
    name: `heavy ${measure}`,
    problem: { ...heavy.problem, measures: [heavy.problem.measures[at]] },
    value: heavy.values[at],
    tolerance: 0.03 * heavy.values[at],
  })),
  ...quantileMeasures(0.995, [...closedForms(0.995), twoPareto]),
];

/** A run to a tolerance at 99.5% starts at millions of samples, too many to repeat. */
export const nearerRisks = quantileMeasures(0.95, closedForms(0.95));

const defaults = [0.004, 0.01, 0.02, 0.03].map((probability, at) => ({ type: 'default', probability, loss: 4 - at }));
const fewClaims = [0.2, 0.5, 1.3].map((mean) => compound(poisson(mean), { type: 'exponential' }));

function capitalCase(name: string, title: string, measure: number): Known {
  const { scenario, values } = capitalCases.find((one) => one.name === name)!;
  const problem = { ...scenario.problem, measures: [scenario.problem.measures[measure]] };
  return { name: title, problem, value: values[measure], tolerance: 0.006 * values[measure] };
}

export const lines: Known[] = [
  quantileMeasures(0.995, [{ name: 'few claims', margins: fewClaims, values: poissonExponential(2, 0.995) }])[0],
  capitalCase('excess-of-loss-ceded', 'ceded VaR', 1),
  capitalCase('two-lines-net', 'net ES', 2),
  quantileMeasures(0.995, [
    { name: 'defaults', margins: defaults, values: measuresOf(defaultOutcomes(defaults), 0.995) },
  ])[1],
];
