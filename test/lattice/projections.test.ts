import { describe, expect, it } from 'vitest';
import { searchLattice } from '../../src/lattice/search.ts';
import { searchTables } from '../../src/lattice/tables.ts';
import { korobovVector, range, spearmanByDefinition, spectral, total } from '../support/lattices.ts';

const THESIS_SPANS = [32, 24, 12, 8];

async function merit(n, generator, spans) {
  return (await searchLattice({ n, criterion: 'spectral', spans, compare: [generator] })).compared[0].value;
}

describe('the spectral test with spans', () => {
  it.each([
    [1021, 76],
    [2039, 1487],
    [4093, 1516],
  ])("M(32, 24, 12, 8) at n = %i finds Taniguchi's %i", async (n, generator) => {
    const found = await searchLattice({ n, criterion: 'spectral', spans: THESIS_SPANS });
    expect(found.ties).toContain(generator);
    expect(searchTables(found)[0].notes).toContain('The figure of merit is M(32, 24, 12, 8).');
  });

  // Table 2 of the errata (2005) to L'Ecuyer (1999).
  it.each([
    [1021, 65, ['0.69069', '0.66317', '0.61872']],
    [4093, 352, ['0.64259', '0.64259', '0.64259']],
  ])('has the published M8, M16 and M32 of n = %i, a = %i', async (n, generator, published) => {
    const values = await Promise.all([8, 16, 32].map((span) => merit(n, generator, [span])));
    expect(values.map((value) => value.toFixed(5))).toEqual(published);
  });

  it.each([[[2]], [[6, 3]], [[2, 2, 7]], [[3, 5, 4, 9]]])(
    'M(%j) agrees with a search of the whole box',
    async (spans) => {
      for (const n of [251, 256]) {
        const compare = range(12).map((i) => 3 + 10 * i);
        const { compared } = await searchLattice({ n, criterion: 'spectral', spans, compare });
        for (const { generator, value } of compared) expect(value).toBeCloseTo(spectral(n, generator, spans), 8);
      }
    },
  );
});

describe("Spearman's rho of a subset", () => {
  const subsets = [[3], [1, 2], [1, 2, 3], [5, 2, 4], [1, 2, 4, 6], [1, 2, 3, 4, 5, 6]];

  it.each([13, 16])('equals its definition for generators at n = %i', async (n) => {
    const found = await searchLattice({ n, subsets, compare: [1, 7] });
    expect(found.subsets.map(({ dimensions }) => dimensions)).toEqual(subsets);
    for (const { dimensions, rho, compared } of found.subsets) {
      const expected = [found.generator, 1, 7].map((generator) => {
        const vector = korobovVector(n, generator, 6);
        return spearmanByDefinition(
          n,
          dimensions.map((j) => vector[j - 1]),
        );
      });
      expect([rho, ...compared]).toEqual(expected.map((value) => expect.closeTo(value, 12)));
    }
  });

  it('equals its definition for a generating vector', async () => {
    const found = await searchLattice({ n: 17, criterion: 'cbc', dimensions: 6, subsets });
    for (const { dimensions, rho } of found.subsets)
      expect(rho).toBeCloseTo(
        spearmanByDefinition(
          17,
          dimensions.map((j) => found.vector[j - 1]),
        ),
        12,
      );
  });

  it('is -1/n for one dimension, and as printed for a pair, at a large size', async () => {
    const found = await searchLattice({ n: 131071, subsets: [[4], ...range(7, 2).map((m) => [1, m])] });
    const [single, ...pairs] = found.subsets.map(({ rho }) => rho);
    expect(single * 131071).toBeCloseTo(-1, 9);
    // Table 4.2 of Taniguchi (2013).
    expect(Math.max(...pairs).toExponential(6)).toBe('-2.697086e-6');
  });

  it('gives the variance with which the shifted lattice integrates the product of those coordinates', async () => {
    const [n, generator] = [7, 3];
    const found = await searchLattice({ n, subsets: [[1, 2, 3]], compare: [generator] });
    const [, a, b] = korobovVector(n, generator, 3);
    const nodes = range(n).flatMap((cell) => [-1, 1].map((side) => (cell + 0.5 + side / Math.sqrt(12)) / n));
    const estimate = (u, v, w) =>
      total(range(n).map((k) => ((k / n + u) % 1) * (((k * a) / n + v) % 1) * (((k * b) / n + w) % 1))) / n;
    const squares = nodes.flatMap((u) => nodes.flatMap((v) => nodes.map((w) => (estimate(u, v, w) - 1 / 8) ** 2)));
    // Equations (3.1) and (3.9) of the thesis.
    const [plain, covariance] = [1 / 27 - 1 / 64, (1 / 7 - 1 / 64) * found.subsets[0].compared[0]];
    expect((plain + (n - 1) * covariance) / n).toBeCloseTo(total(squares) / squares.length, 13);
  });

  it('has a table only when it is asked for', async () => {
    expect(searchTables(await searchLattice({ n: 13 }))).toHaveLength(2);
    const tables = searchTables(await searchLattice({ n: 13, subsets: [[2]], compare: [2] }));
    expect(tables[2].rows).toEqual([['{2}', expect.closeTo(-1 / 13, 12), expect.closeTo(-1 / 13, 12)]]);
  });
});

it.each([
  [{ spans: [33] }, /^spans\[0\]: .*32/],
  [{ spans: [8, 8, 8, 3] }, /^spans: 4 dimensions do not fit within 3/],
  [{ subsets: [[1], [2, 3, 2]] }, /^subsets\[1\]: has dimension 2 twice/],
  [{ subsets: [[0, 1]] }, /^subsets\[0\]\[0\]: .*at least 1/],
  [{ criterion: 'cbc', dimensions: 4, subsets: [[1, 5]] }, /^subsets: the vector has 4 dimensions/],
])('refuses %j', (request, message) => expect(searchLattice({ n: 127, ...request })).rejects.toThrow(message));
