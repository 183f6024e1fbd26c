import type { Estimate } from '../../estimators/interval.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { Boundary } from '../../pipeline/exercise.ts';
import { scaleOf } from '../../pipeline/problem.ts';
import { pointSets } from '../../points/index.ts';
import { methodLabel, stepsNote } from '../planning/describe.ts';
import { fitExercise } from '../planning/exercise.ts';
import { isExtensible, sampleRange } from '../planning/rules.ts';
import { tunePlans, type RunContext, type Tuned } from '../planning/tune.ts';
import { withNotes, type MethodRow } from '../results/row-data.ts';
import { LIGHT_TAIL } from '../results/row-interval.ts';
import { PassSets } from './pass-sets.ts';
import { coarsened, type Recipe } from './recipes.ts';
import { rowRecipes, type RowRecipe } from './row-recipes.ts';
import { together, type Extension } from './together.ts';

/** A tuned plan, its rows, and their replicates. */
interface Group extends Tuned {
  rows: RowRecipe[];
  sets: PassSets;
  /**
   * For a method with a bias at finite sizes: the same replicates at a smaller one, and how many times its bias is
   * larger.
   */
  smaller?: { sets: PassSets; growth: number };
}

/** How many times fewer samples the smaller replicates have, and those of a pilot for steps. */
const FEWER = { bias: 8, steps: 4 };
const PILOT_SAMPLES = { least: 256, most: 2 ** 16 };
/**
 * The bias of ranks falls as 1 / samples, and more slowly where they cut a tail off. This rate errs on the slow side.
 */
const BIAS_RATE = 0.7;

/** One method's replicates. Where the method allows, growing them reuses the points already spent. */
export class MethodRun {
  readonly settings: Settings;
  samples = 0;
  readonly #context: RunContext;
  /** The levels below, by their distance, that the problem is also evaluated at. */
  readonly #coarser: number[];
  #groups: Group[] = [];
  #replicates: number[] = [];
  #tuningSeconds = 0;
  /** For early exercise, by output. */
  #exercise?: { shortfalls: number[]; boundaries: Boundary[] };

  /** For a problem with time steps, each estimate gets this many `stepGaps`. */
  constructor(context: RunContext, settings: Settings, gaps = 0) {
    this.#coarser = Array.from({ length: gaps }, (_, at) => at + 1);
    this.#context = context;
    this.settings = settings;
  }

