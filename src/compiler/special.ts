/** The special functions, which every kernel has: a version for each precision, under shaders/special. */
import { float64Tables } from '../math/special-tables.ts';
import type { Precision, ShaderPart } from './shader-part.ts';

const FILES = ['integers', 'elementary', 'normal'];

export function specialFunctions(precision: Precision): ShaderPart {
  return {
    files: [...FILES.map((file) => `special/${precision}/${file}`), 'special/slopes'],
    constants: { FLOAT64: precision === 'float64' },
    ...(precision === 'float64' && float64Tables()),
  };
}
