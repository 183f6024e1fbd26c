import { integrate } from './quadrature.ts';

/** More degrees than this are as good as infinitely many. */
const MOST_DEGREES = 1e7;

/** The chance that Fisher's F lies beyond `ratio`, on its side of 1. */
export function fisherTail(ratio: number, numeratorDegrees: number, denominatorDegrees: number): number {
  const [a, b] = [numeratorDegrees, denominatorDegrees].map((degrees) => Math.min(degrees, MOST_DEGREES) / 2);
  // The density of log F, as a share of its peak, which is at 0.
  const density = (x: number): number => Math.exp(a * x - (a + b) * Math.log1p((a * Math.expm1(x)) / (a + b)));
  const reach = 10 * Math.sqrt(1 / a + 1 / b) + 30 / Math.min(a, b);
  const x = Math.min(Math.max(Math.log(ratio), -reach), reach);
  const beyond = x > 0 ? integrate(density, x, reach) : integrate(density, -reach, x);
  return beyond / (integrate(density, -reach, 0) + integrate(density, 0, reach));
}
