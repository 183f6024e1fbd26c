import { describe, expect, it } from 'vitest';
import { run } from '../../src/engine/run.ts';
import { sample } from '../../src/engine/sample.ts';
import { normalDensity, normalQuantile } from '../../src/math/normal.ts';
import { disagreements } from '../support/cases.ts';
import { copulaProblem, empiricalCopula, textbook, toUniforms } from '../support/copulas.ts';

const { clayton, gumbel, fgm } = textbook;

/** Some coordinates, by their number from 1, with a level for each, and the chance that all are below. */
type Corner = [levels: Record<number, number>, chance: number];

async function expectLaw(copula: object, dimension: number, method: object, backend, corners: Corner[]) {
  const problem = { ...copulaProblem(copula, dimension), measures: [{ type: 'es', level: 0.9 }] };
  const request = { problem, method, samples: 2 ** 15 };
  const { weights } = await sample({ ...request, stage: 'results' }, { backend });
  const columns = (await sample({ ...request, stage: 'ranked' }, { backend })).columns.map(toUniforms);
  const margins = columns.map((_, i): Corner => [{ [i + 1]: 0.9 }, 0.9]);
  for (const [levels, chance] of [...corners, ...margins]) {
    const corner = columns.map((_, i) => levels[i + 1] ?? 1);
    // Plain Monte Carlo's deviation would be 0.003, and even points leave less.
    const gap = Math.abs(empiricalCopula(columns, corner, weights ?? undefined) - chance);
    expect(gap, JSON.stringify(levels)).toBeLessThan(weights ? 0.008 : 0.004);
  }
}

describe.each(['gpu', 'cpu'] as const)('on the %s', (backend) => {
  const methods = [{}, { sampler: 'frailty', lhsd: 'centre' }, { stratify: true }];

  it.each(methods)('groups keep their copulas, and their largest risks have the one between, by %j', (method) => {
    const groups = [
      { risks: [7, 1, 4], copula: { type: 'clayton', theta: 2 } },
      { risks: [2, 9], copula: { type: 't', degrees: 4, correlation: 0.5 } },
      { risks: [3, 5], copula: { type: 'gumbel', theta: 2, rotation: 90 } },
      { risks: [8, 10], copula: { type: 'fgm', alpha: 1 } },
    ];
    const copula = { type: 'groups', groups, between: { type: 'gumbel', theta: 3 } };
    return expectLaw(copula, 10, method, backend, [
      [{ 1: 0.3, 4: 0.6, 7: 0.8 }, clayton([0.3, 0.6, 0.8], 2)],
      [{ 2: 0.5, 9: 0.5 }, 1 / 3],
      [{ 3: 0.2, 5: 0.7 }, 0.7 - gumbel([0.8, 0.7], 2)],
      [{ 8: 0.4, 10: 0.6 }, fgm([0.4, 0.6], 1)],
      [{ 1: 0.7, 4: 0.7, 7: 0.7, 6: 0.5 }, gumbel([clayton([0.7, 0.7, 0.7], 2), 0.5], 3)],
    ]);
  });

  it.each(methods)('flipped risks have the law of 1 - U, by %j', (method) =>
    expectLaw({ type: 'clayton', theta: 2, flip: [2] }, 3, method, backend, [
      [{ 1: 0.3, 2: 0.8, 3: 0.6 }, clayton([0.3, 0.6], 2) - clayton([0.3, 0.2, 0.6], 2)],
    ]),
  );

  it('a rotated pair has its tail under every tail method', async () => {
    // The chance that U + V passes s is the integral over u of 1 - C(s - u | u), with Clayton's own V given 1 - u.
    const [threshold, cells] = [1.6, 20_000];
    let chance = 0;
    for (let cell = 0; cell < cells; cell++) {
      const u = 0.6 + (0.4 * (cell + 0.5)) / cells;
      const both = clayton([1 - u, threshold - u], 2);
      chance += ((1 - (both / (1 - u)) ** 3) * 0.4) / cells;
    }
    const problem = {
      ...copulaProblem({ type: 'clayton', theta: 2, rotation: 90 }, 2),
      measures: [{ type: 'probability', threshold }],
    };
    const methods = [
      { stratify: true },
      { importance: true, sampler: 'frailty' },
      { importance: true, lhsd: 'centre' },
    ];
    const { rows } = await run({ version: 1, problem, methods, samples: 8192, replicates: 16 }, { backend });
    expect(disagreements(rows, { values: [chance] })).toEqual([]);
    for (const { standardError } of rows) expect(standardError).toBeLessThan(0.03 * chance);
  });
});

it('a Gaussian between Gaussian groups gives the normal total of their correlated sums', async () => {
  const groups = [
    { risks: [1, 3], copula: { type: 'gaussian', correlation: 0.6 } },
    { risks: [2, 4, 6], copula: { type: 'gaussian', correlation: 0.3, flip: [3] } },
  ];
  const deviations = [2 + 2 * 0.6, 3 + 2 * (0.3 - 0.3 - 0.3), 1].map(Math.sqrt);
  const variance = deviations.flatMap((a, i) => deviations.map((b, j) => a * b * (i === j ? 1 : 0.4)));
  const deviation = Math.sqrt(variance.reduce((a, b) => a + b));
  const problem = {
    type: 'risk',
    margins: Array(6).fill({ type: 'normal' }),
    copula: { type: 'groups', groups, between: { type: 'gaussian', correlation: 0.4 } },
    measures: ['var', 'es'].map((type) => ({ type, level: 0.995 })),
  };
  const score = normalQuantile(0.995);
  const values = [deviation * score, (deviation * normalDensity(score)) / 0.005];
  const methods = ['auto', { points: 'random', importance: true }, { points: 'lattice' }, { lhsd: 'centre' }];
  const { rows } = await run({ version: 1, problem, methods, samples: 8192, replicates: 16 }, { backend: 'cpu' });
  expect(disagreements(rows, { values })).toEqual([]);
  expect(rows[1].varianceRatio).toBeGreaterThan(100);
});

it.each([
  { backend: 'gpu', between: { type: 'gaussian', correlation: 0.3 } },
  { backend: 'cpu', between: { type: 'clayton', theta: 3, survival: true } },
] as const)(
  'tail sampling that starts from one risk keeps the tails of plain sampling, under $between.type',
  async ({ backend, between }) => {
    const groups = [
      { risks: [1, 3], copula: { type: 't', degrees: 3, correlation: -0.3 } },
      { risks: [2, 5], copula: { type: 'clayton', theta: 1, survival: true } },
    ];
    const problem = {
      type: 'risk',
      margins: Array(5).fill({ type: 'pareto', shape: 2.5 }),
      copula: { type: 'groups', groups, between },
      measures: [
        { type: 'es-contribution', level: 0.99 },
        { type: 'probability', threshold: 15 },
      ],
    };
    const plain = await run({ version: 1, problem, methods: [{}], samples: 2 ** 16 }, { backend: 'cpu' });
    const { rows } = await run({ version: 1, problem, methods: [{ stratify: true }], samples: 4096 }, { backend });
    expect(rows[0].notes.join()).toContain('picked at random');
    expect(rows.at(-1)!.varianceRatio).toBeGreaterThan(10);
    rows.forEach(({ estimate, standardError }, i) => {
      const error = Math.hypot(standardError!, plain.rows[i].standardError!);
      expect(Math.abs(estimate - plain.rows[i].estimate)).toBeLessThan(4 * error);
    });
  },
);
