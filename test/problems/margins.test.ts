import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { margins, setUpLoss } from '../../src/margins/index.ts';
import { meanOf } from '../../src/margins/knots.ts';
import { lossKnots } from '../../src/margins/loss.ts';
import { normalCdf, normalQuantile } from '../../src/math/normal.ts';
import { compound, panjer, poisson, poissonExponential } from '../support/capital-forms.ts';

const lossOf = (margin, view?) => setUpLoss(margins.schema.parse(margin), view);

function expectWithinError(loss, level, value, widest) {
  const score = normalQuantile(level);
  const { size } = loss.gridError(score + 0.5);
  expect(Math.abs(loss.at(score) - value), `at ${level}`).toBeLessThanOrEqual(size);
  expect(size).toBeLessThan(widest);
}

describe('a total of claims', () => {
  it.each([0.05, 3, 40])('has the quantiles of %d exponential claims, within the error that it states', (mean) => {
    const loss = lossOf(compound(poisson(mean), { type: 'exponential' }));
    for (const level of [0.96, 0.995, 0.99999])
      expectWithinError(loss, level, poissonExponential(mean, level)[0], 0.005);
  });

  it('is exactly 0 as often as no claim reaches its layer', () => {
    const { at } = lossOf(compound(poisson(4), { type: 'pareto', shape: 2, layer: { attachment: 1 } }));
    expect(at(normalQuantile(Math.exp(-1)) - 1e-6)).toBe(0);
    expect(at(normalQuantile(Math.exp(-1)) + 1e-3)).toBeGreaterThan(0);
  });

  it('has an atom at the limit of a claim', () => {
    const { at } = lossOf(compound(poisson(0.1), { type: 'exponential', layer: { limit: 0.7 } }));
    // Under it lie no claim, and k claims that fit into the limit.
    const fitting = [1, 1 - Math.exp(-0.7), 1 - 1.7 * Math.exp(-0.7), 1 - 1.945 * Math.exp(-0.7)];
    const under = Math.exp(-0.1) * fitting.reduce((sum, chance, k) => sum + (chance * 0.1 ** k) / [1, 1, 2, 6][k], 0);
    const atom = 0.1 * Math.exp(-0.1 - 0.7);
    for (const chance of [under + 1e-6, under + atom - 1e-6]) expect(at(normalQuantile(chance))).toBe(0.7);
    expect(at(normalQuantile(under - 1e-4))).toBeLessThan(0.7);
    expect(at(normalQuantile(under + atom + 1e-4))).toBeGreaterThan(0.7);
  });

  it('follows a tail with no mean over twelve decades', () => {
    // With one claim in a hundred years, a second one hardly adds to a vast first.
    const { at } = lossOf(compound(poisson(0.01), { type: 'pareto', shape: 0.5 }));
    for (const chance of [1e-5, 1e-7, 1e-9])
      expect(at(-normalQuantile(chance)) / ((0.01 / chance) ** 2 - 1)).toBeCloseTo(1, 3);
  });

  it("has SciPy's quantiles for a million claims", () => {
    const loss = lossOf(compound(poisson(1e6), { type: 'exponential' }));
    const thousandthOfCapital = 3.6;
    expectWithinError(loss, 0.5, 999_999.5, thousandthOfCapital);
    expectWithinError(loss, 0.995, 1_003_645.59, thousandthOfCapital);
  });

  it("has the quantiles of Panjer's recursion wherever the sizes have a common unit", () => {
    const weights = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 2, maxLength: 6 });
    const counts = fc.tuple(fc.integer({ min: 1, max: 300 }), fc.constantFrom(1, 1.5, 4));
    const property = fc.property(weights, counts, fc.constantFrom(1, 0.1, 2500), (given, [tenths, ratio], unit) => {
      const probabilities = given.map((weight) => weight / given.reduce((a, b) => a + b));
      const count = { type: 'negative-binomial', mean: tenths / 10, variance: (ratio * tenths) / 10 };
      const { at } = lossOf(compound(count, { type: 'table', values: given.map((_, k) => k * unit), probabilities }));
      let below = 0;
      panjer(count, probabilities, 300).forEach((chance, k) => {
        if (chance > 1e-6) expect(at(normalQuantile(below + chance / 2)) / unit).toBeCloseTo(k, 9);
        below += chance;
      });
    });
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  it('splits its mean between ceded and net', () => {
    const size = { type: 'exponential', scale: 10, layer: { attachment: 5, limit: 20, net: true } };
    const line = compound(poisson(3), size, { quotaShare: 0.4, shift: 7 });
    const net = 0.6 * (7 + 30 * (1 - Math.exp(-0.5) + Math.exp(-2.5)));
    for (const [view, mean] of Object.entries({ gross: 37, ceded: 37 - net, net })) {
      expect(lossOf(line, view).mean).toBeCloseTo(mean, 6);
      expect(meanOf(lossKnots(lossOf(line, view), 1))).toBeCloseTo(mean, 3);
    }
  });
});

