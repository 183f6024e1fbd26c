import { html, type TemplateResult } from 'lit';
import { openOption, placesOf, type OpenOption } from '../../../io/fit/placement.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { checkField, counted } from '../../kit/index.ts';

interface SendCard {
  scenario: Scenario;
  names: string[];
  keepSpots: boolean;
  onKeepSpots(keep: boolean): void;
  onSend(): void;
}

const SMILES = 'An asset that is found by name keeps its smile. Any other gets a flat one.';

function outcome(names: string[], option: OpenOption): string {
  const { assets } = option.model;
  const places = placesOf(names, option);
  const [own, fitted] = [assets, names].map(({ length }) => counted(length, 'asset'));
  if (places.length > names.length) return `This updates ${names.length} of its ${own}, found by name.`;
  if (places.length === assets.length) return `This replaces its ${own}.`;
  const weights = option.payoff?.weights ? ' Check its weights afterwards.' : '';
  return `This replaces its ${own} with ${fitted}.${weights}`;
}

/** Offers the fitted assets to the scenario that the workbench holds. */
export function sendCard({ scenario, names, keepSpots, onKeepSpots, onSend }: SendCard): TemplateResult {
  const option = openOption(scenario);
  const spots = checkField({
    label: "Keep the scenario's spots",
    value: keepSpots,
    help: 'Strikes and barriers do not move, so new spots may leave them far from the money.',
    onChange: onKeepSpots,
  });
  return html`<section class="card stack" aria-label="Open scenario">
    <h2>Or use the open scenario</h2>
    ${
      option
        ? html`<p>
              ${outcome(names, option)} The payoff, rate, dividends and methods stay, and Undo brings everything back.
              ${['heston', 'local-volatility'].includes(String(option.model.type)) ? SMILES : ''}
            </p>
            ${spots}`
        : html`<p>It is not an option, so it has no assets.</p>`
    }
    <button type="button" ?disabled=${!option} @click=${onSend}>Send to the open scenario</button>
  </section>`;
}
