import { describe, expect, it } from 'vitest';
import { analyze, sensitivityReport } from '../../src/analysis/analyze.ts';
import { integrandOf } from '../../src/analysis/integrand.ts';
import { regressionReport } from '../../src/analysis/regression-report.ts';
import { chooseTerms } from '../../src/analysis/regression-terms.ts';
import { checkAnalysis } from '../../src/analysis/request.ts';
import { analysisTables } from '../../src/analysis/tables.ts';
import { range, total } from '../support/lattices.ts';

const cpu = { backend: 'cpu' };
const PATIENCE = { timeout: 180_000 };

/** Within four standard errors, which must themselves be below `sharpness`. */
function expectNear({ estimate, standardError }, exact, sharpness) {
  expect(Math.abs(estimate - exact)).toBeLessThanOrEqual(4 * standardError + 1e-9);
  expect(standardError).toBeLessThan(sharpness);
}

const asian = (spot) => ({
  type: 'option',
  model: { type: 'gbm', rate: 0.05, assets: [{ spot, volatility: 0.2 }] },
  payoff: { type: 'asian', right: 'call', strikes: [100, 1000], maturity: 1, dates: 30 },
});

describe('quasi-regression', PATIENCE, () => {
  it('recovers the coefficients and shares of a bilinear function', async () => {
    const problem = { type: 'bilinear', dimensions: 6, lags: 4, interaction: -0.5 };
    const { shares, coefficients, mean, variance } = await regressionReport({ problem }, { lags: 2 }, cpu);
    const slopes = [3, 4, 5, 5, 4, 3].map((partners) => 1 - partners / 4);
    const [linear, pair] = [total(slopes.map((slope) => slope ** 2)) / 12, 0.25 / 144];
    expect(coefficients.linear).toEqual(slopes.map((slope) => expect.closeTo(slope, 2)));
    expect(coefficients.bilinear).toEqual(
      range(5).map((i) => range(5 - i).map((k) => expect.closeTo(k < 3 ? -0.5 : 0, 1))),
    );
    expectNear(mean, 3 - 12 / 8, 1e-4);
    expectNear(variance, linear + 12 * pair, 1e-4);
    expectNear(shares.linear, linear / (linear + 12 * pair), 0.005);
    expectNear(shares.bilinearWithinLags, (5 * pair) / (linear + 12 * pair), 0.005);
    expectNear(shares.linearAndBilinear, 1, 0.005);
  });

  it('finds no share where there is none, though thousands of noisy coefficients are squared', async () => {
    const problem = { type: 'g-function', coefficients: range(80).fill(6) };
    const { shares, coefficients, variance } = await regressionReport({ problem }, { samples: 512 }, cpu);
    expectNear(shares.linearAndBilinear, 0, 0.03);
    expectNear(variance, (1 + 1 / 147) ** 80 - 1, 0.05);
    expect(total(coefficients.bilinear.flat().map((d) => d * d)) / 144 / variance.estimate).toBeGreaterThan(0.2);
  });

  it('fits higher degrees and orders', async () => {
    const { shares, coefficients } = await regressionReport(
      { problem: { type: 'g-function', coefficients: [0, 0] } },
      { degree: 4, order: 2 },
      cpu,
    );
    // |4u - 2| has the coefficient sqrt(5) / 4 on the polynomial of degree 2.
    expectNear(shares.all, (2 * (5 / 16) + (5 / 16) ** 2) / (7 / 9), 0.001);
    expect(coefficients.higher[2]).toMatchObject({
      dimensions: [1, 2],
      degrees: [2, 2],
      estimate: expect.closeTo(5 / 16, 3),
    });
  });

  it('lists each term of a degree and order once, and keeps to its budget', () => {
    const choice = { dimensions: 6, lags: 2, degree: 3, order: 3, budget: Infinity };
    expect(chooseTerms(choice).count).toBe((9 * 8 * 7) / 6 - 1);
    expect(chooseTerms({ ...choice, order: 1 }).count).toBe(6 + 15 + 20);
    expect(chooseTerms({ ...choice, dimensions: 100, degree: 2, order: 1, budget: 135 })).toMatchObject({
      leading: 10,
      count: 235,
    });
  });

  it.each([
    [120, 0.931, 0.944, 0.95],
    [100, 0.723, 0.844, 0.917],
  ])("gives Taniguchi's Table 5.2 at the spot %i", async (spot, ...printed) => {
    const { shares, coordinates } = await regressionReport({ problem: asian(spot) }, {}, cpu);
    expect(coordinates).toEqual({ path: 'walk' });
    const ours = [shares.linear, shares.linearAndBilinearWithinLags, shares.linearAndBilinear];
    ours.forEach(({ estimate, standardError }, i) =>
      expect(Math.abs(estimate - printed[i])).toBeLessThan(4 * standardError + 0.001),
    );
  });

  it("takes the construction of the scenario's first method", async () => {
    const { coordinates, coefficients } = await regressionReport(
      { problem: asian(120), methods: [{ path: 'pca' }] },
      { samples: 512 },
      cpu,
    );
    expect(coordinates).toEqual({ path: 'pca' });
    expect(coefficients.linear[0] ** 2 / total(coefficients.linear.map((c) => c * c))).toBeGreaterThan(0.95);
  });
});

