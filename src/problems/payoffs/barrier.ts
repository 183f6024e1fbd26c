import * as z from 'zod';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { setUpBasket, setUpExercise } from './basket.ts';
import { amount, fixingsOf, scheduleFields, strikeFields, weightsField } from './contract-fields.ts';
import { beyond, definePayoff, type LinearForm } from './payoff.ts';
import { monitoringField, watchBasket } from './watch.ts';

/** The dates at which a touch is a way of its own: at most this many, evenly spread. */
const MOST_TOUCHES = 12;

function touchDates(times: number[]): number[] {
  const stride = Math.ceil(times.length / MOST_TOUCHES);
  return [...times.keys()].filter((date) => times[date] > 0 && (times.length - 1 - date) % stride === 0);
}

function beyondNote(watchedToday: boolean, knock: 'in' | 'out'): string {
  return watchedToday
    ? `The basket is at or beyond the barrier today, so the option is already knocked ${knock}.`
    : `The basket is at or beyond the barrier today, but today is no fixing, so the option is priced as not yet knocked ${knock}. Start times with 0 to make today count.`;
}

const parameters = {
  ...strikeFields,
  barrier: amount.meta(
    about('Barrier', { description: 'The level to touch.', unit: 'currency', slider: [0, 200, 1], initial: 80 }),
  ),
  direction: z
    .enum(['down', 'up'])
    .meta(
      about('Direction', { description: 'Down is touched at or below the level, up at or above it.', initial: 'down' }),
    ),
  knock: z
    .enum(['out', 'in'])
    .meta(about('Knock', { description: 'Out pays only if never touched, in only if touched.', initial: 'out' })),
  secondBarrier: amount.optional().meta(
    about('Second barrier', {
      description: 'A level on the other side, for a double barrier. Touching either one counts.',
      unit: 'currency',
    }),
  ),
  monitoring: monitoringField,
  rebate: amount
    .default(0)
    .meta(about('Rebate', { description: 'Paid if the option is not alive.', unit: 'currency' })),
  rebateAt: z
    .enum(['maturity', 'hit'])
    .optional()
    .meta(
      about('Rebate at', {
        description: "When a knock-out's rebate is paid: at maturity if left out.",
        implied: 'maturity',
      }),
    ),
  touched: z
    .boolean()
    .optional()
    .meta(about('Already touched', { description: 'A barrier was touched before today.' })),
  ...scheduleFields,
  weights: weightsField,
};

function check({ barrier, secondBarrier, direction, knock, rebateAt }: z.output<z.ZodObject<typeof parameters>>): void {
  if (secondBarrier !== undefined && (direction === 'up' ? secondBarrier >= barrier : secondBarrier <= barrier)) {
    const place = direction === 'up' ? 'below' : 'above';
    throw new ScenarioError('secondBarrier', `${secondBarrier} must be ${place} the ${direction} barrier, ${barrier}`);
  }
  if (rebateAt === 'hit' && knock === 'in')
    throw new ScenarioError('rebateAt', "a knock-in's rebate is for a barrier that is never hit; use maturity");
}

export const barrier = definePayoff({
  type: 'barrier',
  title: 'Barrier',
  description: 'A European option that starts or ends when the basket touches a level.',
  parameters,
  setUp(terms, market) {
    check(terms);
    const { right, strikes, barrier: level, secondBarrier, knock, rebate, touched = false } = terms;
    const [always, atHit] = [terms.monitoring === 'continuous', terms.rebateAt === 'hit'];
    const fixings = fixingsOf(terms, market, always);
    const basket = setUpBasket(terms.weights, fixings);
    const watched = watchBasket(basket);
    const { outputs, exercise, shader } = setUpExercise(right, strikes);
    const side = terms.direction === 'up' ? 1 : -1;
    const levels = [[side, level], ...(secondBarrier === undefined ? [] : [[-side, secondBarrier]])];
    const { today } = setUpBasket(terms.weights, { ...fixings, assets: (market.quoted ?? market).assets });
    const isBeyond = levels.some(([toward, height]) => toward * (today - height) >= 0);
    const watchedToday = fixings.times[0] === 0;
    const decided = touched || (isBeyond && watchedToday);
    const touches = (): LinearForm[] =>
      touchDates(fixings.times).flatMap((date) => {
        const basketThen = basket.over((other) => Number(other === date));
        return levels.map(([toward, height]) => beyond(basketThen, toward, height));
      });
    return {
      times: fixings.times,
      outputs,
      exercise,
      underlying: basket.last(),
      paysEarly: atHit,
      waysIn(output) {
        const pays = beyond(basket.last(), exercise.sign, strikes[output]);
        if (knock === 'in' && !touched && !isBeyond) return touches().map((touch) => [touch, pays]);
        return [[pays], ...(knock === 'out' && rebate !== 0 ? touches().map((touch) => [touch]) : [])];
      },
      ...(always
        ? { watch: { exact: watched.isOneAsset && levels.length === 1 && !atHit }, continuous: true }
        : {
            softened: () => [
              {
                files: ['problems/payoffs/barrier-soft'],
                scalars: { softSize: basket.largestTerm },
                carried: { softTouched: 1, softRebate: 1 },
              },
            ],
            jumpLevels: () => levels.map(([, height]) => Math.log(height / today)),
            reads: atHit ? ['rate', 'time'] : [],
          }),
      settled: decided && knock === 'out',
      notes: isBeyond && !touched ? [beyondNote(watchedToday, knock)] : [],
      shader: () => [
        basket.shader,
        shader(),
        ...(always ? [watched.shader] : []),
        {
          files: ['problems/payoffs/barrier'],
          constants: { WATCHED_TODAY: watchedToday, TWO_BARRIERS: levels.length > 1, REBATE_AT_HIT: atHit },
          scalars: {
            touchedBefore: Number(touched),
            touchedToday: Number(isBeyond),
            barrierLevel: always ? watched.scaled(level) : level,
            barrierOtherLevel: always ? watched.scaled(secondBarrier ?? level) : (secondBarrier ?? level),
            barrierSide: side,
            barrierAlive: Number(knock === 'in'),
            barrierRebate: atHit ? 0 : rebate,
            barrierHitRebate: atHit ? rebate : 0,
          },
          carried: { lastBasket: 1, touched: 1, rebatePaid: 1 },
        },
      ],
    };
  },
});
