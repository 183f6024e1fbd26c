import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { copulaDiscrepancy } from '../../src/analysis/discrepancy-copula.ts';
import { extremeBounds2d, extremeDiscrepancy1d, extremeDiscrepancy2d } from '../../src/analysis/discrepancy-extreme.ts';
import { boxDiscrepancies, l2Discrepancies, withoutL2 } from '../../src/analysis/discrepancy-report.ts';
import { starDiscrepancy1d, starGaps2d } from '../../src/analysis/discrepancy-star.ts';
import { centredDiscrepancy, l2StarDiscrepancy } from '../../src/analysis/discrepancy.ts';
import scipy from '../fixtures/discrepancies.json';

const starDiscrepancy2d = (xs, ys) => Math.max(...Object.values(starGaps2d(xs, ys)));

/** The definition: every box with its corner on the points' grid, open and closed. */
function byDefinition(xs, ys, measure = (u, v) => u * v) {
  const share = (inside) => xs.filter((x, i) => inside(x, ys[i])).length / xs.length;
  const gaps = (u, v) => [
    measure(u, v) - share((x, y) => x < u && y < v),
    share((x, y) => x <= u && y <= v) - measure(u, v),
  ];
  return Math.max(...[...xs, 1].flatMap((u) => [...ys, 1].flatMap((v) => gaps(u, v))));
}

/** Coarse grids make many ties. */
const pointSets = fc.constantFrom(4, 16, 1_000_003).chain((grid) => {
  const coordinate = fc.noBias(fc.nat(grid - 1)).map((k) => k / grid);
  return fc
    .array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 40, size: 'max' })
    .map((points) => [0, 1].map((k) => Float64Array.from(points, (point) => point[k])));
});