describe('a margin', () => {
  it.each(['lognormal', 'gamma', 'normal', 'weibull', 'pareto'])(
    'of the %s family has the mean and CV asked for',
    (family) => {
      const { scores, values } = lossKnots(lossOf({ type: 'mean-cv', family, mean: 40, cv: 1.2 }), 256);
      expect(meanOf({ scores, values })).toBeCloseTo(40, 3);
      expect(Math.sqrt(meanOf({ scores, values: values.map((value) => (value - 40) ** 2) })) / 40).toBeCloseTo(1.2, 4);
    },
  );

  it.each([-0.4, 0, 0.7])('is generalized Pareto with the shape %d', (shape) => {
    const { at } = lossOf({ type: 'generalized-pareto', shape, scale: 3, location: 10 });
    expect(at(normalQuantile(0.99))).toBeCloseTo(10 + 3 * (shape ? (100 ** shape - 1) / shape : Math.log(100)), 8);
  });

  it("is Black's put when it is short and layered", () => {
    const put = lossOf({ type: 'lognormal', sigma: 0.3, weight: -100, shift: 100, layer: {} });
    expect(put.mean).toBeCloseTo(50 - 100 * Math.exp(0.045) * normalCdf(-0.3), 7);
    expect([put.at(-1), put.at(1)]).toEqual([0, expect.closeTo(100 - 100 * Math.exp(-0.3), 10)]);
  });

  it('keeps the mean of a tail that no sample reaches', () => {
    expect(lossOf({ type: 'pareto', shape: 1.05, layer: { attachment: 9 } }).mean).toBeCloseTo(20 * 10 ** -0.05, 6);
  });

  it('gives the years that a table does not list no loss', () => {
    const { at, mean } = lossOf({ type: 'table', values: [30, 10], years: 100 });
    expect([mean, ...[0.97, 0.985, 0.995].map((level) => at(normalQuantile(level)))]).toEqual([0.4, 0, 10, 30]);
  });
});

describe('a portfolio', () => {
  const check = (margin, type = 'es', more = {}) =>
    checkScenario({ problem: { type: 'risk', margins: [margin], measures: [{ type, level: 0.99 }], ...more } });
  const wild = { type: 'pareto', shape: 0.9 };
  const limited = { ...wild, layer: { limit: 5 } };

  it.each([
    limited,
    compound(poisson(2), limited),
    compound(poisson(2), wild, { layer: { limit: 5 } }),
    { ...wild, weight: -1 },
  ])('has a shortfall where the terms cut the tail of %j', (margin) =>
    expect(check(margin).problem.margins).toHaveLength(1),
  );

  it.each([
    [{ ...wild, layer: { limit: 5, net: true } }, 'shape: 0.9 gives this risk an infinite mean'],
    [compound(poisson(2), wild), 'size.shape: 0.9 gives this risk an infinite mean'],
    [
      { type: 'generalized-pareto', shape: 1.25 },
      'shape: 1.25 gives this risk an infinite mean, so "ES 99%" does not exist; it must be below 1',
    ],
    [compound(poisson(2), { type: 'normal' }), 'size: can be negative'],
    [
      compound({ type: 'negative-binomial', mean: 5, variance: 4 }, wild),
      'count.variance: 4 must be at least the mean',
    ],
    [{ type: 'table', values: [1, 2], probabilities: [0.1, 0.2] }, 'probabilities: add up to 0.3, not 1'],
    [{ type: 'table', values: [1, 2], probabilities: [1] }, 'probabilities: has 1 entries for 2 values'],
    [{ type: 'table', values: [1, 2], years: 1 }, 'years: 1 is fewer than the 2 values'],
    [{ type: 'mean-cv', family: 'pareto', mean: 1, cv: 0.5 }, 'cv: 0.5 is out of'],
    [{ type: 'normal', weight: 0 }, 'weight: is 0'],
  ])('refuses %j', (margin, message) => expect(() => check(margin)).toThrow(`problem.margins[0].${message}`));

  it('has no capital where a mean is infinite, in any view', () => {
    expect(() => check({ ...wild, weight: -1 }, 'capital')).toThrow('infinite mean');
    expect(() => check(limited, 'capital', { grossCededNet: true })).toThrow('"capital 99%, gross" does not exist');
  });
});
