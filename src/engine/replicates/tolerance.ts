/** Grows one method's run until every 95% half-width is within a tolerance. */
import { FEW_HITS, intervalOf } from '../../estimators/interval.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Settings } from '../../pipeline/method.ts';
import { isLowDiscrepancy } from '../../points/evenness.ts';
import { withNotes, type RowData } from '../results/row-data.ts';
import { rowInterval } from '../results/row-interval.ts';
import { dimensionsOf, sampleRange } from '../planning/rules.ts';
import type { RunContext } from '../planning/tune.ts';
import { MethodRun } from './method-run.ts';

type MethodRows = Omit<RowData, 'methodIndex'>[];

export interface Goal {
  tolerance: number;
  seconds: number;
  /** The scenario's own sizes: the fewest replicates, and the size that a user's lattice was made for. */
  replicates: number;
  samples: number;
  /** The run has rows of earlier methods. */
  follows: boolean;
  onProgress(fraction: number, secondsLeft: number | null, pending: () => MethodRows): void;
}

interface Size {
  samples: number;
  replicates: number;
}

/** A last stage aims this far under the tolerance, so that it seldom takes luck to stop. */
const AIM = 0.85;
/** A payoff that has hardly paid is searched for up to this many samples in all, or fewer where paths are long. */
const SEARCH_SAMPLES = 2 ** 22;
const SEARCH_STEPS = 2 ** 29;
/** A stage does at most this many times the work of the one before, because a small run foretells a large one poorly. */
const LARGEST_STEP = 32;
/**
 * More replicates finish a run that needs at most this many times its work, as the other way would cost more. Doubling
 * the samples costs 2 where the points are kept, and 3 where the run so far is thrown away.
 */
const CLOSE = { extensible: 1.9, restarted: 3 };
/** About the root of 2. Dividing by it before rounding up gives the nearest power of two. */
const HALF_OCTAVE = 1.4;
/** The error falls as samples to minus this power: Monte Carlo's rate, and a cautious one for low-discrepancy points. */
const RATE = { plain: 0.5, lowDiscrepancy: 0.7 };

const powerAbove = (value: number): number => 2 ** Math.ceil(Math.log2(value));

/**
 * Stopping at a lucky deviation costs an interval some coverage, the more so where evenly spread points skew the
 * replicates. Quantiles need so many samples in each that they take fewer.
 */
function leastReplicates({ problem }: RunContext, settings: Settings): number {
  if (!isLowDiscrepancy(settings)) return 32;
  return problem.outputs.some(({ tail }) => tail) ? 64 : 128;
}

function firstSamples(context: RunContext, settings: Settings, most: number): number {
  const { problem } = context;
  // A bias falls faster than the error, so biased estimates start large enough to hide it.
  const biased = settings.lhsd || settings.centred || settings.control ? 2048 : 0;
  const beyond = Math.max(...problem.outputs.map(({ tail }) => (tail ? 320 / (1 - tail.level) : 0)));
  const usual = (dimensionsOf(problem.driver, settings) > 500 ? 2 ** 13 : 2 ** 15) / leastReplicates(context, settings);
  return Math.min(most, powerAbove(Math.max(usual, biased, beyond, 4 * (settings.strata ?? 0))));
}

/** The widest half-width over the tolerance. An output that has hardly paid counts as far off, for a while. */
function shortfall(rows: MethodRows, tolerance: number, maySearch: boolean): number {
  const ratios = rows
    .filter(({ hasInterval }) => hasInterval)
    .map((row) => {
      const { halfWidth, hits } = rowInterval(row);
      const searching = maySearch && hits < FEW_HITS;
      return Math.max((halfWidth ?? 0) / tolerance, searching ? 4 : 0);
    });
  return Math.max(0, ...ratios);
}

/** How many times the work must grow. Low-discrepancy points converge faster, but only by more samples. */
function growthFor(ratio: number, settings: Settings, bySamples: boolean): number {
  const rate = bySamples && isLowDiscrepancy(settings) ? RATE.lowDiscrepancy : RATE.plain;
  return (ratio / AIM) ** (1 / rate);
}

function isMostlyBias({ estimates }: MethodRows[number]): boolean {
  const { bias, standardError } = intervalOf(estimates);
  return bias > (standardError ?? 0) / 2;
}

