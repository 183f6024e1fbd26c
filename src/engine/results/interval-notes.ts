/** What a reader should know of a row's interval. docs/accuracy.md explains each note. */
import { FEW_HITS, type Interval } from '../../estimators/interval.ts';
import { significant } from '../../math/significant.ts';
import { present, type Note } from '../../pipeline/notes.ts';
import type { RowData } from './row-data.ts';
import { TOO_FEW_HITS } from './row-interval.ts';

const REMEDY = 'Try more samples or importance sampling.';

/** The share of the standard error from which the time step gets a note, and the widening from which skew does. */
const NOTED = { stepShare: 0.9, widening: 1.15 };

const noInterval = (message: string): Note => ({ code: 'no-interval', message });

function hitsNote({ samples, estimates, isTail }: RowData, { hits }: Interval): Note | undefined {
  const total = samples * estimates.length;
  if (hits === 0 && isTail) return noInterval('No sample lies wholly beyond this level, so there is no interval.');
  if (hits === 0) return noInterval(`None of the ${total} samples was nonzero, so there is no interval. ${REMEDY}`);
  if (hits >= FEW_HITS || 4 * hits >= total || isTail) return undefined;
  const few = `Only ${hits} of the ${total} samples ${hits === 1 ? 'was' : 'were'} nonzero`;
  return hits < TOO_FEW_HITS
    ? { code: 'few-samples', message: `${few}, too few to trust the interval. ${REMEDY}` }
    : `${few}. ${REMEDY}`;
}

function widthNotes(
  row: RowData,
  { halfWidth, standardError, bias, stepError, gridError, floor, widening }: Interval,
): (Note | false)[] {
  if (row.estimates.length < 2) return [noInterval('One replicate gives no interval.')];
  if (halfWidth === null) return [];
  if (halfWidth <= floor * (1 + 1e-9)) {
    return floor > 0
      ? [
          `The interval is held at ±${significant(floor, 2)}, the floor that rounding sets; the replicates agree more closely.`,
        ]
      : [];
  }
  return [
    bias > (standardError ?? 0) / 2 &&
      'The interval is widened by an estimate of the bias. More samples reduce that; more replicates do not.',
    stepError.likely > NOTED.stepShare * (standardError ?? 0) &&
      'Most of the interval is the error of the time step. A tolerance, or more stepsPerYear, reduces that.',
    gridError > halfWidth / 4 &&
      `The grid of the compound lines adds ±${significant(gridError, 2)} to the interval. More samples do not reduce that.`,
    widening > NOTED.widening &&
      'The interval is widened for skew, because a few samples make most of the error. More replicates reduce that.',
  ];
}

function exerciseNote({ boundary }: RowData, { estimate, bracket }: Interval): Note | false {
  if (!boundary)
    return bracket > 0 && 'The exercise rule is held fixed. The gap between its two bounds widens the interval.';
  const [lower, upper] = [-1, 1].map((side) => significant(estimate + (side * bracket) / 2, 6));
  return `The fitted exercise rule gives ${lower}, and its dual bounds the price by ${upper}. The estimate is their middle, and the interval holds both.`;
}

export function intervalNotes(row: RowData, interval: Interval): Note[] {
  return present([
    row.settings.randomize === 'none' && noInterval('Unrandomized points give no interval.'),
    hitsNote(row, interval),
    exerciseNote(row, interval),
    ...(row.hasInterval ? widthNotes(row, interval) : []),
  ]);
}
