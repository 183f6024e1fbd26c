/** A formula payoff's further schedules and outputs. */
import * as z from 'zod';
import { isName } from '../../formula/fields.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { about, fields, quoted } from '../../pipeline/fields.ts';
import { limits } from '../../pipeline/limits.ts';
import { SAME_TIME, withTimesBetween } from '../market/dates.ts';
import type { Market } from '../market/market.ts';
import { fixingTimes, scheduleFields, type Schedule } from './contract-fields.ts';

const MOST = { schedules: 8, outputs: 32 };

const name = (description: string, initial: string): z.ZodString =>
  z
    .string()
    .max(limits.nameLength)
    .refine((text) => isName.test(text), 'a name is a letter followed by letters, digits or underscores')
    .meta(about('Name', { description, initial }));

export const schedulesField = z
  .array(
    fields({
      name: name('What the formula calls it, as in on(daily, …).', 'daily'),
      dates: scheduleFields.dates.meta(
        about('Dates', { description: "Equal steps up to the payoff's maturity.", initial: 252 }),
      ),
      times: scheduleFields.times.meta(about('Times', { description: 'In place of dates.', unit: 'years' })),
    }),
  )
  .max(MOST.schedules)
  .optional()
  .meta(about('Other schedules', { description: 'More dates, which the formula reaches with on(name, …).' }));

export const outputsField = z
  .array(
    fields({
      name: name('One of the definitions in the formula.', 'knockedIn'),
      discounted: z
        .boolean()
        .default(false)
        .meta(
          about('Discounted', { description: 'It is an amount paid at the last date, and not a count or a chance.' }),
        ),
    }),
  )
  .max(MOST.outputs)
  .optional()
  .meta(
    about('Other outputs', {
      description: "Definitions whose means get rows of their own, after the formula's price.",
    }),
  );

function checkDistinct(names: string[], taken: string, field: string): void {
  const at = names.findIndex((own, at) => own === taken || names.indexOf(own) < at);
  if (at >= 0) throw new ScenarioError(`${field}[${at}].name`, `${quoted(names[at])} is taken already`);
}

export function furtherOutputs(outputs: z.output<typeof outputsField> = []): string[] {
  const names = outputs.map((output) => output.name);
  checkDistinct(names, 'price', 'outputs');
  return names;
}

/** Each schedule's times, with the formula's own under '', and all of them together. */
export function allDates(
  { schedules: others = [], ...own }: Schedule & { schedules?: z.output<typeof schedulesField> },
  { calendar }: Market,
): { times: number[]; schedules: Map<string, number[]> } {
  checkDistinct(
    others.map((other) => other.name),
    '',
    'schedules',
  );
  const schedules = new Map([['', fixingTimes(own, calendar)]]);
  const maturity = schedules.get('')!.at(-1)!;
  others.forEach(({ name: key, dates, times }, at) =>
    within(`schedules[${at}]`, () => {
      if (!times && !dates) throw new ScenarioError('dates', 'is missing; give dates or times');
      const found = fixingTimes({ dates, times, maturity: times ? undefined : maturity }, calendar);
      if (found.at(-1)! > maturity + SAME_TIME)
        throw new ScenarioError('times', "goes on after the payoff's last fixing");
      schedules.set(key, found);
    }),
  );
  const all = [...schedules.values()];
  const today = all.some(([first]) => first === 0) && all[0][0] > 0 ? [0] : [];
  return { times: [...today, ...withTimesBetween(all[0], all.slice(1).flat())], schedules };
}
