/**
 * A run to a tolerance for a problem with time steps, by multilevel sampling (Giles 2008). Most paths take long steps,
 * at the base level. Each finer level adds the gap between its value and that of the level below, on common paths, which
 * few paths are enough for. The gaps at the top measure the error that is left, and a level is added while it is large.
 */
import { intervalOf, meanAndNoise, SECOND_GAP, type Estimate } from '../../estimators/interval.ts';
import { studentFactor } from '../../math/student.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { TimeSteps } from '../../pipeline/problem.ts';
import { pointSets } from '../../points/index.ts';
import { stepsNote } from '../planning/describe.ts';
import { cheapestSizes, type Term } from '../planning/levels.ts';
import { dimensionsOf } from '../planning/rules.ts';
import type { RunContext } from '../planning/tune.ts';
import { withNotes } from '../results/row-data.ts';
import { rowInterval } from '../results/row-interval.ts';
import { AIM, errorRate, LARGEST_STEP, moreReplicates, type Growth, type Limits, type MethodRows } from './growth.ts';
import { MethodRun } from './method-run.ts';
import type { WorkListener } from './pass-sets.ts';

/** A gap that is this many times its noise is real. */
const SIGNIFICANT = 2;
/** The most of the standard error that the steps may take. Another level costs less than squeezing the rest. */
const STEP_SHARE = 0.55;
/** The leading dimensions that keep a point set, where a level has more than the set. */
const LEADING = 2048;

/** The value at a level, or its gap to the level below. */
interface Part {
  level: number;
  isGap: boolean;
  run: MethodRun;
  samples: number;
}

export class Multilevel implements Growth {
  readonly #context: RunContext;
  readonly #steps: TimeSteps;
  readonly #settings: Settings;
  readonly #limits: Limits;
  readonly #parts: Part[] = [];
  #base: number;
  #top = 0;
  replicates: number;

  constructor(context: RunContext, settings: Settings, limits: Limits) {
    [this.#context, this.#settings, this.#limits] = [context, settings, limits];
    this.#steps = context.problem.timeSteps!;
    this.replicates = limits.replicates;
    this.#base = this.#mayMix ? -1 : 0;
  }

  /** The bias of ranks and centred strata is measured at one level, and differs between them. */
  get #mayMix(): boolean {
    return !this.#settings.lhsd && !this.#settings.centred;
  }

