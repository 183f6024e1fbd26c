import { html, type TemplateResult } from 'lit';
import type { Result } from '../../engine/results/result.ts';
import { allocationPlot } from '../charts/allocation.ts';
import { memberNames } from '../form/members.ts';
import { PageElement, property } from '../kit/element.ts';
import '../kit/table.ts';
import { allocationOf, greekTables } from '../rows/answer-tables.ts';
import { allocationNames } from '../rows/outputs.ts';
import { plotCard } from './sample-cards.ts';

/** What the answer is made of: a price's Greeks, or each risk's share of the expected shortfall. */
class Breakdown extends PageElement {
  static override properties = { result: property, output: property };
  declare result: Result;
  declare output: string;

  override render(): TemplateResult[] {
    const { result, output } = this;
    const names = memberNames(result.scenario.problem);
    if (result.scenario.problem.type === 'option') {
      const caption = `Of ${output}, per 1.00 of each input. Theta is per year.`;
      return greekTables(result, output, names).map(
        (table) => html`<sc-table class="card greeks" topic="greeks" .caption=${caption} .table=${table}></sc-table>`,
      );
    }
    return allocationNames(result)
      .flatMap((name) => allocationOf(result, name, names) ?? [])
      .map(
        (allocation) =>
          html`<div class="plots">
            <sc-table class="card allocation" topic="risk#measures" .table=${allocation.table}></sc-table>
            ${plotCard(result, allocationPlot(allocation))}
          </div>`,
      );
  }
}

customElements.define('sc-breakdown', Breakdown);
