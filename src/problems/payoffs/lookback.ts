import { setUpBasket, setUpExercise } from './basket.ts';
import { fixingsOf, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { definePayoff } from './payoff.ts';

export const lookback = definePayoff({
  type: 'lookback',
  title: 'Lookback',
  description: "A call on the basket's maximum over the fixings, or a put on its minimum.",
  parameters: { ...strikeFields, ...scheduleFields, weights: weightsField },
  setUp({ right, strikes, weights, ...schedule }, market) {
    const fixings = fixingsOf(schedule, market);
    const basket = setUpBasket(weights, fixings);
    const { outputs, exercise, shader } = setUpExercise(right, strikes);
    return {
      times: fixings.times,
      outputs,
      exercise,
      underlying: basket.last(),
      continuous: true,
      shader: () => [basket.shader, shader(), { files: ['problems/payoffs/lookback'], carried: { extreme: 1 } }],
    };
  },
});
