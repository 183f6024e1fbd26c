import type { Estimate } from '../../estimators/interval.ts';
import type { Pass, Plan } from '../planning/plan.ts';
import type { RunContext } from '../planning/tune.ts';
import { combined, type Recipe } from './recipes.ts';
import { ReplicateSet } from './replicate-set.ts';

export interface WorkListener {
  signal?: AbortSignal;
  /** Hears the share of the work that is done, and so that there may be new replicates. */
  onWork?(fraction: number): void;
}

const keyOf = ({ shift, derivatives = [], smoothing, coarser }: Pass): string =>
  JSON.stringify([shift, derivatives, smoothing, coarser]);

/** The replicates of one plan, in each of the passes that some recipes take. */
export class PassSets {
  readonly #context: RunContext;
  readonly #sets = new Map<string, ReplicateSet>();
  #plan: Plan;

  constructor(context: RunContext, plan: Plan) {
    this.#context = context;
    this.#plan = plan;
  }

  /** Takes a plan with more samples, whose points start with those of the one before. */
  grow(plan: Plan): this {
    this.#plan = plan;
    for (const set of this.#sets.values()) set.estimates.clear();
    return this;
  }

  async extend(recipes: Recipe[], replicates: number[], { signal, onWork }: WorkListener): Promise<void> {
    const passes = [...new Map(recipes.flat().map(({ pass }) => [keyOf(pass), pass]))];
    for (const [done, [key, pass]] of passes.entries()) {
      if (!this.#sets.has(key)) this.#sets.set(key, new ReplicateSet(this.#context));
      // Coefficients that are fitted apart would add their noise to a difference.
      const settings = { ...this.#plan.settings, ...(pass.shift && { control: undefined }) };
      let share = 0;
      const report = (): void => onWork?.((done + share) / passes.length);
      await this.#sets.get(key)!.extend({ ...this.#plan, ...pass, settings }, replicates, {
        signal,
        onWork: (fraction) => ((share = fraction), report()),
        onReplicate: report,
      });
    }
  }

  /** Gives a function from a replicate to its estimate, or to nothing if it is not complete. */
  estimator(recipe: Recipe, output: number): (replicate: number) => Estimate | undefined {
    const sets = recipe.map(({ pass }) => this.#sets.get(keyOf(pass)));
    return (replicate) => {
      const found = recipe.map(({ slot }, at) => sets[at]?.estimates.get(replicate)?.[slot][output]);
      return found.every(Boolean) ? combined(recipe, found as Estimate[]) : undefined;
    };
  }

  /** The time of the passes of a recipe, or of all. */
  seconds(recipe?: Recipe): number {
    const keys = new Set(recipe?.map(({ pass }) => keyOf(pass)) ?? this.#sets.keys());
    return [...keys].reduce((total, key) => total + (this.#sets.get(key)?.seconds ?? 0), 0);
  }
}
