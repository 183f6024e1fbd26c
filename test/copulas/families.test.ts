import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { lhsdNotes } from '../../src/copulas/source.ts';
import { normalCdf, toUniform } from '../../src/math/normal.ts';
import outside from '../fixtures/copula-values.json' with { type: 'json' };
import { makeCopula, scoresAt, textbook, toUniforms } from '../support/copulas.ts';

const moderate = [
  ['clayton', 2],
  ['clayton', -0.4],
  ['gumbel', 1.7],
  ['frank', 6],
  ['frank', -0.6],
  ['joe', 2.5],
  ['amh', 0.8],
  ['amh', -0.25],
  ['amh', 1],
  ['fgm', -0.9],
  ['amh-product', 0.9],
  ['amh-product', -1],
] as const;

const spelled = (type: string, value: number) => ({
  type,
  [type === 'fgm' || type === 'amh-product' ? 'alpha' : 'theta']: value,
});

describe.each(moderate)('%s at %d', (type, value) => {
  const closedForm = (u: number[]) =>
    type === 'amh' && value === 1 ? textbook.clayton(u, 1) : textbook[type](u, value);

  it('has the textbook distribution function', () => {
    const copula = makeCopula(spelled(type, value), 3);
    for (const corner of outside.corners) expect(copula.cdf(corner)).toBeCloseTo(closedForm(corner), 12);
  });

  it('turns into the law of 1 - U', () => {
    const survival = makeCopula({ ...spelled(type, value), survival: true }, 2);
    expect(survival.cdf([0.3, 0.8])).toBeCloseTo(0.3 + 0.8 - 1 + closedForm([0.7, 0.2]), 12);
  });

  it('inverts the conditional distribution that differences of the closed form give', () => {
    const coordinates = [0.31, 0.62, 0.83].map((v) => Math.floor(v * 2 ** 32));
    const [a, b, c] = toUniforms(scoresAt(makeCopula(spelled(type, value), 3), 'conditional', [coordinates])[0]);
    const h = 1e-4;
    const first = (x: number, y: number, z: number) =>
      (closedForm([x + h, y, z]) - closedForm([x - h, y, z])) / (2 * h);
    const second = (z: number) => first(a, b + h, z) - first(a, b - h, z);
    expect(a).toBeCloseTo(0.31, 8);
    expect(first(a, b, 1)).toBeCloseTo(0.62, 6);
    expect(second(c) / second(1)).toBeCloseTo(0.83, 5);
  });

  it('has the tau that its distribution function gives, and is found again from it', () => {
    // tau = 1 - 4 times the integral of the product of the two partial derivatives.
    const [cells, h] = [200, 1e-6];
    let total = 0;
    for (let cell = 0; cell < cells * cells; cell++) {
      const [u, v] = [cell % cells, Math.floor(cell / cells)].map((i) => (i + 0.5) / cells);
      const here = closedForm([u, v]);
      total += ((closedForm([u + h, v]) - here) * (closedForm([u, v + h]) - here)) / (h * cells) ** 2;
    }
    const tau = makeCopula(spelled(type, value), 2).tau(0, 1);
    expect(tau).toBeCloseTo(1 - 4 * total, 3);
    expect(Object.values(makeCopula({ type, tau }, 2).parameters)[0]).toBeCloseTo(value, 8);
  });
});

it.each(outside.elliptical)("gives SciPy's distribution function of a pair of $copula.type", ({ copula, values }) => {
  for (const i of [4, 5]) expect(makeCopula(copula, 3).cdf(outside.corners[i])).toBeCloseTo(values[i], 5);
});

it('sets a correlation, or a matrix of them, from tau', () => {
  expect(makeCopula({ type: 'gaussian', tau: 1 / 3 }, 4).parameters.correlation).toBeCloseTo(0.5, 14);
  const tau = [
    [1, -1 / 3],
    [-1 / 3, 1],
  ];
  expect(makeCopula({ type: 't', degrees: 3, tau }, 2).parameters.correlation[1][0]).toBeCloseTo(-0.5, 14);
});

it.each([
  [{ type: 'clayton' }, 2, 'theta: is missing; give it or tau'],
  [{ type: 'clayton', theta: 1, tau: 0.2 }, 2, 'tau: is given beside theta'],
  [{ type: 'clayton', theta: -0.6 }, 3, /theta: -0.6 .* 3 dimensions; the lowest is -0.5$/],
  [{ type: 'frank', theta: -5 }, 3, 'the lowest is -0.693147'],
  [{ type: 'amh', theta: -0.5 }, 3, 'the lowest is -0.267949'],
  [{ type: 'gumbel', tau: -0.2 }, 2, /tau: -0.2 .* the lowest is 0$/],
  [{ type: 'joe', tau: 1 }, 2, 'the highest is 0.9998'],
  [{ type: 'amh', tau: 0.5 }, 2, 'the highest is 0.333333'],
  [{ type: 'fgm', tau: 0.1 }, 3, 'tau: does not determine this copula'],
  [{ type: 'gaussian', correlation: -0.5 }, 5, 'the lowest is -0.25'],
  [{ type: 't', degrees: 2, tau: -0.5 }, 5, /^tau: as the correlation/],
])('refuses %j in %d dimensions', (parameters, dimension, message) => {
  expect(() => makeCopula(parameters, dimension)).toThrow(message);
});

