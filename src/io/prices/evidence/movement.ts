/** What the numbers of one column are, judged by how they move from row to row. */
import { dot } from '../../../math/matrix.ts';
import { meanRanks } from '../../../math/ranks.ts';
import type { Header } from '../headers.ts';
import {
  centred,
  correlation,
  gapsOf,
  grouped,
  isMonotone,
  logReturns,
  lowerMedian,
  share,
  typicalSize,
} from '../sequences.ts';

/** Why a column is no price, for each kind of movement that is not a price's. */
export const OBJECTIONS = {
  empty: 'no price above zero',
  count: 'it counts rows, days or the like',
  constant: 'it never changes',
  stepwise: 'it hardly ever changes',
  sparse: 'it is mostly zero',
  noise: 'it jumps about like a volume, not like a price',
  changes: 'changes or returns, not prices',
  signed: 'negative numbers are not prices',
  percent: 'percentages are not prices',
};

/** `doubtful` is between a price and noise. */
export type Movement = 'price' | 'doubtful' | keyof typeof OBJECTIONS;

export interface NumberColumn extends Header {
  /** Oldest first, for one symbol. NaN where there is no number. */
  values: number[];
  /** Its cells or its header have a percent sign. */
  percent: boolean;
}

export interface Profile extends NumberColumn {
  movement: Movement;
  /** The latest numbers, without the gaps. */
  sample: number[];
  median: number;
  whole: boolean;
  /** A year's volatility, from the median move. */
  volatility: number;
  /** The correlation of successive moves: 0 for a price, -0.5 for independent draws, near 1 for a moving average. */
  momentum: number;
  /** Von Neumann's ratio of the ranks: 2 for independent draws, and about 6 / count for a random walk. */
  restlessness: number;
}

const SAMPLE = 5000;
/** With fewer numbers, only their signs and sizes tell anything. */
export const FEWEST_TO_JUDGE = 8;
/** In percent, hardly any interest rate is higher. */
export const HIGHEST_RATE = 20;
/** A normal variable's deviation over the median of its size. */
const DEVIATION_PER_MEDIAN = 1.48;
/** Daily volumes have a volatility of 3 to 8. That of the VIX is 1, and that of a new coin up to 2. */
const WILD_VOLATILITY = 2.4;
const HIGH_VOLATILITY = 0.6;
/**
 * Bounds on restlessness x the number of rows. A random walk passes 35 once in a hundred (Sargan and Bhargava 1983),
 * and 60 hardly ever.
 */
export const WALK_BOUNDS = { usual: 35, utmost: 60 };
/** A pegged currency jitters about its peg by less than this, and is still a price. */
const PEG_JITTER = 0.003;

export function restlessnessOf(values: number[]): number {
  const ranks = centred([...meanRanks(values)]);
  const steps = gapsOf(ranks);
  return dot(steps, steps) / dot(ranks, ranks) || 0;
}

/** Moves are capped, since one wrong price makes two large ones that undo each other. */
function momentumOf(moves: number[]): number {
  const cap = 4 * typicalSize(moves);
  const capped = moves.map((move) => Math.max(-cap, Math.min(cap, move)));
  return correlation(capped.slice(1), capped.slice(0, -1));
}

/** Row numbers, days of the month and running totals go up in equal steps, or in whole numbers that never fall. */
function counts({ sample, whole, text }: Omit<Profile, 'movement'>): boolean {
  const steps = gapsOf(sample).filter(Boolean);
  if (sample.length < FEWEST_TO_JUDGE) {
    const byOne =
      steps.length === sample.length - 1 && steps.every((step) => step === steps[0] && Math.abs(step) === 1);
    return whole && byOne && (Math.min(...sample) <= 1 || text === '');
  }
  const usual = lowerMedian(steps);
  const equal = share(steps, (step) => Math.abs(step - usual) <= (whole ? 0 : 0.01 * Math.abs(usual)));
  const fewValues = whole && sample.length > 30 && Math.max(...sample) <= 31 && grouped(sample, Number).size <= 12;
  return (
    (steps.length > 5 && equal >= (whole ? 0.7 : 0.9)) ||
    (whole && steps.length > 15 && isMonotone(sample)) ||
    fewValues
  );
}

