/** The inner loops of quasi-regression. Samples go through in tiles, whose polynomials stay in the cache. */
import { toUniform } from '../math/normal.ts';
import type { Steps } from '../math/pace.ts';
import type { Run } from './regression-terms.ts';

const TILE = 256;

/** Fills `basis`, by degree from 1, then dimension, then sample, with the Legendre polynomials made orthonormal. */
function fillBasis(basis: Float64Array, points: Float64Array[], order: number, start: number, size: number): void {
  const norms = Array.from({ length: order + 1 }, (_, degree) => Math.sqrt(2 * degree + 1));
  const stride = points.length * TILE;
  points.forEach((column, j) => {
    for (let k = 0; k < size; k++) {
      const x = 2 * toUniform(column[start + k]) - 1;
      basis[j * TILE + k] = norms[1] * x;
      for (let degree = 2, before = 1, last = x; degree <= order; degree++) {
        const next = ((2 * degree - 1) * x * last - (degree - 1) * before) / degree;
        basis[(degree - 1) * stride + j * TILE + k] = norms[degree] * next;
        before = last;
        last = next;
      }
    }
  });
}

/** Adds the products of `weights` with `count` columns of the basis to `sums`. Four at a time share each load. */
function addProducts(
  sums: Float64Array,
  offset: number,
  weights: Float64Array,
  basis: Float64Array,
  first: number,
  count: number,
): void {
  let j = 0;
  for (; j + 4 <= count; j += 4) {
    let [a, b, c, d] = [0, 0, 0, 0];
    for (let k = 0, at = (first + j) * TILE; k < TILE; k++, at++) {
      const weight = weights[k];
      a += weight * basis[at];
      b += weight * basis[at + TILE];
      c += weight * basis[at + 2 * TILE];
      d += weight * basis[at + 3 * TILE];
    }
    sums[offset + j] += a;
    sums[offset + j + 1] += b;
    sums[offset + j + 2] += c;
    sums[offset + j + 3] += d;
  }
  for (; j < count; j++) {
    let total = 0;
    for (let k = 0, at = (first + j) * TILE; k < TILE; k++, at++) total += weights[k] * basis[at];
    sums[offset + j] += total;
  }
}

/**
 * Adds, for every term, the sum over the samples of the term times the residual: the value less the linear function
 * with the coefficients `known`.
 */
export function* addSums(
  sums: Float64Array,
  runs: Run[],
  points: Float64Array[],
  values: Float64Array,
  known: Float64Array,
): Steps<void> {
  const dimensions = points.length;
  const order = runs.reduce((highest, { degree }) => Math.max(highest, degree), 1);
  const basis = new Float64Array(order * dimensions * TILE);
  const residuals = new Float64Array(TILE);
  const weights = new Float64Array(TILE);
  for (let start = 0; start < values.length; start += TILE) {
    const size = Math.min(TILE, values.length - start);
    fillBasis(basis, points, order, start, size);
    residuals.fill(0).set(values.subarray(start, start + size));
    for (let j = 0; j < dimensions; j++) for (let k = 0; k < size; k++) residuals[k] -= known[j] * basis[j * TILE + k];
    for (const { prefix, degree, from, to, offset } of runs) {
      weights.set(residuals);
      for (const [dimension, power] of prefix) {
        const at = ((power - 1) * dimensions + dimension) * TILE;
        for (let k = 0; k < TILE; k++) weights[k] *= basis[at + k];
      }
      addProducts(sums, offset, weights, basis, (degree - 1) * dimensions + from, to - from);
    }
    yield (start + size) / values.length;
  }
}
