import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { toWgsl } from '../../src/compiler/compile.ts';
import { floatsOf, numberSlopes } from '../../src/compiler/derive/number-slopes.ts';
import { evaluator } from '../../src/compiler/evaluate.ts';
import { main, partWith } from '../support/compiler.ts';

const one = Float64Array.of(1);
/** The results of a body in the scalars a and b, which move in the directions 0 and 1. */
function resultsOf(body, [a, b], results = 1) {
  const part = { scalars: { a, b }, slopes: { period: 1, numbers: { "a'0": one, "b'1": one } } };
  return evaluator([part], body, results)([0]).map(([value]) => value);
}

describe('a derivative', () => {
  const { expression } = fc.letrec((tie) => ({
    expression: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constantFrom('a', 'b', '(a * 0.5)', '(b - 0.25)'),
      fc
        .tuple(fc.constantFrom('sine', 'cosine', 'arctangent', 'normalCdf', '-', 'abs'), tie('expression'))
        .map(([name, x]) => `${name}(${x})`.replace(/^-.*/, '($&)')),
      fc
        .tuple(fc.constantFrom('sqrt', 'log', 'preciseLog', 'logOnePlus'), tie('expression'))
        .map(([name, x]) => `${name}(2.0 + sine(${x}))`),
      fc.tuple(fc.constantFrom('exp', 'expMinusOne'), tie('expression')).map(([name, x]) => `${name}(cosine(${x}))`),
      fc
        .tuple(tie('expression'), fc.constantFrom('+', '-', '*'), tie('expression'))
        .map((words) => `(${words.join(' ')})`),
      fc.tuple(tie('expression'), tie('expression')).map(([x, y]) => `(${x} / (2.0 + cosine(${y})))`),
      fc
        .tuple(fc.constantFrom('min', 'max'), tie('expression'), tie('expression'))
        .map(([name, x, y]) => `${name}(${x}, ${y})`),
    ),
  }));

  it('of a random loop, first or second, is what differences give', () => {
    const property = fc.property(expression, expression, (start, step) => {
      const body = `var kept: array<f32, 2>; var x = ${start};
        for (var i = 0u; i < 3u + u32(given[0]); i++) {
          if (i != 1u) { kept[i & 1u] += x * ${step}; } else { x = sine(x + kept[0]); }
        }
        x += kept[0];
        found[0] = x; found[1] = slope(x, 0u); found[2] = slope(x, 1u); found[3] = secondSlope(slope(x, 0u), 1u);`;
      const at = (da, db) => resultsOf(body, [0.7 + da, -1.3 + db], 4);
      const h = 1e-6;
      const [, byA, byB, byBoth] = at(0, 0);
      const differences = [at(h, 0)[0] - at(-h, 0)[0], at(0, h)[0] - at(0, -h)[0], at(0, h)[1] - at(0, -h)[1]];
      [byA, byB, byBoth].forEach((found, k) =>
        expect(Math.abs(found - differences[k] / 2 / h)).toBeLessThan(1e-6 * (1 + Math.abs(found))),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it('follows withSlopeOf, and is 0 through steps and in a direction that moves nothing', () => {
    const body =
      'let x = withSlopeOf(a, b * b) + floor(a); found[0] = x; found[1] = slope(x, 0u); found[2] = slope(x, 1u); found[3] = slope(x, 2u);';
    expect(resultsOf(body, [2.5, 3], 4)).toEqual([4.5, 0, 6, 0]);
  });

  it('is refused, by name, where nothing says what it is', () => {
    expect(() => resultsOf('found[0] = slope(safeExp(a), 0u);', [1, 1])).toThrow('safeExp has no slope');
    expect(() => resultsOf('found[0] = slope(a, u32(given[0]));', [1, 1])).toThrow('must be a constant');
  });
});

it('costs the same for each of many assets that move alone', () => {
  const multiplications = (assets) => {
    const indices = [...Array(assets).keys()];
    const numbers = indices.map((asset) => [
      `list'${asset}`,
      Float64Array.from({ length: 2 * assets }, (_, at) => Number(at % assets === asset)),
    ]);
    const body = `var total = 0.0;
      for (var date = 0u; date < count; date++) {
        for (var asset = 0u; asset < ${assets}u; asset++) { // unroll
          total += exp(list(date * ${assets}u + asset));
        }
      }
      ${indices.map((asset) => `out[${asset}] = slope(total, ${asset}u);`).join('\n')}`;
    const part = partWith(main(body), { slopes: { period: assets, numbers: Object.fromEntries(numbers) } });
    return toWgsl([part], ['main']).codes[0].split(' * ').length;
  };
  expect(multiplications(60) - multiplications(30)).toBe(30);
});

it("finds the slopes of set-up's numbers, and takes rounding for none", () => {
  const numbersAt = ([x, y = 0]) =>
    floatsOf([
      {
        scalars: { product: (2 + x) * (3 + y), still: 0.1 * (3 + x) - 0.1 * x },
        tables: { whole: Uint32Array.of(1), list: [1, Math.exp(x)] },
      },
    ]);
  const [first, second] = [numberSlopes([1e-5], numbersAt), numberSlopes([1e-4, 1e-4], numbersAt)];
  expect([...first].map(([name, slopes]) => [name, [...slopes]])).toEqual([
    ['product', [expect.closeTo(3, 9)]],
    ['list', [0, expect.closeTo(1, 9)]],
  ]);
  expect([...second].map(([name, slopes]) => [name, [...slopes]])).toEqual([['product', [expect.closeTo(1, 6)]]]);
});
