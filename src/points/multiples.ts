import type { ShaderPart } from '../compiler/shader-part.ts';

export const shiftRandomizations = ['shift', 'none'] as const;

/** The points index x alpha mod 1, for a vector alpha of 96-bit fractions: lattices and Kronecker's sequence. */
export function multiples(fractions: number[][]): ShaderPart {
  return { files: ['points/multiples'], tables: { pointFraction: Uint32Array.from(fractions.flat()) } };
}