/** Returns owe little to the one before, though those of a hedge fund have a restlessness as low as 0.8. */
export function isRestless({ sample, restlessness }: Pick<Profile, 'sample' | 'restlessness'>): boolean {
  return sample.length < FEWEST_TO_JUDGE || restlessness > (sample.length >= 20 && sample.length < 60 ? 0.9 : 0.6);
}

function positiveMovement(profile: Omit<Profile, 'movement'>, count: number, step: number): Movement {
  const { whole, median, volatility, momentum, restlessness } = profile;
  if (count < FEWEST_TO_JUDGE) return whole && median >= 1000 && step > 0.08 ? 'noise' : 'price';
  const unrest = restlessness * count;
  const reverts = momentum < -0.25;
  if (volatility > WILD_VOLATILITY)
    return momentum > -0.15 && unrest < WALK_BOUNDS.usual && !whole ? 'doubtful' : 'noise';
  if (step <= PEG_JITTER) return whole && unrest > WALK_BOUNDS.usual && restlessness > 1 ? 'doubtful' : 'price';
  const isCalm = !whole && volatility < HIGH_VOLATILITY;
  if (isCalm && unrest < 2 * WALK_BOUNDS.utmost)
    return unrest > WALK_BOUNDS.utmost && restlessness > 1.2 ? 'doubtful' : 'price';
  if (unrest > WALK_BOUNDS.utmost && (restlessness > 0.8 || (volatility > HIGH_VOLATILITY && reverts))) return 'noise';
  if (volatility > HIGH_VOLATILITY && reverts && unrest > WALK_BOUNDS.usual / 2) return 'doubtful';
  return unrest > WALK_BOUNDS.usual && restlessness > 1 ? 'doubtful' : 'price';
}

/** `periodic` are the column's values one period apart: of several in a day, the last. */
export function profileOf(column: NumberColumn, periodic: number[], periodsPerYear: number): Profile {
  const sample = periodic.filter(Number.isFinite).slice(-SAMPLE);
  const positive = sample.filter((value) => value > 0);
  const moves = logReturns(positive);
  const sizes = moves.filter(Boolean).map(Math.abs);
  const step = lowerMedian(sizes) ?? 0;
  const signed = share(sample, (value) => value < 0) > 0.1;
  const profile = {
    ...column,
    sample,
    median: lowerMedian(signed ? sample : positive) ?? 0,
    whole: sample.every(Number.isInteger),
    volatility: DEVIATION_PER_MEDIAN * step * Math.sqrt((periodsPerYear * sizes.length) / moves.length) || 0,
    momentum: momentumOf(moves),
    restlessness: restlessnessOf(signed || column.percent ? sample : positive),
  };
  const movement = (): Movement => {
    // A trading signal is -1, 0 or 1, and a code such as -99 may stand for no value.
    const losses = sample.filter((value) => value < 0);
    const areCodes = profile.whole && losses.length > 2 && new Set(losses).size === 1;
    if (signed) return isRestless(profile) && !areCodes ? 'changes' : 'signed';
    if (column.percent) return 'percent';
    if (positive.length === 0) return 'empty';
    // Zeros that stand for missing prices come in runs, where a dividend stands alone among them.
    if (
      positive.length < sample.length / 2 &&
      sample.filter((value, i) => value > 0 && sample[i + 1] > 0).length <= positive.length / 2
    )
      return 'sparse';
    if (moves.length > 1 && sizes.length === 0) return 'constant';
    if (sample.length > 2 && counts(profile)) return 'count';
    if (sizes.length < moves.length / 10) return 'stepwise';
    return positiveMovement(profile, positive.length, step);
  };
  return { ...profile, movement: movement() };
}
