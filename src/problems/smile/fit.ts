/**
 * A local volatility that gives some smiles, fitted expiry by expiry through Dupire's equation. Its prices are those of
 * a diffusion, so they are free of arbitrage whatever the quotes are. As in Andreasen and Huge (2011) it is constant in
 * time between expiries. Unlike theirs it is smooth and solves the equation itself, so that paths give the same prices.
 */
import { inverse, Matrix, solve } from 'ml-matrix';
import { impliedDeviation } from '../../math/black.ts';
import { dot } from '../../math/matrix.ts';
import { finished, mapInSteps, type Steps } from '../../math/pace.ts';
import { callAt, callsToday, strikeGrid, type StrikeGrid } from './dupire.ts';
import {
  callsAtExpiry,
  misfitsOf,
  outOfMoney,
  type Misfit,
  type Slice,
  type SliceLayout,
  type Smile,
} from './slice.ts';
import { COEFFICIENTS } from './spline.ts';

export interface FittedSlice extends Slice {
  /** The logarithms of the spline's coefficients. */
  logs: Float64Array;
  endCalls: Float64Array;
}

/** A spline's width, and the reach of the nodes, in deviations of the log price. */
const DEVIATIONS = { width: 2.5, reach: 7 };
const FURTHEST_REACH = 30;
/** The time steps from today to a first expiry. Later ones start from smooth prices, and need fewer. */
const TIME_STEPS = 9;

/** The nearest power of the root of 2. A choice that is rounded so does not move with a small move of the quotes. */
const rounded = (value: number): number => 2 ** (Math.round(2 * Math.log2(value)) / 2);

/** The volatility of the quote that is nearest to the money. */
export function moneyVolatility({ quotes, forward }: Smile): number {
  const distance = ({ strike }: Smile['quotes'][number]): number => Math.abs(Math.log(strike / forward));
  return quotes.reduce((a, b) => (distance(b) < distance(a) ? b : a)).volatility;
}

function layoutOf(smile: Smile, startTime: number): SliceLayout {
  const level = rounded(moneyVolatility(smile));
  const ends = [...smile.drops.map(({ time }) => time), smile.time];
  return {
    level,
    width: rounded(DEVIATIONS.width * level * Math.sqrt(smile.time) - Math.log(smile.forward)),
    steps: ends.map((end, at) => {
      const share = 1 - (ends[at - 1] ?? startTime) / end;
      return share > 1e-9 ? 1 + Math.ceil(TIME_STEPS * share) : 0;
    }),
  };
}

function gridOf(smiles: Smile[]): StrikeGrid {
  const [{ time, drops }] = smiles;
  const core = Math.min(...smiles.map(moneyVolatility)) * Math.sqrt(drops[0]?.time ?? time);
  const reaches = smiles.flatMap(({ quotes, time }) =>
    quotes.map(
      ({ strike, volatility }) => Math.abs(Math.log(strike)) + DEVIATIONS.reach * volatility * Math.sqrt(time),
    ),
  );
  const reach = reaches.reduce((a, b) => Math.max(a, b));
  return strikeGrid(rounded(core), Math.min(rounded(reach), FURTHEST_REACH));
}

const sumOfSquares = (misfits: Misfit[]): number => misfits.reduce((total, { error }) => total + error ** 2, 0);

/** Half the gradient of the sum of squares. */
function gradientOf(misfits: Misfit[]): Float64Array {
  const gradient = new Float64Array(COEFFICIENTS);
  for (const { error, slopes } of misfits) for (let j = 0; j < COEFFICIENTS; j++) gradient[j] += error * slopes[j];
  return gradient;
}

/** The search has settled when a step would take less than this share off the sum of squares. */
const SEARCH = { rounds: 100, firstDamping: 1e-3, longestStep: 1, settled: 1e-6, leastSquares: 1e-12 };

