/** Grows one method's run until every 95% half-width is within a tolerance. */
import { FEW_HITS, intervalOf } from '../../estimators/interval.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Problem } from '../../pipeline/problem.ts';
import { isLowDiscrepancy } from '../../points/evenness.ts';
import { withNotes, type MethodRow } from '../results/row-data.ts';
import { rowInterval } from '../results/row-interval.ts';
import { dimensionsOf, isExtensible, sampleRange } from '../planning/rules.ts';
import type { RunContext } from '../planning/tune.ts';
import { EFFORT } from '../planning/exercise.ts';
import { AIM, bySamples, powerAbove, SingleLevel, type Growth } from './growth.ts';
import { Multilevel } from './multilevel.ts';

export interface ToleranceRequest {
  tolerance: number;
  seconds: number;
  /** The scenario's own sizes: the fewest replicates, and the size that a user's lattice was made for. */
  replicates: number;
  samples: number;
  /** The run has rows of earlier methods. */
  follows: boolean;
  onProgress(fraction: number, secondsLeft: number | null, pending: () => MethodRow[]): void;
}

/** A payoff that has hardly paid is searched for up to this many samples in all, or fewer where paths are long. */
const SEARCH_SAMPLES = 2 ** 22;
const SEARCH_STEPS = 2 ** 29;

/**
 * The samples of the first stage. A replicate of a `biased` method has enough to hide a bias, which falls faster than
 * the error. That of a quantile has so many `beyond` it: many for an estimate of its own, and few where the replicates
 * are pooled.
 */
const FIRST = { inAll: { usual: 2 ** 15, dear: 2 ** 13 }, biased: 2048, beyond: { own: 320, pooled: 16 } };
const MANY_DIMENSIONS = 500;

/**
 * Stopping at a lucky deviation costs an interval some coverage, the more so where evenly spread points skew the
 * replicates. Quantiles need so many samples in each that they take fewer.
 */
function leastReplicates(problem: Problem, settings: Settings): number {
  if (!isLowDiscrepancy(settings) || problem.exercise) return 32;
  return problem.outputs.some(({ tail }) => tail) ? 64 : 128;
}

function firstSamples(problem: Problem, settings: Settings, most: number): number {
  const biased = settings.lhsd || settings.centred || settings.control ? FIRST.biased : 0;
  const beyond = Math.max(
    ...problem.outputs.map(({ tail }) => (tail ? FIRST.beyond[tail.pooled ? 'pooled' : 'own'] / (1 - tail.level) : 0)),
  );
  // Time steps make a path dear, as do many dimensions: it is run at several levels.
  const isDear = problem.timeSteps || dimensionsOf(problem.driver, settings) > MANY_DIMENSIONS;
  const usual = FIRST.inAll[isDear ? 'dear' : 'usual'] / leastReplicates(problem, settings);
  return Math.min(
    most,
    powerAbove(Math.max(usual, biased, beyond, problem.exercise ? EFFORT.least : 0, 4 * (settings.strata ?? 0))),
  );
}

/** The widest half-width over the tolerance. An output that has hardly paid counts as far off, for a while. */
function widthRatio(rows: MethodRow[], tolerance: number, maySearch: boolean): number {
  const ratios = rows
    .filter(({ hasInterval }) => hasInterval)
    .map((row) => {
      const { halfWidth, hits } = rowInterval(row);
      const searching = maySearch && hits < FEW_HITS;
      return Math.max((halfWidth ?? 0) / tolerance, searching ? 4 : 0);
    });
  return Math.max(0, ...ratios);
}

function withNote(rows: MethodRow[], tolerance: number, cause: string): MethodRow[] {
  return rows.map((row) => {
    const halfWidth = row.hasInterval ? rowInterval(row).halfWidth : null;
    const missed =
      halfWidth === null ? 'there is no interval to hold to it' : halfWidth > tolerance ? cause : undefined;
    const message = `The tolerance ${tolerance} was not met: ${missed}.`;
    return missed ? { ...row, ...withNotes([{ code: 'tolerance-missed', message }], row) } : row;
  });
}