describe('the star discrepancy', () => {
  it('is 1/(2n) for midpoints and 1/n for left ends', () => {
    expect(starDiscrepancy1d([0.875, 0.125, 0.625, 0.375])).toBe(0.125);
    expect(starDiscrepancy1d([0, 0.25, 0.5, 0.75])).toBe(0.25);
  });

  it('equals its definition in two dimensions, with ties', () => {
    const property = fc.property(pointSets, ([xs, ys]) => {
      expect(starDiscrepancy2d(xs, ys)).toBeCloseTo(byDefinition(xs, ys), 12);
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it.each([6, 11, 16])("has Halton and Zaremba's closed form for 2^%i Hammersley points", (m) => {
    const n = 2 ** m;
    const xs = Float64Array.from({ length: n }, (_, i) => i / n);
    const ys = xs.map((_, i) => parseInt([...i.toString(2).padStart(m, '0')].reverse().join(''), 2) / n);
    expect(n * starDiscrepancy2d(xs, ys)).toBeCloseTo(m / 3 + 13 / 9 - ((-1) ** m * 4) / (9 * n), 8);
  });
});

describe('the extreme discrepancy', () => {
  /** Every box with its corners on the points' grid, open and closed. */
  function overAllBoxes(xs, ys) {
    const sides = (values) => {
      const ends = [...new Set([0, ...values, 1])];
      const members = (inside) => values.reduce((bits, value, i) => (inside(value) ? bits | (1 << i) : bits), 0);
      return ends.flatMap((a) =>
        ends
          .filter((b) => b >= a)
          .map((b) => ({
            length: b - a,
            open: members((x) => x > a && x < b),
            closed: members((x) => x >= a && x <= b),
          })),
      );
    };
    const count = (bits) => (bits ? 1 + count(bits & (bits - 1)) : 0);
    const [across, up] = [sides(xs), sides(ys)];
    let largest = 0;
    for (const x of across) {
      for (const y of up) {
        const volume = x.length * y.length;
        largest = Math.max(
          largest,
          count(x.closed & y.closed) / xs.length - volume,
          volume - count(x.open & y.open) / xs.length,
        );
      }
    }
    return largest;
  }

  it('is 1/n for any equally spaced points, and 1 for one point', () => {
    expect(extremeDiscrepancy1d([0.875, 0.125, 0.625, 0.375])).toBe(0.25);
    expect(extremeDiscrepancy1d([0, 0.25, 0.5, 0.75])).toBe(0.25);
    expect(extremeDiscrepancy1d([0.3])).toBe(1);
  });

  it('equals its definition, with ties, and lies within its bounds', () => {
    const property = fc.property(pointSets, (columns) => {
      const [xs, ys] = columns.map((column) => column.slice(0, 24));
      const truth = overAllBoxes(xs, ys);
      expect(extremeDiscrepancy2d(xs, ys)).toBeCloseTo(truth, 12);
      const { atLeast, atMost } = extremeBounds2d(xs, ys, starGaps2d(xs, ys));
      expect(atLeast).toBeLessThanOrEqual(truth + 1e-12);
      expect(atMost).toBeGreaterThanOrEqual(truth - 1e-12);
    });
    fc.assert(property, { seed: 5, numRuns: 120 });
  });

  it('equals its definition for even points, where many boxes come close', () => {
    for (const generator of [3, 8, 12, 17]) {
      const [xs, ys] = [1, generator].map((z) =>
        Float64Array.from({ length: 29 }, (_, k) => ((k * z) / 29 + 0.013) % 1),
      );
      expect(extremeDiscrepancy2d(xs, ys)).toBeCloseTo(overAllBoxes(xs, ys), 12);
    }
  });

  // The worst box is the closed one through the outermost points. At the origin, the largest excess is 1/m - 1/(4m^2)
  // and the largest shortfall is 1/m - 3/(4m^2), from the open box that ends at the last lines of points.
  it.each([
    [8, { extreme: 1 - (7 / 8) ** 2 }],
    [33, { extremeAtLeast: 1 - (32 / 33) ** 2, extremeAtMost: 4 / 33 - 2 / 33 ** 2 }],
  ])('is known for the centres of a %i-square grid, and is only bounded beyond 1,024 points', (m, expected) => {
    const centres = (cell) => Float64Array.from({ length: m * m }, (_, i) => (cell(i) + 0.5) / m);
    const found = boxDiscrepancies([centres((i) => i % m), centres((i) => Math.floor(i / m))]);
    for (const [key, value] of Object.entries(expected)) expect(found[key]).toBeCloseTo(value, 12);
    expect([found.extremeX, found.extremeY]).toEqual([expect.closeTo(1 / m, 12), expect.closeTo(1 / m, 12)]);
    expect([found.extreme === undefined, 'extremeNote' in found]).toEqual([m > 32, m > 32]);
  });
});

describe('the L2-star and centred discrepancies', () => {
  it.each(scipy.given)('match SciPy in $columns.length dimensions', ({ columns, l2Star, centredSquared }) => {
    expect(l2StarDiscrepancy(columns) / l2Star).toBeCloseTo(1, 9);
    expect(centredDiscrepancy(columns) ** 2 / centredSquared).toBeCloseTo(1, 9);
  });

  it('are those of one point when it is repeated', () => {
    const repeated = [new Float64Array(200).fill(0.3), new Float64Array(200).fill(0.8)];
    expect(l2StarDiscrepancy(repeated)).toBeCloseTo(Math.sqrt(1 / 9 - (0.91 * 0.36) / 2 + 0.7 * 0.2), 12);
  });

  it('are left out with the reason where they cannot be had', () => {
    const wide = l2Discrepancies(Array.from({ length: 2000 }, () => Float64Array.of(0.4, 0.6)));
    expect(wide).toMatchObject({ l2Star: null, note: expect.stringContaining('range') });
    expect(withoutL2(100_000, 2)).toBeUndefined();
    expect(withoutL2(100_000, 50)).toContain('take 8192 points or fewer');
  });
});

describe('a sample of a copula', () => {
  const fgm = (u, v) => u * v * (1 + 0.9 * (1 - u) * (1 - v));

  it('has the discrepancy of the definition, or a lower bound that says so', () => {
    const property = fc.property(pointSets, ([xs, ys]) => {
      const truth = byDefinition(xs, ys, fgm);
      expect(copulaDiscrepancy(xs, ys, fgm, 40)).toEqual({ value: expect.closeTo(truth, 12), exact: true });
      const coarse = copulaDiscrepancy(xs, ys, fgm, 5);
      expect(coarse.value).toBeLessThanOrEqual(truth + 1e-12);
      expect(coarse.exact).toBe(new Set(xs).size <= 5 && new Set(ys).size <= 5);
    });
    fc.assert(property, { seed: 4, numRuns: 100 });
  });
});
