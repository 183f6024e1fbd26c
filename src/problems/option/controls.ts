import { dot } from '../../math/matrix.ts';
import { blackPrice } from '../../math/black.ts';
import type { Control } from '../../pipeline/method.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { MeanLaw, Period } from '../models/model.ts';
import { geometricMean, hasGeometricMean } from '../payoffs/geometric-asian.ts';
import type { GeometricMean } from '../payoffs/payoff.ts';
import { forwards, overFixings, whyForwardsAreRough, type Contract } from './contract.ts';
import { deviationOf, isLognormal, medianGrowth } from './lognormal.ts';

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
  if (!isLognormal(contract) && !contract.model.meanLaw)
    return 'the geometric average has a known mean only for lognormal prices, as under gbm without jumps, and for one asset under heston; use "underlying"';
  if (!payoff.exercise) return 'this payoff has no strike to build a geometric option on; use "underlying"';
  if (!hasGeometricMean(payoff.underlying)) return 'a spread has no geometric average; use "underlying"';
  if (isLognormal(contract) || meanLawOf(contract, counterpartOf(contract)).isExact) return undefined;
  return 'the Fourier integral of the geometric option would take too long with these dates and parameters; use "underlying"';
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

/** Exponents in proportion to value keep the geometric mean close to the sum when the spots differ. */
function counterpartOf(contract: Contract): GeometricMean {
  const { market, payoff } = contract;
  const { assets } = market.quoted ?? market;
  const values = overFixings(contract, (asset, _, at) => payoff.underlying.units[at] * assets[asset].spot);
  return geometricMean(payoff.underlying, market.assets, values);
}

/** A move counts in the mean at all later dates. Dates with no exponent join their periods. */
function meanLawOf({ model, times }: Contract, { exponents: { units } }: GeometricMean): MeanLaw {
  const periods: Period[] = [];
  let [start, weight] = [0, 1];
  times.forEach((time, date) => {
    if (units[date] === 0) return;
    periods.push({ length: time - start, weight });
    [start, weight] = [time, weight - units[date]];
  });
  return model.meanLaw!(periods);
}

/** The means of options on a geometric mean. Under lognormal prices its logarithm is normal. */
function geometricPrices(contract: Contract, mean: GeometricMean, strikes: number[], sign: number): number[] {
  const { units } = mean.exponents;
  if (isLognormal(contract)) {
    const deviation = deviationOf(contract, units);
    const median = mean.scale * Math.exp(dot(units, medianGrowth(contract)));
    return strikes.map((strike) => blackPrice(median * Math.exp(deviation ** 2 / 2), strike, deviation, sign));
  }
  const growth = forwards(contract).map((forward) => Math.log(forward / contract.market.assets[0].spot));
  const { price } = meanLawOf(contract, mean);
  return strikes.map((strike) => price(mean.scale * Math.exp(dot(units, growth)), strike, sign));
}

/** The same option on a geometric mean, plus a constant. */
export function geometricOption(
  contract: Contract,
  mean: GeometricMean,
  constant: number,
  loadings?: Float64Array,
): OptionControl {
  const { exercise } = contract.payoff;
  const { exponents, scale } = mean;
  const sign = exercise?.sign ?? 1;
  const strikes = (exercise?.strikes ?? []).map((strike) => strike - constant);
  const integrated = loadings ? Math.abs(dot(exponents.units, loadings)) : 0;
  return {
    means: geometricPrices(contract, mean, strikes, sign),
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
  if (control === 'underlying') return underlyingControl(contract, loadings);
  return geometricOption(contract, counterpartOf(contract), contract.payoff.underlying.constant, loadings);
}
