import type * as z from 'zod';
import { about } from '../../pipeline/fields.ts';
import type { Market } from '../market/market.ts';
import { setUpBasket, setUpExercise } from './basket.ts';
import { amount, fixingsOf, rightField, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { definePayoff, type Payoff } from './payoff.ts';
import { monitoringField, watchBasket } from './watch.ts';

const lookbackFields = {
  monitoring: monitoringField,
  extreme: amount.optional().meta(
    about('Extreme so far', {
      description: 'For an option that has begun: the highest or lowest basket that already counts.',
      unit: 'currency',
    }),
  ),
  ...scheduleFields,
  weights: weightsField,
};

/** What follows the basket's highest value, or its lowest for a `side` of -1. */
function extremeOption(
  terms: z.output<z.ZodObject<typeof lookbackFields>>,
  market: Market,
  side: number,
  floating: boolean,
): Omit<Payoff, 'outputs'> {
  const always = terms.monitoring === 'continuous';
  const fixings = fixingsOf(terms, market, always);
  const basket = setUpBasket(terms.weights, fixings);
  const watched = watchBasket(basket);
  return {
    times: fixings.times,
    underlying: basket.last(),
    continuous: true,
    ...(always && { watch: { exact: watched.isOneAsset, drawsExtreme: true } }),
    shader: () => [
      basket.shader,
      ...(always ? [watched.shader] : []),
      {
        files: ['problems/payoffs/lookback'],
        constants: { FLOATING: floating, HAS_BEGUN: terms.extreme !== undefined },
        scalars: { extremeSide: side, extremeSoFar: terms.extreme ?? 0 },
        carried: { signedExtreme: 1, lastBasket: 1 },
      },
    ],
  };
}

export const lookback = definePayoff({
  type: 'lookback',
  title: 'Lookback',
  description: "A call on the basket's maximum, or a put on its minimum.",
  parameters: { ...strikeFields, ...lookbackFields },
  setUp({ right, strikes, ...terms }, market) {
    const { outputs, exercise, shader } = setUpExercise(right, strikes);
    const option = extremeOption(terms, market, exercise.sign, false);
    return { ...option, outputs, exercise, shader: () => [shader(), ...option.shader()] };
  },
});

export const floatingLookback = definePayoff({
  type: 'floating-lookback',
  title: 'Floating-strike lookback',
  description: 'The call pays the last basket less its minimum; the put, its maximum less the last basket.',
  parameters: { right: rightField, ...lookbackFields },
  setUp: ({ right, ...terms }, market) => ({
    ...extremeOption(terms, market, right === 'call' ? -1 : 1, true),
    outputs: [right],
  }),
});
