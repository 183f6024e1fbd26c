import * as z from 'zod';
import { ScenarioError } from '../../pipeline/errors.ts';
import { about } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Calendar } from '../market/dates.ts';
import { laterTimeField, timeField } from '../market/fields.ts';
import type { Market } from '../market/market.ts';

export const amount = z.number().min(-1e15).max(1e15);

export const scheduleFields = {
  maturity: laterTimeField
    .optional()
    .meta(
      about('Maturity', { description: 'When the payoff is paid.', unit: 'years', slider: [0.1, 10, 0.1], initial: 1 }),
    ),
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

export const weightsField = weightList
  .optional()
  .meta(about('Weights', { description: 'Units of each asset, negative for a spread. Equal shares if left out.' }));

type Schedule = z.output<z.ZodObject<typeof scheduleFields>>;

/** The fixing times, which may start with 0. */
function fixingTimes({ maturity, dates, times }: Schedule, calendar: Calendar): number[] {
  if (!times) {
    if (maturity === undefined) throw new ScenarioError('maturity', 'is missing; give maturity and dates, or times');
    const [years, count] = [calendar.yearsAhead(maturity, 'maturity'), dates ?? 1];
    if (years === 0) throw new ScenarioError('maturity', 'must be after the valuation date');
    return Array.from({ length: count }, (_, date) => (years * (date + 1)) / count);
  }
  if (maturity !== undefined || dates !== undefined) {
    throw new ScenarioError('times', 'cannot go with maturity or dates; give one form of schedule or the other');
  }
  const years = calendar.schedule(times, 'times');
  if (years.at(-1) === 0) throw new ScenarioError('times', 'needs a time after 0');
  return years;
}

/** The prices that a payoff sees: those of every asset at each of its times. */
export interface Fixings {
  assets: { name?: string; spot: number }[];
  times: number[];
}

export function fixingsOf(schedule: Schedule, { assets, calendar }: Market): Fixings {
  return { assets, times: fixingTimes(schedule, calendar) };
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