describe("the g-function's Sobol indices", PATIENCE, () => {
  /** The closed forms, from the variance of each factor. */
  function closedForms(coefficients) {
    const parts = coefficients.map((a) => 1 / (3 * (1 + a) ** 2));
    const variance = parts.reduce((product, part) => product * (1 + part), 1) - 1;
    const bySize = parts.reduce((sums, part) => [...sums, 0].map((sum, k) => sum + part * (sums[k - 1] ?? 0)), [1]);
    const leading = (k) => parts.slice(0, k).reduce((product, part) => product * (1 + part), 1) - 1;
    const first = (holds) => range(parts.length, 1).find((k) => holds(k) >= 0.99 * variance);
    return {
      firstOrder: parts.map((part) => part / variance),
      total: parts.map((part) => (part * (variance + 1)) / (1 + part) / variance),
      truncation: first(leading),
      superposition: first((k) => total(bySize.slice(1, k + 1))),
    };
  }

  it.each([[[0, 1, 4.5, 9, 99, 99, 99, 99]], [[3, 20, 99]], [[0, 0, 0, 0, 0, 0]], [[0]]])(
    'match for %j',
    async (coefficients) => {
      const exact = closedForms(coefficients);
      const report = await sensitivityReport({ problem: { type: 'g-function', coefficients } }, {}, cpu);
      report.indices.forEach((index, j) =>
        ['firstOrder', 'total'].forEach((kind) => expectNear(index[kind], exact[kind][j], 0.01)),
      );
      expectNear(report.meanDimension, total(exact.total), 0.02);
      expect(report.effectiveDimension).toMatchObject({
        truncation: exact.truncation,
        superposition: { estimate: exact.superposition },
      });
      expect(report.effectiveDimension.superposition.atMost).toBeGreaterThanOrEqual(exact.superposition);
    },
  );

  it('are summed in blocks that cover every later dimension', async () => {
    const coefficients = range(90, 2);
    const exact = closedForms(coefficients);
    const { indices, meanDimension } = await sensitivityReport(
      { problem: { type: 'g-function', coefficients } },
      { indices: 2, samples: 256, replicates: 12 },
      cpu,
    );
    expect(indices.flatMap(({ from, to }) => range(to - from + 1, from))).toEqual(range(90, 1));
    expect(indices.length).toBeLessThanOrEqual(34);
    const { from, to, total: last } = indices.at(-1);
    expectNear(last, total(exact.total.slice(from - 1, to)), 0.001);
    expectNear(meanDimension, total(exact.total), 0.03);
  });
});

describe('an analysis', PATIENCE, () => {
  const scenario = { problem: { type: 'bilinear', dimensions: 3 }, seed: 0 };
  const small = { samples: 64, replicates: 4 };

  it('repeats to the bit, reports its progress in order, and fills its tables', async () => {
    const fractions = [];
    const analysis = await analyze(scenario, small, { ...cpu, onProgress: (fraction) => fractions.push(fraction) });
    expect(await analyze(scenario, small, cpu)).toEqual(analysis);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(fractions.at(-1)).toBeCloseTo(1, 9);
    expect(analysisTables(analysis).map(({ title, rows }) => [title, rows.length])).toEqual([
      ['Shares of variance', 5],
      ['Coefficients', 6],
      ['Sobol indices', 3],
      ['Effective dimension', 4],
    ]);
  });

  it.each([
    ['var', 1.5, true],
    ['es-contribution', 1.5, true],
    ['var', 3, false],
  ])('of %s with a Pareto shape of %d warns of an infinite variance: %s', async (type, shape, warns) => {
    const margins = [{ type: 'normal' }, { type: 'pareto', shape }];
    const problem = { type: 'risk', margins, measures: [{ type, level: 0.99 }] };
    const { notes } = await regressionReport({ problem }, small, cpu);
    expect(notes.join().includes('variance is infinite')).toBe(warns);
  });

  it('can be stopped', async () => {
    const controller = new AbortController();
    const onProgress = () => controller.abort(new Error('enough'));
    await expect(analyze(scenario, small, { ...cpu, signal: controller.signal, onProgress })).rejects.toThrow('enough');
  });

  it.each([
    [{ problem: asian(100) }, { output: 2 }, /^problem: this output hardly ever varies/],
    [{ problem: { type: 'mortgage', months: 12, sigma: 0 } }, {}, /^problem: this output hardly ever varies/],
    [{ problem: asian(100) }, { output: 3 }, /^output: 3 is too large/],
    [scenario, { path: 'pca' }, /^path: /],
    [scenario, { degre: 3 }, /^degre: unknown key; did you mean "degree"/],
  ])('refuses what it cannot do (%#)', (input, request, message) =>
    expect(analyze(input, { ...small, ...request }, cpu)).rejects.toThrow(message),
  );
});

it('draws a number of its own for each position of a stream, negative ones too', () => {
  const { uniform } = integrandOf({ problem: asian(100) }, checkAnalysis({}), cpu);
  expect(new Set([1, 0, -1, -2, -3].map((position) => uniform(0, position))).size).toBe(5);
});
