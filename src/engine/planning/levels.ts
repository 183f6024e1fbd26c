/** How many samples each part of a multilevel run should have. */

export interface Term {
  /** The samples of a replicate at which its errors were measured, and the work of one sample. */
  samples: number;
  cost: number;
  /** What it adds to the square of each row's standard error. */
  squares: number[];
  /** Those samples have been computed, and whether they still serve when it grows. */
  spent: boolean;
  keeps: boolean;
}

/**
 * Sizes that bring each row's squares within its room, and the work that is left to do for them. It doubles the term
 * that gains most for its work, in the row that is furthest off (Giles and Waterhouse 2009). An error falls as the
 * samples to minus `rate`. Clocks play no part, so the choice repeats.
 */
export function cheapestSizes(
  terms: Term[],
  rooms: number[],
  rate: number,
  most: number,
): { sizes: number[]; work: number } {
  const sizes = terms.map(({ samples }) => samples);
  const squareOf = (at: number, row: number): number =>
    terms[at].squares[row] * (terms[at].samples / sizes[at]) ** (2 * rate);
  for (;;) {
    const shares = rooms.map((room, row) => terms.reduce((total, _, at) => total + squareOf(at, row), 0) / room);
    const worst = shares.indexOf(shares.reduce((a, b) => Math.max(a, b)));
    const gains = terms.map(({ cost }, at) => (2 * sizes[at] > most ? 0 : squareOf(at, worst) / (sizes[at] * cost)));
    if (!(shares[worst] > 1 && Math.max(...gains) > 0)) break;
    sizes[gains.indexOf(Math.max(...gains))] *= 2;
  }
  const work = terms.reduce((total, { samples, cost, spent, keeps }, at) => {
    const saved = spent && (keeps || sizes[at] === samples) ? samples : 0;
    return total + (sizes[at] - saved) * cost;
  }, 0);
  return { sizes, work };
}
