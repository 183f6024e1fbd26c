import { about } from '../../pipeline/fields.ts';
import { setUpBasket, setUpExercise } from './basket.ts';
import { amount, fixingsOf, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { definePayoff } from './payoff.ts';

export const digital = definePayoff({
  type: 'digital',
  title: 'Digital',
  description: 'Pays a fixed amount if the basket ends beyond the strike.',
  parameters: {
    ...strikeFields,
    cash: amount.default(1).meta(about('Cash', { description: 'What it pays.', unit: 'currency' })),
    ...scheduleFields,
    weights: weightsField,
  },
  setUp({ right, strikes, cash, weights, ...schedule }, market) {
    const fixings = fixingsOf(schedule, market);
    const basket = setUpBasket(weights, fixings);
    const { outputs, exercise, shader } = setUpExercise(right, strikes);
    return {
      times: fixings.times,
      outputs,
      exercise,
      underlying: basket.last(),
      shape: { kind: 'step', cash },
      // Rounding the basket moves the chance of exercise by its relative error over its deviation.
      magnitude: () => 4 * Math.abs(cash),
      softened: () => [{ files: ['problems/payoffs/digital-soft'], scalars: { softSize: basket.largestTerm } }],
      reads: [],
      shader: () => [
        basket.shader,
        shader(),
        { files: ['problems/payoffs/digital'], scalars: { digitalCash: cash }, carried: { lastBasket: 1 } },
      ],
    };
  },
});
