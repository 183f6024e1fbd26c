import { max, min, sum } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import type { Result } from '../../engine/results/result.ts';
import { formatToError } from '../../io/export/numbers.ts';
import { barPlot } from '../charts/bars.ts';
import { boundaryPlot } from '../charts/boundary.ts';
import { scheduleOf } from '../form/schedule-editor.ts';
import { PageElement, property } from '../kit/element.ts';
import '../kit/table.ts';
import { bestRow, halfWidth } from '../rows/comparison.ts';
import { mainOutputs } from '../rows/outputs.ts';
import { redemptionsOf } from '../rows/redemptions.ts';
import { estimateText } from '../rows/wording.ts';
import { plotCard } from './sample-cards.ts';
import type { Option } from './value-curve.ts';

type Payoff<Type> = Extract<Option['payoff'], { type: Type }>;

const UNDERLYINGS = { basket: 'Basket', best: 'Best asset', worst: 'Worst asset' };

function figures(entries: Record<string, string>): TemplateResult {
  const tile = ([name, text]: string[]): TemplateResult =>
    html`<div>
      <dt>${name}</dt>
      <dd>${text}</dd>
    </div>`;
  return html`<dl class="others">${Object.entries(entries).map(tile)}</dl>`;
}

function noteCards(result: Result, { valuationDate }: Option, note: Payoff<'autocallable'>): unknown {
  const times = note.times ?? scheduleOf(note.maturity, note.dates, Infinity, valuationDate);
  const found = redemptionsOf(result, times, note);
  if (!found) return nothing;
  const caption =
    'Called at a fixing, or else held to maturity and repaid in full or at a loss. The lines are 95% intervals.';
  return html`<div class="columns">
    <div class="card stack outcomes">
      ${figures({ 'Probability of loss, %': estimateText(found.loss), 'Expected life, years': estimateText(found.life) })}
      ${plotCard(result, barPlot('How the note ends', caption, 'Probability, %', found.ends), '')}
    </div>
    <sc-table
      class="card allocation"
      caption="Coupons and repayment, in currency and not discounted."
      .table=${found.table}
    ></sc-table>
  </div>`;
}

function exerciseCard(result: Result, { model }: Option, option: Payoff<'bermudan'>, output: string): unknown {
  const row = bestRow(result.rows, output);
  if (!row?.exercise) return nothing;
  const { on, right, strikes, weights } = option;
  const { length } = model.assets;
  const terms = model.assets.map(({ spot }, at) => spot * (weights?.[at] ?? (on === 'basket' ? 1 / length : 1)));
  const plot = boundaryPlot(row.exercise.boundary, {
    underlying: length === 1 && !weights ? 'Price' : UNDERLYINGS[on],
    right,
    strike: strikes[mainOutputs(result).indexOf(output)],
    today: on === 'basket' ? sum(terms) : (on === 'best' ? max(terms) : min(terms))!,
  });
  const [lower, upper] = [row.exercise.lower, row.exercise.upper].map((bound) => formatToError(bound, halfWidth(row)));
  return html`<div class="card stack outcomes">
    ${figures({ 'Lower bound': lower, 'Upper bound': upper })}
    <p class="help">
      The fitted rule earns the lower bound, and no rule earns more than the upper. The interval holds both.
    </p>
    ${plotCard(result, plot, '')}
  </div>`;
}

/** What a product has beside its price: an autocallable's redemptions, or a Bermudan's bounds and boundary. */
class ProductCard extends PageElement {
  static override properties = { result: property, output: property };
  declare result: Result;
  declare output: string;

  override render(): unknown {
    const { result, output } = this;
    const problem = result.scenario.problem as Option;
    const { payoff } = problem;
    if (payoff.type === 'autocallable') return noteCards(result, problem, payoff);
    return payoff.type === 'bermudan' ? exerciseCard(result, problem, payoff, output) : nothing;
  }
}

customElements.define('sc-product', ProductCard);
