import { expect, it } from 'vitest';
import { toWgsl } from '../../src/compiler/compile.ts';
import { checkAndSetUp } from '../../src/engine/planning/check.ts';
import { kernelOf } from '../../src/engine/kernel/kernel.ts';
import { setUpPipeline } from '../../src/engine/kernel/pipeline.ts';
import { gbmOption } from '../support/cases.ts';

/** The bytes of a module's variables, in functions and private alike. */
function variableBytes(code) {
  return [...code.matchAll(/var(?:<private>)? \w+: (?:array<\w+, (\d+)>)?/g)].reduce(
    (total, [, length = 1]) => total + 4 * length,
    0,
  );
}

const strikes = Array.from({ length: 64 }, (_, strike) => strike);
const largest = (assets, dates) =>
  gbmOption({ type: 'asian', dates, strikes }, { assets: new Array(assets).fill({ spot: 1, volatility: 0.2 }) });
const method = (path) => ({ points: 'halton', blockSize: 8, path, control: 'geometric' });
const terms = Array.from({ length: 900 }, (_, term) => term + 2);
const sums = Array.from({ length: 9 }, (_, sum) => `(${terms.slice(100 * sum, 100 * sum + 100).join('+')}+average)`);
const longFormula = {
  ...largest(100, 2621),
  payoff: { type: 'formula', maturity: 1, dates: 2621, formula: sums.join('*') },
};
const stochastic = {
  spot: 1,
  v0: 0.04,
  kappa: 1,
  theta: 0.04,
  xi: 0.5,
  rho: -0.5,
  jumps: { intensity: 1, mean: 0, deviation: 0.1 },
};
const bates = (assets) =>
  gbmOption({ type: 'asian', dates: 12, strikes }, { type: 'heston', assets: new Array(assets).fill(stochastic) });
const margins = new Array(100).fill({ type: 'gamma', shape: 2 });

it.each([
  ['pca', largest(100, 2621), method('pca')],
  ['bridge', largest(100, 2621), method('bridge')],
  ['the deepest bridge', largest(63, 4100), method('bridge')],
  ['Heston and bridge', bates(33), { path: 'bridge' }],
  ['Heston on the most assets', bates(100), {}],
  ['a long formula', longFormula, { ...method('bridge'), control: undefined }],
  ...[
    { type: 't', correlation: 0.2, degrees: 4 },
    { type: 'gumbel', theta: 2 },
  ].map((copula) => [
    `a ${copula.type} copula`,
    { type: 'risk', margins, copula, measures: [{ type: 'es-contribution', level: 0.99 }] },
    { sampler: 'conditional' },
  ]),
])(
  'keeps the largest kernel with %s within the 8,192 bytes of variables that WGSL promises',
  async (_, problem, settings) => {
    const { scenario, methods } = checkAndSetUp({ problem, methods: [settings] });
    const pipeline = await setUpPipeline({ problem: scenario.problem, settings: methods[0], samples: 64, tuning: {} });
    const { parts, entries } = kernelOf({ pipeline, seed: 1, replicates: [0] }, 'float32');
    const bytes = variableBytes(toWgsl(parts(false), entries).codes[0]);
    expect(bytes).toBeGreaterThan(800);
    expect(bytes).toBeLessThanOrEqual(8192);
  },
);

it.each(['pca', 'bridge'])(
  'keeps the state of ten assets under %s within the 255 registers of a GPU thread',
  async (path) => {
    const assets = Array.from({ length: 10 }, (_, at) => ({ spot: 100, volatility: 0.1 + at / 20 }));
    const problem = gbmOption({ type: 'asian', dates: 250 }, { assets, correlation: 0.4 });
    const { scenario, methods } = checkAndSetUp({ problem, methods: [{ path }] });
    const pipeline = await setUpPipeline({ problem: scenario.problem, settings: methods[0], samples: 64, tuning: {} });
    const { parts, entries } = kernelOf({ pipeline, seed: 1, replicates: [0] }, 'float32');
    const [code] = toWgsl(parts(false), entries).codes;
    // A value that is made before the loop over dates and used in it takes a register too.
    const loop = code.lastIndexOf('\nloop {', code.indexOf('exp('));
    const before = Array.from(code.slice(0, loop).matchAll(/let (\w+) =/g), ([, name]) => name);
    const live = before.filter((name) => new RegExp(`\\b${name}\\b`).test(code.slice(loop)));
    const words = variableBytes(code) / 4 + live.length;
    expect(words).toBeGreaterThan(110);
    expect(words).toBeLessThan(180);
  },
);
