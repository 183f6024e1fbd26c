import { line } from 'd3';
import { html, nothing, svg, type TemplateResult } from 'lit';
import type { Approach } from '../../../analysis/lhsd-approach.ts';
import { approachTable } from '../../../analysis/lhsd-table.ts';
import { presets } from '../../../scenario/presets/index.ts';
import { marker, property, rounded, selectField, seriesColor, state, type Plot } from '../../kit/index.ts';
import { sampler } from './clients.ts';
import { Panel } from './panel.ts';
import type { LimitRequest } from './worker.ts';

function approachPlot(approach: Approach): Plot {
  const { measured, lhsd, plain } = approach;
  const sizes = measured.map(({ samples }) => samples);
  const top = 1.1 * Math.max(lhsd.high, ...measured.map(({ high }) => high));
  return {
    title: "n times LHSD's variance",
    caption: `Bars are 95% intervals. The limit is dashed; plain Monte Carlo has ${rounded(plain.estimate)} at every n.`,
    x: { label: 'n', log: true, domain: [sizes[0] / 1.3, sizes.at(-1)! * 1.3], ticks: sizes },
    y: { label: 'n × variance', domain: [0, top || 1] },
    height: 380,
    provenance: approachTable(approach).provenance,
    tips: measured.map(({ samples, estimate }) => ({
      x: samples,
      y: estimate,
      text: `n = ${samples}: ${rounded(estimate)}\nLimit: ${rounded(lhsd.estimate)}`,
    })),
    marks({ x, y, width }) {
      const curve = line()(measured.map(({ samples, estimate }) => [x(samples), y(estimate)]));
      const bars = measured.map(({ samples, low, high }) => `M${x(samples)},${y(low)}V${y(high)}`).join('');
      return svg`<rect y=${y(lhsd.high)} width=${width} height=${y(lhsd.low) - y(lhsd.high)} fill="var(--muted)" opacity="0.15" />
        <path d="M0,${y(lhsd.estimate)}h${width}" stroke="var(--text)" stroke-dasharray="5 4" />
        <path d=${curve + bars} fill="none" stroke=${seriesColor(0)} stroke-width="1.5" />
        ${measured.map(({ samples, estimate }) => marker(0, x(samples), y(estimate)))}`;
    },
  };
}

/** Presets of few enough dimensions. */
const EXAMPLES = ['asian-variance-reduction', 'tail-sampling', 'variance-gamma-basket'].map((wanted) =>
  presets.find(({ id }) => id === wanted)!,
);

/** LHSD's variance as it approaches its limit, on an example or on the workbench's problem. */
class LimitPanel extends Panel<LimitRequest> {
  static override properties = { problem: property, example: state, found: state, chosen: state, fraction: state };
  declare problem: unknown;
  /** Past the last example comes the workbench. */
  declare private example?: number;
  declare private found?: Approach;
  /** An output, and the problem that it was chosen of. */
  declare private chosen?: { problem: unknown; output: number };
  declare private fraction?: number;

  protected get request(): LimitRequest {
    const { example = 0, chosen, backend } = this;
    const problem = EXAMPLES[example]?.scenario.problem ?? this.problem;
    return { problem, output: chosen && chosen.problem === problem ? chosen.output : 1, backend };
  }

  protected async compute(request: LimitRequest, signal: AbortSignal): Promise<void> {
    if (this.chosen?.problem !== request.problem) this.found = undefined;
    this.fraction = 0;
    const onProgress = (fraction: number): void => void (this.fraction = fraction);
    this.found = await sampler.call('limit', request, { signal, onProgress });
  }

  private renderControls(): TemplateResult {
    const { problem, output } = this.request;
    const problems = [...EXAMPLES.map(({ title }) => title), "The workbench's"].map((label, value) => ({
      value,
      label,
    }));
    const outputs = this.found?.outputs.map((label, index) => ({ value: index + 1, label })) ?? [];
    return html`<section class="card stack" aria-label="Problem and output">
      ${selectField({ label: 'Problem', value: this.example ?? 0, options: problems, onChange: (example) => (this.example = example) })}
      ${outputs.length > 1 ? selectField({ label: 'Output', value: output, options: outputs, onChange: (value) => (this.chosen = { problem, output: value }) }) : nothing}
      ${this.busy ? html`<progress aria-label="Progress" .value=${this.fraction}></progress>` : nothing}
    </section>`;
  }

  override render(): TemplateResult {
    const { found, busy, fault } = this;
    return html`<div class="split" aria-busy=${!!busy}>
      <div class="stack">${this.renderControls()}</div>
      <div class="stack">
        ${this.renderFault()}
        ${
          found && !busy && !fault
            ? html`<sc-plot class="card" .plot=${approachPlot(found)}></sc-plot>
                <sc-table class="card" .table=${approachTable(found)}></sc-table>`
            : nothing
        }
      </div>
    </div>`;
  }
}

customElements.define('sc-lhsd-limit', LimitPanel);
