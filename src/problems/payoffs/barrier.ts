import * as z from 'zod';
import { dot } from '../../math/matrix.ts';
import { about } from '../../pipeline/fields.ts';
import { setUpBasket, setUpExercise } from './basket.ts';
import { amount, fixingsOf, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { beyond, definePayoff, type LinearForm } from './payoff.ts';

/** The dates at which a touch is a way of its own: at most this many, evenly spread. */
const MOST_TOUCHES = 12;

function someDates(times: number[]): number[] {
  const stride = Math.ceil(times.length / MOST_TOUCHES);
  return [...times.keys()].filter((date) => times[date] > 0 && (times.length - 1 - date) % stride === 0);
}

function beyondNote(watchedToday: boolean, knock: 'in' | 'out'): string {
  return watchedToday
    ? `The basket is at or beyond the barrier today, so the option is already knocked ${knock}.`
    : `The basket is at or beyond the barrier today, but today is no fixing, so the option is priced as not yet knocked ${knock}. Start times with 0 to make today count.`;
}

export const barrier = definePayoff({
  type: 'barrier',
  title: 'Barrier',
  description: 'A European option that starts or ends when the basket touches a level at one of the fixings.',
  parameters: {
    ...strikeFields,
    barrier: amount.meta(
      about('Barrier', { description: 'The level to touch.', unit: 'currency', slider: [0, 200, 1], initial: 80 }),
    ),
    direction: z.enum(['down', 'up']).meta(
      about('Direction', {
        description: 'Down is touched at or below the level, up at or above it.',
        initial: 'down',
      }),
    ),
    knock: z
      .enum(['out', 'in'])
      .meta(about('Knock', { description: 'Out pays only if never touched, in only if touched.', initial: 'out' })),
    rebate: amount
      .default(0)
      .meta(about('Rebate', { description: 'Paid at the last date if the option is not alive.', unit: 'currency' })),
    ...scheduleFields,
    weights: weightsField,
  },
  setUp({ right, strikes, barrier: level, direction, knock, rebate, weights, ...schedule }, market) {
    const fixings = fixingsOf(schedule, market);
    const basket = setUpBasket(weights, fixings);
    const { outputs, exercise, shader } = setUpExercise(right, strikes);
    const side = direction === 'up' ? 1 : -1;
    const alive = knock === 'in' ? 1 : 0;
    const spots = (market.quoted ?? market).assets.map(({ spot }) => spot);
    const touched = side * (dot(basket.units, spots) - level) >= 0;
    const watchedToday = fixings.times[0] === 0;
    const touches = (): LinearForm[] =>
      someDates(fixings.times).map((date) =>
        beyond(
          basket.over((other) => Number(other === date)),
          side,
          level,
        ),
      );
    return {
      times: fixings.times,
      outputs,
      exercise,
      underlying: basket.last(),
      waysIn(output) {
        const pays = beyond(basket.last(), exercise.sign, strikes[output]);
        if (knock === 'in' && !touched) return touches().map((touch) => [touch, pays]);
        return [[pays], ...(knock === 'out' && rebate !== 0 ? touches().map((touch) => [touch]) : [])];
      },
      softened: () => [
        {
          files: ['problems/payoffs/barrier-soft'],
          scalars: { softSize: basket.largestTerm },
          carried: { softTouched: 1 },
        },
      ],
      jumpLevels: () => [Math.log(level / dot(basket.units, spots))],
      reads: [],
      settled: touched && watchedToday && knock === 'out',
      notes: touched ? [beyondNote(watchedToday, knock)] : [],
      shader: () => [
        basket.shader,
        shader(),
        {
          files: ['problems/payoffs/barrier'],
          constants: { WATCHED_TODAY: watchedToday },
          scalars: {
            touchedToday: Number(touched),
            barrierLevel: level,
            barrierSide: side,
            barrierAlive: alive,
            barrierRebate: rebate,
          },
          carried: { lastBasket: 1, touched: 1 },
        },
      ],
    };
  },
});
