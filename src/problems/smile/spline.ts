/**
 * A local volatility at one time, as a cubic B-spline in u = y / sqrt(1 + y^2), where y is the log moneyness over a
 * width. So the pieces are narrow near the money, and the wings level off. Its coefficients are positive, and so is it.
 */
export const PIECES = 28;
export const COEFFICIENTS = PIECES + 3;

/** The first of the four coefficients that reach a log moneyness, and their weights. */
export function basisAt(moneyness: number, width: number): { first: number; weights: number[] } {
  const position = (PIECES * (1 + moneyness / Math.hypot(moneyness, width))) / 2;
  const first = Math.min(Math.floor(position), PIECES - 1);
  const [t, s] = [position - first, 1 - (position - first)];
  return { first, weights: [s ** 3 / 6, 2 / 3 - t * t + t ** 3 / 2, 2 / 3 - s * s + s ** 3 / 2, t ** 3 / 6] };
}

/** A piece as a cubic in the share of the way through it, the constant first. */
export function cubicOf(coefficients: Float64Array, piece: number): number[] {
  const [a, b, c, d] = coefficients.subarray(piece);
  return [(a + 4 * b + c) / 6, (c - a) / 2, (a - 2 * b + c) / 2, (d - a) / 6 + (b - c) / 2];
}

/** About how far apart in log moneyness a coefficient and the next one act. */
export function spacingAfter(coefficient: number, width: number): number {
  const u = (2 * coefficient - 1) / PIECES - 1;
  return (2 * width) / PIECES / Math.max(1 - u * u, 0) ** 1.5;
}
