/** What the point sets share whose coordinates are digits in a prime base. See shaders/points/digits.wgsl. */
import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Randomization } from '../pipeline/method.ts';

/** Keeps the bases below 2^21, where the shader's products of digits fit 32 bits. */
export const DIGIT_DIMENSIONS = 100_000;

export const digitRandomizations = ['owen', 'linear', 'digital-shift', 'permute', 'shift', 'none'] as const;

/** How many digits fill 32 bits. */
export function digitCount(base: number): number {
  let count = 1;
  for (let cells = base; cells < 2 ** 32; cells *= base) count++;
  return count;
}

/** The constants that select a randomization, in base 2 and in any other. */
export function scrambleConstants(randomize: Randomization | undefined): ShaderPart {
  return {
    constants: {
      SCRAMBLE_OWEN: randomize === 'owen',
      SCRAMBLE_LINEAR: randomize === 'linear',
      SCRAMBLE_PERMUTE: randomize === 'permute',
      SCRAMBLE_SHIFT: randomize === 'digital-shift',
    },
  };
}
