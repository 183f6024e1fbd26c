import type { Job } from '../src/engine/backends/backend.ts';
import { BackendSupervisor } from '../src/engine/backends/supervisor.ts';
import { setUpPipeline } from '../src/engine/kernel/pipeline.ts';
import { checkAndSetUp, checkMethod } from '../src/engine/planning/check.ts';
import type { Probe } from '../src/engine/planning/plan.ts';
import { tunePlans } from '../src/engine/planning/tune.ts';
import { ScenarioError } from '../src/index.ts';
import type { Branches } from '../src/pipeline/exercise.ts';
import { greekNames } from '../src/problems/option/greeks/field.ts';
import { presets } from '../src/scenario/presets/index.ts';
import marketReferences from '../test/fixtures/markets.json' with { type: 'json' };
import productReferences from '../test/fixtures/products.json' with { type: 'json' };
import { gbmOption, referenceCase, referenceCases } from '../test/support/cases.ts';
import { someCombinations } from '../test/support/combinations.ts';
import { marketCases } from '../test/support/market-cases.ts';
import { everyPayoff } from '../test/support/payoffs.ts';
import { pointMethods } from '../test/support/point-methods.ts';

interface Variant {
  problem: unknown;
  methods: unknown[];
  probe?: Probe;
  branches?: Branches;
}

const copulas = [
  { type: 'independent' },
  { type: 'clayton', theta: 2, rotation: 90 },
  { type: 'groups', groups: [{ risks: [1, 2], copula: { type: 'gumbel', theta: 2 } }] },
  { type: 'gaussian', correlation: 0.3 },
  {
    type: 't',
    correlation: [
      [1, 0.3],
      [0.3, 1],
    ],
    degrees: 4,
    survival: true,
  },
  { type: 't', correlation: 0.3, degrees: 4 },
  { type: 'clayton', theta: -0.5 },
  { type: 'frank', theta: -3 },
  { type: 'amh', theta: -0.5 },
  ...['clayton', 'gumbel', 'frank', 'joe'].map((type) => ({ type, theta: 2 })),
  ...['amh', 'fgm', 'amh-product'].map((type) => ({ type, tau: 0.1 })),
];
const margins = [
  ...['normal', 'lognormal', 'exponential', 'uniform'].map((type) => ({ type })),
  ...['pareto', 'gamma', 'weibull'].map((type) => ({ type, shape: 3 })),
  { type: 'student', degrees: 5 },
];
const insured = [
  { type: 'default', probability: 0.1, loss: 5 },
  { type: 'generalized-pareto', shape: 0.2, layer: { attachment: 1, limit: 2 } },
];
const pair = { assets: [100, 95].map((spot) => ({ spot, volatility: 0.3 })), correlation: 0.5 };
const measures = [{ type: 'mean' }, { type: 'es', level: 0.9 }, { type: 'es-contribution', level: 0.9 }];

/** Those of some methods that the planner allows for a problem. */
function allowed(problem: unknown, methods: object[]): Variant {
  const fits = (method: object): boolean => {
    try {
      return !!checkMethod(problem, method);
    } catch (error) {
      if (error instanceof ScenarioError && !error.field.startsWith('problem')) return false;
      throw error;
    }
  };
  return { problem, methods: methods.filter(fits) };
}

/** Scenarios that between them link every shader file. */
function kernelVariants(): Variant[] {
  const asian = referenceCase('asian-16')?.problem;
  const plain = [{ points: 'random' }, { lhsd: 'uniform' }];
  const [bermudan, one] = [gbmOption({ type: 'bermudan', on: 'best', dates: 3 }, pair), Uint32Array.of(1)];
  const samplers = [
    { sampler: 'conditional' },
    { sampler: 'frailty' },
    { stratify: true },
    { importance: true, sampler: 'frailty', lhsd: 'centre', control: 'underlying' },
  ];
  return [
    ...[...someCombinations(68), ...pointMethods.map(([, method]) => method)].map((method) => ({
      problem: asian,
      methods: [method],
    })),
    { problem: asian, methods: plain, probe: { stage: 'ranked', columns: [0] } },
    ...[...referenceCases, ...presets.map(({ scenario }) => scenario)].map(({ problem }) => ({
      problem,
      methods: plain,
    })),
    ...everyPayoff(3).map((payoff) => allowed({ ...gbmOption(), payoff }, [...plain, { preintegrate: true }])),
    ...everyPayoff(3).map((payoff) =>
      allowed({ ...gbmOption({}, pair, { greeks: greekNames }), payoff }, [...plain, { preintegrate: true }]),
    ),
    {
      problem: {
        ...gbmOption({}, {}, { greeks: ['vega'] }),
        payoff: { type: 'formula', formula: 'any(price < 90)', maturity: 1 },
      },
      methods: [{}],
    },
    ...productReferences.map(({ scenario }) => ({ problem: scenario.problem, methods: plain })),
    { problem: gbmOption({ type: 'lookback', monitoring: 'continuous' }, pair, { greeks: ['vega'] }), methods: plain },
    { problem: bermudan, methods: [{ points: 'random' }], probe: { stage: 'states', columns: [0] } },
    {
      problem: bermudan,
      methods: [{ points: 'random' }],
      branches: { paths: one, steps: one, dates: one, samples: 64 },
    },
    ...marketReferences.map(({ scenario }) => ({ problem: scenario.problem, methods: plain })),
    ...marketCases.map(({ problem }) => ({ problem: { ...problem, greeks: ['delta', 'vega'] }, methods: [{}] })),
    { problem: gbmOption({ type: 'best-of' }, pair), methods: [{ importance: true }] },
    // Past 11 assets the mixing is read from memory, and past 25 the loops over assets stay rolled.
    ...[13, 27].map((count) => ({
      problem: gbmOption({ type: 'asian', dates: 12 }, { assets: new Array(count).fill({ spot: 1, volatility: 0.2 }) }),
      methods: [...plain, { path: 'bridge' }, { path: 'lt' }],
    })),
    {
      problem: referenceCases.find(({ problem }) => problem.model?.type === 'variance-gamma')?.problem,
      methods: [{ lhsd: 'centre' }, { importance: true }, { importance: true, lhsd: 'centre' }],
    },
    ...copulas.map((copula) => allowed({ type: 'risk', margins: margins.slice(0, 2), copula, measures }, samplers)),
    { problem: { type: 'risk', margins, copula: copulas[0], measures }, methods: plain },
    { problem: { type: 'risk', margins: insured, measures }, methods: plain },
  ];
}

/** A job of 64 samples for each method of each of those, with every derivative that its kernel can take. */
export async function* variantJobs(): AsyncGenerator<{ job: Job; name: string }> {
  const supervisor = await BackendSupervisor.open({ backend: 'cpu' });
  for (const { probe, branches, ...variant } of kernelVariants()) {
    const { scenario, problem, methods } = checkAndSetUp(variant);
    for (const settings of methods.filter((method) => method !== 'auto')) {
      const [{ plan }] = await tunePlans({ parameters: scenario.problem, problem, seed: 1, supervisor }, settings, 64);
      const { sensitivities } = problem;
      const derivatives = sensitivities?.rows
        .map(({ inputs }) => inputs)
        .filter((inputs) => sensitivities.inKernel(inputs, !!plan.settings.preintegrate));
      const pipeline = await setUpPipeline({ ...plan, probe, branches, derivatives });
      const name = JSON.stringify({ settings, problem: variant.problem }).slice(0, 400);
      yield { job: { pipeline, seed: 1, replicates: [0], from: 0, to: 64 }, name };
    }
  }
}
