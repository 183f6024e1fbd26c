/** The discrepancies of a point set, as far as they can be afforded. */
import { counted } from '../io/counted.ts';
import { extremeBounds2d, extremeDiscrepancy1d, extremeDiscrepancy2d } from './discrepancy-extreme.ts';
import { starDiscrepancy1d, starGaps2d } from './discrepancy-star.ts';
import { centredDiscrepancy, l2StarDiscrepancy, pairSteps, randomDiscrepancies } from './discrepancy.ts';
import type { Discrepancies } from './point-tables.ts';

/** About half a minute for each of the L2-star and the centred discrepancy. */
const MOST_STEPS = 1e10;
const MOST_COORDINATES = 2 ** 24;

/** Why the L2-star and centred discrepancies are left out at this size, if they are. */
export function withoutL2(samples: number, dimensions: number): string | undefined {
  const isTooMany = (count: number): boolean =>
    pairSteps(count, dimensions) > MOST_STEPS || count * dimensions > MOST_COORDINATES;
  if (!isTooMany(samples)) return undefined;
  let fewer = 2 ** Math.ceil(Math.log2(samples) - 1);
  while (isTooMany(fewer)) fewer /= 2;
  return `The L2-star and centred discrepancies compare all pairs of points: in ${dimensions} dimensions, take ${fewer} points or fewer.`;
}

/**
 * The exact extreme discrepancy of a pair takes one or two seconds at this size, and up to eight times that at twice
 * the size.
 */
const MOST_EXACT_POINTS = 1024;

/** The star and extreme discrepancies of one or two columns. */
export function boxDiscrepancies([x, y]: readonly Float64Array[]): Discrepancies {
  const first = { starX: starDiscrepancy1d(x), extremeX: extremeDiscrepancy1d(x) };
  if (!y) return first;
  const gaps = starGaps2d(x, y);
  const star = Math.max(gaps.excess, gaps.shortfall);
  const exact = { ...first, starY: starDiscrepancy1d(y), extremeY: extremeDiscrepancy1d(y), star };
  if (x.length <= MOST_EXACT_POINTS) return { ...exact, extreme: extremeDiscrepancy2d(x, y) };
  const { atLeast, atMost } = extremeBounds2d(x, y, gaps);
  const extremeNote = `Beyond ${counted(MOST_EXACT_POINTS)} points the extreme discrepancy of a pair is not computed exactly; it lies between the two bounds.`;
  return { ...exact, extremeAtLeast: atLeast, extremeAtMost: atMost, extremeNote };
}

/** The L2-star and centred discrepancies in all the columns' dimensions. */
export function l2Discrepancies(columns: readonly Float64Array[]): Partial<Discrepancies> {
  const [samples, dimensions] = [columns[0].length, columns.length];
  const note = withoutL2(samples, dimensions);
  if (note) return { note };
  const [l2Star, centred] = [l2StarDiscrepancy(columns), centredDiscrepancy(columns)];
  const random = randomDiscrepancies(samples, dimensions);
  return {
    l2Star,
    centred,
    l2StarOverRandom: l2Star && l2Star / random.l2Star,
    centredOverRandom: centred && centred / random.centred,
    ...(!(l2Star && centred) && { note: `In ${dimensions} dimensions a discrepancy is out of float64's range.` }),
  };
}
