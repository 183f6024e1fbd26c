/** The average of an Asian payoff: over the fixings to come and any that are past. */
import * as z from 'zod';
import { sum } from '../../math/matrix.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { setUpBasket } from './basket.ts';
import { amount, unitsOf, weightList, type Fixings } from './contract-fields.ts';
import type { LinearForm } from './payoff.ts';

export const averageWeightsField = z
  .union([weightList, z.array(weightList).max(limits.dates + 1)])
  .optional()
  .meta(
    about('Weights', {
      description: 'Units of each asset, equal shares if left out; or a row for each date, whose sum is the average.',
      folded: false,
    }),
  );

export const pastFixingsField = z
  .array(amount)
  .max(limits.dates)
  .optional()
  .meta(
    about('Past fixings', { description: 'Values of the basket that already count in the average.', unit: 'currency' }),
  );

function isMatrix(weights: number[] | number[][] | undefined): weights is number[][] {
  return Array.isArray(weights?.[0]);
}

export function averageForm(
  weights: number[] | number[][] | undefined,
  fixings: Fixings,
  pastFixings: number[] = [],
): LinearForm {
  if (!isMatrix(weights)) {
    const count = fixings.times.length + pastFixings.length;
    return setUpBasket(weights, fixings).over(() => 1 / count, sum(pastFixings) / count);
  }
  if (weights.length !== fixings.times.length) {
    throw new ScenarioError('weights', `has ${weights.length} rows for ${fixings.times.length} dates`);
  }
  if (pastFixings.length > 0) {
    throw new ScenarioError(
      'pastFixings',
      'cannot go with a matrix of weights; take their weighted sum off the strikes',
    );
  }
  const rows = weights.map((row, date) => unitsOf(row, fixings.assets.length, 0, `weights[${date}]`));
  return { units: Float64Array.from(rows.flat()), constant: 0 };
}

/**
 * Defines `fn averageTerms(date: u32) -> f32`, whose sum over the dates is the form less `origin`, its value at the
 * spots. Summing moves rather than prices keeps float32's rounding small however many dates there are.
 */
export function averageShader(form: LinearForm, { assets }: Fixings): { part: ShaderPart; origin: number } {
  const width = assets.length;
  const varies = form.units.some((units, at) => units !== form.units[at % width]);
  return {
    origin: form.units.reduce((total, units, at) => total + units * assets[at % width].spot, form.constant),
    part: {
      files: ['problems/payoffs/average'],
      constants: { AVERAGE_VARIES: varies },
      vectors: { averageUnits: form.units.subarray(0, width) },
      tables: { averageUnitsByDate: varies ? form.units : [] },
    },
  };
}
