import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lhsdApproach } from '../../src/analysis/lhsd-approach.ts';
import { mergeShards, runShard } from '../../src/engine/shards.ts';
import { run } from '../../src/index.ts';
import { normalQuantile } from '../../src/math/normal.ts';
import references from '../fixtures/capital.json' with { type: 'json' };
import { compound, defaultOutcomes, measuresOf, poisson, poissonExponential } from '../support/capital-forms.ts';
import { disagreements } from '../support/cases.ts';

const measuresAt = (level, ...types) => types.map((type) => ({ type, level }));
const methods = [
  { points: 'random' },
  {},
  { stratify: true },
  { points: 'random', lhsd: 'uniform', importance: true, control: 'underlying' },
];

function expectValues(rows, values, widest) {
  expect(rows).toHaveLength(values.length);
  expect(disagreements(rows, { values })).toEqual([]);
  for (const { high, estimate, output } of rows) expect(high - estimate, output).toBeLessThanOrEqual(widest);
}

describe.each(['gpu', 'cpu'])('on the %s', (backend) => {
  const rowsOf = async (problem, method = {}, samples = 4096) =>
    (await run({ problem: { type: 'risk', ...problem }, methods: [method], samples }, { backend })).rows;

  it.for(references)('$name agrees with its reference, to its tolerance', async (reference) => {
    const { rows } = await run(reference.scenario, { backend });
    expect(disagreements(rows, reference)).toEqual([]);
    for (const { high, estimate } of rows) expect(high - estimate).toBeLessThanOrEqual(reference.scenario.tolerance);
  });

  it('gives a default just likelier than the level as the value at risk, though many replicates miss it', async () => {
    const margins = [{ type: 'default', probability: 0.0062, loss: 100 }];
    const [row] = await rowsOf({ margins, measures: measuresAt(0.995, 'var') }, { points: 'random' });
    expect(row.replicateEstimates).toContain(0);
    expect([row.low, row.high]).toEqual([expect.closeTo(100, 3), expect.closeTo(100, 3)]);
  });

  it.for(methods)('gives the measures of independent defaults by %j', async (method) => {
    const one = fc.record({
      probability: fc.integer({ min: 3, max: 90 }).map((n) => n / 1000),
      loss: fc.integer({ min: 1, max: 4 }),
    });
    const property = fc.asyncProperty(fc.array(one, { minLength: 4, maxLength: 4 }), async (defaults) => {
      const margins = defaults.map((own) => ({ type: 'default', ...own }));
      const rows = await rowsOf({ margins, measures: measuresAt(0.98, 'var', 'es', 'es-contribution') }, method);
      expectValues(rows, measuresOf(defaultOutcomes(defaults), 0.98), 1.5);
      expect(rows.slice(2).reduce((sum, { estimate }) => sum + estimate, 0)).toBeCloseTo(rows[1].estimate, 4);
    });
    await fc.assert(property, { seed: 1, numRuns: 4 });
  });

  it.for(methods)('adds independent lines up to one with all their claims, by %j', async (method) => {
    const margins = [0.2, 0.5, 1.3].map((mean) => compound(poisson(mean), { type: 'exponential' }));
    const rows = await rowsOf({ margins, measures: measuresAt(0.99, 'var', 'es', 'capital') }, method);
    const [quantile, shortfall] = poissonExponential(2, 0.99);
    expectValues(rows, [quantile, shortfall, quantile - 2], 0.3);
  });

  it('does not let a sum of atoms pass a threshold that it equals', async () => {
    const margins = [0.1, 0.2, 0.4].map((loss) => ({ type: 'default', probability: 0.5, loss }));
    expectValues(await rowsOf({ margins, measures: [{ type: 'probability', threshold: 0.3 }] }), [0.5], 0.01);
  });

  it('gives the stand-alone capital and the diversification of long and short normal positions', async () => {
    const margins = [
      { type: 'normal', mu: 1, weight: 3, name: 'long' },
      { type: 'normal', mu: 2, weight: -4, shift: 9 },
    ];
    const rows = await rowsOf({ margins, measures: measuresAt(0.995, 'diversification') }, { stratify: true });
    const z = normalQuantile(0.995);
    expectValues(rows, [3 * z, 4 * z, 7 * z, 5 * z, 2 * z], 0.02);
    expect(rows.map(({ output }) => output)).toEqual([
      'stand-alone 99.5% of long',
      'stand-alone 99.5% of risk 2',
      'stand-alone 99.5% in all',
      'diversified 99.5%',
      'diversification 99.5%',
    ]);
  });

  it.for(['auto', ...methods])('gives gross, ceded and net side by side, by %j', async (method) => {
    const layer = { attachment: 2, limit: 4, share: 0.75, net: true };
    const margins = [{ type: 'exponential', layer, quotaShare: 0.2 }];
    const measures = [{ type: 'mean' }, ...measuresAt(0.99, 'var')];
    const rows = await rowsOf({ margins, measures, grossCededNet: true }, method);
    const views = (gross, layered) => [gross, gross - 0.8 * (gross - 0.75 * layered), 0.8 * (gross - 0.75 * layered)];
    expectValues(rows, [...views(1, Math.exp(-2) - Math.exp(-6)), ...views(Math.log(100), Math.log(100) - 2)], 0.2);
    expect(rows.slice(0, 3).map(({ output }) => output)).toEqual(['mean, gross', 'mean, ceded', 'mean, net']);
    // Only the same samples add up so closely. Each view fits its own control.
    if (!method.control) expect(rows[1].estimate + rows[2].estimate).toBeCloseTo(rows[0].estimate, 5);
  });

  it('cedes nothing where there is no treaty', async () => {
    const measures = [{ type: 'mean' }, ...measuresAt(0.99, 'es', 'capital')];
    const problem = { margins: [{ type: 'exponential' }], measures, grossCededNet: true };
    const rows = await rowsOf(problem, { stratify: true });
    const ceded = rows.filter(({ output }) => output.endsWith('ceded'));
    expect(ceded.map(({ low, high, warnings }) => [low, high, warnings])).toEqual(Array(3).fill([0, 0, []]));
  });

  it('gives the limit itself where it is used up more often than the level', async () => {
    const margins = [{ type: 'exponential', layer: { limit: 3 } }];
    const rows = await rowsOf({ margins, measures: measuresAt(0.99, 'var', 'es') }, { stratify: true });
    expectValues(rows, [3, 3], 1e-4);
    expect(rows.flatMap(({ warnings }) => warnings)).toEqual([]);
  });

  it('leaves out the view that two treaties on a line make unknown, and says so', async () => {
    const { problem } = references[1].scenario;
    const rows = await rowsOf(
      { ...problem, measures: problem.measures.slice(1, 2), grossCededNet: true },
      { stratify: true },
    );
    expect(rows.map(({ output }) => output)).toEqual(['VaR 99.5%, gross', 'VaR 99.5%, ceded']);
    expect(rows[1].estimate).toBeCloseTo(references[1].values[1], 0);
    expect(rows[0].notes.join()).toContain('There are no net rows');
  });
});

