import { describe, expect, it } from 'vitest';
import { evaluator } from '../../src/compiler/evaluate.ts';
import { withPoints } from '../../src/engine/planning/tune.ts';
import { replicateKey } from '../../src/math/hash.ts';
import { toUniform } from '../../src/math/normal.ts';
import { setUpCoordinates } from '../../src/points/coordinates.ts';
import scipy from '../fixtures/scipy.json' with { type: 'json' };
import { pointMethods } from '../support/point-methods.ts';

async function pointsOf(method, samples, dimensions) {
  const { plan } = await withPoints(dimensions, { problem: dimensions, settings: method, samples, tuning: {} });
  const coordinates = await setUpCoordinates(plan.settings, { samples, dimensions });
  const body = `
    replicateKey = vec4u(vec4f(given[1], given[2], given[3], given[4]));
    coordinatesBegin(u32(given[0]));
    for (var j = 0u; j < dimensions; j++) { found[j] = f32(coordinate(j)); }`;
  const evaluate = evaluator([...coordinates, { integers: { dimensions } }], body, dimensions);
  return (replicate, indices = Array.from({ length: samples }, (_, index) => index), seed = 1) => {
    const columns = evaluate(indices, ...Array.from(replicateKey(seed, replicate), (word) => indices.map(() => word)));
    return indices.map((_, at) => columns.map((column) => column[at]));
  };
}

const mean = (values) => values.reduce((a, b) => a + b) / values.length;
const variance = (values, centre = mean(values)) => mean(values.map((value) => (value - centre) ** 2));
/** How many of the boxes that cut each axis into `cuts[axis]` parts hold a point. A digit's edge may round down a cell. */
const boxesFilled = (points, cuts) =>
  new Set(
    points.map((point) => cuts.map((parts, axis) => Math.floor(((point[axis] + 0.999) * parts) / 2 ** 32)).join()),
  ).size;

describe.each(pointMethods.filter(([, method]) => method.randomize !== 'none' && !method.centred))(
  '%s',
  (_, method) => {
    it('makes each single point uniform on the cube', async () => {
      const replicate = await pointsOf(method, 20, 5);
      const counts = new Array(36).fill(0);
      for (let r = 0; r < 1800; r++) {
        const [point] = replicate(r, [7]).map((bits) => bits.map(toUniform));
        counts[6 * Math.floor(6 * point[0]) + Math.floor(6 * point[1 + (r % 4)])]++;
      }
      // Chi-square with 35 degrees of freedom passes 80 once in 40,000 times.
      expect(counts.reduce((total, count) => total + (count - 50) ** 2 / 50, 0)).toBeLessThan(80);
    });

    it('is unbiased for a product whose integral is 1', async () => {
      const replicate = await pointsOf(method, 50, 5);
      const product = (point) => point.reduce((total, bits) => total * (0.5 + 1.5 * toUniform(bits) ** 2), 1);
      const estimates = Array.from({ length: 200 }, (_, r) => mean(replicate(r).map(product)));
      expect(Math.abs(mean(estimates) - 1)).toBeLessThan(4 * Math.sqrt(variance(estimates) / 199));
    });
  },
);

describe.each(['owen', 'linear', 'digital-shift', 'permute', 'none'])('the net property under %s', (randomize) => {
  it.each(['sobol', 'hammersley'])('makes two dimensions of %s a (0, 6, 2)-net', async (points) => {
    const set = (await pointsOf({ points, randomize }, 64, 2))(3);
    for (let bits = 0; bits <= 6; bits++) expect(boxesFilled(set, [2 ** bits, 2 ** (6 - bits)])).toBe(64);
  });

  it('makes Faure a (0, 3, 5)-net in base 5', async () => {
    const set = (await pointsOf({ points: 'faure', randomize }, 125, 5))(3);
    for (let axes = 0; axes < 125; axes++) {
      const cuts = [1, 1, 1, 1, 1];
      for (const place of [1, 5, 25]) cuts[Math.floor(axes / place) % 5] *= 5;
      expect(boxesFilled(set, cuts)).toBe(125);
    }
  });

  it('puts one of 180 Halton points in each box of 4 x 9 x 5', async () => {
    expect(boxesFilled((await pointsOf({ points: 'halton', randomize }, 180, 3))(3), [4, 9, 5])).toBe(180);
  });
});

