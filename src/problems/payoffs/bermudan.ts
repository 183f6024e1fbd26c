import * as z from 'zod';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { setUpBasket, setUpExercise } from './basket.ts';
import { fixingsOf, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { definePayoff } from './payoff.ts';

/** The work of the upper bound grows as the square of the dates. */
const MOST_DATES = 1000;
const SIDES = { basket: 0, best: 1, worst: -1 };

export const bermudan = definePayoff({
  type: 'bermudan',
  title: 'Bermudan',
  description: 'A call or put that its holder may exercise at any one of the fixings.',
  parameters: {
    ...strikeFields,
    on: z
      .enum(['basket', 'best', 'worst'])
      .default('basket')
      .meta(about('On', { description: 'The basket, or the highest or lowest of the weighted assets.' })),
    ...scheduleFields,
    weights: weightsField.meta(
      about('Weights', {
        description: 'Units of each asset. If left out: equal shares of a basket, and else 1 of each.',
      }),
    ),
  },
  setUp({ right, strikes, on, weights, ...schedule }, market) {
    const { times: own } = fixingsOf(schedule, market);
    if (own.length > MOST_DATES)
      throw new ScenarioError(
        schedule.times ? 'times' : 'dates',
        `a Bermudan has at most ${MOST_DATES} dates, not ${own.length}`,
      );
    // The hedge starts today, whether the holder may exercise then or not.
    const fixings = fixingsOf(schedule, market, true);
    const { units, over, today } = setUpBasket(weights, fixings, on === 'basket' ? undefined : 1);
    const { outputs, exercise, shader } = setUpExercise(right, strikes);
    const side = SIDES[on];
    const terms = units.map((own, asset) => side * own * market.assets[asset].spot);
    return {
      times: fixings.times,
      outputs,
      exercise,
      underlying: over((date) => (date < fixings.times.length - 1 ? 0 : side ? 1 / units.length : 1)),
      paysEarly: true,
      earlyExercise: { side, units, today: side ? side * Math.max(...terms) : today, mayToday: own[0] === 0 },
      shader: () => [shader()],
    };
  },
});
