import { html, type TemplateResult } from 'lit';
import { selectField } from '../../kit/index.ts';
import type { Input } from './input.ts';

const USUAL_PERIODS = [252, 365, 52, 12, 4];

/** A date that is cleared is empty text. */
export function dateField(label: string, value: string | undefined, onChange: (date: string) => void): TemplateResult {
  return html`<label class="field">
    <span class="label">${label}</span>
    <input
      type="date"
      class="wide"
      max="2199-12-31"
      .value=${value ?? ''}
      @change=${({ target }: Event) => onChange((target as HTMLInputElement).value)}
    />
  </label>`;
}

/** The window of dates and the periods in a year, which hold for all files. */
export function datesCard(input: Input, onChange: (change: Partial<Input>) => void): TemplateResult {
  const limit = (key: 'from' | 'to', label: string): TemplateResult =>
    dateField(label, input[key], (date) => onChange({ [key]: date }));
  const periods = [...new Set([undefined, ...USUAL_PERIODS, input.periodsPerYear])];
  return html`<section class="card stack dates" aria-label="Dates to use">
    <h2>Dates to use</h2>
    ${limit('from', 'From')}${limit('to', 'To')}
    ${selectField({
      label: 'Periods a year',
      value: input.periodsPerYear,
      options: periods.map((value) => ({ value, label: String(value ?? 'From the dates') })),
      onChange: (periodsPerYear) => onChange({ periodsPerYear }),
    })}
  </section>`;
}
