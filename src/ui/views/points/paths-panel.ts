import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { pathLimits, pathNames, pathTitles } from '../../../analysis/path-choices.ts';
import type { PathFigures, PathRequest } from '../../../analysis/path-figures.ts';
import { pathTables } from '../../../analysis/path-tables.ts';
import { selectField, state, wholeField } from '../../kit/index.ts';
import { sampler } from './clients.ts';
import { seedField } from './fields.ts';
import { Panel } from './panel.ts';
import { eigenvaluePlot, eigenvectorPlot, sharePlot, stagePlots } from './path-plots.ts';

type Choices = PathRequest & Required<Pick<PathRequest, 'dates' | 'maturity' | 'path' | 'seed'>>;

function figureCards(figures: PathFigures): TemplateResult {
  return html`<div class="point-plots roomy">
      ${[...stagePlots(figures), eigenvaluePlot(figures), sharePlot(figures)].map((plot) => html`<sc-plot class="card" .plot=${plot}></sc-plot>`)}
    </div>
    <sc-plot class="card" .plot=${eigenvectorPlot(figures)}></sc-plot>
    ${Object.entries(pathTables(figures)).map(
      ([name, table]) =>
        html`<details>
          <summary>Table of the ${name}</summary>
          <div class="stack"><sc-table class="card" .table=${table}></sc-table></div>
        </details>`,
    )}`;
}

/** The stages of a Brownian path, and the eigenvalues and eigenvectors of its covariance. */
class PathsPanel extends Panel<Choices> {
  static override properties = { choices: state, figures: state };
  declare private choices: Choices;
  declare private figures?: PathFigures;

  constructor() {
    super();
    this.choices = { dates: 64, maturity: 1, path: 'bridge', seed: 1 };
  }

  protected get request(): Choices {
    return this.choices;
  }

  protected async compute(request: Choices, signal: AbortSignal): Promise<void> {
    this.figures = await sampler.call('paths', request, { signal });
  }

  private renderControls(): TemplateResult {
    const { dates, maturity, path, stages, vectors, seed } = this.choices;
    const change = (changed: Partial<Choices>): void => void (this.choices = { ...this.choices, ...changed });
    return html`<section class="card stack" aria-label="Path and display">
      ${wholeField({ label: 'Dates', value: dates, range: [2, pathLimits.dates], slider: [1, 10, 1], powers: true, onChange: (value) => change({ dates: value }) })}
      <sc-number
        label="Maturity"
        unit="years"
        .min=${pathLimits.maturity[0]}
        .max=${pathLimits.maturity[1]}
        .value=${maturity}
        @value-change=${({ detail }: CustomEvent<number>) => change({ maturity: detail })}
      ></sc-number>
      ${selectField({
        label: 'Construction',
        value: path,
        options: pathNames.map((value) => ({ value, label: pathTitles[value] })),
        onChange: (value) => change({ path: value }),
      })}
      <sc-number
        integer
        list
        optional
        label="Stages"
        help="The path is drawn after each of these numbers of normals."
        placeholder="1, 2, 4, 8"
        .min=${1}
        .value=${stages}
        @value-change=${({ detail }: CustomEvent<number[] | undefined>) => change({ stages: detail })}
      ></sc-number>
      ${seedField(seed, (value) => change({ seed: value }))}
      ${wholeField({ label: 'Vectors', help: 'How many eigenvectors are drawn.', value: vectors, range: [1, pathLimits.vectors], placeholder: '4', onChange: (value) => change({ vectors: value }) })}
      <p class="help">These figures are computed on the processor, in float64.</p>
    </section>`;
  }

  override render(): TemplateResult {
    const { figures, fault } = this;
    return html`<div class="split" aria-busy=${!!this.busy}>
      <div class="stack">${this.renderControls()}</div>
      <div class="stack">
        ${this.renderFault()} ${guard([figures, fault], () => (figures && !fault ? figureCards(figures) : nothing))}
      </div>
    </div>`;
  }
}

customElements.define('sc-path-figures', PathsPanel);
