import { html, nothing, type TemplateResult } from 'lit';
import type { Result } from '../../engine/results/result.ts';
import { resultProvenance } from '../../io/export/result-table.ts';
import { convergencePlot } from '../charts/convergence.ts';
import { forestPlot } from '../charts/forest.ts';
import type { Schema } from '../form/schema.ts';
import { PageElement, property } from '../kit/element.ts';
import { loadPart } from '../kit/messages.ts';
import '../kit/plot.ts';
import type { BackendChoice } from '../kit/view.ts';
import { fullestRows, narrowest, pinnedRowsFor } from '../rows/comparison.ts';
import { allocationNames, diversificationNames, isGrossCededNet, mainOutputOf, payoffType } from '../rows/outputs.ts';
import './results-table.ts';

/** Everything under the headline. It is drawn again only when the result changes. */
class Results extends PageElement {
  static override properties = {
    result: property,
    pinned: property,
    output: property,
    schema: property,
    backend: property,
    busy: property,
    outdated: property,
  };
  declare result: Result;
  declare pinned?: Result;
  declare output: string;
  declare schema?: Schema;
  declare backend: BackendChoice;
  declare busy: boolean;
  declare outdated: boolean;

  /** What lies below the first screen is fetched when the run has ended, or sooner if it comes into view. */
  private readonly loadRest = (): void =>
    loadPart(
      Promise.all([
        import('./method-detail.ts'),
        import('./sweep.ts'),
        import('./solve-card.ts'),
        import('./value-card.ts'),
      ]),
    );

  protected override firstUpdated(): void {
    new IntersectionObserver((entries) => entries.at(-1)!.isIntersecting && this.loadRest()).observe(
      this.querySelector('sc-method-detail')!,
    );
  }

  protected override updated(): void {
    if (!this.busy) this.loadRest();
  }

  private renderBreakdown(): unknown {
    const { result, output } = this;
    const hasGreeks = payoffType(result) && result.rows.some((row) => row.output.includes(': '));
    const hasParts = [...allocationNames(result), ...diversificationNames(result)].length > 0;
    if (!hasGreeks && !hasParts && !isGrossCededNet(result)) return nothing;
    loadPart(import('./breakdown.ts'));
    return html`<sc-breakdown
      class="stack wide-gaps"
      .result=${result}
      .output=${mainOutputOf(result, output)}
    ></sc-breakdown>`;
  }

  private renderProduct(): unknown {
    const { result, output } = this;
    if (payoffType(result) !== 'autocallable' && payoffType(result) !== 'bermudan') return nothing;
    loadPart(import('./product-card.ts'));
    return html`<sc-product class="stack" .result=${result} .output=${mainOutputOf(result, output)}></sc-product>`;
  }

  private renderSolve(): unknown {
    const { schema, result, backend, outdated } = this;
    if (!schema) return nothing;
    return html`<sc-solve
      class="card"
      .schema=${schema}
      .result=${result}
      .backend=${backend}
      .outdated=${outdated}
    ></sc-solve>`;
  }

  /** The plot of the problem itself, whatever the method. */
  private renderPicture(): unknown {
    const { result, output, backend, busy } = this;
    const { type } = result.scenario.problem;
    if (type === 'option')
      return html`<sc-value
        class="card"
        .result=${result}
        .output=${mainOutputOf(result, output)}
        .backend=${backend}
        .busy=${busy}
      ></sc-value>`;
    if (type !== 'risk') return nothing;
    loadPart(import('./tail-card.ts'));
    return html`<sc-tail class="card" .result=${result} .backend=${backend} .busy=${busy}></sc-tail>`;
  }

  /** The plots that have something to compare. */
  private renderComparison(): unknown {
    const { result, pinned, output } = this;
    const { methods, tolerance, samples } = result.scenario;
    const rows = result.rows.filter((row) => row.output === output);
    const pinnedRows = pinnedRowsFor(output, result.rows, pinned?.rows ?? []);
    const planned = tolerance === undefined ? [samples].flat() : [];
    const several = methods.length > 1 || pinnedRows.length > 0;
    const falling = (several || planned.length > 1) && rows.some((row) => row.standardDeviation);
    const plots = [
      falling && planned.length > 1 && convergencePlot(rows, pinnedRows, 'samples', planned),
      several && forestPlot(fullestRows(rows), narrowest(fullestRows(pinnedRows))),
      falling && convergencePlot(rows, pinnedRows, 'time', planned),
    ].filter((plot) => plot !== false);
    const provenance = resultProvenance(result);
    return html`<div class="plots">
      ${plots.map((plot) => html`<sc-plot class="card" .plot=${{ ...plot, provenance }}></sc-plot>`)}
    </div>`;
  }

  override render(): TemplateResult {
    const { result, pinned, output, schema, backend, busy } = this;
    const comparing = result.scenario.methods.length > 1;
    // A note's fair coupon is part of its answer.
    const solvesFirst = payoffType(result) === 'autocallable';
    return html`${this.renderProduct()} ${solvesFirst ? this.renderSolve() : nothing} ${this.renderBreakdown()}
      ${comparing ? nothing : this.renderPicture()}
      <sc-results-table
        class="card"
        .result=${result}
        .output=${output}
        .pinned=${pinned}
        .backend=${backend}
      ></sc-results-table>
      ${this.renderComparison()} ${comparing ? this.renderPicture() : nothing}
      ${schema ? html`<sc-sweep class="card" .schema=${schema} .result=${result} .output=${output} .backend=${backend}></sc-sweep>` : nothing}
      ${solvesFirst ? nothing : this.renderSolve()}
      <sc-method-detail .result=${result} .output=${output} .backend=${backend} .busy=${busy}></sc-method-detail>`;
  }
}

customElements.define('sc-results', Results);
