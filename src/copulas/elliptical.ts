/** What the Gaussian and t copulas share: a spherical vector, mixed by a factor of the correlation. */
import { dot } from '../math/matrix.ts';
import { integrate } from '../math/quadrature.ts';
import { correlationFactor } from '../pipeline/correlation.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { about, correlationField } from '../pipeline/fields.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import { settingField, survivalField, type Copula, type Ranks } from './copula.ts';
import { ellipticalSpearman } from './spearman.ts';

export type Pairwise = number | number[][];
type Given = Ranks<Pairwise> & { correlation?: Pairwise };

export const ellipticalFields = {
  correlation: correlationField.optional().meta({ ...correlationField.meta(), initial: 0.5 }),
  tau: correlationField.optional().meta(
    about("Kendall's tau", {
      description: 'One rank correlation for every pair, or a matrix. Give it in place of the correlation.',
      slider: [-1, 1, 0.01],
    }),
  ),
  spearman: correlationField.optional().meta(
    about("Spearman's rho", {
      description: "The correlation of every pair's ranks, or a matrix. Give it in place of the correlation.",
      slider: [-1, 1, 0.01],
    }),
  ),
  survival: survivalField,
};

/** Turns a spherical vector into a correlated one, in place. In WGSL: `copulaMix()`, on `copulaVector`. */
export interface Mixing {
  part: Required<Pick<ShaderPart, 'files' | 'constants' | 'tables'>>;
  /** Coordinates that it reads itself, after those of the vector. */
  extra?: number;
}

/** With one correlation for all, the factor is constant down each column, so mixing takes d steps and not d^2. */
function exchangeableMixing(correlation: number, dimension: number): Mixing {
  const factor = new Float64Array(2 * dimension);
  let used = 0;
  for (let i = 0; i < dimension; i++) {
    const own = Math.sqrt(Math.max(1 - used, 0));
    const shared = own > 1e-8 ? (correlation - used) / own : 0;
    factor.set([own, shared], 2 * i);
    used += shared * shared;
  }
  return {
    part: { files: ['copulas/mix-exchangeable'], constants: {}, tables: { copulaFactor: factor } },
  };
}

function matrixMixing(factor: Float64Array, { triangular = false, pivoted = false } = {}): Mixing {
  return {
    part: {
      files: ['copulas/mix-matrix'],
      constants: { COPULA_TRIANGULAR: triangular, COPULA_PIVOTED: pivoted },
      tables: { copulaFactor: factor },
    },
  };
}

/** L H, where the reflection H takes the first axis to L' direction: the first input alone then moves direction' X. */
function reflected(factor: Float64Array, direction: number[]): Float64Array {
  const size = direction.length;
  const rows = direction.map((_, i) => factor.subarray(i * size, (i + 1) * size));
  const axis = direction.map((_, k) => direction.reduce((total, weight, i) => total + weight * rows[i][k], 0));
  const length = Math.hypot(...axis);
  const normal = axis.map((value, k) => value - (k === 0 ? length : 0));
  const square = dot(normal, normal);
  if (square <= 1e-20 * dot(direction, direction)) return factor;
  return Float64Array.from(
    rows.flatMap((row) => {
      const overlap = (2 * dot(row, normal)) / square;
      return normal.map((value, k) => row[k] - overlap * value);
    }),
  );
}

function resolve(given: Given, dimension: number, degrees?: number): [Pairwise, Float64Array] {
  const [field, values] = settingField('correlation', given.correlation, given);
  if (field === 'correlation') return [values, correlationFactor(values, dimension, 'coordinates')];
  const fromRank =
    field === 'tau' ? (tau: number): number => Math.sin((Math.PI * tau) / 2) : ellipticalSpearman(degrees).inverse;
  // A value outside -1 to 1 passes unchanged, to be refused as a correlation.
  const convert = (value: number): number => (Math.abs(value) < 1 ? fromRank(value) : value);
  const correlation = Array.isArray(values) ? values.map((row) => row.map(convert)) : convert(values);
  try {
    return [correlation, correlationFactor(correlation, dimension, 'coordinates')];
  } catch (error) {
    if (!(error instanceof ScenarioError)) throw error;
    const meaning = field === 'tau' ? 'sin(pi tau / 2)' : 'that gives it';
    throw new ScenarioError(
      error.field.replace('correlation', field),
      `as the correlation ${meaning}, ${error.reason}`,
    );
  }
}

export interface Elliptical {
  correlation: Pairwise;
  correlations(): number[][];
  tau: Copula['tau'];
  spearman(): number;
  mixing(direction?: number[] | 'any'): Mixing;
  /** The copula of a law with this margin, whose pairs lie outside the radius sqrt(q) with probability `beyond(q)`. */
  cdf(u: readonly number[], quantile: (u: number) => number, beyond: (q: number) => number): number;
}

/** Without `degrees` it is Gaussian. */
export function elliptical(given: Given, dimension: number, degrees?: number): Elliptical {
  const [correlation, factor] = resolve(given, dimension, degrees);
  const angle = (i: number, j: number): number =>
    Math.asin(Math.min(Math.max(typeof correlation === 'number' ? correlation : correlation[i][j], -1), 1));
  return {
    correlation,
    correlations: () =>
      Array.isArray(correlation)
        ? correlation
        : Array.from({ length: dimension }, (_, i) =>
            Array.from({ length: dimension }, (_, j) => (i === j ? 1 : correlation)),
          ),
    tau: (i, j) => (2 / Math.PI) * angle(i, j),
    spearman: () => ellipticalSpearman(degrees).of(Math.sin(angle(0, 1))),
    mixing(direction) {
      if (direction === 'any') return { ...matrixMixing(factor, { triangular: true, pivoted: true }), extra: 1 };
      if (direction) return matrixMixing(reflected(factor, direction));
      if (typeof correlation === 'number') return exchangeableMixing(correlation, dimension);
      return matrixMixing(factor, { triangular: true });
    },
    cdf(u, quantile, beyond) {
      const active = u.flatMap((value, i) => (value < 1 ? [i] : []));
      if (active.length < 2 || u.includes(0)) return Math.min(...u);
      if (active.length > 2) throw new RangeError('An elliptical copula has a closed form for two coordinates only');
      const [i, j] = active;
      const sign = angle(i, j) < 0 ? -1 : 1;
      const [x, y] = [quantile(u[i]), sign * quantile(u[j])];
      // Plackett's identity, integrated from the nearer kind of perfect dependence (Genz 2004).
      const perfect = sign > 0 ? Math.min(u[i], u[j]) : Math.max(u[i] + u[j] - 1, 0);
      const slope = (a: number): number => beyond(((x - y) / Math.sin(a)) ** 2 + (x * y) / Math.cos(a / 2) ** 2);
      return perfect - (sign * integrate(slope, 0, Math.PI / 2 - sign * angle(i, j))) / (2 * Math.PI);
    },
  };
}