/** Levenberg and Marquardt's search, with exact derivatives. */
function* bestLogs(slice: Slice, start: Float64Array): Steps<Float64Array> {
  let [logs, misfits, damping] = [start, misfitsOf(slice, start), SEARCH.firstDamping];
  for (let round = 0; round < SEARCH.rounds; round++) {
    yield;
    const [curvature, gradient] = [new Matrix(misfits.map(({ slopes }) => slopes)).gram(), gradientOf(misfits)];
    const stepFor = (own: number): number[] =>
      solve(Matrix.eye(COEFFICIENTS, COEFFICIENTS, own).add(curvature), Matrix.columnVector(gradient)).getColumn(0);
    const squares = sumOfSquares(misfits);
    if (dot(stepFor(0), gradient) < SEARCH.settled * (squares + SEARCH.leastSquares)) break;
    const step = stepFor(damping);
    const trial = logs.map((own, j) => own - step[j]);
    const found = step.every((own) => Math.abs(own) <= SEARCH.longestStep) ? misfitsOf(slice, trial) : undefined;
    if (found && sumOfSquares(found) < squares) [logs, misfits, damping] = [trial, found, damping / 8];
    else damping = 4 * damping + 1e-8;
  }
  return logs;
}

function* bootstrap(
  smiles: Smile[],
  like: FittedSlice[] | undefined,
  logsOf: (slice: Slice, at: number) => Steps<Float64Array>,
): Steps<FittedSlice[]> {
  const grid = like?.[0].grid ?? gridOf(smiles);
  const fitted: FittedSlice[] = [];
  for (const [at, smile] of smiles.entries()) {
    const [startTime, startCalls] = at === 0 ? [0, callsToday(grid)] : [smiles[at - 1].time, fitted[at - 1].endCalls];
    const { width, level, steps } = like?.[at] ?? layoutOf(smile, startTime);
    const slice = { ...smile, width, level, steps, grid, startTime, startCalls };
    yield at / smiles.length;
    const logs = yield* logsOf(slice, at);
    fitted.push({ ...slice, logs, endCalls: callsAtExpiry(slice, logs, false).values });
  }
  return fitted;
}

/** With `like`, which is the fit of these smiles before they moved, it keeps that fit's layout and starts from it. */
export function fitSmiles(smiles: Smile[], like?: FittedSlice[]): Steps<FittedSlice[]> {
  return bootstrap(smiles, like, (slice, at) =>
    bestLogs(slice, like?.[at].logs ?? new Float64Array(COEFFICIENTS).fill(Math.log(slice.level))),
  );
}

const NUDGE = 1e-6;

export type Follower = (smiles: Smile[]) => FittedSlice[];

/**
 * Gives the fit of smiles that have moved a little from those of a fit, to the first order. The gradient of the sum of
 * squares must stay as it is, so one step of Newton's method makes up for its change.
 */
export function* followerOf(fit: FittedSlice[]): Steps<Follower> {
  const followers = yield* mapInSteps(fit, (slice) => {
    const gradient = gradientOf(misfitsOf(slice, slice.logs));
    const change = (moved: Slice, logs: Float64Array): Float64Array =>
      gradientOf(misfitsOf(moved, logs)).map((entry, j) => entry - gradient[j]);
    const rows = Array.from(slice.logs, (log, j) => change(slice, slice.logs.with(j, log + NUDGE)));
    const newton = inverse(new Matrix(rows).transpose().div(NUDGE));
    return (moved: Slice): Float64Array => {
      const by = change(moved, slice.logs);
      return slice.logs.map((log, j) => log - dot(newton.getRow(j), by));
    };
  });
  const textOf = ({ time, forward, quotes, drops }: Smile): string => JSON.stringify([time, forward, quotes, drops]);
  return (smiles) => {
    const first = smiles.findIndex((smile, at) => textOf(smile) !== textOf(fit[at]));
    if (first < 0) return fit;
    return finished(
      bootstrap(smiles, fit, function* (slice, at) {
        yield;
        return at < first ? fit[at].logs : followers[at](slice);
      }),
    );
  };
}

/** The fit's implied volatility at a strike, or NaN so far out that its price has no digits left. */
export function impliedVolatility({ grid, endCalls, forward, time }: FittedSlice, strike: number): number {
  const price = outOfMoney(callAt(grid, { columns: 1, values: endCalls }, strike)[0], forward, strike);
  return impliedDeviation(price, forward, strike, strike < forward ? -1 : 1) / Math.sqrt(time);
}
