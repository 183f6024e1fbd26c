/**
 * Student's t goes through w = sign(t) sqrt(degrees log(1 + t^2 / degrees)), which is close to the normal score for
 * any degrees (Wallace 1959), so one method serves the Cauchy law and the nearly normal alike.
 */
import { normalQuantile } from './normal.ts';
import { integrate } from './quadrature.ts';
import { Recent } from './recent.ts';
import { findZero } from './roots.ts';
import { scoreOfTail } from './scores.ts';

export function studentOfWallace(w: number, degrees: number): number {
  return Math.sign(w) * Math.sqrt(degrees * Math.expm1((w * w) / degrees));
}

/** This much further out, the density of w has fallen below rounding. */
const REACH = 9;

/** Makes the normal score by w. With s = w^2 / degrees, w has a density of exp(-w^2 / 2) sqrt(s / (1 - exp(-s))). */
export function wallaceScore(degrees: number): (w: number) => number {
  const density = (w: number): number => {
    const s = (w * w) / degrees;
    return Math.exp((-w * w) / 2) * Math.sqrt(s / -Math.expm1(-s));
  };
  const beyond = (w: number): number => integrate(density, w, w + REACH);
  const total = 2 * beyond(0);
  return (w) => scoreOfTail(beyond(Math.abs(w)) / total, w > 0);
}

const factors = new Recent<number>(1024);

/** How many standard errors make the half-width of a Student interval: 95%, or as sure as `deviations` of a normal. */
export function studentFactor(degrees: number, deviations = normalQuantile(0.975)): number {
  return factors.get(`${degrees} ${deviations}`, () => {
    const score = wallaceScore(degrees);
    const w = findZero((trial) => score(trial) - deviations, deviations, 0.5, 1e-14);
    return studentOfWallace(w, degrees);
  });
}
