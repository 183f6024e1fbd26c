/** The special functions, which every kernel has: a version for each precision, under shaders/special. */
import { float64Tables } from '../math/special-tables.ts';
import type { Precision, ShaderPart } from './shader-part.ts';

const FILES = ['integers', 'elementary', 'normal'];

/** `slowShifts` is for an adapter that shifts one lane at a time. */
export function specialFunctions(precision: Precision, slowShifts = false): ShaderPart {
  return {
    files: [...FILES.map((file) => `special/${precision}/${file}`), 'special/slopes'],
    constants: { FLOAT64: precision === 'float64', SLOW_SHIFTS: slowShifts },
    ...(precision === 'float64' && float64Tables()),
  };
}
