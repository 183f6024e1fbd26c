import { describe, expect, it } from 'vitest';
import { run } from '../../src/engine/run.ts';
import { sample } from '../../src/engine/sample.ts';
import { disagreements, referenceCase } from '../support/cases.ts';

const pareto = { type: 'pareto', shape: 2.5 };
const matrix = [
  [1, 0.97, -0.3],
  [0.97, 1, -0.2],
  [-0.3, -0.2, 1],
];
const portfolio = (copula, margin) => ({
  type: 'risk',
  margins: [margin, margin, margin],
  copula,
  measures: [{ type: 'es', level: 0.99 }],
});
const variancesOf = (rows) => rows.map(({ standardDeviation }) => standardDeviation ** 2);

describe('LHSD with importance sampling', () => {
  it.each([
    ['the largest', portfolio({ type: 'gumbel', theta: 1.5 }, pareto)],
    ['the largest', portfolio({ type: 'clayton', theta: -0.4 }, pareto)],
    ['picked at random', portfolio({ type: 'clayton', theta: 2, survival: true }, pareto)],
    ['picked at random', portfolio({ type: 'fgm', alpha: 0.9 }, pareto)],
    ['picked at random', portfolio({ type: 't', degrees: 3, correlation: matrix }, pareto)],
    ['a shift', portfolio({ type: 'gaussian', correlation: matrix }, { type: 'normal' })],
    ['one step of each path', referenceCase('vg-asian-2-assets-clayton').problem],
  ])('gives the ranks the margins of the sampling law, led by %s (%#)', async (lead, problem) => {
    const request = { problem, method: { importance: true, lhsd: 'centre' }, samples: 2 ** 16, columns: [0, 1, 2] };
    const [before, after] = [
      await sample({ ...request, stage: 'source' }, { backend: 'cpu' }),
      await sample({ ...request, stage: 'ranked' }, { backend: 'cpu' }),
    ];
    expect(after.notes.join()).toContain(lead);
    after.columns.forEach((ranked, j) => {
      const restored = ranked.toSorted();
      for (const level of [0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.99, 0.999]) {
        const quantile = restored[Math.floor(level * request.samples)];
        const share = before.columns[j].filter((score) => score <= quantile).length / request.samples;
        expect(Math.abs(share - level)).toBeLessThan(4 * Math.sqrt((level * (1 - level)) / request.samples));
      }
    });
  });

  it.each(['risk-clayton-heavy', 'risk-t-lognormal', 'vg-asian-2-assets-gumbel'])(
    'agrees with %s on both back ends',
    async (name) => {
      const known = referenceCase(name);
      const methods = [
        { points: 'random', lhsd: 'centre', importance: true },
        { points: 'random', lhsd: 'uniform', stratify: true, sampler: 'frailty', control: 'underlying' },
      ];
      for (const backend of ['gpu', 'cpu']) {
        const { rows } = await run(
          { version: 1, problem: known.problem, methods, samples: 4096, replicates: 16 },
          { backend },
        );
        expect(disagreements(rows, known)).toEqual([]);
      }
    },
  );

  it('does better than either alone, and leaves no bias of the order of its deviation', async () => {
    const heavy = referenceCase('risk-clayton-heavy');
    const problem = { ...heavy.problem, measures: heavy.problem.measures.slice(0, 1) };
    const methods = [{ lhsd: 'centre', importance: true }, { lhsd: 'centre' }, { importance: true }].map((method) => ({
      points: 'random',
      ...method,
    }));
    const { rows } = await run({ version: 1, problem, methods, samples: 2048, replicates: 800 }, { backend: 'cpu' });
    const [both, ...alone] = variancesOf(rows);
    expect(1.5 * both).toBeLessThan(Math.min(...alone));
    // A sampling law with the 32 steps of plain importance sampling gives 0.43 here.
    expect(Math.abs(rows[0].estimate - heavy.values[0]) / rows[0].standardDeviation!).toBeLessThan(0.25);
  });
});

describe('the total loss as a control', () => {
  const margins = [
    { type: 'normal', mu: 3, sigma: 2 },
    { type: 'lognormal', mu: 0.3, sigma: 0.6 },
    { type: 'pareto', shape: 6, scale: 7 },
    { type: 'gamma', shape: 2.5, scale: 1.5 },
    { type: 'exponential', rate: 0.4 },
    { type: 'weibull', shape: 0.8, scale: 2 },
    { type: 'student', degrees: 7, location: -1, scale: 2 },
    { type: 'uniform', low: 1, high: 4 },
  ];

  it.each(margins)('has the mean that sampling finds for $type', async (margin) => {
    const problem = { type: 'risk', margins: [margin], measures: [{ type: 'mean' }] };
    const { rows } = await run(
      { version: 1, problem, methods: [{}, { control: 'underlying' }], samples: 2 ** 14 },
      { backend: 'cpu' },
    );
    expect(Math.abs(rows[0].estimate - rows[1].estimate)).toBeLessThan(4 * rows[0].standardError!);
    expect(rows[1].standardDeviation).toBeLessThan(1e-12);
  });

  it.each(['gpu', 'cpu'])(
    'cuts the variance of means and quantiles of a normal loss as their correlation says, on the %s',
    async (backend) => {
      const measures = [
        { type: 'stop-loss', threshold: 0 },
        { type: 'var', level: 0.5 },
        { type: 'es', level: 0.5 },
        { type: 'es-contribution', level: 0.5 },
      ];
      const problem = {
        type: 'risk',
        margins: [{ type: 'normal' }, { type: 'normal', sigma: 2 }],
        copula: { type: 'gaussian', correlation: 0.3 },
        measures,
      };
      const methods = [{ points: 'random' }, { points: 'random', control: 'underlying' }];
      const { rows } = await run({ version: 1, problem, methods, samples: 1024, replicates: 1000 }, { backend });
      const [plain, controlled] = [rows.slice(0, 5), rows.slice(5)];
      const half = Math.sqrt(6.2 / (2 * Math.PI));
      expect(disagreements(controlled.slice(0, 3), { values: [half, 0, 2 * half] })).toEqual([]);
      // The squared correlations of a normal with its positive part and with its sign.
      const [part, sign] = [Math.PI / (2 * Math.PI - 2), 2 / Math.PI];
      [part, sign, part].forEach((explained, at) => {
        // The logarithm of such a ratio from 1,000 pairs has a standard error of about 0.055.
        expect(Math.abs(Math.log(variancesOf(controlled)[at] / variancesOf(plain)[at] / (1 - explained)))).toBeLessThan(
          0.22,
        );
      });
      expect(controlled[3].estimate + controlled[4].estimate).toBeCloseTo(controlled[2].estimate, 5);
    },
  );

  it.each(['gpu', 'cpu'])('agrees with the reference under LHSD, on the %s', async (backend) => {
    const known = referenceCase('risk-gumbel-pareto');
    const methods = [{ points: 'random', lhsd: 'centre', control: 'underlying' }];
    const { rows } = await run(
      { version: 1, problem: known.problem, methods, samples: 8192, replicates: 32 },
      { backend },
    );
    expect(disagreements(rows, known)).toEqual([]);
  });
});
