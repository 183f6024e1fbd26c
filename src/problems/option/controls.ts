import { dot } from '../../math/matrix.ts';
import { blackPrice } from '../../math/black.ts';
import type { Control } from '../../pipeline/method.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { geometricMean, hasGeometricMean } from '../payoffs/geometric-asian.ts';
import type { GeometricMean } from '../payoffs/payoff.ts';
import { forwards, overFixings, whyForwardsAreRough, type Contract } from './contract.ts';
import { deviationOf, isLognormal, medianGrowth, type GuidedContract } from './lognormal.ts';

/**
 * A control variate for each output, undiscounted.
 * In WGSL: `fn controlObserve(date: u32)` and `fn controlValue(output: u32) -> f32`.
 */
export interface OptionControl {
  means: number[];
  shader: ShaderPart;
}

export function whyNoControl(contract: Contract, control: Control): string | undefined {
  const { payoff } = contract;
  const rough = whyForwardsAreRough(contract);
  if (rough) return `the prices have no exact mean, because ${rough}; leave the control out`;
  if (control === 'underlying') return undefined;
  if (!isLognormal(contract))
    return 'the geometric average has a known mean only for lognormal prices, as under gbm without jumps; use "underlying"';
  if (!payoff.exercise) return 'this payoff has no strike to build a geometric option on; use "underlying"';
  return hasGeometricMean(payoff.underlying) ? undefined : 'a spread has no geometric average; use "underlying"';
}

/**
 * The underlying less its value at the spots. `loadings`, by fixing, are those of a normal that is integrated out:
 * each price is then replaced by its conditional mean.
 */
function underlyingControl(contract: Contract, loadings?: Float64Array): OptionControl {
  const { market, payoff } = contract;
  const spots = overFixings(contract, (asset) => market.assets[asset].spot);
  const units = payoff.underlying.units.map((entry, at) => entry * Math.exp((loadings?.[at] ?? 0) ** 2 / 2));
  const mean = dot(payoff.underlying.units, forwards(contract)) - dot(units, spots);
  return {
    means: payoff.outputs.map(() => mean),
    shader: {
      files: ['problems/option/underlying-control'],
      tables: { controlUnits: units },
      carried: { controlTotal: 1 },
    },
  };
}

/** The same option on a geometric mean, plus a constant. Its logarithm is normal, so its mean is exact. */
export function geometricOption(
  contract: GuidedContract,
  { exponents, scale }: GeometricMean,
  constant: number,
  loadings?: Float64Array,
): OptionControl {
  const { exercise } = contract.payoff;
  const sign = exercise?.sign ?? 1;
  const strikes = (exercise?.strikes ?? []).map((strike) => strike - constant);
  const deviation = deviationOf(contract, exponents.units);
  const median = scale * Math.exp(dot(exponents.units, medianGrowth(contract)));
  const integrated = loadings ? Math.abs(dot(exponents.units, loadings)) : 0;
  return {
    means: strikes.map((strike) => blackPrice(median * Math.exp(deviation ** 2 / 2), strike, deviation, sign)),
    shader: {
      files: ['problems/option/geometric-control'],
      scalars: { controlScale: scale, controlSign: sign, controlDeviation: integrated },
      tables: { controlExponent: exponents.units, controlStrike: strikes },
      carried: { controlTotal: 1 },
    },
  };
}

/** A control that `whyNoControl` allows. */
export function setUpControl(contract: Contract, control: Control, loadings?: Float64Array): OptionControl {
  if (control === 'underlying' || !isLognormal(contract)) return underlyingControl(contract, loadings);
  // Exponents in proportion to value keep the geometric mean close to the sum when the spots differ.
  const { market, payoff } = contract;
  const { assets } = market.quoted ?? market;
  const values = overFixings(contract, (asset, _, at) => payoff.underlying.units[at] * assets[asset].spot);
  return geometricOption(
    contract,
    geometricMean(payoff.underlying, market.assets, values),
    payoff.underlying.constant,
    loadings,
  );
}
