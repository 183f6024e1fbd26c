import * as z from 'zod';
import { equalSteps } from '../../math/equal-steps.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { SAME_TIME, type Calendar } from '../market/dates.ts';
import { timeField } from '../market/fields.ts';
import type { Market } from '../market/market.ts';

export const amount = z.number().min(-1e15).max(1e15);

export const scheduleFields = {
  maturity: timeField
    .optional()
    .meta(about('Maturity', { description: 'The last fixing.', unit: 'years', slider: [0.1, 10, 0.1], initial: 1 })),
  dates: z
    .int()
    .min(1)
    .max(limits.dates)
    .optional()
    .meta(
      about('Dates', {
        description: "Fixings at equal steps up to maturity. Today's spot is not one of them.",
        slider: [1, 365, 1],
        initial: 1,
        prefilled: true,
      }),
    ),
  times: z
    .array(timeField)
    .min(1)
    .max(limits.dates + 1)
    .optional()
    .meta(
      about('Fixing times', {
        description: "In place of maturity and dates. Start with 0 to make today's spot count.",
        unit: 'years',
      }),
    ),
  payment: timeField.optional().meta(
    about('Payment', {
      description: 'When the payoff is paid, if that is after the last fixing. Earlier payments wait as long.',
      unit: 'years',
      folded: true,
    }),
  ),
};

export const rightField = z
  .enum(['call', 'put'])
  .default('call')
  .meta(about('Right', { description: 'A call pays above the strike, a put below it.' }));

export const strikeFields = {
  right: rightField,
  strikes: z
    .array(amount)
    .min(1)
    .max(limits.strikes)
    .meta(
      about('Strikes', {
        description: 'All strikes are priced on the same paths.',
        unit: 'currency',
        slider: [0, 200, 1],
        initial: [100],
      }),
    ),
};

export const weightList = z.array(z.number().min(-1e9).max(1e9)).max(limits.assets);

export const weightsField = weightList.optional().meta(
  about('Weights', {
    description: 'Units of each asset, negative for a spread. Equal shares if left out.',
    folded: false,
  }),
);

export type Schedule = z.output<z.ZodObject<typeof scheduleFields>>;

/** The fixing times, which may start with 0. */
export function fixingTimes({ maturity, dates, times }: Schedule, calendar: Calendar): number[] {
  if (!times) {
    if (maturity === undefined) throw new ScenarioError('maturity', 'is missing; give maturity and dates, or times');
    const [years, count] = [calendar.yearsAhead(maturity, 'maturity'), dates ?? 1];
    if (years === 0 && count > 1)
      throw new ScenarioError('dates', `${count} fixings do not fit before a maturity that is today`);
    return equalSteps(years, count);
  }
  if (maturity !== undefined || dates !== undefined) {
    throw new ScenarioError('times', 'cannot go with maturity or dates; give one form of schedule or the other');
  }
  return calendar.schedule(times, 'times');
}

/** How long after its fixing a payment is made. */
function paymentLag(schedule: Schedule, calendar: Calendar): number {
  const { payment } = schedule;
  if (payment === undefined) return 0;
  const lag = calendar.yearsAhead(payment, 'payment') - fixingTimes(schedule, calendar).at(-1)!;
  if (lag < -SAME_TIME) throw new ScenarioError('payment', `${payment} is before the last fixing`);
  return Math.max(lag, 0);
}

/** The discount factor of what falls due at a time from today. A fixing today stays today as theta moves that. */
export function paymentDiscount(schedule: Schedule, { calendar, discount }: Market): (time: number) => number {
  const lag = paymentLag(schedule, calendar);
  return (time) => discount(time > 0 ? time + lag : lag && lag - calendar.elapsed);
}

/** The prices that a payoff sees: those of every asset at each of its times. */
export interface Fixings {
  assets: { name?: string; spot: number }[];
  times: number[];
}

/** `fromToday` puts today first, if it is not a fixing already. */
export function fixingsOf(schedule: Schedule, { assets, calendar }: Market, fromToday = false): Fixings {
  const times = fixingTimes(schedule, calendar);
  return { assets, times: fromToday && times[0] > 0 ? [0, ...times] : times };
}

export const initialField = z
  .array(z.number().min(1e-12).max(1e12))
  .max(limits.assets)
  .optional()
  .meta(
    about('Initial levels', {
      description: "The level of each asset that its performance is measured from. Today's spots if left out.",
      unit: 'currency',
    }),
  );

/** Those given, or else the spots as they are quoted. */
export function initialLevels(initial: number[] | undefined, market: Market): number[] {
  const { assets } = market.quoted ?? market;
  if (initial && initial.length !== assets.length)
    throw new ScenarioError('initial', `has ${initial.length} entries for ${assets.length} assets`);
  return initial ?? assets.map(({ spot }) => spot);
}

/** The units of each asset: those given, or `fallback` of each. */
export function unitsOf(
  weights: number[] | undefined,
  assets: number,
  fallback = 1 / assets,
  field = 'weights',
): number[] {
  if (weights && weights.length !== assets) {
    throw new ScenarioError(field, `has ${weights.length} entries for ${assets} assets`);
  }
  return weights ?? new Array<number>(assets).fill(fallback);
}
