import { html, type TemplateResult } from 'lit';
import type { Result } from '../../engine/results/result.ts';
import { barPlot } from '../charts/bars.ts';
import { memberNames } from '../form/members.ts';
import { PageElement, property } from '../kit/element.ts';
import { loadPart } from '../kit/messages.ts';
import '../kit/table.ts';
import { allocationOf, greekTables } from '../rows/answer-tables.ts';
import { allocationNames } from '../rows/outputs.ts';
import { laddersOf } from '../rows/point-greeks.ts';
import { plotCard } from './sample-cards.ts';

const ALLOCATION_CAPTION = "Each risk's mean loss in the worst outcomes, with its 95% interval.";

/** What the answer is made of: a price's Greeks, or each risk's share of the expected shortfall. */
class Breakdown extends PageElement {
  static override properties = { result: property, output: property };
  declare result: Result;
  declare output: string;

  override render(): TemplateResult[] {
    const { result, output } = this;
    const names = memberNames(result.scenario.problem);
    if (result.scenario.problem.type === 'option') {
      const byPoint = laddersOf(result).length > 0;
      const whole = byPoint ? ' A curve or a surface moves as a whole.' : '';
      const caption = `Of ${output}, per 1.00 of each input. Theta is per year.${whole}`;
      const tables = greekTables(result, output, names).map(
        (table) => html`<sc-table class="card greeks" topic="greeks" .caption=${caption} .table=${table}></sc-table>`,
      );
      if (!byPoint) return tables;
      loadPart(import('./ladder-card.ts'));
      return [...tables, html`<sc-ladders class="card" .result=${result} .output=${output}></sc-ladders>`];
    }
    return allocationNames(result)
      .flatMap((name) => allocationOf(result, name, names) ?? [])
      .map(
        (allocation) =>
          html`<div class="plots">
            <sc-table class="card allocation" topic="risk#measures" .table=${allocation.table}></sc-table>
            ${plotCard(result, barPlot(`Contributions to ${allocation.name}`, ALLOCATION_CAPTION, 'Contribution', allocation.parts))}
          </div>`,
      );
  }
}

customElements.define('sc-breakdown', Breakdown);
