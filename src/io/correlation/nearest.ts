import { symmetricEigen } from '../../math/matrix.ts';

const DECIMALS = 6;
const MOST_STEPS = 500;

/** The nearest symmetric matrix with no eigenvalue under `floor`. */
function raiseEigenvalues(matrix: Float64Array, size: number, floor: number): Float64Array {
  const { values, vectors } = symmetricEigen(matrix, size);
  const raised = matrix.slice();
  values.forEach((value, k) => {
    if (value >= floor) return;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < size; j++) raised[i * size + j] += (floor - value) * (vectors[k][i] * vectors[k][j]);
    }
  });
  return raised;
}

/**
 * The correlation matrix nearest to a symmetric one in the Frobenius norm, by alternating projections with Dykstra's
 * correction (Higham 2002). Its eigenvalues stay just high enough for it to remain valid when rounded to six decimals.
 */
export function nearestCorrelation(rows: number[][]): number[][] {
  const size = rows.length;
  const floor = size * 10 ** -DECIMALS;
  // The correction only ever moves the diagonal of the matrix that is projected.
  const shifted = Float64Array.from(rows.flat());
  let valid = raiseEigenvalues(shifted, size, floor);
  for (let step = 0; step < MOST_STEPS; step++) {
    const errors = rows.map((_, i) => 1 - valid[i * size + i]);
    if (errors.every((error) => Math.abs(error) < 1e-8)) break;
    errors.forEach((error, i) => (shifted[i * size + i] += error));
    valid = raiseEigenvalues(shifted, size, floor);
  }
  const scaled = (i: number, j: number): number =>
    valid[i * size + j] / Math.sqrt(valid[i * size + i] * valid[j * size + j]);
  // Adding 0 turns a rounded -0 into 0.
  return rows.map((row, i) => row.map((_, j) => Number(scaled(i, j).toFixed(DECIMALS)) + 0));
}
