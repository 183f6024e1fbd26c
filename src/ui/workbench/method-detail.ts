import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Result, Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { histogramPlot, quantilePlot } from '../charts/replicates.ts';
import { fanPlot, scatterPlot } from '../charts/samples.ts';
import { segmentsField, select } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { InView } from '../kit/in-view.ts';
import '../kit/number-field.ts';
import { Query } from '../kit/query.ts';
import type { BackendChoice } from '../kit/view.ts';
import { fullestRows } from '../rows/comparison.ts';
import { methodName } from '../rows/method-words.ts';
import { engine } from '../worker/engine.ts';
import type { SampleRequest, ScatterRequest } from '../worker/sampling.ts';
import { plotCard, requestFor, waiting } from './sample-cards.ts';

const SCATTER_SIZES = [64, 256, 1024, 4096];

/** One method from the inside: its replicates, its paths, and its points before and after the rank step. */
class MethodDetail extends PageElement {
  static override properties = {
    result: property,
    output: property,
    backend: property,
    busy: property,
    chosen: state,
    dimensions: state,
    size: state,
  };
  declare result: Result;
  declare output: string;
  declare backend: BackendChoice;
  /** A run is under way. Samples would spoil its timings, so they wait for it unless they are in view. */
  declare busy: boolean;
  declare private chosen?: number;
  declare private dimensions?: [number, number];
  declare private size?: number;
  private readonly scores = new Query(this, (count: number, signal) => engine.call('normalScores', count, { signal }));
  private readonly scatter = new Query(this, (input: ScatterRequest, signal) =>
    engine.call('scatter', input, { signal }),
  );
  private readonly fan = new Query(this, (input: SampleRequest, signal) => engine.call('fan', input, { signal }));
  private readonly inView = new InView(this);

  private renderScatter(row: Row, current: boolean): TemplateResult {
    const { result, size = 256 } = this;
    const scatter = this.scatter.last?.value;
    const dimensions = this.dimensions ?? [1, 2];
    const dimension = (place: number, label: string): TemplateResult =>
      html`<sc-number
        .label=${label}
        help="A dimension, from 1 to ${counted(scatter?.dimensions ?? 1)}."
        integer
        min="1"
        .max=${scatter?.dimensions}
        .value=${Math.min(dimensions[place], scatter?.dimensions ?? Infinity)}
        @value-change=${({ detail }: CustomEvent<number>) => (this.dimensions = dimensions.with(place, detail) as [number, number])}
      ></sc-number>`;
    const panels = (): unknown =>
      scatter!.panels.map(({ title, caption, pair, labels }) =>
        pair ? plotCard(result, scatterPlot(title, caption, pair, labels, row.methodIndex), '') : nothing,
      );
    return html`<div class="card stack">
      <div class="controls">
        ${dimension(0, 'Across')} ${dimension(1, 'Up')}
        ${segmentsField({ label: 'Points drawn', help: 'The size of the replicate that is drawn.', value: size, options: SCATTER_SIZES.map((value) => ({ value, label: counted(value) })), onChange: (value) => (this.size = value) })}
      </div>
      ${scatter ? html`<div class="thirds ${current ? '' : 'old'}">${guard([scatter, row.methodIndex], panels)}</div>` : waiting(this.scatter, 'The points')}
    </div>`;
  }

  override render(): unknown {
    const { result, size = 256, dimensions = [1, 2] } = this;
    const rows = fullestRows(result.rows).filter(({ output }) => output === this.output);
    const row =
      rows.find(({ methodIndex }) => methodIndex === this.chosen) ??
      rows.find(({ settings }) => settings.lhsd) ??
      rows[0];
    if (!row) return nothing;
    const hasPaths = result.scenario.problem.type === 'option';
    const request = requestFor(result, row, this.backend);
    const scatterRequest = { ...request, samples: size, dimensions };
    if (this.inView.value || !this.busy) {
      this.scatter.ask(scatterRequest);
      if (hasPaths) this.fan.ask(request);
    }
    const scores = this.scores.ask(row.replicateEstimates.length);
    const vary = new Set(row.replicateEstimates).size > 1;
    const fan = this.fan.last?.value;
    const fanLook = this.fan.answers(request) ? 'card' : 'card old';
    const options = rows.map((one) => ({ value: one.methodIndex, label: methodName(one) }));
    return html`<div class="stack wide-gaps">
      <div class="row divider">
        <h2>Inside one method</h2>
        ${select({ label: 'Method to look into', value: row.methodIndex, options, onChange: (value) => (this.chosen = value) })}
      </div>
      <div class="thirds">
        ${vary ? plotCard(result, histogramPlot(row)) : nothing}
        ${vary && scores ? plotCard(result, quantilePlot(row, scores)) : nothing}
        ${
          !hasPaths
            ? nothing
            : fan
              ? guard([fan, row.methodIndex, fanLook], () => plotCard(result, fanPlot(fan, row.methodIndex), fanLook))
              : html`<div class="card">
                  <h2>Sample paths</h2>
                  ${waiting(this.fan, 'The paths')}
                </div>`
        }
      </div>
      ${this.renderScatter(row, this.scatter.answers(scatterRequest))}
    </div>`;
  }
}

customElements.define('sc-method-detail', MethodDetail);
