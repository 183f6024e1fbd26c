import { html, type TemplateResult } from 'lit';
import type { Result } from '../../engine/results/result.ts';
import type { Table } from '../../io/export/table.ts';
import { barPlot } from '../charts/bars.ts';
import { memberNames } from '../form/members.ts';
import { PageElement, property } from '../kit/element.ts';
import { loadPart } from '../kit/messages.ts';
import '../kit/table.ts';
import { allocationOf, capitalTable, reinsuranceTable } from '../rows/capital-tables.ts';
import { greekTables } from '../rows/greek-tables.ts';
import { allocationNames, diversificationNames, endingsOf } from '../rows/outputs.ts';
import { laddersOf } from '../rows/point-greeks.ts';
import { plotCard } from './sample-cards.ts';

const ALLOCATION_CAPTION = "Each risk's mean loss in the worst outcomes, with its 95% interval.";
const CAPITAL_CAPTION = 'Capital is the value at risk less the mean: of each risk standing alone, and of all together.';
const REINSURANCE_CAPTION = 'From the same samples. Means add up, but gross less ceded is not net for a quantile.';

/** What the answer is made of: a price's Greeks, or a portfolio's capital and shortfall by risk. */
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
    const table = (own: Table | undefined, look: string, topic: string, caption?: string): TemplateResult[] =>
      own ? [html`<sc-table class="card ${look}" topic=${topic} .caption=${caption} .table=${own}></sc-table>`] : [];
    const net = endingsOf(result).at(-1)!;
    const allocations = allocationNames(result)
      .flatMap((name) => allocationOf(result, name, names) ?? [])
      .map(
        (allocation) =>
          html`<div class=${net ? 'stack wide-gaps' : 'plots'}>
            ${table(allocation.table, 'allocation', 'risk#measures')}
            ${plotCard(result, barPlot(`Contributions to ${allocation.name}${net}`, ALLOCATION_CAPTION, 'Contribution', allocation.parts))}
          </div>`,
      );
    return [
      ...diversificationNames(result).flatMap((name) =>
        table(capitalTable(result, name, names), 'capital', 'capital#capital-and-diversification', CAPITAL_CAPTION),
      ),
      ...table(reinsuranceTable(result), '', 'capital#gross-ceded-and-net', REINSURANCE_CAPTION),
      ...allocations,
    ];
  }
}

customElements.define('sc-breakdown', Breakdown);
