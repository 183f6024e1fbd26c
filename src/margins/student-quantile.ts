/** Student's t as curves between the normal score and Wallace's w; see src/math/student.ts. */
import { curveAt, fitCurve, type Curve } from '../math/curve.ts';
import { normalQuantile } from '../math/normal.ts';
import { inverseOf } from '../math/roots.ts';
import { studentOfWallace, wallaceScore } from '../math/student.ts';

const PIECES = 32;

/** The normal score by w. */
export function studentScoreCurve(degrees: number): Curve {
  return fitCurve(`student score ${degrees}`, () => wallaceScore(degrees), PIECES);
}

/** w by normal score. */
export function studentQuantileCurve(degrees: number): Curve {
  return fitCurve(`student quantile ${degrees}`, () => inverseOf(wallaceScore(degrees), -8, 1e-12), PIECES);
}

/** The quantile at a normal score. */
export function studentOfScore(score: number, degrees: number): number {
  return studentOfWallace(curveAt(studentQuantileCurve(degrees), score), degrees);
}

export function studentQuantile(u: number, degrees: number): number {
  return studentOfScore(normalQuantile(u), degrees);
}

/** Makes the normal score by value. */
export function studentScore(degrees: number): (value: number) => number {
  const curve = studentScoreCurve(degrees);
  return (value) => curveAt(curve, Math.sign(value) * Math.sqrt(degrees * Math.log1p(value ** 2 / degrees)));
}
