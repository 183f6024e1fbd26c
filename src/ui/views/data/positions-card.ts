import { html, nothing, type TemplateResult } from 'lit';
import type { CopulaFamily, Portfolio, Position } from '../../../io/fit/product.ts';
import { icon, segmentsField } from '../../kit/index.ts';
import { familyField } from './family-field.ts';

/** All positions are in one unit. Those of assets that have gone are kept, in case their file comes back. */
export type Holdings = Portfolio & { unit: Position['unit'] };

interface PositionsCard {
  holdings: Holdings;
  names: string[];
  /** The families that fit, best first, once they are known. */
  families?: CopulaFamily[];
  onChange(change: Partial<Holdings>): void;
  onSubmit(event: Event): void;
}

/** From positions in the fitted assets to their value at risk. */
export function positionsCard({ holdings, names, families = [], onChange, onSubmit }: PositionsCard): TemplateResult {
  const { positions, unit, horizon, level } = holdings;
  const units = segmentsField({
    label: 'Held as',
    value: unit,
    options: [
      { value: 'amount', label: 'Amounts' },
      { value: 'shares', label: 'Shares' },
    ] as const,
    help: 'Negative for a short position.',
    onChange: (chosen) => onChange({ unit: chosen, positions: positions.map((held) => ({ ...held, unit: chosen })) }),
  });
  const hold = (asset: string, size: number | undefined): void => {
    const others = positions.filter((held) => held.asset !== asset);
    onChange({ positions: size === undefined ? others : [...others, { asset, size, unit }] });
  };
  const sizes = names.map(
    (name) =>
      html`<sc-number
        label=${name}
        optional
        placeholder="0"
        .value=${positions.find(({ asset }) => asset === name)?.size}
        @value-change=${({ detail }: CustomEvent<number | undefined>) => hold(name, detail)}
      ></sc-number>`,
  );
  const copula = familyField('Joined by', families, holdings.copula, (value) => onChange({ copula: value }));
  return html`<form class="card stack" aria-label="Positions" @submit=${onSubmit}>
    <h2>Or measure the risk of positions</h2>
    ${units}${sizes}
    <sc-number
      label="Horizon"
      help="In trading days."
      integer
      .min=${1}
      .max=${2520}
      .value=${horizon}
      @value-change=${({ detail }: CustomEvent<number>) => onChange({ horizon: detail })}
    ></sc-number>
    <sc-number
      label="Level"
      help="Of the value at risk and the expected shortfall."
      unit="percent"
      .above=${0}
      .max=${0.99999}
      .value=${level}
      @value-change=${({ detail }: CustomEvent<number>) => onChange({ level: detail })}
    ></sc-number>
    ${names.length > 1 ? copula : nothing}
    <button type="submit">${icon('play')}Measure in the workbench</button>
  </form>`;
}
