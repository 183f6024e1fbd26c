import { setUpBasket, setUpExercise } from './basket.ts';
import { fixingsOf, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { definePayoff } from './payoff.ts';

export const european = definePayoff({
  type: 'european',
  title: 'European',
  description: 'A call or put on the basket at the last date.',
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
      shape: { kind: 'ramp' },
      continuous: true,
      reads: [],
      shader: () => [basket.shader, shader(), { files: ['problems/payoffs/european'], carried: { lastBasket: 1 } }],
    };
  },
});
