import { html, type TemplateResult } from 'lit';
import type { Result, Row } from '../../engine/results/result.ts';
import { tailPlot } from '../charts/samples.ts';
import { PageElement, property } from '../kit/element.ts';
import { Query } from '../kit/query.ts';
import type { BackendChoice } from '../kit/view.ts';
import { bestRow } from '../rows/comparison.ts';
import { mainOutputs } from '../rows/outputs.ts';
import { engine } from '../worker/engine.ts';
import type { SampleRequest } from '../worker/sampling.ts';
import './losses-export.ts';
import { plotCard, requestFor, waiting } from './sample-cards.ts';

/** The tail of a risk problem's loss, drawn by the method that knows it best. */
class TailCard extends PageElement {
  static override properties = { result: property, backend: property, busy: property };
  declare result: Result;
  declare backend: BackendChoice;
  declare busy: boolean;
  private row?: Row;
  private readonly curve = new Query(this, (input: SampleRequest, signal) => engine.call('tail', input, { signal }));

  override render(): TemplateResult {
    const { result } = this;
    const best = (name: string): Row | undefined => bestRow(result.rows, name);
    if (!this.busy || !this.row) this.row = best(mainOutputs(result).at(-1)!)!;
    const { row } = this;
    const request = requestFor(result, row, this.backend);
    if (!this.busy || !this.curve.last) this.curve.ask(request);
    const curve = this.curve.last?.value;
    const marks = curve?.marked.flatMap((name) => best(name) ?? []) ?? [];
    const picture = curve
      ? plotCard(result, tailPlot(curve, marks, row), this.curve.answers(request) ? '' : 'old')
      : html`<h2>Tail of the loss</h2>
          ${waiting(this.curve, 'The tail')}`;
    return html`${picture}<sc-losses-export
        .result=${result}
        .row=${row}
        .backend=${this.backend}
        .busy=${this.busy}
      ></sc-losses-export>`;
  }
}

customElements.define('sc-tail', TailCard);
