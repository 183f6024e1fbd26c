import erfcinv from '@stdlib/math-base-special-erfcinv';
import { expect, it } from 'vitest';
import { evaluator } from '../../src/compiler/evaluate.ts';
import scipy from '../fixtures/scipy.json';
import { cdf } from '../support/closed-forms.ts';

const grid = (from, to) => Array.from({ length: 20_001 }, (_, i) => from + ((to - from) * i) / 20_000);
const values = (text, points) => evaluator([], `let x = given[0]; found[0] = ${text};`)(points)[0];
const quantile = (p) => -Math.SQRT2 * erfcinv(2 * p);
const bothSigns = (sizes) => sizes.flatMap((size) => [size, -size]);

it.each([
  ['exp(x)', Math.exp, grid(-708, 709), 4e-16],
  ['log(x)', Math.log, [...grid(-700, 700).map(Math.exp), ...grid(0.5, 2)], 3e-16],
  ['logOnePlus(x)', Math.log1p, bothSigns(grid(-50, -0.01).map(Math.exp)), 3e-16],
  ['expMinusOne(x)', Math.expm1, bothSigns(grid(-50, 6).map(Math.exp)), 8e-16],
  ['arctangent(x)', Math.atan, [...grid(-5, 5), ...grid(-50, 50).map(Math.exp)], 8e-16],
  ['scoreOfTail(x, false)', quantile, grid(-100, -0.8).map(Math.exp), 2e-15],
  // The rounding of x^2 / 2 inside the exponential grows with it, here and in the reference.
  ['normalCdf(x)', cdf, grid(-8, 8), 2e-14],
  ['normalCdf(x)', cdf, grid(-37, -8), 4e-13],
])('computes %s in float64 to within a few roundings', (text, exact, points, allowed) => {
  const found = values(text, points);
  const errors = points.map((x, i) => Math.abs(found[i] - exact(x)) / (Math.abs(exact(x)) || 1));
  expect(Math.max(...errors)).toBeLessThan(allowed);
});

// The library above loses digits this far out.
it.each(scipy.normalQuantiles.filter(([p]) => p < 0.01))("gives SciPy's score of the tail %d", (p, expected) => {
  expect(Math.abs(values('scoreOfTail(x, false)', [p])[0] / expected - 1)).toBeLessThan(2e-15);
});

it('lets exp underflow and overflow', () => {
  expect([...values('exp(x)', [-1e300, -800, 0, 800])]).toEqual([0, 0, 1, Infinity]);
});

it('gives the normal of every kind of coordinate to 6e-15, the same in both tails', () => {
  const lower = [...grid(0, 31).map((power) => 2 ** power - 1), ...grid(0, 2 ** 31 - 1)].map(Math.floor);
  const [low, high] = ['toNormal(u32(x))', 'toNormal(~u32(x))'].map((text) => values(text, lower));
  expect(high).toEqual(low.map((value) => -value));
  expect(Math.max(...lower.map((bits, i) => Math.abs(low[i] - quantile((bits + 0.5) / 2 ** 32))))).toBeLessThan(6e-15);
  expect([...values('toUniform(u32(x))', [0, 2 ** 32 - 1])]).toEqual([2 ** -33, 1 - 2 ** -33]);
});
