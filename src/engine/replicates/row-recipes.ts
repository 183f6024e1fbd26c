import type { Note } from '../../pipeline/notes.ts';
import type { Derivative, Problem, Sensitivities } from '../../pipeline/problem.ts';
import { chooseStep, halvingDifference, type Halving, type StepPilot } from '../planning/steps.ts';
import type { Tuned } from '../planning/tune.ts';
import { differencesOf, exactly, inPasses, unsmoothed, type Recipe } from './recipes.ts';

export interface RowRecipe {
  output: number;
  /** Present for a derivative. */
  greek?: Sensitivities['rows'][number];
  recipe: Recipe;
  notes: Note[];
}

const DIFFERENCE =
  'This is a difference on common paths. Its bias is measured from two steps, and counts in the interval.';
const SMOOTHED =
  'This is a derivative of the payoff with its jumps smoothed. Its bias is measured from two widths, and counts in the interval.';
const NO_DERIVATIVE: Note = {
  code: 'no-derivative',
  message:
    'The differences do not settle as their step shrinks. The price may jump or have a kink exactly here, so this Greek may not exist.',
};

/**
 * The rows of a tuned plan: each of its outputs, and then the derivatives of that. `pilot` is called only for
 * differences and smoothing.
 */
export async function rowRecipes(
  { sensitivities }: Problem,
  { plan, outputs }: Tuned,
  pilot: () => Promise<Omit<StepPilot, 'sensitivities'>>,
): Promise<RowRecipe[]> {
  if (!sensitivities) return outputs.map((output) => ({ output, recipe: exactly({ pass: {}, slot: 0 }), notes: [] }));
  const preintegrated = !!plan.settings.preintegrate;
  const own = sensitivities.rows.filter(({ inputs }) => sensitivities.inKernel(inputs, preintegrated));
  const smoothed = sensitivities.rows.filter((row) => !own.includes(row) && sensitivities.smoothed(row.inputs));
  const rest = sensitivities.rows.filter((row) => !own.includes(row) && !smoothed.includes(row));
  const inputsOf = (rows: Sensitivities['rows']): Derivative[] => rows.map(({ inputs }) => inputs);
  const [{ first, results }, ofSmoothed] = [own, smoothed].map((rows) =>
    inPasses(inputsOf(rows), sensitivities.capacity(preintegrated)),
  );
  const differences = differencesOf(inputsOf(rest), sensitivities);
  const steps = own.length < sensitivities.rows.length ? { ...(await pilot()), sensitivities } : undefined;
  const rows: RowRecipe[] = [];
  for (const output of outputs) {
    rows.push({ output, recipe: exactly({ pass: first, slot: 0 }), notes: [] });
    for (const row of output < sensitivities.outputs ? sensitivities.rows : []) {
      const [result, smooth] = [results[own.indexOf(row)], ofSmoothed.results[smoothed.indexOf(row)]];
      if (result) {
        rows.push({ output, greek: row, recipe: exactly(result), notes: [] });
        continue;
      }
      const halved: Halving = smooth
        ? (halvings) => unsmoothed(smooth, sensitivities.widestSmoothing / 2 ** halvings)
        : halvingDifference(sensitivities, differences[rest.indexOf(row)], output);
      const { recipe, settled } = await chooseStep(steps!, halved, output);
      rows.push({
        output,
        greek: row,
        recipe,
        notes: [!settled ? NO_DERIVATIVE : smooth ? SMOOTHED : DIFFERENCE],
      });
    }
  }
  return rows;
}
