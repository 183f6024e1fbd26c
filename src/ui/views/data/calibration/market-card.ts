import { html, nothing, type TemplateResult } from 'lit';
import { rateKindMeanings, rateKinds, type MarketOptions } from '../../../../calibration/choices.ts';
import { selectField } from '../../../kit/index.ts';
import { dateField } from '../dates-card.ts';
import type { Fault, Request } from './worker.ts';

export type Asked = NonNullable<Fault['question']>;

const MODELS = [
  { value: 'local-volatility', label: 'Local volatility' },
  { value: 'heston', label: 'Heston' },
  { value: 'gbm', label: 'GBM, at the money' },
] as const;

/** The options that get a list once a file has raised them. */
const ANSWERS: Partial<Record<keyof MarketOptions, string>> = {
  entry: 'Quotes',
  right: 'Right',
  strikeUnit: 'Strikes',
  expiryUnit: 'Expiries',
  ratesColumn: 'Curve',
  ratesUnit: 'Rate unit',
  tenorUnit: 'Tenors',
  dateOrder: 'Dates',
  decimal: 'Numbers',
};

/** The model, and what the files lack or leave in doubt. */
export function marketCard(
  { model, options, rates }: Request,
  asked: Asked[],
  onChange: (change: Partial<Request>) => void,
): TemplateResult {
  const set = (key: keyof MarketOptions, value: unknown): void => onChange({ options: { ...options, [key]: value } });
  const list = (
    key: keyof MarketOptions,
    label: string,
    choices: { value: unknown; meaning: string }[],
  ): TemplateResult =>
    selectField<unknown>({
      label,
      value: options[key],
      options: choices.map(({ value, meaning }) => ({ value, label: meaning })),
      onChange: (value) => set(key, value),
    });
  const number = (key: 'spot' | 'rate' | 'dividend', label: string): TemplateResult =>
    html`<sc-number
      label=${label}
      optional
      placeholder="auto"
      unit=${key === 'spot' ? 'currency' : 'percent'}
      .above=${key === 'spot' ? 0 : -1}
      .max=${key === 'spot' ? 1e12 : 1}
      .value=${options[key]}
      @value-change=${({ detail }: CustomEvent<number>) => set(key, detail)}
    ></sc-number>`;
  const date = (key: 'date' | 'expiry', label: string): TemplateResult =>
    dateField(label, options[key], (chosen) => set(key, chosen || undefined));
  const kinds = [
    { value: undefined, meaning: 'As the file suggests' },
    ...rateKinds.map((value) => ({ value, meaning: rateKindMeanings[value] })),
  ];
  return html`<section class="card stack dates" aria-label="Model and market">
    <h2>Model and market</h2>
    ${selectField({ label: 'Model', value: model, options: MODELS, onChange: (value) => onChange({ model: value }) })}
    <p class="help">What is left empty comes from the files.</p>
    ${date('date', 'Valuation date')}${number('spot', 'Spot')}
    ${rates ? list('ratesKind', 'Rates', kinds) : number('rate', 'Rate')}${number('dividend', 'Dividend')}
    ${list('exercise', 'Exercise', [
      { value: undefined, meaning: 'From the symbol' },
      { value: 'european', meaning: 'European' },
      { value: 'american', meaning: 'American' },
    ])}
    ${asked.map(({ option, choices }) => (option === 'expiry' ? date(option, 'Expires on') : ANSWERS[option] ? list(option, ANSWERS[option], choices) : nothing))}
  </section>`;
}
