/**
 * A run to a tolerance for a problem with time steps, by multilevel sampling (Giles 2008). Most paths take long steps,
 * at the base level. Each finer level adds the gap between its value and that of the level below, on common paths,
 * which few paths are enough for. The gaps at the top measure the error that is left, and a level is added while it is
 * large. Where paths at two levels part too soon for that to pay, the base is the top.
 */
import type { Estimate } from '../../estimators/interval.ts';
import { meanAndNoise } from '../../math/means.ts';
import { GAP_SHARES } from '../../estimators/step-error.ts';
import { sum } from '../../math/matrix.ts';
import { studentFactor } from '../../math/student.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { TimeSteps } from '../../pipeline/problem.ts';
import { pointSets } from '../../points/index.ts';
import { levelsNote } from '../planning/describe.ts';
import { cheapestSizes, type Term } from '../planning/levels.ts';
import { dimensionsOf } from '../planning/rules.ts';
import type { RunContext } from '../planning/tune.ts';
import { withNotes, type MethodRow } from '../results/row-data.ts';
import { rowInterval } from '../results/row-interval.ts';
import { AIM, errorRate, LARGEST_STEP, moreReplicates, powerAbove } from './growth.ts';
import type { Growth, Halt, Limits } from './growth.ts';
import { MethodRun } from './method-run.ts';
import { together, type Extension } from './together.ts';

/** The most of the standard error that the steps may take. Another level costs less than squeezing the rest. */
const STEP_SHARE = 0.55;
/**
 * A gap's noise makes a run look further off than it is, so one that is close adds replicates in steps of this much.
 */
const CLOSING_STEP = 1.25;
/** A stage that would add more than this many times the work so far goes half the way. */
const SHORT_OF = 1.5;
/** The leading dimensions that keep a point set, where a level has more than the set. */
const LEADING = 2048;

/** The value at a level, and `withGap` its gap to the level below. */
interface Part {
  level: number;
  withGap: boolean;
  run: MethodRun;
  samples: number;
  /** The work of one sample. */
  cost: number;
}

export class Multilevel implements Growth {
  replicates: number;
  readonly #context: RunContext;
  readonly #steps: TimeSteps;
  readonly #settings: Settings;
  readonly #limits: Limits;
  /** The bias of ranks and centred strata differs between levels, and is measured at only one. */
  readonly #mayMix: boolean;
  readonly #parts: Part[] = [];
  #base = 0;
  #top = 0;

