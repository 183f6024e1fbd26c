import { expect, it } from 'vitest';
import { run } from '../../src/engine/run.ts';
import { sample } from '../../src/engine/sample.ts';
import { disagreements, referenceCase } from '../support/cases.ts';
import { makeCopula, toUniforms } from '../support/copulas.ts';

const margins = Array(3).fill({ type: 'pareto', shape: 2.5 });
const problemOf = (copula) => ({ type: 'risk', margins, copula, measures: [{ type: 'es', level: 0.99 }] });

/** Boxes in the body and in the joint upper tail. The chance of each rests on the frailty's law given the lead. */
const BOXES = [
  { below: [0.3, 0.4, 1] },
  { below: [1, 0.8, 0.1] },
  { above: [0.9, 0, 0.8] },
  { above: [0, 0.999, 0.7] },
  { above: [0.995, 0.99, 0] },
];

async function expectLaw(copula, backend) {
  const request = { problem: problemOf(copula), method: { importance: true, sampler: 'frailty' }, samples: 32_768 };
  const { weights, notes } = await sample({ ...request, stage: 'results' }, { backend });
  const columns = (await sample({ ...request, stage: 'source' }, { backend })).columns.map(toUniforms);
  expect(notes.join()).toContain('through the frailty');
  const { cdf } = makeCopula(copula, 3);
  for (const { below, above } of BOXES) {
    const inside = (i) => columns.every((column, j) => (below ? column[i] <= below[j] : column[i] > above[j]));
    const [first, second] = above?.filter(Boolean) ?? [];
    const chance = below ? cdf(below) : 1 - first - second + cdf(above.map((level) => level || 1));
    const values = weights!.map((weight, i) => (inside(i) ? weight : 0));
    const [mean, square] = [1, 2].map(
      (power) => values.reduce((total, value) => total + value ** power, 0) / values.length,
    );
    // A box that is all but empty may hold no sample, and then shows no variance.
    expect(Math.abs(mean - chance), JSON.stringify({ below, above })).toBeLessThan(
      4 * Math.sqrt(square / values.length) + 1e-9,
    );
  }
}

it.each([
  { type: 'clayton', theta: 2 },
  { type: 'gumbel', theta: 1.7 },
  { type: 'frank', theta: 5 },
  { type: 'joe', theta: 2 },
  { type: 'amh', theta: 0.8 },
  { type: 'gumbel', theta: 2, survival: true },
  { type: 't', degrees: 3, correlation: 0.4 },
])("keeps the law of %o inside Marshall and Olkin's algorithm", async (copula) => {
  for (const backend of ['gpu', 'cpu']) await expectLaw(copula, backend);
});

it.each([
  ...['gumbel', 'joe'].flatMap((type) => [1 + 1e-9, 1.01, 200].map((theta) => ({ type, theta }))),
  ...['clayton', 'frank'].flatMap((type) => [1e-6, 200].map((theta) => ({ type, theta }))),
  { type: 'amh', theta: 1 },
])('keeps the law of %o, near the end of its range', async (copula) => {
  for (const backend of ['gpu', 'cpu']) await expectLaw(copula, backend);
});

it('draws other samples with the frailty sampler than with the conditional one', async () => {
  const request = { problem: problemOf({ type: 'clayton', theta: 2 }), samples: 64, stage: 'source' };
  const [frailty, conditional] = await Promise.all(
    ['frailty', 'conditional'].map(async (sampler) => {
      const { columns } = await sample(
        { ...request, method: { allocation: 'proportional', sampler } },
        { backend: 'cpu' },
      );
      return Array.from(columns[0], (_, i) => columns.map((column) => column[i]).sort((a, b) => b - a));
    }),
  );
  frailty.forEach(([largest], i) => expect(largest).toBeCloseTo(conditional[i][0], 9));
  expect(frailty.filter(([, second], i) => Math.abs(second - conditional[i][1]) > 1e-3).length).toBeGreaterThan(60);
});

it('changes the weight exactly where the largest coordinate passes a threshold', async () => {
  const thresholds = [0.5, 0.9, 0.99, 0.9995];
  const request = {
    problem: problemOf({ type: 'gumbel', theta: 1.5 }),
    method: { importance: true, thresholds },
    samples: 4096,
  };
  const { weights } = await sample({ ...request, stage: 'results' }, { backend: 'cpu' });
  const columns = (await sample({ ...request, stage: 'source' }, { backend: 'cpu' })).columns.map(toUniforms);
  const byStratum = Map.groupBy(
    weights!,
    (_, i) => thresholds.filter((level) => columns.some((u) => u[i] > level)).length,
  );
  expect([...byStratum.values()].map((own) => new Set(own).size)).toEqual([1, 1, 1, 1, 1]);
  expect(new Set(weights).size).toBe(5);
});

it.each(['gpu', 'cpu'])("agrees with the reference under Lemieux's thresholds, on the %s", async (backend) => {
  const heavy = referenceCase('risk-clayton-heavy');
  const thresholds = Array.from({ length: 12 }, (_, k) => 1 - 2 ** -(k + 1));
  const methods = [{ importance: true }, { stratify: true }].map((tail) => ({
    points: 'random',
    sampler: 'frailty',
    thresholds,
    ...tail,
  }));
  const { rows } = await run(
    { version: 1, problem: heavy.problem, methods, samples: 8192, replicates: 32 },
    { backend },
  );
  expect(disagreements(rows, heavy)).toEqual([]);
  for (const { varianceRatio } of rows) expect(varianceRatio).toBeGreaterThan(10);
});