it('merges shards to the very measures that are found from all replicates together', async () => {
  const scenario = { problem: references[2].scenario.problem, methods: [{}], samples: 2048 };
  const shards = [];
  for (const index of [1, 2]) shards.push(await runShard(scenario, { index, count: 2 }, { backend: 'cpu' }));
  const intervals = ({ rows }) => rows.map(({ low, high }) => [low, high]);
  expect(intervals(mergeShards(JSON.parse(JSON.stringify(shards))))).toEqual(
    intervals(await run(scenario, { backend: 'cpu' })),
  );
});

it('stops at a tolerance that the grid cannot meet, and says why', async () => {
  const { rows } = await run({ ...references[0].scenario, tolerance: 0.01 }, { backend: 'cpu' });
  expect(rows[0].warnings.map(({ message }) => message).join()).toContain('the grid of the compound lines');
  expect(rows[0].high - rows[0].estimate).toBeGreaterThan(0.01);
});

it("finds LHSD's limit for one view of a portfolio", async () => {
  const problem = {
    type: 'risk',
    margins: [{ type: 'normal' }, { type: 'normal', quotaShare: 0.25 }],
    measures: [{ type: 'mean' }],
    grossCededNet: true,
  };
  const request = { output: 'mean, ceded', samples: [8], replicates: 8 };
  const { plain } = await lhsdApproach({ problem }, request, { backend: 'cpu' });
  expect(plain.estimate).toBeCloseTo(0.25 ** 2, 3);
});
