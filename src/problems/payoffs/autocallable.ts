/** A note on the worst of some assets that pays coupons, may be called early, and can lose capital after a knock-in. */
import * as z from 'zod';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { placeOfTime, withTimesBetween } from '../market/dates.ts';
import { fixingsOf, initialField, initialLevels, scheduleFields } from './contract-fields.ts';
import { definePayoff } from './payoff.ts';

/** Each fixing has two outputs, and a kernel has room for about 250 with their controls. */
const MOST_FIXINGS = 120;
const DAYS_A_YEAR = 252;
/** The logarithm of a level that is never reached. */
const NEVER = 1e30;

const level = z.number().min(0).max(100);
const share = (title: string, description: string, initial: number): Record<string, unknown> =>
  about(title, { description, unit: 'percent', slider: [0, 1.5, 0.01], initial });

const parameters = {
  ...scheduleFields,
  autocall: z
    .union([level, z.array(level.nullable()).max(MOST_FIXINGS)])
    .meta(
      share(
        'Autocall level',
        'It repays early if the worst asset is at or above this: one level, or one for each fixing.',
        1,
      ),
    ),
  coupon: z
    .number()
    .min(-10)
    .max(10)
    .default(0)
    .meta(
      about('Coupon', {
        description: 'For each fixing, not a year.',
        unit: 'percent',
        slider: [0, 0.1, 0.0005],
        initial: 0.02,
      }),
    ),
  couponBarrier: level
    .default(0)
    .meta(share('Coupon barrier', 'A coupon is paid if the worst asset is at or above this. At 0 it always is.', 0.7)),
  memory: z
    .boolean()
    .default(false)
    .meta(about('Memory', { description: 'A coupon that is paid brings all those that were missed.' })),
  knockIn: level
    .default(0)
    .meta(
      share(
        'Knock-in',
        'Once the worst asset is below this, the note repays only its performance. At 0 it repays in full.',
        0.6,
      ),
    ),
  monitoring: z
    .enum(['maturity', 'daily', 'continuous'])
    .default('maturity')
    .meta(about('Knock-in watched', { description: 'At the last fixing, 252 times a year, or at every instant.' })),
  notional: z
    .number()
    .positive()
    .max(1e15)
    .default(100)
    .meta(about('Notional', { description: 'What it repays. Coupons are shares of this.', unit: 'currency' })),
  initial: initialField,
  missedCoupons: z
    .int()
    .min(0)
    .max(10_000)
    .optional()
    .meta(about('Missed coupons', { description: 'For a note that has begun: how many its memory holds.' })),
  knockedIn: z
    .boolean()
    .optional()
    .meta(about('Already knocked in', { description: 'The knock-in was hit before today.' })),
};

type Terms = z.output<z.ZodObject<typeof parameters>>;

function autocallLevels({ autocall, memory, missedCoupons, times }: Terms, count: number): (number | null)[] {
  if (count > MOST_FIXINGS) {
    const reason = `an autocallable has at most ${MOST_FIXINGS} fixings, not ${count}; for a daily knock-in, set monitoring`;
    throw new ScenarioError(times ? 'times' : 'dates', reason);
  }
  if (missedCoupons && !memory)
    throw new ScenarioError('missedCoupons', 'are paid only with memory; set that, or leave them out');
  if (typeof autocall === 'number') return new Array<number>(count).fill(autocall);
  if (autocall.length !== count)
    throw new ScenarioError('autocall', `has ${autocall.length} levels for ${count} fixings`);
  return autocall;
}

/** The fixings, with the other times at which the knock-in is watched. */
function watchedTimes(fixings: number[], { monitoring }: Terms): number[] {
  if (monitoring === 'continuous') return fixings[0] === 0 ? fixings : [0, ...fixings];
  const days = monitoring === 'daily' ? Math.floor(fixings.at(-1)! * DAYS_A_YEAR) : 0;
  return [
    ...withTimesBetween(
      fixings,
      Array.from({ length: days }, (_, day) => (day + 1) / DAYS_A_YEAR),
    ),
  ];
}

