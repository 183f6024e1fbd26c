import { html, type TemplateResult } from 'lit';
import type { NoteTerms } from '../../../io/fit/product.ts';
import { checkField, selectField } from '../../kit/index.ts';

type Share = 'autocall' | 'coupon' | 'couponBarrier' | 'knockIn';

/** The main terms of an autocallable on the worst asset. */
export function noteFields(terms: NoteTerms, onChange: (change: Partial<NoteTerms>) => void): TemplateResult[] {
  const share = (key: Share, label: string, help: string): TemplateResult =>
    html`<sc-number
      .label=${label}
      .help=${help}
      unit="percent"
      .min=${0}
      .max=${10}
      .value=${terms[key]}
      @value-change=${({ detail }: CustomEvent<number>) => onChange({ [key]: detail })}
    ></sc-number>`;
  return [
    selectField({
      label: 'Fixings',
      value: terms.fixingsPerYear,
      options: [
        { value: 12, label: 'Monthly' },
        { value: 4, label: 'Quarterly' },
        { value: 2, label: 'Half-yearly' },
        { value: 1, label: 'Yearly' },
      ],
      onChange: (fixingsPerYear) => onChange({ fixingsPerYear }),
    }),
    share('autocall', 'Autocall level', "Of the worst asset, as a share of today's. The workbench has step-downs."),
    share('coupon', 'Coupon', 'For each fixing. The workbench finds the fair one.'),
    share('couponBarrier', 'Coupon barrier', 'A coupon is paid at or above this.'),
    checkField({
      label: 'Memory',
      value: terms.memory,
      help: 'A coupon that is paid brings all those that were missed.',
      onChange: (memory) => onChange({ memory }),
    }),
    share('knockIn', 'Knock-in', 'Once the worst asset is below this, the note repays only its performance.'),
    selectField<NoteTerms['monitoring']>({
      label: 'Knock-in watched',
      value: terms.monitoring,
      options: [
        { value: 'maturity', label: 'At maturity' },
        { value: 'daily', label: 'Daily' },
        { value: 'continuous', label: 'Continuously' },
      ],
      onChange: (monitoring) => onChange({ monitoring }),
    }),
  ];
}