  constructor(context: RunContext, settings: Settings, limits: Limits) {
    [this.#context, this.#settings, this.#limits] = [context, settings, limits];
    this.#steps = context.problem.timeSteps!;
    this.#mayMix = !settings.lhsd && !settings.centred;
    this.replicates = limits.replicates;
  }

  #part(level: number, withGap: boolean): Part {
    const known = this.#parts.find((part) => part.level === level && part.withGap === withGap);
    if (known) return known;
    const problem = this.#steps.at(level);
    const { points, padAfter } = this.#settings;
    const fits =
      padAfter || dimensionsOf(problem.driver, this.#settings) <= (pointSets[points].maxDimensions ?? Infinity);
    const settings: Settings = fits ? this.#settings : { ...this.#settings, padAfter: LEADING, padding: 'random' };
    const run = new MethodRun({ ...this.#context, problem }, settings, Number(withGap));
    // The bias of a control's fit cancels in a gap, which therefore needs no large start.
    const samples = this.#limits.firstSamples(problem, { ...settings, control: undefined });
    this.#parts.push({ level, withGap, run, samples, cost: this.#steps.stepsAt(level) * (withGap ? 2 : 1) });
    return this.#parts.at(-1)!;
  }

  /**
   * The part that gives the value at a base, and those of the gaps that are added to it or measure the error, from the
   * top down.
   */
  #partsFrom(base: number): { value: Part; gaps: Part[]; all: Part[] } {
    const lowest = Math.max(Math.min(base + 1, this.#top - 1), this.#steps.coarsest + 1);
    const gaps = Array.from({ length: this.#top - lowest + 1 }, (_, below) => this.#part(this.#top - below, true));
    const value = this.#part(base, base === this.#top);
    return { value, gaps, all: [...new Set([value, ...gaps])] };
  }

  get samples(): number {
    return this.#partsFrom(this.#base).value.samples;
  }

  get seconds(): number {
    return sum(this.#parts.map(({ run }) => run.seconds));
  }

  async extend(extension: Extension): Promise<void> {
    const replicates = [...Array(this.replicates).keys()];
    const { all } = this.#partsFrom(this.#base);
    for (const { run, samples } of all) await run.plan(samples, extension.signal);
    await together(all, extension, ({ run, samples }, own) => run.extend(samples, replicates, own));
  }

  rows(): MethodRow[] {
    const { value, gaps, all } = this.#partsFrom(this.#base);
    const rowsOf = new Map(all.map((part) => [part, part.run.rows()]));
    if ([...rowsOf.values()].some(({ length }) => length === 0)) return [];
    const added = gaps.slice(0, this.#top - this.#base);
    const sizes = [value, ...added.toReversed()].map(({ level, samples }) => ({
      samples,
      steps: this.#steps.stepsAt(level),
    }));
    return rowsOf.get(value)!.map((row, at) => {
      const estimates = row.estimates.flatMap((estimate, replicate): Estimate[] => {
        const found = gaps.flatMap((part) => rowsOf.get(part)![at].estimates[replicate]?.stepGaps ?? []);
        if (found.length < gaps.length) return [];
        return [
          { ...estimate, value: estimate.value + sum(found.slice(0, added.length)), stepGaps: found.slice(0, 2) },
        ];
      });
      const seconds = sum(all.map((part) => rowsOf.get(part)![at].seconds));
      return { ...row, estimates, seconds, ...withNotes(added.length > 0 ? [levelsNote(sizes)] : [], row) };
    });
  }

  /** What each part of a run from this base would add to the square of each row's standard error. */
  #termsFrom(base: number, widenings: number[]): (Term & { part: Part })[] {
    const { value, gaps, all } = this.#partsFrom(base);
    return all.map((part) => {
      // A value varies about as much at every level, so a base that has not run is judged by the one in use.
      const { run } = part.run.samples > 0 ? part : this.#partsFrom(this.#base).value;
      const place = gaps.indexOf(part);
      const share = place < 0 ? 0 : Number(part.level > base) + (GAP_SHARES[place] ?? 0) ** 2;
      const squares = run.rows().map((row, at) => {
        const gap = widenings[at] * meanAndNoise(row.estimates, ({ stepGaps }) => stepGaps?.[0] ?? 0).noise;
        const estimates = row.estimates.map((estimate) => ({ ...estimate, stepGaps: undefined }));
        const own = part === value ? (rowInterval({ ...row, estimates }).standardError ?? 0) : 0;
        return row.hasInterval ? own ** 2 + share * gap ** 2 : 0;
      });
      return { part, squares, samples: run.samples, cost: part.cost, spent: run === part.run, keeps: run.extensible };
    });
  }

  /** Adds a level, or says why it cannot. */
  #refine(): Halt | undefined {
    const { finest, byHand } = this.#steps;
    if (byHand) return { reason: 'the time step that stepsPerYear sets errs by more; raise it, or leave it out' };
    if (this.#top === finest) return { reason: 'the time step errs by more, and cannot be made shorter' };
    this.#top++;
    if (!this.#mayMix) this.#base = this.#top;
    return undefined;
  }

  grow(ratio: number, tolerance: number, affordable: number): Halt | undefined {
    const rows = this.rows();
    const target = tolerance / studentFactor(this.replicates - 1);
    const intervals = rows.map(rowInterval);
    const errors = intervals.map(({ stepError }) => stepError);
    const allowed = (this.#top === this.#steps.finest ? AIM : STEP_SHARE) * target;
    if (errors.some(({ least }) => least > allowed)) return this.#refine();

    const rooms = errors.map(({ likely }) => AIM ** 2 * (target ** 2 - Math.min(likely, allowed) ** 2));
    const widenings = intervals.map(({ widening }) => widening);
    const lowest = this.#mayMix ? this.#steps.coarsest : this.#top;
    const plans = Array.from({ length: this.#top - lowest + 1 }, (_, above) => {
      const terms = this.#termsFrom(lowest + above, widenings);
      return { terms, ...cheapestSizes(terms, rooms, errorRate(this.#settings), this.#limits.most) };
    });
    const { terms, sizes, work } = plans.reduce((a, b) => (b.work < a.work ? b : a));
    const { all } = this.#partsFrom(this.#base);
    const growth = work / sum(all.map(({ samples, cost }) => samples * cost));
    const biased = intervals.some(({ bias, bracket }) => bias + bracket / 4 > STEP_SHARE * target);
    // Replicates come in small steps, so they need no margin, and cost less than doubling up to a ratio of the root of 2.
    const close = ratio ** 2 - 1 < Math.min(growth, 1) && !biased;
    // A small run foretells a large one poorly, so all parts stop short of a far goal by the same factor.
    // Points that are kept cost nothing to fall short with, and half of them are often enough.
    const short = growth > SHORT_OF && terms.every(({ keeps }) => keeps) ? 2 : 1;
    const excess = Math.max(short, powerAbove(growth / Math.min(LARGEST_STEP, affordable)));
    let next = terms.map(({ samples }, at) => Math.max(samples, sizes[at] / excess));
    const grows = (): boolean => terms.some(({ part }, at) => next[at] > part.run.samples);
    // The errors that are known may call for no more, as where an output has hardly paid.
    if (!grows() && ratio > 2) next = next.map((samples) => (2 * samples > this.#limits.most ? samples : 2 * samples));
    if (close || affordable < 2 || !grows()) {
      const before = this.replicates;
      this.replicates = Math.max(
        before,
        moreReplicates(before, ratio, Math.min(affordable, ratio < 2 ? CLOSING_STEP : Infinity)),
      );
      return this.replicates > before ? undefined : {};
    }
    terms.forEach(({ part }, at) => (part.samples = next[at]));
    this.#base = terms[0].part.level;
    return undefined;
  }
}
