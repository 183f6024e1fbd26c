import { dot } from '../../math/matrix.ts';
import { normalCdf } from '../../math/normal.ts';
import { covarianceTimes } from '../../paths/walk.ts';
import type { Control } from '../../pipeline/method.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { geometricMean, hasGeometricMean } from '../payoffs/geometric-asian.ts';
import { forwards, overFixings, type Contract } from './contract.ts';
import { isLognormal, medianGrowth, type LognormalContract } from './lognormal.ts';

/**
 * A control variate for each output, undiscounted.
 * In WGSL: `fn controlObserve(date: u32)` and `fn controlValue(output: u32) -> f32`.
 */
export interface OptionControl {
  means: number[];
  shader: ShaderPart;
}

/** The mean of max(sign x (median exp(deviation Z) - strike), 0) for a standard normal Z. */
function lognormalOption(median: number, deviation: number, strike: number, sign: number): number {
  const mean = median * Math.exp(deviation ** 2 / 2);
  if (deviation === 0 || strike <= 0) return Math.max(sign * (mean - strike), 0);
  const distance = Math.log(median / strike) / deviation;
  return Math.max(sign * (mean * normalCdf(sign * (distance + deviation)) - strike * normalCdf(sign * distance)), 0);
}

export function whyNoControl(contract: Contract, control: Control): string | undefined {
  const { payoff } = contract;
  if (control === 'underlying') return undefined;
  if (!isLognormal(contract))
    return 'the geometric average has a known mean only for lognormal prices, as under gbm; use "underlying"';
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

/** The same option on the geometric counterpart of the underlying. Its logarithm is normal, so its mean is exact. */
export function geometricOption(
  contract: LognormalContract,
  loadings?: Float64Array,
  shares?: Float64Array,
): OptionControl {
  const { market, model, payoff, firstDate } = contract;
  const { assets } = market;
  const { volatilities, motion } = model.lognormal;
  const { exponents, scale } = geometricMean(payoff.underlying, assets, shares);
  const sign = payoff.exercise?.sign ?? 1;
  const strikes = (payoff.exercise?.strikes ?? []).map((strike) => strike - payoff.underlying.constant);
  const slopes = overFixings(contract, (asset, _, at) => exponents.units[at] * volatilities[asset]).subarray(
    firstDate * assets.length,
  );
  const deviation = Math.sqrt(Math.max(dot(slopes, covarianceTimes(motion, slopes)), 0));
  const median = scale * Math.exp(dot(exponents.units, medianGrowth(contract)));
  const integrated = loadings ? Math.abs(dot(exponents.units, loadings)) : 0;
  return {
    means: strikes.map((strike) => lognormalOption(median, deviation, strike, sign)),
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
  return geometricOption(contract, loadings, values);
}
