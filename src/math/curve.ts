/**
 * Smooth functions of a normal score as piecewise polynomials (Luu 2015). Quantiles that take an iteration to
 * compute are smooth in the score, so they are fitted once and then cost a few multiplications.
 */
import { interpolator } from './interpolation.ts';
import { Recent } from './recent.ts';
import { SCORE_LIMIT } from './scores.ts';

/** Ten coefficients for each of its equal pieces, lowest power first, in a variable from -1 to 1. */
export type Curve = Float64Array;

export const TERMS = 10;
const CUBIC_PIECES = 256;

const precise = interpolator(TERMS, -1);
const cubic = interpolator(4, 0);

function fit(f: (score: number) => number, pieces: number, terms: number, interpolate: typeof precise): Float64Array {
  const coefficients = new Float64Array(pieces * terms);
  for (let piece = 0; piece < pieces; piece++) {
    coefficients.set(
      interpolate((place) => f(SCORE_LIMIT * ((2 * (piece + place)) / pieces - 1))),
      piece * terms,
    );
  }
  return coefficients;
}

export function curveOf(f: (score: number) => number, pieces: number): Curve {
  return fit(f, pieces, TERMS, precise);
}

const fitted = new Recent<Curve>(4096);

/** The curve of the function that `make` gives, which is called at increasing scores. `key` must identify it. */
export function fitCurve(key: string, make: () => (score: number) => number, pieces = 64): Curve {
  return fitted.get(key, () => curveOf(make(), pieces));
}

/** A score beyond the limit counts as the limit. */
export function curveAt(curve: Curve, score: number): number {
  const pieces = curve.length / TERMS;
  const position = Math.min(Math.max((score / SCORE_LIMIT + 1) * 0.5, 0), 1) * pieces;
  const piece = Math.min(position | 0, pieces - 1);
  const t = 2 * (position - piece) - 1;
  let value = 0;
  for (let at = piece * TERMS + TERMS - 1; at >= piece * TERMS; at--) value = value * t + curve[at];
  return value;
}

/** The table of shaders/math/curve-float32.wgsl: short cubic pieces, which reach float32's precision in one read. */
export function cubicTable(curves: Curve[]): Float64Array {
  const table = new Float64Array(curves.length * CUBIC_PIECES * 4);
  curves.forEach((curve, index) => {
    const pieces = fit((score) => curveAt(curve, score), CUBIC_PIECES, 4, cubic);
    table.set(pieces, index * pieces.length);
  });
  return table;
}
