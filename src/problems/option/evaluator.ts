import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { EvaluatorOptions } from '../../pipeline/problem.ts';
import type { Evaluator } from '../../pipeline/stages.ts';
import { placeOfTime } from '../market/dates.ts';
import { datesOfSteps, type Contract } from './contract.ts';
import { setUpControl } from './controls.ts';
import { exerciseParts } from './exercise/index.ts';
import { isLognormal } from './lognormal.ts';
import { expansionOf, preintegrated, priceLoadings, type Expansion } from './preintegration.ts';
import { watchPart } from './watch.ts';

/** What jumps and Greeks add to a kernel, and switch on. */
const SWITCHED_OFF = { JUMPS: false, WHITENED: false, FACTORS_SHIFT: false, SCORED: false, SOFTENED: false };

function dividendsPart({ market: { assets }, model: { times } }: Contract): ShaderPart {
  const cashDividend = new Float64Array(times.length * assets.length);
  assets.forEach(({ spot, cashDividends }, asset) => {
    for (const { time, amount } of cashDividends) {
      const step = placeOfTime(times, time);
      if (step < times.length) cashDividend[step * assets.length + asset] += amount / spot;
    }
  });
  return {
    files: ['problems/option/cash-dividends'],
    tables: { cashDividend },
    carried: { dividendDrop: assets.length },
  };
}

/** Defines `fn movePrices(step: u32)`, which takes a row of columns through the model to `price` and `growth`. */
export function pricesShader(contract: Contract, rankQuantiles?: Float64Array): ShaderPart[] {
  const { market, model, paysCash } = contract;
  const { driver } = model;
  const increments = driver.kind === 'brownian' && driver.reads === 'increments';
  return [
    {
      files: ['problems/option/prices'],
      constants: {
        ...SWITCHED_OFF,
        ASSETS: market.assets.length,
        READS_INCREMENTS: increments,
        CASH_DIVIDENDS: paysCash,
      },
      vectors: { spot: market.assets.map(({ spot }) => spot) },
      carried: increments ? { lastLevel: driver.scales.length } : {},
    },
    ...model.shader(rankQuantiles),
    ...(paysCash ? [dividendsPart(contract)] : []),
  ];
}

/** Shows the payoff the prices at its dates, and discounts what it pays. */
function paymentsPart(contract: Contract, { control, derivatives = [] }: EvaluatorOptions): ShaderPart {
  const { model, payoff, times, firstDate, discount, discountAt } = contract;
  const { outputs, discounted = [], withGreeks = outputs.length, paysEarly = false } = payoff;
  const between = !!model.grid || model.times.length > times.length - firstDate;
  return {
    files: ['problems/option/evaluator'],
    constants: {
      OUTPUTS: outputs.length,
      MEANS: outputs.length + withGreeks * derivatives.length,
      WITH_GREEKS: withGreeks,
      SOME_UNDISCOUNTED: discounted.includes(false),
      WATCHED: !!payoff.watch,
      TAKES_EVERY_STEP: model.driver.kind !== 'brownian',
      CONTROLLED: !!control,
      FIRST_DATE: firstDate,
      STEPS_BETWEEN_DATES: between,
      HAS_GRID: !!model.grid,
      PAYS_EARLY: paysEarly,
    },
    scalars: { discount },
    integers: { dateCount: times.length },
    tables: {
      ...(between && { dateOfStep: datesOfSteps(contract) }),
      ...(paysEarly && { discountAt: times.map(discountAt) }),
      isDiscounted: Uint32Array.from(discounted, Number),
    },
    carried: paysEarly ? { paidEarly: outputs.length } : {},
  };
}

/** The expansion that a contract is preintegrated by, if it is. */
export function expansionFor(contract: Contract, { loadings, weighted }: EvaluatorOptions): Expansion | undefined {
  return loadings && isLognormal(contract)
    ? expansionOf(contract, priceLoadings(contract, loadings), weighted)
    : undefined;
}

/** Columns to prices, prices to the payoff and its controls. */
export function optionEvaluator(
  contract: Contract,
  options: EvaluatorOptions,
  expansion = expansionFor(contract, options),
): Evaluator {
  const { payoff, discount } = contract;
  const integrated =
    options.loadings && isLognormal(contract)
      ? { contract, loadings: priceLoadings(contract, options.loadings) }
      : undefined;
  const control = options.control && setUpControl(contract, options.control, integrated?.loadings);
  return {
    controlMeans: control?.means.map((mean) => discount * mean),
    guardedField: payoff.guardedField,
    shader: () => [
      ...pricesShader(contract, options.rankQuantiles),
      ...(integrated ? preintegrated(integrated.contract, integrated.loadings, expansion!) : payoff.shader()),
      ...(payoff.earlyExercise ? exerciseParts(contract, options.rule, options.branches) : []),
      ...(payoff.watch ? [watchPart(contract)] : []),
      ...(control ? [control.shader] : []),
      paymentsPart(contract, options),
    ],
  };
}
