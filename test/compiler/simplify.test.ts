import { expect, it } from 'vitest';
import { simplify } from '../../src/compiler/program/simplify.ts';
import { lowered, main, outline } from '../support/compiler.ts';

const after = (body, options) => outline(simplify(lowered(main(body)), options));
const countOf = (word, body) => after(body).filter((one) => one === word).length;

it('computes a repeated value once, but not across the sides of a branch', () => {
  expect(countOf('exp', 'out[0] = exp(scale); if (count > 1u) { out[1] = exp(scale); }')).toBe(1);
  expect(countOf('exp', 'if (count > 1u) { out[0] = exp(scale); } else { out[1] = exp(scale); }')).toBe(2);
});

it.each([
  ['what was just set', 'a[1] = scale; out[0] = a[1] + a[2];', 0],
  ['an element that another index may have hit', 'a[1] = scale; a[count] = 2.0; out[0] = a[1];', 1],
  ['an element that a constant index may have hit', 'a[count] = 2.0; a[1] = scale; out[0] = a[count];', 1],
  ['what a branch may have set', 'if (count > 1u) { a[1] = scale; } out[0] = a[1];', 1],
  ['what an earlier round may have set', 'for (var i = 0u; i < count; i++) { out[i] = a[1]; a[1] = scale; }', 1],
])('gets %s only if it must', (_, body, gets) => expect(countOf('get a', `var a: array<f32, 4>; ${body}`)).toBe(gets));

it('drops the first test of a loop that is known to run', () => {
  expect(countOf('if', 'for (var i = 0u; i < 3u; i++) { out[i] = scale; }')).toBe(0);
  expect(countOf('if', 'for (var i = 0u; i < count; i++) { out[i] = scale; }')).toBe(1);
});

it('inlines special functions when asked to', () => {
  expect(after('out[0] = toUniform(count);')).toContain('toUniform');
  expect(after('out[0] = toUniform(count);', () => true)).toEqual(['convert', '+', '*', 'set out']);
});
