/** Small dense matrices, stored row by row in a `Float64Array`. */
import { EigenvalueDecomposition, Matrix, QrDecomposition } from 'ml-matrix';

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** Every [i, j] with i < j < size. */
export function pairsOf(size: number): [number, number][] {
  const indices = [...Array(size).keys()];
  return indices.flatMap((i) => indices.slice(i + 1).map((j): [number, number] => [i, j]));
}

/** The inverse of L L', for a lower-triangular L. It is not finite where that is singular. */
export function inverseFromFactor(factor: Float64Array, size: number): Float64Array {
  const columns = Array.from({ length: size }, (_, j) => {
    const column = new Float64Array(size);
    for (let i = j; i < size; i++)
      column[i] = (Number(i === j) - dot(factor.subarray(i * size, i * size + i), column)) / factor[i * size + i];
    return column;
  });
  return factor.map((_, cell) => dot(columns[Math.floor(cell / size)], columns[cell % size]));
}

/** Eigenvalues in descending order, each with its unit vector. */
export function symmetricEigen(matrix: Float64Array, size: number): { values: number[]; vectors: Float64Array[] } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(Matrix.from1DArray(size, size, matrix), {
    assumeSymmetric: true,
  });
  const order = realEigenvalues.map((_, i) => i).sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  return {
    values: order.map((i) => realEigenvalues[i]),
    vectors: order.map((i) => Float64Array.from(eigenvectorMatrix.getColumn(i))),
  };
}

/** A lower-triangular L with L L' = matrix, for a positive semidefinite matrix. */
export function cholesky(matrix: Float64Array, size: number): Float64Array {
  const factor = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i * size + j];
      for (let k = 0; k < j; k++) rest -= factor[i * size + k] * factor[j * size + k];
      if (j === i && rest < 1e-8 * matrix[i * size + i]) return singularCholesky(matrix, size);
      factor[i * size + j] = j === i ? Math.sqrt(rest) : rest / factor[j * size + j];
    }
  }
  return factor;
}

/** Elimination divides by vanishing pivots. The QR decomposition of a square root gives the factor without any. */
function singularCholesky(matrix: Float64Array, size: number): Float64Array {
  const { values, vectors } = symmetricEigen(matrix, size);
  const root = vectors.map((vector, k) => {
    const length = values[k] > 1e-14 * values[0] ? Math.sqrt(values[k]) : 0;
    return Array.from(vector, (entry) => entry * length);
  });
  const upper = new QrDecomposition(new Matrix(root)).upperTriangularMatrix;
  return Float64Array.from({ length: size * size }, (_, cell) => {
    const column = cell % size;
    return upper.get(column, Math.floor(cell / size)) * (upper.get(column, column) < 0 ? -1 : 1);
  });
}

/** The factor of a correlation, with some more variables that are independent of all others. */
export function withIndependent(factor: Float64Array, count: number): Float64Array {
  const size = Math.sqrt(factor.length);
  return Float64Array.from({ length: (size + count) ** 2 }, (_, cell) => {
    const [i, j] = [Math.floor(cell / (size + count)), cell % (size + count)];
    return i < size && j < size ? factor[i * size + j] : Number(i === j);
  });
}

/** Gram-Schmidt, twice over for accuracy. Vectors that depend on the earlier ones are left out. */
export function orthonormalize(vectors: Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const original of vectors) {
    const vector = original.slice();
    for (const unit of [...basis, ...basis]) {
      const overlap = dot(unit, vector);
      for (let i = 0; i < vector.length; i++) vector[i] -= overlap * unit[i];
    }
    const length = Math.sqrt(dot(vector, vector));
    if (length > 1e-12 * Math.sqrt(dot(original, original))) basis.push(vector.map((entry) => entry / length));
  }
  return basis;
}