export async function runToTolerance(
  context: RunContext,
  settings: Settings,
  goal: ToleranceRequest,
): Promise<MethodRow[]> {
  const { supervisor, problem } = context;
  const { tolerance } = goal;
  const start = performance.now();
  const secondsLeft = (): number => goal.seconds - (performance.now() - start) / 1000;
  const ownLattice = settings.generator !== undefined || settings.vector !== undefined;
  const most = ownLattice ? goal.samples : sampleRange(problem, settings).most[0];
  const searchLimit = Math.min(SEARCH_SAMPLES, SEARCH_STEPS / dimensionsOf(problem.driver, settings));
  const growth: Growth = new (problem.timeSteps ? Multilevel : SingleLevel)(context, settings, {
    replicates: Math.max(goal.replicates, leastReplicates(problem, settings)),
    firstSamples: (own, ownSettings) => (ownLattice ? most : firstSamples(own, ownSettings, most)),
    most,
  });
  let rows: MethodRow[] = [];
  let expected: number | undefined;
  for (;;) {
    // The first stage always finishes, so that there is something to report.
    const timeUp = AbortSignal.timeout(Math.min(Math.max(Math.ceil(1000 * secondsLeft()), 0), 2 ** 31 - 1));
    const signal = rows.length > 0 ? AbortSignal.any([timeUp, supervisor.signal]) : supervisor.signal;
    const onWork = (): void => {
      const spent = goal.seconds - secondsLeft();
      const total = expected && Math.min(Math.max(expected, 1.05 * spent), goal.seconds);
      goal.onProgress(total ? spent / total : 0, total ? Math.max(total - spent, 0) : null, () =>
        rows.length > 0 ? rows : growth.rows(),
      );
    };
    try {
      await growth.extend({ signal, onWork });
    } catch (error) {
      if (error !== timeUp.reason || !timeUp.aborted) throw error;
      return withNote(rows, tolerance, `the run reached its time limit of ${significant(goal.seconds, 2)} s`);
    }
    rows = growth.rows();

    const floor = Math.max(
      ...rows.map(({ estimates, hasInterval }) => (hasInterval ? intervalOf(estimates).floor : 0)),
    );
    if (floor > tolerance) {
      const reason = `${tolerance} is under ${significant(floor, 2)}, the floor that rounding sets for this problem`;
      if (supervisor.backend.kind === 'cpu') throw new ScenarioError('tolerance', `${reason} in float64`);
      if (!supervisor.mayFallBack) throw new ScenarioError('tolerance', `${reason} in float32; use the cpu back end`);
      supervisor.fallBack(`the tolerance ${reason} in float32`, goal.follows);
      return runToTolerance(context, settings, { ...goal, seconds: secondsLeft() });
    }

    const ratio = widthRatio(rows, tolerance, growth.samples * growth.replicates < searchLimit);
    if (ratio <= 1) return withNote(rows, tolerance, '');
    if (rows.some(({ estimates }) => intervalOf(estimates).gridError > AIM * tolerance))
      return withNote(rows, tolerance, 'the grid of the compound lines is not that precise');
    if (
      growth.samples >= EFFORT.most &&
      rows.some(({ estimates }) => intervalOf(estimates).bracket > 2 * AIM * tolerance)
    )
      return withNote(rows, tolerance, 'the bounds of the best exercise rule that was found are further apart');
    const needed = growth.seconds * bySamples(ratio, settings);
    expected = goal.seconds - secondsLeft() + needed - growth.seconds;
    const kept = isExtensible(problem, settings) ? 1 : 0.5;
    const halt = growth.grow(ratio, tolerance, kept + (0.9 * secondsLeft()) / growth.seconds);
    if (!halt) continue;
    const cause =
      growth.replicates >= limits.replicates
        ? 'it reached the largest size'
        : `the time limit is ${significant(goal.seconds, 2)} s`;
    return withNote(
      rows,
      tolerance,
      halt.reason ?? `the run stopped because ${cause}, and would take about ${significant(needed, 2)} s`,
    );
  }
}