const archimedean = fc.oneof(
  ...['clayton', 'frank'].map((type) =>
    fc.double({ min: -8, max: 4, noNaN: true }).map((power) => ({ type, theta: 10 ** power })),
  ),
  ...['gumbel', 'joe'].map((type) =>
    fc.double({ min: -8, max: 3.9, noNaN: true }).map((power) => ({ type, theta: 1 + 10 ** power })),
  ),
  fc.double({ min: 0, max: 1, noNaN: true }).map((theta) => ({ type: 'amh', theta })),
);
const coordinate = fc.oneof(fc.constantFrom(0, 2 ** 32 - 1), fc.integer({ min: 0, max: 2 ** 32 - 1 }));

it('gives finite scores in up to 100 dimensions, the last of which grows with its coordinate', () => {
  fc.assert(
    fc.property(
      archimedean,
      fc.array(coordinate, { minLength: 1, maxLength: 99, size: 'max' }),
      (parameters, leading) => {
        const copula = makeCopula(parameters, leading.length + 1);
        const samples = scoresAt(
          copula,
          'conditional',
          [0.1, 0.5, 0.9].map((v) => [...leading, v * 2 ** 32]),
        );
        expect(samples.every((scores) => scores.every(Number.isFinite))).toBe(true);
        const last = samples.map((scores) => scores[leading.length]);
        expect(last).toEqual([...last].sort((a, b) => a - b));
      },
    ),
    { seed: 1, numRuns: 150 },
  );
});

it.each([
  { type: 'clayton', theta: 10_000 },
  { type: 'gumbel', theta: 1.001 },
  { type: 'gumbel', theta: 100 },
  { type: 'frank', theta: 98 },
  { type: 'joe', theta: 50 },
  { type: 'amh', theta: 0.99 },
])('has a frailty whose Laplace transform is the generator for %j', (parameters) => {
  // A margin is uniform exactly if it is, so the mean of u over a fine grid of both coordinates is 1/2.
  const [points, generator] = [46368, 28657];
  const grid = Array.from({ length: points }, (_, i) =>
    [i, (i * generator) % points, 0].map((cell) => ((cell + 0.5) / points) * 2 ** 32),
  );
  const moments = [0, 0];
  for (const [score] of scoresAt(makeCopula(parameters, 2), 'frailty', grid)) {
    moments[0] += normalCdf(score) / points;
    moments[1] += normalCdf(score) ** 2 / points;
  }
  expect(moments[0]).toBeCloseTo(1 / 2, 4);
  expect(moments[1]).toBeCloseTo(1 / 3, 4);
});

it('keeps all 32 bits of the upper tail', () => {
  for (const type of ['clayton', 'gumbel', 'frank', 'joe']) {
    const [[score]] = scoresAt(makeCopula({ type, theta: 3 }, 2), 'conditional', [[2 ** 32 - 1, 0]]);
    expect(normalCdf(-score) / toUniform(0)).toBeCloseTo(1, 9);
  }
});

it.each([
  [{ type: 'independent' }, 5, 'guarantees a reduction'],
  [{ type: 'fgm', alpha: 0.5 }, 10, 'guarantees a reduction'],
  [{ type: 'amh-product', alpha: 1 }, 3, 'guarantees a reduction'],
  [{ type: 'gumbel', theta: 2 }, 2, 'guarantees a reduction'],
  [{ type: 'fgm', alpha: -0.5 }, 10, 'guarantees no reduction'],
  [{ type: 'fgm', alpha: 0.5, survival: true }, 3, 'guarantees no reduction'],
  [{ type: 'gaussian', correlation: -0.2 }, 2, 'guarantees no reduction'],
  [{ type: 'frank', theta: 2 }, 3, 'is not known to guarantee'],
])('says what Theorem 3.3 gives for %j in %d dimensions', (parameters, dimension, verdict) => {
  const copula = makeCopula(parameters, dimension);
  expect(lhsdNotes([copula], { points: 'random', lhsd: 'centre' })[0]).toMatch(new RegExp(`Tichy ${verdict}`));
  expect(lhsdNotes([copula], { points: 'random' })).toEqual([]);
});
