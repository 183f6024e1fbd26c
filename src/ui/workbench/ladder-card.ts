import { group, max } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import type { Result, Row } from '../../engine/results/result.ts';
import { formatToError } from '../../io/export/numbers.ts';
import { barPlot } from '../charts/bars.ts';
import { heatMap } from '../charts/heat-map.ts';
import { spelledOut } from '../form/field.ts';
import { memberNames } from '../form/members.ts';
import { segments, select } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import type { Plot } from '../kit/plot-spec.ts';
import '../kit/table.ts';
import { timeText } from '../kit/time-text.ts';
import { halfWidth } from '../rows/comparison.ts';
import { ladderTable } from '../rows/greek-tables.ts';
import { bestRowsStarting } from '../rows/outputs.ts';
import { laddersOf, type Ladder } from '../rows/point-greeks.ts';
import { estimateText } from '../rows/wording.ts';
import { plotCard } from './sample-cards.ts';

/** Longer titles together go in a drop-down list. */
const SEGMENT_CHARACTERS = 36;

/** A ladder with a row for each time and strike, but for the points without a quote. */
type Found = Ladder & { title: string; rows: (Row | undefined)[][] };

function plotOf({ title, greek, times, strikes, rows }: Found, caption: string): Plot {
  const names = times.map(timeText);
  if (!strikes) {
    const bars = rows.flatMap(([row], at) => (row ? { label: names[at], row } : []));
    return barPlot(`${title}, by time`, `${caption} The lines are 95% intervals.`, spelledOut(greek), bars);
  }
  return heatMap({
    title: `${title}, by expiry and strike`,
    caption: `${caption} Point at a cell for its interval.`,
    matrix: rows.map((own) => own.map((row) => row?.estimate ?? null)),
    names,
    columns: strikes.map(timeText),
    reach: max(rows.flat(), (row) => row && Math.abs(row.estimate)) || 1,
    text: (i, j) => formatToError(rows[i][j]!.estimate, halfWidth(rows[i][j]!)),
    tip: (i, j) => `At ${names[i]}, strike ${strikes[j]}\n${rows[i][j] ? estimateText(rows[i][j]) : 'No quote'}`,
  });
}

/** A price's Greeks by the points of one curve or surface at a time. */
class LadderCard extends PageElement {
  static override properties = { result: property, output: property, chosen: state };
  declare result: Result;
  declare output: string;
  declare private chosen?: number;

  private get ladders(): Found[] {
    const { result, output } = this;
    const names = memberNames(result.scenario.problem);
    // Two assets of one name have rows of one name, which come in their order.
    const named = group(bestRowsStarting(result, `${output}: `), (row) => row.output);
    return laddersOf(result).map((ladder) => {
      const { greek, asset, times, strikes = [0], nameAt } = ladder;
      const owner = asset === undefined || names.length === 1 ? '' : ` of ${names[asset]}`;
      const rows = times.map((_, i) => strikes.map((_, j) => named.get(`${output}: ${nameAt(i, j)}`)?.shift()));
      return { ...ladder, title: spelledOut(greek) + owner, rows };
    });
  }

  override render(): TemplateResult | typeof nothing {
    const { result, output } = this;
    const ladders = this.ladders.filter(({ rows }) => rows.flat().some(Boolean));
    if (ladders.length === 0) return nothing;
    const value = Math.min(this.chosen ?? 0, ladders.length - 1);
    const ladder = ladders[value];
    const options = ladders.map(({ title }, at) => ({ value: at, label: title }));
    const chooser = options.map(({ label }) => label).join('').length > SEGMENT_CHARACTERS ? select : segments;
    const caption = `Of ${output}, per 1.00 of one point while the others stay.`;
    return html`<div class="card-head wrapping">
        <h2>Greeks by point</h2>
        ${ladders.length > 1 ? chooser({ label: 'Curve or surface', value, options, onChange: (at) => (this.chosen = at) }) : nothing}
      </div>
      <div class="columns footnote">
        ${plotCard(result, plotOf(ladder, caption), '')}
        <sc-table topic="greeks" .table=${ladderTable(result, ladder, ladder.title, ladder.rows)}></sc-table>
      </div>`;
  }
}

customElements.define('sc-ladders', LadderCard);
