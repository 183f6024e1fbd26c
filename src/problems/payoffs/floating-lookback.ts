import { setUpBasket } from './basket.ts';
import { fixingsOf, rightField, scheduleFields, weightsField } from './contract-fields.ts';
import { definePayoff } from './payoff.ts';

export const floatingLookback = definePayoff({
  type: 'floating-lookback',
  title: 'Floating-strike lookback',
  description: 'The call pays the last basket less its minimum; the put, its maximum less the last basket.',
  parameters: { right: rightField, ...scheduleFields, weights: weightsField },
  setUp({ right, weights, ...schedule }, market) {
    const fixings = fixingsOf(schedule, market);
    const basket = setUpBasket(weights, fixings);
    const sign = right === 'call' ? 1 : -1;
    return {
      times: fixings.times,
      outputs: [right],
      underlying: basket.last(),
      continuous: true,
      shader: () => [
        basket.shader,
        {
          files: ['problems/payoffs/floating-lookback'],
          scalars: { lookbackSign: sign },
          carried: { signedBasket: 1, signedLowest: 1 },
        },
      ],
    };
  },
});
