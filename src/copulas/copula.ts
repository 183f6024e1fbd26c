import * as z from 'zod';
import type { Curve } from '../math/curve.ts';
import { Recent } from '../math/recent.ts';
import { findZero } from '../math/roots.ts';
import { significant } from '../math/significant.ts';
import { definer } from '../pipeline/component.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import type { Sampler } from '../pipeline/method.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import { spearmanOf } from './spearman.ts';

/**
 * One way from coordinates to a sample of a copula, given as normal scores. In WGSL it defines `fn copulaDraw()`,
 * which reads `copulaBits(k)` and calls `copulaPut(i, score)` for each i below `COPULA_SIZE`. All its identifiers
 * start with `copula`, so that a kernel can hold a second copula under another name.
 */
export interface Draw {
  dimensions: number;
  shader: ShaderPart;
  /** What the shader reads through `copulaCurveAt`. */
  curves?: Curve[];
}

export interface Copula {
  dimension: number;
  /** The family's parameters as a scenario spells them, also where a rank correlation was given. */
  parameters: Record<string, number | number[][]>;
  /** Kendall's tau between two of the coordinates. */
  tau(first: number, second: number): number;
  /** Spearman's rho of the first two coordinates, where there is a quicker way to it than through `cdf`. */
  spearman?(): number;
  /** The distribution function. Gaussian and t copulas have it where all but two coordinates are 1. */
  cdf(u: readonly number[]): number;
  /** The samplers that it has, the default first. */
  samplers: readonly Sampler[];
  /** The draws are those of the original copula, and whoever runs them mirrors coordinates and scores. */
  mirrored?: boolean;
  /** The coordinates that are turned round after that, where some are and some are not. */
  flipped?: boolean[];
  /** The conditional sampler's first coordinate is the first coordinate of the sample. */
  draw(sampler: Sampler): Draw;
  /** A draw whose first coordinate gives the largest score, and puts it first. */
  drawFromLargest?(sampler: Sampler): Draw;
  /** A draw whose first coordinate gives the first score, where not only the conditional sampler can do that. */
  drawFromFirst?(sampler: Sampler): Draw;
  /** For the copula of an elliptical vector, which is normal if it has no `degrees`. */
  elliptical?: {
    degrees?: number;
    correlations(): number[][];
    /** A draw whose first coordinate gives this combination of the vector or, for `any`, the entry that its last picks. */
    drawAlong(direction: number[] | 'any', sampler: Sampler): Draw;
  };
  /** Whether conditions (13) and (14) of Aistleitner, Hofer and Tichy's Theorem 3.3 hold, where that is known. */
  lhsdConditions?: boolean;
}

/** The context is the dimension. */
export const defineCopula = definer<Copula, number>();

function rankField(title: string, description: string): z.ZodOptional<z.ZodNumber> {
  return z
    .number()
    .min(-1)
    .max(1)
    .optional()
    .meta(about(title, { description, slider: [-0.95, 0.95, 0.01] }));
}

/** The rank correlations, either of which may stand in place of a family's own parameter. */
export const rankFields = {
  tau: rankField("Kendall's tau", 'The chance that a pair moves the same way, less the chance that it does not.'),
  spearman: rankField("Spearman's rho", "The correlation of every pair's ranks."),
};

export interface Ranks<Value = number> {
  tau?: Value;
  spearman?: Value;
}

export const survivalField = z
  .boolean()
  .default(false)
  .meta(about('Survival copula', { description: 'Turns the copula round, so that its two tails change places.' }));

/** The one parameter of a family, and how it is tied to Kendall's tau, which grows with it. */
export interface ParameterRange {
  name: string;
  lowest: number;
  highest: number;
  tauOf(value: number): number;
  fromTau(tau: number): number;
}

/** The one field that sets the dependence, with its value. */
export function settingField<Value>(name: string, value: Value | undefined, ranks: Ranks<Value>): [string, Value] {
  const fields = Object.entries({ [name]: value, tau: ranks.tau, spearman: ranks.spearman });
  const [first, second] = fields.filter((field): field is [string, Value] => field[1] !== undefined);
  if (!first) throw new ScenarioError(name, 'is missing; give it or tau, or spearman');
  if (second) throw new ScenarioError(second[0], `is given beside ${first[0]}; keep one`);
  return first;
}

/** Spearman's rho of a family by its parameter. Each value is a double integral, so the latest ones are kept. */
export function spearmanByParameter(pairAt: (value: number) => Copula): (value: number) => number {
  const recent = new Recent<number>(256);
  return (value) => recent.get(String(value), () => pairSpearman(pairAt(value)));
}

/** Spearman's rho of a copula of two coordinates. */
export function pairSpearman(pair: Copula): number {
  return pair.spearman?.() ?? spearmanOf((u, v) => pair.cdf([u, v]));
}

/** The parameter, from itself or from a rank correlation, checked against what this dimension allows. */
export function resolveParameter(
  value: number | undefined,
  ranks: Ranks,
  dimension: number,
  { name, lowest, highest, tauOf, fromTau }: ParameterRange,
  rhoOf: (value: number) => number,
): number {
  const [field, given] = settingField(name, value, ranks);
  const [low, high] = [lowest, highest].map(field === 'tau' ? tauOf : field === 'spearman' ? rhoOf : Number);
  // A bound that was converted to other terms has been rounded to 12 digits.
  const slack = 1e-11 * Math.abs(given);
  if (given < low - slack || given > high + slack) {
    const [side, bound] = given < low ? ['lowest', low] : ['highest', high];
    const limit = `the ${side} is ${significant(bound, 6)}`;
    throw new ScenarioError(field, `${given} is out of this copula's reach in ${dimension} dimensions; ${limit}`);
  }
  if (given <= low) return lowest;
  if (given >= high) return highest;
  if (field !== 'spearman') return value ?? fromTau(given);
  const gap = (tau: number): number =>
    tau <= tauOf(lowest) ? -Infinity : tau >= tauOf(highest) ? Infinity : rhoOf(fromTau(tau)) - given;
  return fromTau(findZero(gap, (2 * given) / 3, 0.05, 1e-12));
}

/** The distribution function once the coordinates that `isTurned` picks are 1 - U. */
export function turnedCdf({ cdf }: Copula, isTurned: (coordinate: number) => boolean): Copula['cdf'] {
  // P(U > 1 - u) by inclusion and exclusion, one coordinate at a time. One that is 1 excludes nothing.
  const above = (u: readonly number[], from: number): number => {
    const at = u.findIndex((value, i) => i >= from && value < 1 && isTurned(i));
    return at < 0 ? cdf(u) : above(u.with(at, 1), at + 1) - above(u.with(at, 1 - u[at]), at + 1);
  };
  return (u) => above(u, 0);
}

/** The copula of 1 - U if `survival` is set. */
export function turned(copula: Copula, survival: boolean, lhsdConditions = copula.lhsdConditions): Copula {
  if (!survival) return copula;
  return { ...copula, mirrored: true, cdf: turnedCdf(copula, () => true), drawFromLargest: undefined, lhsdConditions };
}
