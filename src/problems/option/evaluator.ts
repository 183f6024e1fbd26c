import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { EvaluatorOptions } from '../../pipeline/problem.ts';
import type { Evaluator } from '../../pipeline/stages.ts';
import type { Contract } from './contract.ts';
import { setUpControl } from './controls.ts';
import { isLognormal } from './lognormal.ts';
import { expansionOf, preintegrated, priceLoadings, type Expansion } from './preintegration.ts';

/** What Greeks add to a kernel, and switch on. */
const WITHOUT_GREEKS = { WHITENED: false, FACTORS_SHIFT: false, SCORED: false, SOFTENED: false };

/** Defines `fn movePrices(step: u32)`, which takes a row of columns through the model to `price` and `growth`. */
export function pricesShader({ market, model }: Contract, rankQuantiles?: Float64Array): ShaderPart[] {
  const { driver } = model;
  const increments = driver.kind === 'brownian' && driver.reads === 'increments';
  return [
    ...model.shader(rankQuantiles),
    {
      files: ['problems/option/prices'],
      constants: { ...WITHOUT_GREEKS, ASSETS: market.assets.length, READS_INCREMENTS: increments },
      vectors: { spot: market.assets.map(({ spot }) => spot) },
      carried: increments ? { lastLevel: driver.scales.length } : {},
    },
  ];
}

/** Shows the payoff the prices at its dates, and discounts what it pays. */
function paymentsPart(
  { market, model, payoff, times, firstDate, maturity }: Contract,
  { control, derivatives = [] }: EvaluatorOptions,
): ShaderPart {
  const { outputs, paysEarly = false } = payoff;
  const between = model.times.length > times.length - firstDate;
  const dates = new Map(between ? times.map((time, date) => [time, date]) : []);
  return {
    files: ['problems/option/evaluator'],
    constants: {
      OUTPUTS: outputs.length,
      MEANS: outputs.length * (1 + derivatives.length),
      CONTROLLED: !!control,
      FIRST_DATE: firstDate,
      STEPS_BETWEEN_DATES: between,
      PAYS_EARLY: paysEarly,
    },
    scalars: { discount: market.discount(maturity) },
    integers: { dateCount: times.length },
    tables: {
      ...(between && { dateOfStep: Uint32Array.from(model.times, (time) => dates.get(time) ?? times.length) }),
      ...(paysEarly && { discountAt: times.map(market.discount) }),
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
  const { market, payoff, maturity } = contract;
  const integrated =
    options.loadings && isLognormal(contract)
      ? { contract, loadings: priceLoadings(contract, options.loadings) }
      : undefined;
  const control = options.control && setUpControl(contract, options.control, integrated?.loadings);
  return {
    controlMeans: control?.means.map((mean) => market.discount(maturity) * mean),
    guardedField: payoff.guardedField,
    shader: () => [
      ...pricesShader(contract, options.rankQuantiles),
      ...(integrated ? preintegrated(integrated.contract, integrated.loadings, expansion!) : payoff.shader()),
      ...(control ? [control.shader] : []),
      paymentsPart(contract, options),
    ],
  };
}
