import { html, nothing, type TemplateResult } from 'lit';
import { checkField, segmentsField } from '../kit/choices.ts';
import type { Field } from './field.ts';
import { switchNotation } from './visits.ts';
import { numberEditor } from './simple-editors.ts';

function equalSteps(maturity: unknown, dates: unknown, limit: number): number[] {
  const count = Math.min(typeof dates === 'number' && dates >= 1 ? dates : 1, limit);
  return Array.from(
    { length: count },
    (_, date) => ((typeof maturity === 'number' ? maturity : 1) * (date + 1)) / count,
  );
}

/** The maturity and number of dates of times that are 0 and then equal steps. */
function stepsFromToday(times: number[]): { maturity: number; dates: number } | undefined {
  const [maturity, dates] = [times.at(-1)!, times.length - 1];
  const equal =
    dates > 0 && maturity > 0 && times.every((time, date) => Math.abs(time - (maturity * date) / dates) < 1e-12);
  return equal ? { maturity, dates } : undefined;
}

/**
 * Equal steps or a list of times, and whether today's spot is a fixing. A scenario can say the last only by a list
 * that starts with 0, so such a list with equal steps keeps its sliders.
 */
export function scheduleEditor(payoff: Field): TemplateResult {
  const [maturity, dates, times] = ['maturity', 'dates', 'times'].map((key) => payoff.child(key));
  const list = Array.isArray(times.value) ? (times.value as number[]) : undefined;
  const stepped = list && stepsFromToday(list);
  const listed = times.value !== undefined;
  const steps = (length: unknown, count: unknown): number[] => equalSteps(length, count, dates.schema.maximum!);
  const current = list ?? steps(maturity.value, dates.value);
  const future = current.filter((time) => time !== 0);

  const asSteps = { maturity: future.at(-1) ?? 1, dates: future.length || 1 };
  const schedule = { parent: payoff, keys: ['maturity', 'dates', 'times'] };
  const giveAsList = (on: boolean): void =>
    switchNotation({ ...schedule, choice: 'schedule', current: listed }, on, () => (on ? { times: current } : asSteps));
  const countToday = (on: boolean): void =>
    switchNotation({ ...schedule, choice: 'today', current: current[0] === 0 }, on, () =>
      on ? { times: [0, ...future] } : stepped ? asSteps : { times: future },
    );
  const stepEditor = (field: Field): unknown => {
    if (!stepped)
      return listed && field.given === undefined
        ? nothing
        : numberEditor(field.given === undefined || listed ? field : field.asRequired());
    const onChange = (value: number): void => {
      const next = { ...stepped, [field.key]: value };
      payoff.set(
        payoff.merged({ maturity: undefined, dates: undefined, times: [0, ...steps(next.maturity, next.dates)] }),
      );
    };
    const description =
      field === dates ? 'Fixings at equal steps up to maturity, besides the one today.' : field.schema.description;
    return numberEditor(
      field.as({ ...field.schema, description, default: stepped[field.key as 'dates'] }).asRequired(),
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
      value: current[0] === 0,
      help:
        current[0] === 0
          ? 'It is the first fixing of an average, extreme or barrier.'
          : 'It does not: the first fixing comes after today.',
      onChange: countToday,
    })}
  `;
}
