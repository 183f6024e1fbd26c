import { symmetricEigen } from '../math/matrix.ts';
import { sortedOrder } from '../math/sort.ts';
import type { BrownianDriver } from '../pipeline/problem.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';

export type Motion = Pick<BrownianDriver, 'times' | 'factor' | 'scales'>;

/**
 * A square root of the levels' covariance. That is a Kronecker product of time and assets, so a construction builds
 * independent motions along time and then mixes them at each date. Its draws are numbered in the order in which
 * the shader takes them; levels by date, then asset.
 *
 * In WGSL it defines `fn pathBegin()` and `fn pathStep(step: u32)`, which sets `motion`. They take every draw once and
 * in order, with the functions of shaders/paths/brownian.wgsl.
 */
export interface Construction {
  /** The matrix that mixes the motions into assets, row by row. */
  mixing: Float64Array;
  triangular: boolean;
  /** Each draw's dimension of the points, where it is not the draw itself. Low dimensions carry the most variance. */
  dimensions?: Uint32Array;
  shader(): ShaderPart[];
  /** Takes a gradient by the motions to the gradient by the normals, for planning. It may overwrite its input. */
  transposed(motions: Float64Array, out: Float64Array): void;
}

/** Multiplies each date's row by a matrix, in place. */
export function mixRows(values: Float64Array, width: number, matrix: Float64Array): void {
  if (width === 1 && matrix[0] === 1) return;
  const row = new Float64Array(width);
  for (let start = 0; start < values.length; start += width) {
    for (let j = 0; j < width; j++) row[j] = values[start + j];
    for (let i = 0; i < width; i++) {
      let total = 0;
      for (let j = 0; j < width; j++) total += matrix[i * width + j] * row[j];
      values[start + i] = total;
    }
  }
}

/** A gradient by the levels to the gradient by the normals. */
export function backward({ mixing, transposed }: Construction, gradient: Float64Array): Float64Array {
  const width = Math.sqrt(mixing.length);
  const motions = gradient.slice();
  const transpose = mixing.map((_, cell) => mixing[(cell % width) * width + Math.floor(cell / width)]);
  mixRows(motions, width, transpose);
  const normals = new Float64Array(gradient.length);
  transposed(motions, normals);
  return normals;
}

/** The square roots of the steps between times. */
export function stepDeviations(times: Float64Array): Float64Array {
  return times.map((time, date) => Math.sqrt(time - (times[date - 1] ?? 0)));
}

/**
 * The factor L Q of the correlation whose columns are the principal components of the scaled motions, with their
 * variances. Q holds the eigenvectors of L' S^2 L; being a rotation, it keeps the law exact even where a scale is 0.
 */
export function principalMixing({ factor, scales }: Motion): { mixing: Float64Array; variances: number[] } {
  const width = scales.length;
  const cell = (entry: (i: number, j: number, k: number) => number): Float64Array =>
    factor.map((_, at) => {
      let total = 0;
      for (let k = 0; k < width; k++) total += entry(Math.floor(at / width), at % width, k);
      return total;
    });
  const gram = cell((i, j, k) => factor[k * width + i] * factor[k * width + j] * scales[k] ** 2);
  const { values, vectors } = symmetricEigen(gram, width);
  return { mixing: cell((i, j, k) => factor[i * width + k] * vectors[j][k]), variances: values };
}

/** Each entry's place when they are sorted upwards, ties in order. */
export function placesOf(values: ArrayLike<number>): Uint32Array {
  const order = sortedOrder(values);
  const places = new Uint32Array(values.length);
  order.forEach((entry, place) => (places[entry] = place));
  return places;
}
