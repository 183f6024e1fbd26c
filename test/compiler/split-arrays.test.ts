import { expect, it } from 'vitest';
import { splitArrays } from '../../src/compiler/program/split-arrays.ts';
import { lowered, main, outline } from '../support/compiler.ts';

const after = (body) => outline(splitArrays(lowered(main(`var a: array<f32, 4>; a[3] = 1.0; ${body}`))));

it('makes a scalar of each element that constant indices reach', () => {
  expect(after('out[0] = a[1];')).toEqual(['declare a3', 'declare a1', 'set a3', 'get a1', 'set out']);
});

it('leaves an array whole if any index varies', () => {
  expect(after('out[0] = a[count];')).toEqual(['declare a', 'set a', 'get a', 'set out']);
});