function grown(size: Size, ratio: number, methodRun: MethodRun, most: number, affordable: number): Size {
  const byReplicates = growthFor(ratio, methodRun.settings, false);
  // New replicates are never wasted, so they finish a run that is close, and one that has no room for more samples.
  const close =
    byReplicates <= (methodRun.extensible ? CLOSE.extensible : CLOSE.restarted) && !methodRun.rows().some(isMostlyBias);
  if (!close && 2 * size.samples <= most && affordable >= 2) {
    // Points that are kept cost nothing to fall short with, so they grow by what the best rate would need.
    const best = ratio ** (isLowDiscrepancy(methodRun.settings) ? 1 : 2);
    const wanted = methodRun.extensible ? best : powerAbove(growthFor(ratio, methodRun.settings, true) / HALF_OCTAVE);
    const step = Math.min(wanted, LARGEST_STEP, most / size.samples, affordable);
    return { ...size, samples: size.samples * Math.max(2, 2 ** Math.floor(Math.log2(step))) };
  }
  const replicates = Math.floor(size.replicates * Math.min(byReplicates, LARGEST_STEP, affordable));
  return { ...size, replicates: Math.min(replicates, limits.replicates) };
}

function withNote(rows: MethodRows, tolerance: number, cause: string): MethodRows {
  return rows.map((row) => {
    const halfWidth = row.hasInterval ? rowInterval(row).halfWidth : null;
    const missed =
      halfWidth === null ? 'there is no interval to hold to it' : halfWidth > tolerance ? cause : undefined;
    const message = `The tolerance ${tolerance} was not met: ${missed}.`;
    return missed ? { ...row, ...withNotes([{ code: 'tolerance-missed', message }], row) } : row;
  });
}

export async function runToTolerance(context: RunContext, settings: Settings, goal: Goal): Promise<MethodRows> {
  const { supervisor, problem } = context;
  const { tolerance } = goal;
  const start = performance.now();
  const secondsLeft = (): number => goal.seconds - (performance.now() - start) / 1000;
  const ownLattice = settings.generator !== undefined || settings.vector !== undefined;
  const most = ownLattice ? goal.samples : sampleRange(problem, settings).most[0];
  const searchLimit = Math.min(SEARCH_SAMPLES, SEARCH_STEPS / dimensionsOf(problem.driver, settings));
  const methodRun = new MethodRun(context, settings);
  let size = {
    samples: ownLattice ? most : firstSamples(context, settings, most),
    replicates: Math.max(goal.replicates, leastReplicates(context, settings)),
  };
  let rows: MethodRows = [];
  let expected: number | undefined;
  for (;;) {
    // The first stage always finishes, so that there is something to report.
    const timeUp = AbortSignal.timeout(Math.min(Math.max(Math.ceil(1000 * secondsLeft()), 0), 2 ** 31 - 1));
    const signal = AbortSignal.any([
      ...(rows.length > 0 ? [timeUp] : []),
      ...(supervisor.signal ? [supervisor.signal] : []),
    ]);
    const onWork = (): void => {
      const spent = goal.seconds - secondsLeft();
      const total = expected && Math.min(Math.max(expected, 1.05 * spent), goal.seconds);
      goal.onProgress(total ? spent / total : 0, total ? Math.max(total - spent, 0) : null, () =>
        rows.length > 0 ? rows : methodRun.rows(),
      );
    };
    try {
      await methodRun.extend(
        size.samples,
        Array.from({ length: size.replicates }, (_, replicate) => replicate),
        { signal, onWork },
      );
    } catch (error) {
      if (error !== timeUp.reason || !timeUp.aborted) throw error;
      return withNote(rows, tolerance, `the run reached its time limit of ${significant(goal.seconds, 2)} s`);
    }
    rows = methodRun.rows();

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

    const ratio = shortfall(rows, tolerance, size.samples * size.replicates < searchLimit);
    if (ratio <= 1) return withNote(rows, tolerance, '');
    const needed = methodRun.seconds * growthFor(ratio, settings, true);
    expected = goal.seconds - secondsLeft() + needed - methodRun.seconds;
    const next = grown(
      size,
      ratio,
      methodRun,
      most,
      (methodRun.extensible ? 1 : 0.5) + (0.9 * secondsLeft()) / methodRun.seconds,
    );
    if (next.samples === size.samples && next.replicates <= size.replicates) {
      const cause =
        size.replicates >= limits.replicates
          ? 'it reached the largest size'
          : `the time limit is ${significant(goal.seconds, 2)} s`;
      return withNote(
        rows,
        tolerance,
        `the run stopped because ${cause}, and would take about ${significant(needed, 2)} s`,
      );
    }
    size = next;
  }
}