  #part(level: number, isGap: boolean): Part {
    let part = this.#parts.find((one) => one.level === level && one.isGap === isGap);
    if (part) return part;
    const problem = this.#steps.at(level);
    // A control's fit would add its noise and its bias to a gap.
    const settings = { ...this.#settings, ...(isGap && { control: undefined }) };
    if (
      !settings.padAfter &&
      dimensionsOf(problem.driver, settings) > (pointSets[settings.points].maxDimensions ?? Infinity)
    )
      Object.assign(settings, { padAfter: LEADING, padding: 'random' });
    const run = new MethodRun({ ...this.#context, problem }, settings, Number(isGap));
    this.#parts.push((part = { level, isGap, run, samples: this.#limits.firstSamples(problem, settings) }));
    return part;
  }

  /** The gaps that a base needs, from the top down: those that it adds, and those that measure the error. */
  #gapLevels(base: number): number[] {
    const lowest = Math.max(Math.min(base + 1, this.#top - 1), this.#steps.coarsest + 1);
    return Array.from({ length: this.#top - lowest + 1 }, (_, below) => this.#top - below);
  }

  get #inUse(): Part[] {
    return [this.#part(this.#base, false), ...this.#gapLevels(this.#base).map((level) => this.#part(level, true))];
  }

  get samples(): number {
    return this.#inUse[0].samples;
  }

  get seconds(): number {
    return this.#parts.reduce((total, { run }) => total + run.seconds, 0);
  }

  async extend(listener: WorkListener): Promise<void> {
    const replicates = [...Array(this.replicates).keys()];
    for (const { run, samples } of this.#inUse) await run.extend(samples, replicates, listener);
  }

  #notes([base, ...gaps]: Part[]): string[] {
    const { stepsAt } = this.#steps;
    const added = gaps
      .filter(({ level }) => level > base.level)
      .map(({ level, samples }) => `${samples} of ${stepsAt(level)}`);
    if (added.length === 0) return [stepsNote(stepsAt(this.#top))];
    return [
      `Multilevel sampling: a replicate has ${base.samples} paths of ${stepsAt(base.level)} steps, corrected by ` +
        `${added.reverse().join(', ')}. The error that the shortest steps leave is measured, and counts in the interval.`,
    ];
  }

  rows(): MethodRows {
    const parts = this.#inUse;
    const [base, ...gaps] = parts.map(({ run }) => run.rows());
    if (gaps.some((rows) => rows.length === 0)) return [];
    return base.map((row, at) => {
      const own = gaps.map((rows) => rows[at]);
      const complete = row.estimates.filter((_, replicate) => own.every(({ estimates }) => estimates[replicate]));
      const estimates = complete.map((estimate, replicate): Estimate => {
        const found = own.map(({ estimates }) => estimates[replicate].stepGaps![0]);
        const value = found.slice(0, this.#top - this.#base).reduce((a, b) => a + b, estimate.value);
        return { ...estimate, value, stepGaps: found.slice(0, 2) };
      });
      const seconds = own.reduce((total, one) => total + one.seconds, row.seconds);
      return { ...row, estimates, seconds, ...withNotes(this.#notes(parts), row) };
    });
  }

  /** The steps' error in each row, as far as it stands out of its noise. */
  #realGaps(rows: MethodRows): number[] {
    return rows.map(({ estimates }) => {
      const gaps = [1, SECOND_GAP].map((share, at) => {
        const { mean, noise } = meanAndNoise(estimates, ({ stepGaps }) => stepGaps![at] ?? 0);
        return Math.abs(mean) > SIGNIFICANT * noise ? share * Math.abs(mean) : 0;
      });
      return Math.max(...gaps);
    });
  }

  /** What each part of a run from this base costs, and adds to the square of each row's standard error. */
  #termsFrom(base: number, rows: MethodRows): (Term & { level: number; isGap: boolean })[] {
    const noiseOf = (part: Part, weight: number): number[] =>
      part.run.rows().map((row, at) => {
        if (!row.hasInterval) return 0;
        const { widening, standardError } = rowInterval(rows[at]);
        const gap = meanAndNoise(row.estimates, ({ stepGaps }) => stepGaps?.[0] ?? 0).noise;
        const own = part.isGap ? widening * gap : standardError && rowInterval(row).standardError;
        return weight * (own ?? 0) ** 2;
      });
    const [current] = this.#inUse;
    const ofBase = { level: base, isGap: false, samples: current.samples, squares: noiseOf(current, 1) };
    const ofGaps = this.#gapLevels(base).map((level, below) => {
      const part = this.#part(level, true);
      const squares = noiseOf(part, Number(level > base) + ([1, SECOND_GAP ** 2][below] ?? 0));
      return { level, isGap: true, samples: part.samples, squares };
    });
    return [ofBase, ...ofGaps].map((term) => ({
      ...term,
      cost: this.#steps.stepsAt(term.level) * (term.isGap ? 2 : 1),
      spent: term.level === current.level || term.isGap,
      keeps: current.run.extensible,
    }));
  }

  grow(ratio: number, tolerance: number, affordable: number): string | undefined {
    const rows = this.rows();
    const target = tolerance / studentFactor(this.replicates - 1);
    const gaps = this.#realGaps(rows);
    const stuck = this.#top === this.#steps.finest;
    if (Math.max(...gaps) > (stuck ? AIM : STEP_SHARE) * target) {
      if (stuck)
        return this.#steps.byHand
          ? 'the time step that stepsPerYear sets errs by more; raise it, or leave it out'
          : 'the time step errs by more, and cannot be made shorter';
      if (this.#base === this.#top++ && !this.#mayMix) this.#base = this.#top;
      return undefined;
    }
    const rooms = gaps.map((gap) => AIM ** 2 * (target ** 2 - gap ** 2));
    const lowest = this.#mayMix ? this.#steps.coarsest : this.#top;
    const plans = Array.from({ length: this.#top - lowest + 1 }, (_, above) => {
      const terms = this.#termsFrom(lowest + above, rows);
      return { terms, ...cheapestSizes(terms, rooms, errorRate(this.#settings), this.#limits.most) };
    });
    const { terms, sizes, work } = plans.reduce((a, b) => (b.work < a.work ? b : a));
    const done = this.#inUse.reduce(
      (total, { level, isGap, samples }) => total + samples * this.#steps.stepsAt(level) * (isGap ? 2 : 1),
      0,
    );
    const replicates = moreReplicates(this.replicates, ratio, affordable);
    const grows = sizes.some((size, at) => size > terms[at].samples);
    const mostlyBias = rows.some(({ estimates }) => intervalOf(estimates).bias > AIM * target);
    if (!grows || affordable < 2 || (!mostlyBias && (ratio / AIM) ** 2 - 1 < work / done && (ratio / AIM) ** 2 < 2)) {
      if (replicates <= this.replicates) return '';
      this.replicates = replicates;
      return undefined;
    }
    // A small run foretells a large one poorly, so all parts stop short of a far goal by the same factor.
    const excess = Math.max(1, 2 ** Math.ceil(Math.log2(work / done / Math.min(LARGEST_STEP, affordable))));
    this.#base = terms[0].level;
    terms.forEach(({ level, isGap, samples }, at) => {
      const part = this.#part(level, isGap);
      part.samples = Math.max(part.samples, samples, sizes[at] / excess);
    });
    return undefined;
  }
}
