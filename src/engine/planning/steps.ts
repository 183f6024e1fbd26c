/**
 * The step of a difference, or the width of a smoothing. A wide one is biased and a narrow one is noisy, and only the
 * problem knows where they balance. So a pilot halves the step until the bias is under the noise, and stays there.
 */
import { intervalOf, type Estimate } from '../../estimators/interval.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Sensitivities } from '../../pipeline/problem.ts';
import type { PassSets } from '../replicates/pass-sets.ts';
import { extrapolated, type Difference, type Recipe } from '../replicates/recipes.ts';

const PILOT_REPLICATES = [-20, -21, -22, -23, -24, -25, -26, -27];
/** The step may not depend on the number of replicates, which shards share out. It suits this many. */
const USUAL_REPLICATES = 16;
const MOST_HALVINGS = 16;
/** A bias is real beyond this many half-widths. A false alarm would cost two halvings, and their noise. */
const SIGNIFICANT = 1.7;

export interface StepPilot {
  sensitivities: Sensitivities;
  sets: PassSets;
  /** The samples of one of its replicates, over those of one of the run's. */
  share: number;
  signal?: AbortSignal;
}

function isPossible(recipe: Recipe, { driverAt }: Sensitivities): boolean {
  try {
    recipe.forEach(({ pass }) => pass.shift && driverAt(pass.shift));
    return true;
  } catch (error) {
    if (error instanceof ScenarioError) return false;
    throw error;
  }
}

/** Gives a recipe whose step has been halved some times. */
export type Halving = (halvings: number) => Recipe;

/** All steps are the reach over a power of two, so that outputs and Greeks share their passes. */
export function halvingDifference(sensitivities: Sensitivities, difference: Difference, output: number): Halving {
  const widest = difference.by.map((input) => {
    const reach = sensitivities.reachOf(input);
    return reach / 2 ** Math.max(1, Math.ceil(Math.log2((4 * reach) / sensitivities.scaleOf(input, output))));
  });
  return (halvings) =>
    extrapolated(
      difference,
      widest.map((step) => step / 2 ** halvings),
    );
}

/** `settled` is false if the bias never fell, as where the price itself jumps. */
export async function chooseStep(
  { sensitivities, sets, share, signal }: StepPilot,
  halved: Halving,
  output: number,
): Promise<{ recipe: Recipe; settled: boolean }> {
  let [bias, calm]: [number, Recipe | undefined] = [Infinity, undefined];
  for (let halvings = 0; ; halvings++) {
    const recipe = halved(halvings);
    if (halvings === MOST_HALVINGS) return { recipe: calm ?? recipe, settled: !!calm };
    if (!isPossible(recipe, sensitivities)) continue;
    await sets.extend([recipe], PILOT_REPLICATES, { signal });
    const estimates = PILOT_REPLICATES.map(sets.estimator(recipe, output)) as Estimate[];
    const measured = intervalOf(
      estimates.map(({ bias = 0, floor, grain }) => ({ value: bias, floor, grain, hits: 1, plainVariance: 0 })),
    );
    const { standardDeviation, floor } = intervalOf(estimates);
    const noise = Math.max((standardDeviation ?? 0) * Math.sqrt(share / USUAL_REPLICATES), floor);
    // A bias that the pilot cannot tell from its noise is taken to fall as the square of the step.
    const size = Math.abs(measured.estimate);
    bias = size > SIGNIFICANT * measured.halfWidth! ? size : Math.min(size, bias / 4);
    // One calm step may be an accident, where the bias changes its sign.
    if (bias <= noise && calm) return { recipe: calm, settled: true };
    calm = bias <= noise ? recipe : undefined;
  }
}
