/**
 * An orthogonal matrix whose first K columns are given, as K plane rotations for each row. It is applied one row at a
 * time with only K numbers of state, so a kernel never holds a whole path.
 *
 * The state starts as the K leading inputs. Each row takes one further input (none in the last K rows), rotates it
 * against each number of the state in turn, and emits it.
 */
export class RotationChain {
  readonly count: number;
  readonly length: number;
  /** For each row, the cosine and sine of its rotations, in the order in which they apply. */
  readonly rotations: Float64Array;

  /** The rotations are those of the QR decomposition that takes in the rows of the orthonormal columns from the last up. */
  constructor(columns: Float64Array[]) {
    const count = (this.count = columns.length);
    const length = (this.length = columns[0].length);
    this.rotations = new Float64Array(2 * count * length);
    const triangle = new Float64Array(count * count);
    for (let row = length - 1; row >= 0; row--) {
      const entries = columns.map((column) => column[row]);
      for (let k = 0; k < count; k++) {
        const radius = Math.hypot(triangle[k * count + k], entries[k]);
        // The k-th row from the end must fill the triangle's k-th row even if it is zero: it has no input to pass on.
        const idle = k === length - 1 - row ? [0, 1] : [1, 0];
        const [cosine, sine] = radius > 0 ? [triangle[k * count + k] / radius, entries[k] / radius] : idle;
        for (let j = k; j < count; j++) {
          const upper = triangle[k * count + j];
          triangle[k * count + j] = cosine * upper + sine * entries[j];
          entries[j] = cosine * entries[j] - sine * upper;
        }
        this.rotations.set([cosine, sine], 2 * (row * count + count - 1 - k));
      }
    }
  }

  /** Multiplies `width` interleaved vectors by the transpose: entry i of vector j is at i x width + j. */
  applyTransposed(input: Float64Array, out: Float64Array, width: number): void {
    const { count, length, rotations } = this;
    out.fill(0, 0, count * width);
    for (let row = length - 1; row >= 0; row--) {
      for (let j = 0; j < width; j++) {
        let passing = input[row * width + j];
        for (let k = 0, at = 2 * (row * count + count - 1); k < count; k++, at -= 2) {
          const kept = out[k * width + j];
          out[k * width + j] = rotations[at] * kept + rotations[at + 1] * passing;
          passing = rotations[at] * passing - rotations[at + 1] * kept;
        }
        if (row + count < length) out[(row + count) * width + j] = passing;
      }
    }
  }
}
