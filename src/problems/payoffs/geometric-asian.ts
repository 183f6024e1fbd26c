import { sum } from '../../math/matrix.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { averageForm, averageWeightsField, pastFixingsField } from './average.ts';
import { setUpExercise } from './basket.ts';
import { fixingsOf, scheduleFields, strikeFields, type Fixings } from './contract-fields.ts';
import { definePayoff, type GeometricMean, type LinearForm } from './payoff.ts';

/**
 * The geometric counterpart of a sum of terms, with exponents in proportion to `shares`: the product of
 * (term / exponent)^exponent. It equals the sum where the terms are in that proportion, and is smaller elsewhere.
 */
export function geometricMean({ units }: LinearForm, assets: Fixings['assets'], shares = units): GeometricMean {
  const total = sum(shares);
  const exponents = shares.map((share) => share / total);
  const logs = exponents.map((exponent, at) =>
    exponent > 0 ? exponent * Math.log((units[at] * assets[at % assets.length].spot) / exponent) : 0,
  );
  return { exponents: { units: exponents, constant: 0 }, scale: Math.exp(sum(logs)) };
}

export function hasGeometricMean({ units }: LinearForm): boolean {
  return units.every((entry) => entry >= 0) && units.some((entry) => entry > 0);
}

/** The mean over some dates to come, joined with the past fixings. Each of those is one date's geometric mean. */
function withPast({ exponents, scale }: GeometricMean, dates: number, past: number[]): GeometricMean {
  const wrong = past.findIndex((fixing) => fixing <= 0);
  if (wrong >= 0)
    throw new ScenarioError(`pastFixings[${wrong}]`, `${past[wrong]} must be above 0 for a geometric mean`);
  const count = dates + past.length;
  return {
    exponents: { units: exponents.units.map((exponent) => exponent * (dates / count)), constant: 0 },
    scale: scale ** (dates / count) * Math.exp(sum(past.map(Math.log)) / count),
  };
}

export const geometricAsian = definePayoff({
  type: 'geometric-asian',
  title: 'Geometric Asian',
  description: 'A call or put on the weighted geometric mean of all assets at all fixings.',
  parameters: { ...strikeFields, ...scheduleFields, weights: averageWeightsField, pastFixings: pastFixingsField },
  setUp({ right, strikes, weights, pastFixings = [], ...schedule }, market) {
    const fixings = fixingsOf(schedule, market);
    const average = averageForm(weights, fixings);
    if (!hasGeometricMean(average)) {
      throw new ScenarioError('weights', 'a geometric mean needs weights that are not negative, and not all 0');
    }
    const mean = withPast(geometricMean(average, fixings.assets), fixings.times.length, pastFixings);
    const { exponents, scale } = mean;
    const { outputs, exercise, shader } = setUpExercise(right, strikes);
    return {
      times: fixings.times,
      outputs,
      exercise,
      underlying: averageForm(weights, fixings, pastFixings),
      shape: { kind: 'geometric', mean },
      continuous: true,
      shader: () => [
        shader(),
        {
          files: ['problems/payoffs/geometric-asian'],
          scalars: { meanScale: scale },
          tables: { meanExponent: exponents.units },
          carried: { logMean: 1 },
        },
      ],
    };
  },
});