const logOf = (own: number | null): number => (own === null ? NEVER : Math.max(Math.log(own), -NEVER));

export const autocallable = definePayoff({
  type: 'autocallable',
  title: 'Autocallable',
  description:
    'A note on the worst asset, with coupons, early redemption and a knock-in. Levels are shares of the initial ones.',
  parameters,
  setUp(terms, market) {
    const { coupon, couponBarrier, knockIn, monitoring, notional, knockedIn = false, missedCoupons = 0 } = terms;
    const { assets, times: fixings } = fixingsOf(terms, market);
    const levels = autocallLevels(terms, fixings.length);
    const initial = initialLevels(terms.initial, market);
    const times = watchedTimes(fixings, terms);
    const worstToday = Math.min(...(market.quoted ?? market).assets.map(({ spot }, asset) => spot / initial[asset]));
    const noteFixing = new Uint32Array(times.length).fill(fixings.length);
    fixings.forEach((time, fixing) => (noteFixing[placeOfTime(times, time)] = fixing));
    const always = monitoring === 'continuous';
    const calledToday = fixings[0] === 0 && worstToday >= (levels[0] ?? Infinity);
    const numbered = (name: string): string[] => fixings.map((_, fixing) => `${name} at ${fixing + 1}`);
    const outputs = ['price', ...numbered('called'), 'loss', 'expected life', ...numbered('cash flow')];
    const [loss, life] = [1 + fixings.length, 2 + fixings.length];
    const paysNothing = (fixing: number): boolean =>
      fixing < fixings.length - 1 && (fixings[fixing] === 0 || (levels[fixing] === null && coupon === 0));
    const belowToday = worstToday < knockIn && !knockedIn && monitoring !== 'maturity';
    return {
      times,
      outputs,
      discounted: outputs.map((_, output) => output === 0),
      withGreeks: 1,
      paysEarly: true,
      bounded: true,
      underlying: {
        units: Float64Array.from({ length: times.length * assets.length }, (_, at) =>
          at < (times.length - 1) * assets.length ? 0 : notional / assets.length / initial[at % assets.length],
        ),
        constant: 0,
      },
      magnitude: (output) => (output === 0 ? notional : output === life ? fixings.at(-1)! : 1),
      settled: calledToday || [
        false,
        ...levels.map((own, fixing) => own === null || fixings[fixing] === 0),
        knockIn === 0 && !knockedIn,
        false,
        ...fixings.map((_, fixing) => paysNothing(fixing)),
      ],
      ...(always && { watch: { exact: assets.length === 1 } }),
      softened: () => [{ files: ['problems/payoffs/autocallable-soft'], carried: { softNote: 4 } }],
      // Payments on different dates differ in their discounts, and those move with time only under a curve.
      reads: market.hasRateCurve ? ['rate', 'time'] : ['rate'],
      notes: [
        ...(calledToday ? ['The worst asset is at or above the autocall level today, so the note repays today.'] : []),
        ...(belowToday && times[0] > 0
          ? ['The worst asset is below the knock-in today, but today is not watched. Set knockedIn if it has been hit.']
          : []),
      ],
      shader: () => [
        {
          files: ['problems/payoffs/autocallable'],
          constants: { NOTE_FIXINGS: fixings.length, LOSS_OUTPUT: loss, KNOCKS_AT_END: monitoring === 'maturity' },
          scalars: {
            noteNotional: notional,
            noteCoupon: coupon,
            noteMemory: Number(terms.memory),
            noteMissed: missedCoupons,
            noteKnocked: Number(knockedIn),
            noteCouponLevel: logOf(couponBarrier),
            noteKnockLevel: logOf(knockIn),
            noteWorstToday: Math.log(worstToday),
          },
          vectors: { noteHeadStart: assets.map(({ spot }, asset) => Math.log(spot / initial[asset])) },
          tables: { noteFixing, noteCallLevel: levels.map(logOf), noteTime: fixings },
          carried: { note: 6, noteFlow: fixings.length, lastPerformance: always ? assets.length : 1 },
        },
      ],
    };
  },
});
