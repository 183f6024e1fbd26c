import type * as z from 'zod';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { checkFormula } from '../../formula/check.ts';
import { formulaField, parametersField } from '../../formula/fields.ts';
import type { Program } from '../../formula/program.ts';
import { formulaValues } from '../../formula/values.ts';
import { memoized } from '../../math/recent.ts';
import type { Market } from '../market/market.ts';
import {
  initialField,
  initialLevels,
  paymentDiscount,
  scheduleFields,
  unitsOf,
  weightsField,
} from './contract-fields.ts';
import {
  jumpLevels,
  pathSmoothness,
  softVersion,
  todaysDecisions,
  versionOf,
  type PathFormula,
} from './formula-jumps.ts';
import { allDates, furtherOutputs, outputsField, schedulesField } from './formula-fields.ts';
import { agreeWhenNarrow } from './formula-softening.ts';
import { pathInputs, pathVocabulary, type Terms } from './formula-vocabulary.ts';
import { definePayoff, type LinearForm } from './payoff.ts';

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
function typicalSize({ assets, times }: Terms, parts: ShaderPart[], output: number): number {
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
  const sizes = formulaValues([...parts, still], times.length, before, [[2 / 3, 1, 3 / 2]], output).map(Math.abs);
  return Math.max(0, ...sizes.filter(Number.isFinite));
}

const parameters = {
  formula: formulaField(
    'Over basket, price[1], performance[1], best and worst, with average, maximum, minimum, sum, any, if and pay.',
    'max(average - 100, 0)',
  ),
  parameters: parametersField,
  ...scheduleFields,
  weights: weightsField,
  initial: initialField,
  schedules: schedulesField,
  outputs: outputsField,
};

function pathFormula(fields: z.output<z.ZodObject<typeof parameters>>, market: Market): PathFormula {
  const { assets } = market;
  const { times, schedules } = allDates(fields, market);
  const initial = initialLevels(fields.initial, market);
  const discountAt = paymentDiscount(fields, market);
  const discounts = times.map((time) => discountAt(time && time - market.calendar.elapsed));
  const terms: Terms = {
    assets,
    rate: market.zeroRate(times[times.length - 1]),
    initial,
    times,
    schedules,
    carries: discounts.map((discount) => discount / discounts[times.length - 1]),
    units: unitsOf(fields.weights, assets.length),
    headStarts: assets.map(({ spot }, asset) => Math.log(spot / initial[asset])),
  };
  const inputs = pathInputs(terms);
  const outputs = furtherOutputs(fields.outputs);
  return {
    terms,
    inputs,
    program: checkFormula(fields.formula, fields.parameters, pathVocabulary(terms, inputs), outputs),
  };
}

/** A payoff that the user writes; docs/formulas.md has the language. */
export const formulaPayoff = definePayoff({
  type: 'formula',
  title: 'Formula',
  description: 'Your own function of the path, paid at the last date or along the way.',
  parameters,
  setUp(fields, market) {
    const formula = pathFormula(fields, market);
    const { terms, inputs, program } = formula;
    const smoothness = pathSmoothness(formula);
    const ofPrices = program.step.some(
      (instruction) => instruction.kind === 'input' && ['basket', 'price'].includes(inputs[instruction.input].name),
    );
    const basketSize = terms.assets.reduce((total, { spot }, asset) => total + Math.abs(terms.units[asset]) * spot, 0);
    const { outputs = [] } = fields;
    const shader = (): ShaderPart[] => {
      const { replace, part } = todaysDecisions(
        market.quoted ? pathFormula(fields, market.quoted) : formula,
        smoothness,
      );
      return [...versionOf(formula, { replace }), part];
    };
    let exactly: boolean | undefined;
    return {
      times: terms.times,
      outputs: ['price', ...outputs.map(({ name }) => name)],
      discounted: [true, ...outputs.map(({ discounted }) => discounted)],
      underlying: standIn(terms, program, ofPrices),
      magnitude: memoized((output) =>
        Math.max(typicalSize(terms, versionOf(formula), output), ofPrices && output === 0 ? basketSize : 0),
      ),
      continuous: smoothness.tame && smoothness.jumps.size === 0,
      softened: smoothness.tame ? () => softVersion(formula, smoothness) : undefined,
      jumpLevels: () => jumpLevels(formula, smoothness),
      softensExactly: () =>
        (exactly ??= agreeWhenNarrow(terms, 1 + outputs.length, [...shader(), ...softVersion(formula, smoothness)])),
      // Under a curve, time changes what a payment grows by.
      reads: [
        ...smoothness.reads,
        ...(market.hasRateCurve && smoothness.reads.includes('rate') ? ['time' as const] : []),
      ],
      guardedField: 'problem.payoff.formula',
      shader,
    };
  },
});
