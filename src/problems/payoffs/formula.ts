import * as z from 'zod';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { checkFormula } from '../../formula/check.ts';
import { formulaField, parametersField } from '../../formula/fields.ts';
import type { Program } from '../../formula/program.ts';
import { formulaValues } from '../../formula/values.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Market } from '../market/market.ts';
import { fixingsOf, scheduleFields, unitsOf, weightsField } from './contract-fields.ts';
import {
  jumpLevels,
  pathSmoothness,
  softVersion,
  todaysDecisions,
  versionOf,
  type PathFormula,
} from './formula-jumps.ts';
import { pathInputs, pathVocabulary, type Terms } from './formula-vocabulary.ts';
import { definePayoff, type LinearForm } from './payoff.ts';

const initialField = z
  .array(z.number().min(1e-12).max(1e12))
  .max(limits.assets)
  .optional()
  .meta(
    about('Initial levels', {
      description: "The level of each asset that its performance is measured from. Today's spots if left out.",
      unit: 'currency',
    }),
  );

/** The basket or, for a formula of performances, their mean: over all dates if the formula adds dates up. */
function standIn({ assets, times, units, initial }: Terms, program: Program, ofPrices: boolean): LinearForm {
  const adds = program.step.some(
    (instruction) =>
      instruction.kind === 'operation' && instruction.name === 'add' && program.states.includes(instruction.register),
  );
  const each = ofPrices ? units : initial.map((level) => 1 / (level * assets.length));
  const share = (date: number): number => (adds ? 1 / times.length : Number(date === times.length - 1));
  return { units: Float64Array.from(times.flatMap((_, date) => each.map((unit) => unit * share(date)))), constant: 0 };
}

/** The largest size of the payoff when all prices stay put, or fall or rise by a fair amount. */
function typicalSize({ assets, times }: Terms, parts: ShaderPart[]): number {
  const still: ShaderPart = {
    constants: { ASSETS: assets.length },
    vectors: { spot: assets.map(({ spot }) => spot) },
    carried: { price: assets.length, growth: assets.length },
  };
  const before = `
    for (var asset = 0u; asset < ASSETS; asset++) {
      price[asset] = spot(asset) * given[0];
      growth[asset] = log(given[0]);
    }`;
  const sizes = formulaValues([...parts, still], times.length, before, [2 / 3, 1, 3 / 2]).map(Math.abs);
  return Math.max(0, ...sizes.filter(Number.isFinite));
}

const parameters = {
  formula: formulaField(
    'Over basket, price[1], performance[1], best and worst, with average, maximum, minimum, sum, any and if.',
    'max(average - 100, 0)',
  ),
  parameters: parametersField,
  ...scheduleFields,
  weights: weightsField,
  initial: initialField,
};

function pathFormula(fields: z.output<z.ZodObject<typeof parameters>>, market: Market): PathFormula {
  const { assets, times } = fixingsOf(fields, market);
  const initial = fields.initial ?? (market.quoted ?? market).assets.map(({ spot }) => spot);
  if (initial.length !== assets.length) {
    throw new ScenarioError('initial', `has ${initial.length} entries for ${assets.length} assets`);
  }
  const terms: Terms = {
    assets,
    rate: market.zeroRate(times[times.length - 1]),
    initial,
    times,
    units: unitsOf(fields.weights, assets.length),
    headStarts: assets.map(({ spot }, asset) => Math.log(spot / initial[asset])),
  };
  const inputs = pathInputs(terms);
  return { terms, inputs, program: checkFormula(fields.formula, fields.parameters, pathVocabulary(terms, inputs)) };
}

/** A payoff that the user writes; docs/formulas.md has the language. */
export const formulaPayoff = definePayoff({
  type: 'formula',
  title: 'Formula',
  description: 'Your own function of the path, paid at the last date.',
  parameters,
  setUp(fields, market) {
    const formula = pathFormula(fields, market);
    const { terms, inputs, program } = formula;
    const smoothness = pathSmoothness(formula);
    const ofPrices = program.step.some(
      (instruction) => instruction.kind === 'input' && ['basket', 'price'].includes(inputs[instruction.input].name),
    );
    const basketSize = terms.assets.reduce((total, { spot }, asset) => total + Math.abs(terms.units[asset]) * spot, 0);
    return {
      times: terms.times,
      outputs: ['price'],
      underlying: standIn(terms, program, ofPrices),
      magnitude: () => Math.max(typicalSize(terms, versionOf(formula)), ofPrices ? basketSize : 0),
      continuous: smoothness.tame && smoothness.jumps.size === 0,
      softened: smoothness.tame ? () => softVersion(formula, smoothness) : undefined,
      jumpLevels: () => jumpLevels(formula, smoothness),
      reads: smoothness.reads,
      guardedField: 'problem.payoff.formula',
      shader() {
        const { replace, part } = todaysDecisions(
          market.quoted ? pathFormula(fields, market.quoted) : formula,
          smoothness,
        );
        return [...versionOf(formula, { replace }), part];
      },
    };
  },
});
