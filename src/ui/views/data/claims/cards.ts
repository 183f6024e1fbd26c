/** The user's say in how claims are read and fitted. */
import { html, nothing, type TemplateResult } from 'lit';
import type { ClaimsOptions, LineChoice } from '../../../../io/claims/choices.ts';
import type { ColumnUse } from '../../../../io/claims/read.ts';
import { checkField, icon, selectField } from '../../../kit/index.ts';
import { dateField } from '../dates-card.ts';
import { familyField } from '../family-field.ts';
import type { LineReport } from './worker.ts';

/** The time that the claims cover, and the columns. */
export function readingCard(
  options: ClaimsOptions,
  use: ColumnUse,
  onChange: (change: ClaimsOptions) => void,
): TemplateResult {
  const labels = use.headers.map((header, j) => header || `Column ${j + 1}`);
  const list = (key: 'dateColumn' | 'lineColumn', label: string, others: ClaimsOptions = {}): TemplateResult =>
    selectField({
      label,
      value: (options[key] ?? use[key])?.[0],
      options: [{ value: undefined, label: 'None' }, ...labels.map((text, j) => ({ value: j + 1, label: text }))],
      onChange: (place) => onChange({ ...others, [key]: place ? [place] : [] }),
    });
  const used = use.columns ?? [];
  const amounts = use.numbers.map((place) =>
    checkField({
      label: `Amounts in ${labels[place - 1]}`,
      value: used.includes(place),
      onChange: (on) => onChange({ columns: use.numbers.filter((j) => (j === place ? on : used.includes(j))) }),
    }),
  );
  const period = use.dateColumn?.length
    ? html`${dateField('From', options.from, (from) => onChange({ from }))}
        ${dateField('To', options.to, (to) => onChange({ to }))}
        <p class="help">The time that the file covers. What is left empty comes from its dates.</p>`
    : html`<sc-number
        label="Years covered"
        help="The file has no dates, and a count a year needs this."
        unit="years"
        optional
        .above=${0}
        .value=${options.years}
        @value-change=${({ detail }: CustomEvent<number>) => onChange({ years: detail })}
      ></sc-number>`;
  return html`<section class="card stack dates" aria-label="Period and columns">
    <h2>Period and columns</h2>
    ${period}${list('dateColumn', 'Dates in', { years: undefined, from: '', to: '' })}${list('lineColumn', 'Line names in')}
    ${amounts.length > 1 ? amounts : nothing}
  </section>`;
}

interface FitCard {
  names: string[];
  line: LineReport;
  choice: LineChoice;
  canRun: boolean;
  onShow(name: string): void;
  onChange(change: LineChoice): void;
  onRun(event: Event): void;
}

/** The choices for the line that is shown. */
export function fitCard({ names, line, choice, canRun, onShow, onChange, onRun }: FitCard): TemplateResult {
  const families = (key: 'size' | 'count', label: string, ranked: string[]): TemplateResult =>
    familyField<string>(label, ranked, choice[key], (family) => onChange({ [key]: family }));
  const options = names.map((value) => ({ value, label: value }));
  return html`<form class="card stack" aria-label="Fit" @submit=${(event: Event) => event.preventDefault()}>
    <h2>Fit</h2>
    ${names.length > 1 ? selectField({ label: 'Line', value: line.name, options, onChange: onShow }) : nothing}
    <sc-number
      label="Threshold"
      help="Sizes are fitted above it. Claims up to it keep their observed sizes, in a margin of their own."
      optional
      placeholder=${line.threshold}
      .min=${0}
      .value=${choice.threshold}
      @value-change=${({ detail }: CustomEvent<number>) => onChange({ threshold: detail })}
    ></sc-number>
    ${families('size', 'Size', line.sizeFamilies)}${families('count', 'Count', line.countFamilies)}
    <button type="button" class="primary" ?disabled=${!canRun} @click=${onRun}>
      ${icon('play')}Run a year in the workbench
    </button>
  </form>`;
}
