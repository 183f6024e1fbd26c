import { html, nothing, type TemplateResult } from 'lit';
import { whyNotInto } from '../../../../calibration/into-scenario.ts';
import { openOption } from '../../../../io/fit/placement.ts';
import type { Scenario } from '../../../../scenario/schema.ts';
import { icon, selectField } from '../../../kit/index.ts';

interface UseCard {
  open: Scenario;
  calibrated: Scenario;
  /** The asset of the open scenario that would be replaced. */
  place: number;
  onPlace(place: number): void;
  onPrice(): void;
  onSend(): void;
}

/** Offers the calibrated model to the workbench. */
export function useCard({ open, calibrated, place, onPlace, onPrice, onSend }: UseCard): TemplateResult {
  const refusal = whyNotInto(open, calibrated);
  const assets = openOption(open)?.model.assets ?? [];
  const options = assets.map(({ name }, value) => ({ value, label: String(name ?? `Asset ${value + 1}`) }));
  return html`<section class="card stack" aria-label="Use the model">
    <h2>Use the model</h2>
    <button type="button" class="primary" @click=${onPrice}>${icon('play')}Price in the workbench</button>
    <p class="help">
      ${refusal ?? "Or keep the open scenario's payoff and methods, and replace its asset, rate and valuation date. Its strikes do not move."}
    </p>
    ${!refusal && assets.length > 1 ? selectField({ label: 'Replace', value: place, options, onChange: onPlace }) : nothing}
    <button type="button" ?disabled=${!!refusal} @click=${onSend}>Send to the open scenario</button>
  </section>`;
}
