import type { Note } from '../../pipeline/notes.ts';
import type { Problem } from '../../pipeline/problem.ts';
import { chooseStep, type StepPilot } from '../planning/steps.ts';
import type { Tuned } from '../planning/tune.ts';
import { differencesOf, exactly, inPasses, type Recipe } from './recipes.ts';

export interface RowRecipe {
  output: number;
  /** Present for a derivative. */
  greek?: string;
  recipe: Recipe;
  notes: Note[];
}

const DIFFERENCE =
  'This is a difference on common paths. Its bias is measured from two steps, and counts in the interval.';
const NO_DERIVATIVE: Note = {
  code: 'no-derivative',
  message:
    'The differences do not settle as their step shrinks. The price may jump or have a kink exactly here, so this Greek may not exist.',
};

/** The rows of a tuned plan: each of its outputs, and then the derivatives of that. `pilot` is called only for differences. */
export async function rowRecipes(
  { sensitivities }: Problem,
  { plan, outputs }: Tuned,
  pilot: () => Promise<Omit<StepPilot, 'sensitivities'>>,
): Promise<RowRecipe[]> {
  if (!sensitivities) return outputs.map((output) => ({ output, recipe: exactly({ pass: {}, slot: 0 }), notes: [] }));
  const preintegrated = !!plan.settings.preintegrate;
  const own = sensitivities.rows.filter(({ inputs }) => sensitivities.inKernel(inputs, preintegrated));
  const rest = sensitivities.rows.filter((row) => !own.includes(row));
  const { first, results } = inPasses(
    own.map(({ inputs }) => inputs),
    sensitivities.capacity(preintegrated),
  );
  const differences = differencesOf(
    rest.map(({ inputs }) => inputs),
    sensitivities,
  );
  const steps = rest.length > 0 ? { ...(await pilot()), sensitivities } : undefined;
  const rows: RowRecipe[] = [];
  for (const output of outputs) {
    rows.push({ output, recipe: exactly({ pass: first, slot: 0 }), notes: [] });
    for (const row of sensitivities.rows) {
      const result = results[own.indexOf(row)];
      if (result) {
        rows.push({ output, greek: row.name, recipe: exactly(result), notes: [] });
        continue;
      }
      const { recipe, settled } = await chooseStep(steps!, differences[rest.indexOf(row)], output);
      rows.push({ output, greek: row.name, recipe, notes: [settled ? DIFFERENCE : NO_DERIVATIVE] });
    }
  }
  return rows;
}
