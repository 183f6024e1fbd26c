import fc from 'fast-check';
import { expect, it } from 'vitest';
import { evaluator } from '../../src/compiler/evaluate.ts';
import { fractionOf } from '../../src/math/fraction.ts';
import { threefry } from '../../src/math/hash.ts';
import { normalQuantile } from '../../src/math/normal.ts';
import { studentFactor } from '../../src/math/student.ts';
import scipy from '../fixtures/scipy.json' with { type: 'json' };

const word = fc.integer({ min: 0, max: 2 ** 32 - 1 });
const check = (property) => fc.assert(property, { seed: 1, numRuns: 500 });

it("gives Threefry's known answer", () => {
  expect([...threefry([0, 0, 0, 0], [0, 0, 0, 0])]).toEqual([0x9c6ca96a, 0xe17eae66, 0xfc10ecd4, 0x5256a7d8]);
});

it('multiplies words and fractions exactly', () => {
  const body = `
    found[0] = f32(multiplyHigh(u32(given[0]), u32(given[1])));
    found[1] = f32(multiple(u32(given[0]), vec3u(vec3f(given[2], given[3], given[4]))).y);`;
  const multiply = evaluator([{ files: ['math/fraction'] }], body, 2);
  check(
    fc.property(word, word, fc.integer({ min: 1, max: 2 ** 32 }), (a, b, modulus) => {
      const product = BigInt(a) * BigInt(b);
      const [[high], [fraction]] = multiply(...[a, b, ...fractionOf(b, modulus)].map((word) => [word]));
      expect(high).toBe(Number(product >> 32n));
      const exact = ((product % BigInt(modulus)) << 32n) / BigInt(modulus);
      expect(fraction).toBe(Number(exact));
    }),
  );
});

it('permutes any size under any key', () => {
  const permute = evaluator(
    [{ files: ['math/hash'] }],
    'found[0] = f32(permute(sampleIndex, u32(given[0]), u32(given[1])));',
  );
  check(
    fc.property(fc.integer({ min: 1, max: 300 }), word, (size, key) => {
      const indices = Array.from({ length: size }, (_, index) => index);
      expect([
        ...permute(
          indices.map(() => size),
          indices.map(() => key),
        )[0].sort(),
      ]).toEqual(indices);
    }),
  );
});

it.each(scipy.normalQuantiles)("gives SciPy's normal quantile of %d", (p, expected) => {
  expect(Math.abs(normalQuantile(p) - expected)).toBeLessThanOrEqual(2e-15 * Math.abs(expected));
});

it.each(scipy.studentFactors)("gives SciPy's Student factor for %i degrees", (degrees, expected) => {
  expect(studentFactor(degrees)).toBeCloseTo(expected, 7);
});
