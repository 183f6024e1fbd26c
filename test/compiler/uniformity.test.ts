import { expect, it } from 'vitest';
import { simplify } from '../../src/compiler/program/simplify.ts';
import { findUniformity } from '../../src/compiler/wasm/uniformity.ts';
import { instructionsOf, lowered, main } from '../support/compiler.ts';

it.each([
  ['numbers that all samples share', 'x = count + u32(scale);', false],
  ["the sample's index", 'x = sampleIndex;', true],
  ['a branch that all samples take', 'if (count > 1u) { x = 1u; } out[0] = f32(x);', false],
  ['a branch that some take', 'if (sampleIndex > 1u) { x = 1u; } out[0] = f32(x);', true],
  [
    'the other side of such a branch',
    'if (sampleIndex > 1u) { x = 1u; } else { for (; x < count; x++) { out[x] = 1.0; } }',
    true,
  ],
  [
    'the counter of a loop that samples leave at different times',
    'for (; x < sampleIndex; x++) { out[x] = 1.0; }',
    false,
  ],
  ['that counter, if it is read afterwards', 'for (; x < sampleIndex; x++) {} out[0] = f32(x);', true],
  [
    'that counter, if the loop is entered again',
    'for (var i = 0u; i < count; i++) { loop { x++; if (x > sampleIndex) { break; } } }',
    true,
  ],
])('knows whether a variable varies, for %s', (_, body, expected) => {
  const program = simplify(lowered(main(`var x = 0u; ${body}`)));
  const { variable } = instructionsOf(program).find(({ variable }) => variable?.name === 'x');
  expect(findUniformity(program).varies(variable)).toBe(expected);
});
