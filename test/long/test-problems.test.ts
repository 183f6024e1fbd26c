import { describe, expect, it } from 'vitest';
import { analyze } from '../../src/analysis/analyze.ts';
import { run } from '../../src/engine/run.ts';
import { sample } from '../../src/engine/sample.ts';
import { disagreements, referenceCase } from '../support/cases.ts';

const PATIENCE = 180_000;
const references = ['mortgage-linear', 'mortgage-nonlinear', 'queue-30', 'queue-100'].map(referenceCase);
const nonlinear = references[1];

describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  it.each(references)(
    '$name agrees with its reference',
    async (reference) => {
      const result = await run(
        { problem: reference.problem, methods: [{ points: 'sobol' }], samples: 2048, replicates: 16 },
        { backend },
      );
      expect(result.backend).toBe(backend);
      expect(disagreements(result.rows, reference)).toEqual([]);
      expect(result.rows[0].standardError).toBeLessThan(reference.name.startsWith('queue') ? 0.02 : 1e-3);
    },
    PATIENCE,
  );

  it(
    'the simulated variance of a lattice is the exact one in its note',
    async () => {
      const methods = [{ points: 'korobov', generator: 17 }, { points: 'lattice' }];
      const { rows } = await run(
        { problem: { type: 'bilinear', dimensions: 12, ratio: 0.9 }, methods, samples: 127, replicates: 1000 },
        { backend },
      );
      for (const { standardDeviation, notes } of rows) {
        const exact = Number(/exact variance of one replicate is (\S+):/.exec(notes.join(' '))[1]);
        // A variance from 1,000 replicates has a relative error of about 5%.
        expect(Math.abs(standardDeviation ** 2 / exact - 1)).toBeLessThan(0.2);
      }
    },
    PATIENCE,
  );
});

it.each([
  { path: 'walk' },
  { path: 'bridge' },
  { path: 'lt' },
  { points: 'random', importance: true, stratify: true },
  { points: 'lattice', tent: true, antithetic: true },
])(
  'the mortgage agrees with its reference under %j',
  async (method) => {
    const { rows } = await run(
      { problem: nonlinear.problem, methods: [method], samples: 1024, replicates: 16 },
      { backend: 'gpu' },
    );
    expect(disagreements(rows, nonlinear)).toEqual([]);
    expect(rows[0].varianceRatio).toBeGreaterThan(4);
  },
  PATIENCE,
);

it.each([
  [{ ...nonlinear.problem, tranches: [0.3, 0.3, 0.4] }, { path: 'walk' }, 5e-5],
  [{ ...nonlinear.problem, months: 24, sigma: 1 }, { points: 'random', lhsd: 'centre' }, 1e-3],
  [{ type: 'queue', customers: 40 }, {}, 1e-3],
  [{ type: 'g-function', case: 'iii' }, {}, 1e-5],
  [{ type: 'bilinear', dimensions: 50, lags: 20, ratio: -0.95 }, {}, 1e-4],
])(
  'the shader of %j follows float64 sample by sample',
  async (problem, method, tolerance) => {
    const [gpu, cpu] = await Promise.all(
      ['gpu', 'cpu'].map((backend) => sample({ problem, method, samples: 64, stage: 'results' }, { backend })),
    );
    const differences = cpu.columns.flatMap((column, result) =>
      Array.from(column, (value, i) => Math.abs(gpu.columns[result][i] - value)),
    );
    expect(Math.max(...differences)).toBeLessThan(tolerance);
  },
  PATIENCE,
);

it(
  "the g-function's indices from the GPU are their closed forms",
  async () => {
    const problem = { type: 'g-function', coefficients: [0, 1, 9] };
    const { backend, sensitivity } = await analyze({ problem }, { replicates: 8 }, { backend: 'gpu' });
    const parts = [1 / 3, 1 / 12, 1 / 300];
    const product = parts.reduce((all, part) => all * (1 + part), 1);
    expect(backend).toBe('gpu');
    expect(sensitivity.indices.map(({ firstOrder, total }) => [firstOrder.estimate, total.estimate])).toEqual(
      parts.map((part) => [
        expect.closeTo(part / (product - 1), 2),
        expect.closeTo((part * product) / (1 + part) / (product - 1), 2),
      ]),
    );
  },
  PATIENCE,
);
