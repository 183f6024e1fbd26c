/** The law of one claim, and how it is put on a grid. */
import { sum } from '../../math/matrix.ts';
import { normalCdf } from '../../math/normal.ts';
import { meanOf, type Knots } from '../knots.ts';

export interface Claim {
  /** The chance of exceeding a size is straight between these points. The first size is 0. */
  sizes: Float64Array;
  beyond: Float64Array;
  /** The chance that it is not 0. */
  positive: number;
  /** The other sizes that have a chance of their own, and the largest of which all are multiples, or 0 if none is. */
  atoms: { size: number; chance: number }[];
  unit: number;
  /** The share by which those straight lines miss the mean. */
  error: number;
}

/** Sizes that agree to this share are the same, but for the rounding of decimals. */
const SAME = 1e-11;
/** No grid could have a cell for each unit of an atom that has more. */
const MOST_UNITS = 1e7;
/** Beyond this score a heavy tail has much of the mean, and no bearing on any measure. */
const FAR = 6;

function commonUnit(sizes: number[]): number {
  const largest = sizes.at(-1) ?? 0;
  let unit = largest;
  for (const size of sizes) {
    // Euclid's algorithm. Dividing the largest size again keeps rounding from building up.
    let other = size;
    while (other > largest / MOST_UNITS / 2) [unit, other] = [other, Math.abs(unit - other * Math.round(unit / other))];
    unit = largest / Math.round(largest / unit);
  }
  return sizes.every((size) => Math.abs(size - unit * Math.round(size / unit)) <= SAME * size) ? unit : 0;
}

export function claimOf({ scores, values }: Knots): Claim {
  const sizes = Float64Array.from([0, ...values, values.at(-1)!]);
  const beyond = sizes.map((_, at) => (at < 2 ? 1 : at < scores.length ? normalCdf(-scores[at - 1]) : 0));
  const atoms: Claim['atoms'] = [];
  sizes.forEach((size, at) => {
    const chance = beyond[at - 1] - beyond[at];
    if (!(size > 0 && size === sizes[at - 1] && chance > 0)) return;
    if (atoms.at(-1)?.size === size) atoms.at(-1)!.chance += chance;
    else atoms.push({ size, chance });
  });
  const near = scores.findLastIndex((score) => score <= FAR) + 1;
  const exact = meanOf({ scores: scores.slice(0, near), values: values.slice(0, near) });
  const straight = sum(
    sizes.slice(2, near + 1).map((size, at) => ((beyond[at + 1] - beyond[at + 2]) * (size + sizes[at + 1])) / 2),
  );
  return {
    sizes,
    beyond,
    positive: beyond[sizes.lastIndexOf(0)],
    atoms,
    unit: commonUnit(atoms.map(({ size }) => size)),
    error: exact > 0 ? Math.abs(straight / exact - 1) : 0,
  };
}

/**
 * Shares each size between its two neighbours on a grid, so that the mean is kept. `beyond[k]` is the chance of more than
 * k steps, and a claim that would leave the grid stays at its end. `spread` is the variance that this adds, in steps.
 */
export function onGrid(
  { sizes, beyond: chances }: Claim,
  step: number,
  cells: number,
): { beyond: Float64Array; spread: number } {
  const beyond = new Float64Array(cells);
  let spread = 0;
  for (let at = 1, end = 0; at < sizes.length && end < cells; at++) {
    const start = end;
    end = sizes[at] / step;
    if (end === start) continue;
    const slope = (chances[at] - chances[at - 1]) / (end - start);
    for (let cell = Math.floor(start); cell < end && cell < cells; cell++) {
      const from = Math.max(start, cell);
      const width = Math.min(end, cell + 1) - from;
      const middle = from + width / 2;
      const area = width * (chances[at - 1] + slope * (middle - start));
      beyond[cell] += area;
      spread += 2 * (cell + 0.5 - middle) * area - (slope * width * width * width) / 6;
    }
  }
  return { beyond, spread };
}
