import { html, nothing, type TemplateResult } from 'lit';
import type { CopulaFamily, ModelChoice, Product } from '../../../io/fit/product.ts';
import { checkField, segmentsField, selectField } from '../../kit/index.ts';
import { familyField } from './family-field.ts';
import { noteFields } from './note-form.ts';

export type Terms = Product & ModelChoice;

export interface ProductForm {
  terms: Terms;
  assets: number;
  /** The families that fit, best first, once they are known. */
  families?: CopulaFamily[];
  varianceGammaRefusal?: string;
  onChange(change: Partial<Terms>): void;
}

function modelFields({ terms, assets, families = [], varianceGammaRefusal, onChange }: ProductForm): TemplateResult {
  const model = selectField({
    label: 'Model',
    value: terms.model,
    options: [
      { value: 'gbm', label: 'Geometric Brownian motion' },
      { value: 'variance-gamma', label: 'Variance gamma', refusal: varianceGammaRefusal },
    ] as const,
    onChange: (value) => onChange({ model: value }),
  });
  const copula = familyField('Copula', families, terms.copula, (value) => onChange({ copula: value }));
  return html`${model}${terms.model === 'variance-gamma' && assets > 1 ? copula : nothing}`;
}

/** The few terms of a first price. The workbench has the rest. */
export function productFields(form: ProductForm): TemplateResult {
  const { terms, assets, onChange } = form;
  const set = (key: keyof Terms) => (event: CustomEvent<number>) => onChange({ [key]: event.detail });
  const isNote = terms.payoff === 'autocallable';
  const product = segmentsField({
    label: 'Product',
    value: isNote,
    options: [
      { value: false, label: 'Option' },
      { value: true, label: 'Autocallable' },
    ],
    onChange: (note) => onChange({ payoff: note ? 'autocallable' : 'basket' }),
  });
  const payoff = segmentsField<Product['payoff']>({
    label: 'Payoff',
    value: terms.payoff,
    options: [
      { value: 'basket', label: 'Basket' },
      { value: 'worst-of', label: 'Worst-of' },
      { value: 'best-of', label: 'Best-of' },
    ] as const,
    help: 'On performance: each asset starts at 100.',
    onChange: (value) => onChange({ payoff: value }),
  });
  const right = segmentsField({
    label: 'Right',
    value: terms.right,
    options: [
      { value: 'call', label: 'Call' },
      { value: 'put', label: 'Put' },
    ] as const,
    onChange: (value) => onChange({ right: value }),
  });
  const option = html`${assets > 1 ? payoff : nothing}${right}
    <sc-number
      label="Strike"
      help="As a share of today's level."
      unit="percent"
      .min=${0}
      .value=${terms.strike}
      @value-change=${set('strike')}
    ></sc-number>`;
  return html`${product}${isNote ? noteFields(terms, onChange) : option}
    <sc-number
      label="Maturity"
      help="The last fixing."
      unit="years"
      .min=${0.001}
      .max=${100}
      .value=${terms.maturity}
      @value-change=${set('maturity')}
    ></sc-number>
    <sc-number
      label="Rate"
      help="The risk-free rate, which prices do not tell."
      unit="percent"
      .min=${-1}
      .max=${1}
      .value=${terms.rate}
      @value-change=${set('rate')}
    ></sc-number>
    ${modelFields(form)}
    ${checkField({ label: 'Greeks', value: terms.greeks, help: 'Delta, gamma, vega and rho, with intervals.', onChange: (greeks) => onChange({ greeks }) })}`;
}
