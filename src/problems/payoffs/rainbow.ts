import { about } from '../../pipeline/fields.ts';
import { setUpBasket, setUpExercise } from './basket.ts';
import { fixingsOf, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { beyond, definePayoff, type LinearForm } from './payoff.ts';

/** An option on the largest of side x units x price at the last date. */
function rainbow<Type extends string>(type: Type, title: string, extreme: string, side: 1 | -1) {
  return definePayoff({
    type,
    title,
    description: `A call or put on the ${extreme} of the weighted assets at the last date.`,
    parameters: {
      ...strikeFields,
      ...scheduleFields,
      weights: weightsField.meta(about('Weights', { description: 'Units of each asset, 1 if left out.' })),
    },
    setUp({ right, strikes, weights, ...schedule }, market) {
      const fixings = fixingsOf(schedule, market);
      const { units, over, last } = setUpBasket(weights, fixings, 1);
      const { outputs, exercise, shader } = setUpExercise(right, strikes);
      const alone = (asset: number): LinearForm => ({
        units: last().units.map((entry, at) => (at % units.length === asset ? entry : 0)),
        constant: 0,
      });
      return {
        times: fixings.times,
        outputs,
        exercise,
        underlying: over((date) => (date === fixings.times.length - 1 ? 1 / units.length : 0)),
        waysIn(output) {
          const forms = units.map((_, asset) => beyond(alone(asset), exercise.sign, strikes[output]));
          // One asset is enough for a best-of call or a worst-of put. The other two need them all.
          return exercise.sign === side ? forms.map((form) => [form]) : [forms];
        },
        continuous: true,
        reads: [],
        shader: () => [
          shader(),
          {
            files: ['problems/payoffs/rainbow'],
            scalars: { rainbowSide: side },
            vectors: { rainbowUnits: units.map((entry) => side * entry) },
            carried: { extreme: 1 },
          },
        ],
      };
    },
  });
}

export const bestOf = rainbow('best-of', 'Best-of', 'highest', 1);
export const worstOf = rainbow('worst-of', 'Worst-of', 'lowest', -1);
