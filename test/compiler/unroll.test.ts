import { expect, it } from 'vitest';
import { parse } from '../../src/compiler/syntax/parse.ts';
import { print } from '../../src/compiler/syntax/print.ts';
import { unroll } from '../../src/compiler/syntax/unroll.ts';

const over = (header, body, mark = '') =>
  `for (var ${header[0]} = 0u; ${header}; ${header[0]}++) { // unroll${mark}\n${body}\n}`;

/** The loops that are left, and the copies of `work()`. */
function counts(body, limits = { outer: 25, inner: 25, copies: 400 }) {
  const { declarations } = parse(`const N = 3u; const ON = true; const OFF = false; fn f() { ${body} }`, 'a.wgsl');
  const text = print(unroll(declarations, limits));
  return ['for (', 'work('].map((word) => text.split(word).length - 1);
}

it.each([
  ['a constant bound', over('i < N', 'work();'), [0, 3]],
  ['a bound that is not known', over('i < n', 'work();'), [1, 1]],
  ['a long loop', over('i < 26u', 'work();'), [1, 1]],
  ['a triangle', over('i < N', over('j <= i', 'work();')), [0, 6]],
  ['a flag that is on', over('i < N', 'work();', ' if ON'), [0, 3]],
  ['a flag that is off', over('i < N', 'work();', ' if OFF'), [1, 1]],
  ['too many copies', over('i < 25u', over('j < 17u', 'work();')), [25, 25]],
  ['a break in an inner loop', over('i < N', 'loop { work(); if (done) { break; } }'), [0, 3]],
  ['a loop inside a branch', `if (n > 0u) {} else { ${over('i < N', 'work();')} }`, [0, 3]],
])('handles %s', (_, body, expected) => expect(counts(body)).toEqual(expected));

it('can keep the outer loop and unroll the inner one', () => {
  expect(counts(over('i < N', over('j < N', 'work();')), { outer: 1, inner: 25, copies: 400 })).toEqual([1, 3]);
});

it.each([over('i > N', ''), over('i < N', 'if (done) { break; }'), over('i < N', 'i += 1u;')])(
  'refuses a loop that copies would change: %j',
  (body) => expect(() => counts(body)).toThrow('a.wgsl:1: a loop to unroll must read'),
);
