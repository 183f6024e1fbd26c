import { expect, it } from 'vitest';
import { prune } from '../../src/compiler/program/prune.ts';
import { lowered, main, outline } from '../support/compiler.ts';

const after = (body) => outline(prune(lowered(main(body))));

it('removes values, variables and whole loops that reach no buffer', () => {
  expect(after('var x = exp(scale); for (var i = 0u; i < count; i++) { x += list(i); } out[0] = 1.0;')).toEqual([
    'set out',
  ]);
});

it('keeps the test of a loop whose work is needed', () => {
  expect(after('var x = 0.0; loop { x += 1.0; if (scale > 1.0) { break; } } out[0] = x;')).toEqual([
    ...['declare x', 'set x', 'loop', 'get x', '+', 'set x', 'read scale', '<', 'break'],
    ...['get x', 'set out'],
  ]);
});
