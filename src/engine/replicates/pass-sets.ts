import type { Estimate } from '../../estimators/interval.ts';
import type { Pass, Plan } from '../planning/plan.ts';
import type { RunContext } from '../planning/tune.ts';
import { combined, type Recipe } from './recipes.ts';
import { ReplicateSet } from './replicate-set.ts';
import { together, type Extension } from './together.ts';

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

  extend(recipes: Recipe[], replicates: number[], extension: Extension): Promise<void> {
    const passes = [...new Map(recipes.flat().map(({ pass }) => [keyOf(pass), pass]))];
    return together(passes, extension, ([key, pass], own) => {
      if (!this.#sets.has(key)) this.#sets.set(key, new ReplicateSet(this.#context));
      // Coefficients that are fitted apart would add their noise to a difference.
      const settings = { ...this.#plan.settings, ...(pass.shift && { control: undefined }) };
      return this.#sets.get(key)!.extend({ ...this.#plan, ...pass, settings }, replicates, own);
    });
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