it.each([1, 2, 3, 17, 1000, 4096])('gives a Latin hypercube of %i points one in each stratum', async (samples) => {
  const set = (await pointsOf({ points: 'lhs' }, samples, 6))(0);
  for (let axis = 0; axis < 6; axis++) {
    expect(new Set(set.map((point) => Math.floor(toUniform(point[axis]) * samples))).size).toBe(samples);
  }
});

it.each([
  [{ points: 'random' }, 1],
  // Stein (1987): the variance of a pure interaction is n / (n - 1) times that of random points.
  [{ points: 'lhs' }, 64 / 63],
  [{ points: 'sobol', randomize: 'owen', blockSize: 1 }, 64 / 63],
])('pairs the dimensions of %o as independent permutations would', async (method, factor) => {
  const replicate = await pointsOf(method, 64, 2);
  const interaction = ([x, y]) => 12 * (toUniform(x) - 0.5) * (toUniform(y) - 0.5);
  const estimates = Array.from({ length: 8000 }, (_, r) => mean(replicate(r).map(interaction)));
  // Four standard errors of a variance from 8,000 values are 6.3%.
  expect(Math.abs((64 * variance(estimates, 0)) / factor - 1)).toBeLessThan(0.063);
});

it("gives Owen's scrambling the variance of one uniform point in each stratum", async () => {
  const replicate = await pointsOf({ points: 'sobol', randomize: 'owen' }, 32, 1);
  const estimates = Array.from({ length: 8000 }, (_, r) => mean(replicate(r).map(([bits]) => toUniform(bits))));
  expect(Math.abs(variance(estimates, 0.5) * 12 * 32 ** 3 - 1)).toBeLessThan(0.063);
});

it.each(['lattice', 'korobov'])('keeps a shifted %s closed under addition', async (points) => {
  const set = (await pointsOf({ points, randomize: 'shift' }, 64, 4))(2);
  const known = new Set(set.map(String));
  for (const point of set)
    expect(known).toContain(String(point.map((bits, axis) => (bits + set[5][axis] - set[0][axis]) >>> 0)));
});

it("equals SciPy's Halton points", async () => {
  const set = (await pointsOf({ points: 'halton', randomize: 'none' }, 1000, 6))(0, scipy.halton.indices);
  expect(set).toEqual(scipy.halton.points.map((point) => point.map((u) => Math.floor(u * 2 ** 32))));
});

it("equals SciPy's Sobol points in all 21,201 dimensions", async () => {
  const set = (await pointsOf({ points: 'sobol', randomize: 'none' }, 1024, 21201))(0, [77, 1023]);
  expect(set.map((point) => point.reduce((a, b) => a + b))).toEqual([
    scipy.sobol.sumOfPoint77,
    scipy.sobol.sumOfPoint1023,
  ]);
});

it('shows the planes of RANDU', async () => {
  const set = (await pointsOf({ points: 'lcg', randomize: 'none', multiplier: 65539, modulus: 2 ** 31 }, 500, 3))(0);
  expect(set.map(([x, y, z]) => (9 * x - 6 * y + z) % 2 ** 32 || 0)).toEqual(new Array(500).fill(0));
});

it.each([
  { multiplier: 1664525, increment: 1013904223, modulus: 2 ** 32, start: 0 },
  { multiplier: 1103515245, increment: 12345, modulus: 2 ** 31, start: 42 },
  { multiplier: 4294967279, increment: 4294967290, modulus: 4294967291, start: 4294967289 },
  { multiplier: 21, increment: 7, modulus: 1000, start: 999 },
])('gives the numbers of the congruential generator %o, one after another', async (generator) => {
  const [multiplier, increment, modulus, start] = Object.values(generator).map(BigInt);
  let state = start;
  const next = () => Number(((state = (multiplier * state + increment) % modulus) << 32n) / modulus);
  const set = (await pointsOf({ points: 'lcg', randomize: 'none', ...generator }, 700, 3))(0);
  expect(set.flat()).toEqual(Array.from({ length: 2100 }, next));
});

