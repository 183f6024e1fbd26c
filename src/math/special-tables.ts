/** The tables behind shaders/special/float64. Each piece of a function takes eight numbers, which is one cache line. */
import { interpolator } from './interpolation.ts';
import { normalCdf, normalQuantile } from './normal.ts';

const PIECES = 64;
const STRIDE = 8;

/** A function on 0 to 1, as equal pieces in a variable from -1 to 1. */
function equalPieces(f: (x: number) => number): Float64Array {
  const interpolate = interpolator(STRIDE, -1);
  const table = new Float64Array(PIECES * STRIDE);
  for (let piece = 0; piece < PIECES; piece++)
    table.set(
      interpolate((place) => f((piece + place) / PIECES)),
      piece * STRIDE,
    );
  return table;
}

/** The size of the normal quantile by its tail, in cells of 2^-32: quintics in the distance from the piece's start. */
function normalPieces(): Float64Array {
  const interpolate = interpolator(6, 0);
  const table = new Float64Array(32 * PIECES * STRIDE);
  for (let piece = 0; piece < 32 * PIECES; piece++) {
    const width = 2 ** (Math.floor(piece / PIECES) - 1) / PIECES;
    const start = width * (PIECES + (piece % PIECES));
    const coefficients = interpolate((place) => -normalQuantile((start + place * width) * 2 ** -32));
    table.set(
      coefficients.map((coefficient, power) => coefficient / width ** power),
      piece * STRIDE,
    );
  }
  return table;
}

/** The normal tail beyond x, over exp(-x^2 / 2). Far out it is Laplace's continued fraction, which cannot underflow. */
function scaledTail(x: number): number {
  if (x < 3) return normalCdf(-x) * Math.exp((x * x) / 2);
  let rest = 0;
  for (let k = 80; k > 0; k--) rest = k / (x + rest);
  return 1 / ((x + rest) * Math.sqrt(2 * Math.PI));
}

type Tables = Record<'vectors' | 'quads', Record<string, Float64Array>>;
let tables: Tables | undefined;

export function float64Tables(): Tables {
  return (tables ??= {
    vectors: { rootOfTwo: Float64Array.from({ length: 256 }, (_, k) => 2 ** (k / 256)) },
    quads: {
      arctangentRatio: equalPieces((x) => Math.atan(x) / x),
      // The variable is t = 1 / (1 + 0.3 x), as in shaders/special/float64/normal.wgsl.
      normalTail: equalPieces((t) => scaledTail((1 / t - 1) / 0.3) / t),
      normalPiece: normalPieces(),
    },
  });
}