  get extensible(): boolean {
    return isExtensible(this.#context.problem, this.settings);
  }

  /**
   * The method's plans at about a smaller size. A user's lattice suits its own size alone, and a pilot needs its points
   * randomized.
   */
  #plansFor(wanted: number, ruleSamples: number): Promise<Tuned[]> {
    const samples = Math.max(Math.ceil(wanted), sampleRange(this.#context.problem, this.settings).least[0]);
    const { points, randomize } = this.settings;
    const randomized = randomize === 'none' ? pointSets[points].randomizations[0] : randomize;
    return tunePlans(
      this.#context,
      { ...this.settings, randomize: randomized, generator: undefined, vector: undefined },
      samples,
      ruleSamples,
    );
  }

  /**
   * Tunes the method for a size. The time that this takes counts in its rows, so no other method may be at work
   * meanwhile.
   */
  async plan(samples: number, signal?: AbortSignal): Promise<void> {
    if (samples === this.samples) return;
    const context = this.#context;
    const { lhsd, centred, randomize } = this.settings;
    const kept = this.extensible && samples > this.samples ? this.#groups : [];
    const start = context.supervisor.clock;
    const tuned = await tunePlans(context, this.settings, samples);
    const small = (lhsd || centred) && randomize !== 'none' ? await this.#plansFor(samples / FEWER.bias, samples) : [];
    let pilots: Tuned[] | undefined;
    const groups: Group[] = [];
    for (const [at, one] of tuned.entries()) {
      const rows = await rowRecipes(context.problem, one, async () => {
        pilots ??= await this.#plansFor(
          Math.min(Math.max(samples / FEWER.steps, PILOT_SAMPLES.least), PILOT_SAMPLES.most),
          samples,
        );
        return { sets: new PassSets(context, pilots[at].plan), share: pilots[at].plan.samples / samples, signal };
      });
      const growth = small[at] ? (samples / small[at].plan.samples) ** BIAS_RATE : 1;
      const smaller = growth > 1 ? { sets: new PassSets(context, small[at].plan), growth } : undefined;
      groups.push({ ...one, rows, smaller, sets: kept[at]?.sets ?? new PassSets(context, one.plan) });
    }
    const fitted = context.isPilot ? undefined : await fitExercise(context, samples);
    this.#exercise = fitted && { shortfalls: await fitted.shortfalls(), boundaries: fitted.boundaries };
    this.#tuningSeconds = context.supervisor.clock - start;
    for (const { sets, plan } of groups) sets.grow(plan);
    this.#groups = groups;
    this.samples = samples;
  }

  async extend(samples: number, replicates: number[], extension: Extension = {}): Promise<void> {
    const { signal, ahead } = extension;
    await this.plan(samples, signal);
    this.#replicates = replicates;
    await together(this.#groups, { ...extension, ahead: this.extensible ? ahead : [] }, async (group, own) => {
      const recipes = group.rows.map(({ recipe }) => recipe);
      await Promise.all([
        group.smaller?.sets.extend(recipes, replicates, { signal }),
        group.sets.extend([...recipes, ...recipes.flatMap((recipe) => this.#coarsened(recipe))], replicates, own),
      ]);
    });
  }

  /** The time of all that has been computed. */
  get seconds(): number {
    return this.#groups.reduce(
      (total, { sets, smaller }) => total + sets.seconds() + (smaller?.sets.seconds() ?? 0),
      0,
    );
  }

  #coarsened(recipe: Recipe): Recipe[] {
    return this.#coarser.map((coarser) => coarsened(recipe, coarser));
  }

  #estimates({ sets, smaller }: Group, { recipe, output, greek }: RowRecipe): Estimate[] {
    // A price lies between the rule's value and that plus the shortfall. A Greek may be off by as much over its scale.
    const bracket =
      (this.#exercise?.shortfalls[output] ?? 0) / scaleOf(this.#context.problem, greek?.inputs ?? [], output);
    const levels = [recipe, ...this.#coarsened(recipe)].map((own) => sets.estimator(own, output));
    const small = smaller?.sets.estimator(recipe, output);
    return this.#replicates.flatMap((replicate) => {
      const found = levels.flatMap((estimator) => estimator(replicate) ?? []);
      if (found.length < levels.length) return [];
      const [[estimate, ...coarse], other] = [found, small?.(replicate)];
      return {
        ...estimate,
        ...(bracket > 0 && { bracket, value: estimate.value + (greek ? 0 : bracket / 2) }),
        ...(other && { sizeBias: (other.value - estimate.value) / (smaller!.growth - 1) }),
        ...(coarse.length > 0 && { stepGaps: coarse.map(({ value }, at) => found[at].value - value) }),
      };
    });
  }

  #row(group: Group, row: RowRecipe): MethodRow {
    const { plan, sets, smaller } = group;
    const output = this.#context.problem.outputs[row.output];
    // A lattice's default vector can be very long, and follows from the size.
    const settings = { ...plan.settings, vector: this.settings.vector };
    if (!settings.vector) delete settings.vector;
    const { timeSteps } = this.#context.problem;
    const stepNotes = timeSteps && this.#coarser.length > 0 ? [stepsNote(timeSteps.stepsAt(timeSteps.level))] : [];
    return {
      method: methodLabel({ ...this.settings, preintegrate: settings.preintegrate }),
      settings,
      output: row.greek ? `${output.name}: ${row.greek.name}` : output.name,
      samples: this.samples,
      seconds:
        sets.seconds([row.recipe, ...this.#coarsened(row.recipe)].flat()) +
        (smaller?.sets.seconds(row.recipe) ?? 0) +
        this.#tuningSeconds / this.#groups.length,
      ...withNotes([...group.notes, ...(output.notes?.(this.samples, settings) ?? []), ...row.notes, ...stepNotes]),
      estimates: this.#estimates(group, row),
      skewness: output.skewness?.(this.samples, settings) ?? 0,
      lastStratum: output.lastStratum?.(this.samples, settings) ?? LIGHT_TAIL,
      hasInterval: settings.randomize !== 'none' && !output.infiniteVariance,
      isTail: !!output.tail,
      ...(this.#exercise && !row.greek && { boundary: this.#exercise.boundaries[row.output] }),
      plainVariance: row.recipe.length > 1 || settings.preintegrate ? null : 'own',
    };
  }

  /** One row for each output and each of its derivatives, from the replicates that are complete. */
  rows(): MethodRow[] {
    return this.#groups
      .flatMap((group) => group.rows.map((row) => ({ group, row })))
      .sort((a, b) => a.row.output - b.row.output)
      .map(({ group, row }) => this.#row(group, row));
  }
}
