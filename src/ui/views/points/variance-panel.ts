import { line } from 'd3';
import { html, nothing, svg, type TemplateResult } from 'lit';
import { pathTitles } from '../../../analysis/path-choices.ts';
import type { VarianceShares } from '../../../analysis/variance-share.ts';
import type { Table } from '../../../io/export/index.ts';
import { counted, marker, property, seriesColor, state, type Plot } from '../../kit/index.ts';
import { measurer, sampler } from './clients.ts';
import { Panel } from './panel.ts';
import { PATH_SERIES } from './path-plots.ts';

const TABLED = [1, 2, 5, 10];

/** The share of the workbench basket's variance that the first dimensions of each construction carry. */
class VariancePanel extends Panel<unknown> {
  static override properties = { problem: property, found: state, notice: state };
  declare problem: unknown;
  declare private found: VarianceShares[];
  declare private notice?: string;

  constructor() {
    super();
    this.found = [];
  }

  protected get request(): unknown {
    return this.problem;
  }

  protected async compute(problem: unknown, signal: AbortSignal): Promise<void> {
    this.found = [];
    this.notice = undefined;
    const basket = await sampler.call('basket', problem, { signal });
    if (typeof basket === 'string') return void (this.notice = basket);
    for (const path of ['pca', 'bridge', 'walk'] as const) {
      const shares = await measurer.callOrTerminate('shares', { basket, path }, signal);
      if (!shares)
        return void (this.notice = 'This basket has no variance to share out, or none that float64 can hold.');
      this.found = [shares, ...this.found];
    }
  }

  private plot(): Plot {
    const { found } = this;
    const percent = (share: number, digits = 0): string => `${(100 * share).toFixed(digits)}%`;
    return {
      title: 'Share of variance in the first p dimensions',
      caption: `The basket under the workbench's payoff, in ${counted(found[0].dimensions, 'dimension')}. The dashed line is 99%.`,
      x: { label: 'p', log: true, domain: [1, Math.max(2, found[0].dimensions)] },
      y: { label: 'Share of variance', domain: [0, 1], format: percent },
      height: 380,
      legend: found.map(({ path }) => ({ label: pathTitles[path], series: PATH_SERIES[path] })),
      provenance: { scenario: { problem: this.problem } },
      tips: found.flatMap(({ path, shares }) =>
        shares.map(({ p, share }) => ({
          x: p,
          y: share,
          text: `${pathTitles[path]}\np = ${p}: ${percent(share, 2)}`,
        })),
      ),
      marks: ({ x, y, width }) => [
        svg`<path d="M0,${y(0.99)}h${width}" stroke="var(--muted)" stroke-dasharray="4 3" />`,
        ...found.map(({ path, shares, effectiveDimension }) => {
          const series = PATH_SERIES[path];
          const curve = line()(shares.map(({ p, share }) => [x(p), y(share)]));
          const { share } = shares.find(({ p }) => p === effectiveDimension)!;
          return svg`<path d=${curve} fill="none" stroke=${seriesColor(series)} stroke-width="2" />
            ${marker(series, x(effectiveDimension), y(share))}`;
        }),
      ],
    };
  }

  private table(): Table {
    const tabled = TABLED.filter((p) => p <= this.found[0].dimensions);
    return {
      title: 'Effective dimension',
      columns: [
        { key: 'Construction' },
        ...tabled.map((p) => ({ key: `First ${p}`, percent: true, decimals: 2 })),
        { key: 'Effective dimension' },
      ],
      rows: this.found.map(({ path, shares, effectiveDimension }) => [
        pathTitles[path],
        ...tabled.map((wanted) => shares.find(({ p }) => p === wanted)!.share),
        effectiveDimension,
      ]),
      notes: [
        'The effective dimension is the first p with 99% of the variance, by Scharwitzl (2014), (7.36) and (7.37).',
      ],
      provenance: { scenario: { problem: this.problem } },
    };
  }

  override render(): TemplateResult {
    return html`<div class="stack" aria-busy=${!!this.busy}>
      ${this.renderFault()} ${this.notice ? html`<p class="notice">${this.notice}</p>` : nothing}
      ${
        this.found.length > 0
          ? html`<sc-plot class="card" .plot=${this.plot()}></sc-plot>
              <sc-table class="card" .table=${this.table()}></sc-table>`
          : nothing
      }
      ${this.busy ? html`<p class="muted" role="status">Computing…</p>` : nothing}
    </div>`;
  }
}

customElements.define('sc-variance-shares', VariancePanel);
