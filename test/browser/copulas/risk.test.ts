import { describe, expect, it } from 'vitest';
import { run } from '../../../src/engine/run.ts';
import { sample } from '../../../src/engine/sample.ts';
import { margins } from '../../../src/margins/index.ts';
import { quantileOf } from '../../../src/margins/quantile.ts';
import { normalCdf, normalDensity, normalQuantile } from '../../../src/math/normal.ts';
import outside from '../../fixtures/copula-values.json' with { type: 'json' };
import { disagreements } from '../../support/cases.ts';

describe.each(['gpu', 'cpu'] as const)('on the %s', (backend) => {
  it('mixes all margins, each with the quantile that SciPy confirms', async () => {
    const mixed = outside.margins.map(({ margin }) => margin).filter(({ degrees }) => degrees !== 1);
    const problem = { type: 'risk', margins: mixed, measures: [{ type: 'es-contribution', level: 0.9 }] };
    const request = { problem, method: { points: 'random' }, samples: 4096 };
    const { columns: scores } = await sample({ ...request, stage: 'source' }, { backend });
    const { columns: results } = await sample({ ...request, stage: 'results' }, { backend });
    mixed.forEach((margin, j) => {
      const at = quantileOf(margin.type, margins.setUp(margins.schema.parse(margin)));
      const errors = scores[j].map((z, i) => Math.abs(results[1 + j][i] - at(z)) / (Math.abs(at(z)) + at(3) - at(0)));
      expect(Math.max(...errors), JSON.stringify(margin)).toBeLessThan(5e-6);
    });
  });

  it.each([{ type: 'independent' }, { type: 'gumbel', theta: 2 }])(
    'reaches 1 - 2^-33 with a Pareto margin and %j',
    async (copula) => {
      const pareto = { type: 'pareto', shape: 3, scale: 1 };
      const problem = {
        type: 'risk',
        margins: [pareto, pareto],
        copula,
        measures: [{ type: 'es-contribution', level: 0.5 }],
      };
      // The mirror image of the origin is the last cell. A tail cut at 1 - 2^-24 would give 255.
      const method = { points: 'sobol', randomize: 'none', antithetic: true, sampler: 'conditional' };
      const { columns } = await sample({ problem, method, samples: 4, stage: 'results' }, { backend });
      expect(Math.max(...columns[1]) / 2047).toBeCloseTo(1, 4);
    },
  );

  it('gives the closed forms of every measure for correlated normals', async () => {
    const [sigmas, correlation, level, threshold] = [[1, 2, 3], 0.4, 0.99, 14];
    const covariances = sigmas.map((own) => own * (own + correlation * (6 - own)));
    const deviation = Math.sqrt(covariances.reduce((a, b) => a + b));
    const [z, k] = [normalQuantile(level), (threshold - 6) / deviation];
    const beyond = normalDensity(z) / (1 - level);
    const problem = {
      type: 'risk',
      margins: sigmas.map((sigma) => ({ type: 'normal', mu: 2, sigma })),
      copula: { type: 'gaussian', correlation },
      measures: [
        { type: 'var', level },
        { type: 'mean' },
        { type: 'es', level },
        { type: 'stop-loss', threshold },
        { type: 'es-contribution', level },
        { type: 'probability', threshold },
      ],
    };
    const values = [
      6 + deviation * z,
      6,
      6 + deviation * beyond,
      deviation * (normalDensity(k) - k * normalCdf(-k)),
      ...covariances.map((covariance) => 2 + (covariance / deviation) * beyond),
      normalCdf(-k),
    ];
    const methods = [{ points: 'random' }, { points: 'sobol', stratify: true }];
    const { rows } = await run({ version: 1, problem, methods, samples: 8192, replicates: 16 }, { backend });
    expect(disagreements(rows, { values })).toEqual([]);
    expect(rows[4].estimate + rows[5].estimate + rows[6].estimate).toBeCloseTo(rows[2].estimate, 4);
  });
});

describe('what an interval cannot promise', () => {
  const scenario = (shape: number, measures: object[], samples = 4096) => ({
    version: 1,
    problem: { type: 'risk', margins: [{ type: 'normal' }, { type: 'pareto', shape }], measures },
    methods: [{ points: 'random' }],
    samples,
  });
  const rowsOf = async (...parts: Parameters<typeof scenario>) =>
    (await run(scenario(...parts), { backend: 'cpu' })).rows;
  const [es, quantile] = ['es', 'var'].map((type) => ({ type, level: 0.99 }));

  it('refuses an infinite mean, but not its quantile', async () => {
    await expect(rowsOf(1, [es])).rejects.toThrow('problem.margins[1].shape: 1 gives this risk an infinite mean');
    expect((await rowsOf(0.5, [quantile]))[0].high).toBeGreaterThan(0);
    await expect(rowsOf(0.1, [{ type: 'var', level: 0.9999 }])).rejects.toThrow('beyond the range of float32');
  });

  it('gives an interval but no variance ratio where squares overflow float32', async () => {
    const margins = [{ type: 'gamma', shape: 1e9, scale: 1e15 }];
    const problem = { type: 'risk', margins, measures: [{ type: 'mean' }] };
    const [row] = (await run({ problem, methods: [{}], samples: 256 }, { backend: 'gpu' })).rows;
    expect(row.varianceRatio).toBeNull();
    expect(Math.abs(row.estimate - 1e24)).toBeLessThan(4 * row.standardError);
  });

  it('gives no interval for an infinite variance', async () => {
    const [shortfall, valueAtRisk] = await rowsOf(2, [es, quantile]);
    expect(shortfall).toMatchObject({ low: null, high: null, standardError: null });
    expect(shortfall.notes.join()).toContain('infinite variance');
    expect(valueAtRisk.low).not.toBeNull();
  });

  it('warns of a tail heavy enough to skew the replicates', async () => {
    expect((await rowsOf(2.2, [es]))[0].notes.join()).toContain('Risk 2 has a heavy tail');
    expect((await rowsOf(6, [es]))[0].notes.join()).not.toContain('heavy tail');
  });

  it('warns of fewer than ten samples beyond the level', async () => {
    expect((await rowsOf(5, [quantile], 999))[0].notes.join()).toMatch(
      /Fewer than ten samples .* at least 1000 samples/,
    );
    expect((await rowsOf(5, [quantile], 1000))[0].notes.join()).not.toContain('Fewer than ten');
  });
});
