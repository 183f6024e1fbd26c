import { html, nothing, type TemplateResult } from 'lit';
import { equalSteps } from '../../math/equal-steps.ts';
import type { Time } from '../../problems/market/dates.ts';
import { checkField, segmentsField } from '../kit/choices.ts';
import { loadPart } from '../kit/messages.ts';
import { today, yearsOf } from '../kit/time-text.ts';
import { setWithDates, valuationDateOf } from './dates.ts';
import type { Field } from './field.ts';
import { switchNotation } from './visits.ts';
import { numberEditor } from './simple-editors.ts';

/** The times of a maturity and a number of dates, as far as they are typed. A maturity that is a date stays one. */
export function scheduleOf(maturity: unknown, dates: unknown, limit: number, valuationDate?: string): Time[] {
  const count = Math.min(typeof dates === 'number' && dates >= 1 ? dates : 1, limit);
  const given = yearsOf(maturity, valuationDate);
  const times: Time[] = equalSteps(Number.isNaN(given) ? 1 : given, count);
  return typeof maturity === 'string' ? times.with(-1, maturity) : times;
}

/** The maturity and number of dates of times that are 0 and then equal steps. */
function stepsFromToday(times: Time[], valuationDate?: string): { maturity: Time; dates: number } | undefined {
  const [last, dates] = [yearsOf(times.at(-1), valuationDate), times.length - 1];
  const isStep = (time: Time, date: number): boolean => Math.abs(Number(time) - (last * date) / dates) < 1e-12;
  return dates > 0 && last > 0 && times.slice(0, -1).every(isStep) ? { maturity: times[dates], dates } : undefined;
}

/** Its editor is fetched when it is first opened. */
function builder(payoff: Field, countsToday: boolean): TemplateResult {
  return html`<details class="more" @toggle=${() => loadPart(import('./market/schedule-builder.ts'))}>
    <summary>Build a schedule of dates</summary>
    <sc-schedule-builder class="stack inset" .field=${payoff} .countsToday=${countsToday}></sc-schedule-builder>
  </details>`;
}

/**
 * Equal steps or a list of times, and whether today's spot is a fixing. A scenario can say the last only by a list
 * that starts with 0, so such a list with equal steps keeps its sliders.
 */
export function scheduleEditor(payoff: Field): TemplateResult {
  const [maturity, dates, times] = ['maturity', 'dates', 'times'].map((key) => payoff.child(key));
  const valuationDate = valuationDateOf(payoff);
  const list = Array.isArray(times.value) ? (times.value as Time[]) : undefined;
  const stepped = list && stepsFromToday(list, valuationDate);
  const listed = times.value !== undefined;
  const steps = (length: unknown, count: unknown): Time[] =>
    scheduleOf(length, count, dates.schema.maximum!, valuationDate ?? today());
  const current = list ?? steps(maturity.value, dates.value);
  const future = current.filter((time) => yearsOf(time, valuationDate) !== 0);
  const countsToday = yearsOf(current[0], valuationDate) === 0;

  const asSteps = { maturity: future.at(-1) ?? 1, dates: future.length || 1 };
  const schedule = { parent: payoff, keys: ['maturity', 'dates', 'times'] };
  const giveAsList = (on: boolean): void =>
    switchNotation({ ...schedule, choice: 'schedule', current: listed }, on, () => (on ? { times: current } : asSteps));
  const countToday = (on: boolean): void =>
    switchNotation({ ...schedule, choice: 'today', current: countsToday }, on, () =>
      on ? { times: [0, ...future] } : stepped || future.length === 0 ? asSteps : { times: future },
    );
  const stepEditor = (field: Field): unknown => {
    if (!stepped)
      return listed && field.given === undefined
        ? nothing
        : numberEditor(field.given === undefined || listed ? field : field.asRequired());
    const onChange = (value: Time): void => {
      const next = { ...stepped, [field.key]: value };
      setWithDates(
        payoff,
        payoff.merged({ maturity: undefined, dates: undefined, times: [0, ...steps(next.maturity, next.dates)] }),
      );
    };
    const description =
      field === dates ? 'Fixings at equal steps up to maturity, besides the one today.' : field.schema.description;
    // Steps that follow a fixing today cannot end today.
    const anyOf = field.schema.anyOf?.with(0, { ...field.schema.anyOf[0], exclusiveMinimum: 0 });
    return numberEditor(
      field.as({ ...field.schema, anyOf, description, default: stepped[field.key as 'dates'] }).asRequired(),
      {
        onChange,
      },
    );
  };

  return html`
    ${segmentsField({
      label: 'Schedule',
      value: listed,
      options: [
        { value: false, label: 'Equal steps' },
        { value: true, label: 'List of times' },
      ],
      onChange: giveAsList,
    })}
    ${stepEditor(maturity)} ${stepEditor(dates)} ${listed ? numberEditor(times.asRequired()) : nothing}
    ${checkField({
      label: "Today's spot counts",
      value: countsToday,
      help: countsToday
        ? 'It is the first fixing of an average, extreme or barrier.'
        : payoff.child('monitoring').value === 'continuous'
          ? 'It is no fixing, but continuous monitoring starts today.'
          : 'It does not: the first fixing comes after today.',
      onChange: countToday,
    })}
    ${builder(payoff, countsToday)}
  `;
}