it('names the period that stepping through a congruential generator finds', async () => {
  for (const modulus of [97, 360, 512, 1001]) {
    for (const [multiplier, increment, start] of [
      [17, 0, 4],
      [17, 3, 0],
      [61, 10, 5],
      [1, 6, 2],
      [31, 0, 1],
    ]) {
      let [state, period] = [start, 0];
      do [state, period] = [(multiplier * state + increment) % modulus, period + 1];
      while (state !== start);
      const settings = { points: 'lcg', multiplier, increment, modulus, start };
      const notesAt = async (samples) =>
        (await withPoints(1, { problem: 1, settings, samples, tuning: {} })).notes.join();
      expect([await notesAt(period), await notesAt(period + 1)]).toEqual([
        '',
        expect.stringContaining(`period of ${period},`),
      ]);
    }
  }
});

it.each([
  [{}, 1000, [10, 10, 10]],
  [{}, 360, [10, 6, 6]],
  [{}, 4, [2, 2, 1]],
  [{ cuts: [2, 5, 3] }, 30, [2, 5, 3]],
])('puts one point of a grid %o of %i in each cell', async (method, samples, cuts) => {
  expect(boxesFilled((await pointsOf({ points: 'grid', ...method }, samples, 3))(1), cuts)).toBe(samples);
});

it("gives a grid the variance of Scharwitzl's (3.14)", async () => {
  const replicate = await pointsOf({ points: 'grid', cuts: [2, 4] }, 24, 3);
  const estimates = Array.from({ length: 8000 }, (_, r) =>
    mean(replicate(r).map((point) => toUniform(point[0]) + 3 * toUniform(point[1]) + toUniform(point[2]))),
  );
  const withinCell = (1 / 4 + 9 / 16 + 1) / 12;
  expect(Math.abs((24 * variance(estimates, 2.5)) / withinCell - 1)).toBeLessThan(0.063);
});

it('makes each of some unequal blocks a net, and shuffles them apart', async () => {
  const set = (await pointsOf({ points: 'sobol', randomize: 'none', blockSizes: [1, 3, 2] }, 64, 8))(0);
  const whole = (await pointsOf({ points: 'sobol', randomize: 'none' }, 64, 3))(0);
  const part = (points, from, to) => points.map((point) => point.slice(from, to).join()).sort();
  for (const [from, to] of [
    [0, 1],
    [1, 4],
    [4, 6],
    [6, 8],
  ])
    expect(part(set, from, to)).toEqual(part(whole, 0, to - from));
  expect(new Set([0, 1, 4, 6].map((axis) => set.map((point) => point[axis]).join())).size).toBe(4);
});

it.each(['sobol', 'halton', 'faure', 'kronecker'])('starts %s at a later point', async (points) => {
  const method = { points, randomize: 'none' };
  const whole = (await pointsOf(method, 80, 3))(0);
  expect((await pointsOf({ ...method, start: 48 }, 32, 3))(0)).toEqual(whole.slice(48));
  const blocks = (await pointsOf({ ...method, start: 1, blockSize: 3 }, 64, 6))(0);
  expect(blocks.map((point) => point.slice(3).join()).sort()).toEqual(whole.slice(1, 65).map(String).sort());
});

it('shares no replicate between neighbouring seeds', async () => {
  const replicate = await pointsOf({ points: 'random' }, 4, 2);
  const points = [0, 1, 2, 2 ** 32].flatMap((seed) => [0, 1, 2, 3].flatMap((r) => replicate(r, undefined, seed)));
  expect(new Set(points.map(String)).size).toBe(64);
});
