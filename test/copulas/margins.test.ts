import { expect, it } from 'vitest';
import { gammaExcessCurve } from '../../src/margins/gamma-quantile.ts';
import { margins } from '../../src/margins/index.ts';
import { quantileOf } from '../../src/margins/quantile.ts';
import { curveAt } from '../../src/math/curve.ts';
import { logFactorial } from '../../src/math/factorial.ts';
import { studentFactor } from '../../src/math/student.ts';
import outside from '../fixtures/copula-values.json' with { type: 'json' };

const make = (margin: object) => margins.setUp(margins.schema.parse(margin));

it.each(outside.margins)("gives SciPy's quantiles of $margin to 1e-10", ({ margin, values }) => {
  const at = quantileOf(margin.type, make(margin));
  outside.scores.forEach((score, i) => {
    const allowed = 1e-10 * Math.abs(values[i]) + (score === 0 ? 1e-12 : 1e-300);
    expect(Math.abs(at(score) - values[i]), `at ${score}`).toBeLessThanOrEqual(allowed);
  });
});

it.each(outside.margins.filter(({ margin }) => margin.type === 'gamma'))(
  "gives SciPy's gamma increments at the shape $margin.shape",
  ({ margin: { shape, scale }, values }) => {
    outside.scores.forEach((score, i) => {
      const error = curveAt(gammaExcessCurve(shape), score) + shape - values[i] / scale;
      expect(Math.abs(error)).toBeLessThan(1e-10 * Math.max(shape, 1));
    });
  },
);

it('refuses an empty range and a doubled parameter', () => {
  expect(() => make({ type: 'uniform', low: 2 })).toThrow('high: 1 must be above low, which is 2');
  expect(() => make({ type: 'exponential', rate: 2, scale: 2 })).toThrow('rate: is given beside scale');
});

it('gives the Student factors of four deviations, where one and two degrees have closed forms', () => {
  const tail = 3.167124183311992e-5;
  expect(studentFactor(1, 4) * Math.tan(Math.PI * tail)).toBeCloseTo(1, 12);
  expect((studentFactor(2, 4) * Math.sqrt(2 * tail * (1 - tail))) / (1 - 2 * tail)).toBeCloseTo(1, 12);
});

it.each([
  [0.5, Math.log(Math.sqrt(Math.PI) / 2)],
  [10, Math.log(3_628_800)],
  // The slope at 0 is minus Euler's constant, and the next term is pi^2 x^2 / 12.
  [1e-8, -0.5772156649015329e-8 + (Math.PI ** 2 / 12) * 1e-16],
])('gives the logarithm of %d factorial', (x, expected) => {
  expect(logFactorial(x) / expected).toBeCloseTo(1, 9);
});
