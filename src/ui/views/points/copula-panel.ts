import { html, nothing, svg, type TemplateResult } from 'lit';
import type { Table } from '../../../io/export/index.ts';
import type { Method } from '../../../pipeline/method.ts';
import {
  checkField,
  counted,
  property,
  segmentsField,
  selectField,
  seriesColor,
  state,
  type Plot,
  type Region,
} from '../../kit/index.ts';
import { measurer, sampler, settled } from './clients.ts';
import { pointSetFields, samplesField, seedField, titleOf } from './fields.ts';
import type { CopulaFigures } from './measure-worker.ts';
import { Panel } from './panel.ts';
import { paintScatter, unitAxis } from './scatter.ts';
import type { Catalogue, CopulaRequest, CopulaSample } from './worker.ts';

interface Choices {
  type: string;
  tau: number;
  degrees: number;
  survival: boolean;
  ranked: boolean;
  method: Method;
  sampler?: Method['sampler'];
  samples: number;
  seed: number;
}

type Side = 'points' | 'copula';

/** A sample of a copula beside the points that it came from. A region brushed on one is traced on the other. */
class CopulaPanel extends Panel<CopulaRequest> {
  static override properties = {
    catalogue: property,
    choices: state,
    drawn: state,
    figures: state,
    brush: state,
    pair: state,
  };
  declare catalogue: Catalogue;
  declare private choices: Choices;
  declare private drawn?: CopulaSample;
  declare private figures?: CopulaFigures;
  declare private brush?: { side: Side; region: Region };
  /** Which two of the points' dimensions are shown, where a frailty makes them three. */
  declare private pair: string;

  constructor() {
    super();
    const method: Method = { points: 'sobol' };
    this.choices = {
      type: 'clayton',
      tau: 0.5,
      degrees: 4,
      survival: false,
      ranked: false,
      method,
      sampler: 'conditional',
      samples: 1024,
      seed: 1,
    };
    this.brush = { side: 'points', region: { x: [0, 0.25], y: [0.5, 1] } };
    this.pair = '0,1';
  }

  private get family(): Catalogue['copulas'][number] {
    return this.catalogue.copulas.find(({ type }) => type === this.choices.type)!;
  }

  protected get request(): CopulaRequest {
    const { type, tau, degrees, survival, ranked, method, sampler, samples, seed } = this.choices;
    const given = Object.entries({ tau, degrees, survival }).filter(([key]) => this.family.fields.includes(key));
    return {
      copula: { type, ...Object.fromEntries(given) },
      method: { ...method, sampler, ...(ranked && { lhsd: 'centre' }) },
      samples,
      seed,
      backend: this.backend,
    };
  }

  protected async compute(request: CopulaRequest, signal: AbortSignal): Promise<void> {
    this.figures = undefined;
    this.drawn = await sampler.call('copula', request, { signal });
    await settled(signal);
    this.figures = await measurer.callOrTerminate(
      'copula',
      { copula: request.copula, columns: this.drawn.sample },
      signal,
    );
  }

  private change(change: Partial<Choices>): void {
    this.choices = { ...this.choices, ...change };
  }

  private chooseFamily(type: string): void {
    const [lowest, highest] = this.catalogue.copulas.find((family) => family.type === type)!.taus;
    this.change({ type, tau: Math.min(Math.max(this.choices.tau, lowest), highest) });
  }

  private renderControls(): TemplateResult {
    const { choices, family, drawn } = this;
    const number = (label: string, key: 'tau' | 'degrees', range: number[], slider: number[]): unknown =>
      family.fields.includes(key)
        ? html`<sc-number
            .label=${label}
            .min=${range[0]}
            .max=${range[1]}
            .slider=${slider}
            .value=${choices[key]}
            @value-change=${({ detail }: CustomEvent<number>) => this.change({ [key]: detail })}
          ></sc-number>`
        : nothing;
    const samplers = (['conditional', 'frailty'] as const).map((value) => ({
      value,
      label: titleOf(value),
      refusal: drawn?.samplers.includes(value) ? undefined : 'This copula has no such sampler.',
    }));
    const pairs = ['0,1', '0,2', '1,2'].map((value) => ({ value, label: value.replace(/\d/g, (k) => ` x${+k + 1}`) }));
    return html`<section class="card stack" aria-label="Copula and points">
      ${selectField({
        label: 'Family',
        value: choices.type,
        options: this.catalogue.copulas.map(({ type, title }) => ({ value: type, label: title })),
        onChange: (type) => this.chooseFamily(type),
      })}
      ${number("Kendall's tau", 'tau', [-1, 1], [...family.taus, 0.01])}
      ${number('Degrees', 'degrees', [1, 1e9], [1, 30, 0.5])}
      ${family.fields.includes('survival') ? checkField({ label: 'Survival copula', value: choices.survival, onChange: (survival) => this.change({ survival }) }) : nothing}
      ${segmentsField({ label: 'Sampler', value: drawn?.sampler, options: samplers, onChange: (value) => this.change({ sampler: value }) })}
      ${pointSetFields(this.catalogue, choices.method, (method) => this.change({ method }))}
      ${checkField({ label: 'LHSD', help: 'Ranks spread each margin evenly.', value: choices.ranked, onChange: (ranked) => this.change({ ranked }) })}
      ${samplesField(choices.samples, (samples) => this.change({ samples }))}
      ${seedField(choices.seed, (seed) => this.change({ seed }))}
      ${drawn?.points.length === 3 ? selectField({ label: 'Shown', help: 'The frailty takes x1.', value: this.pair, options: pairs, onChange: (pair) => (this.pair = pair) }) : nothing}
    </section>`;
  }

  private plots({ points, sample, name, provenance }: CopulaSample): Plot[] {
    const axes = points.length === 3 ? this.pair.split(',').map(Number) : [0, 1];
    const columns = { points: axes.map((axis) => points[axis]), copula: sample };
    const { brush } = this;
    const within = (value: number, [low, high]: [number, number]): boolean => value >= low && value <= high;
    const [xs, ys] = columns[brush?.side ?? 'points'];
    const chosen = (_: number, i: number): boolean =>
      !!brush && within(xs[i], brush.region.x) && within(ys[i], brush.region.y);
    const plot = (side: Side, title: string, labels: string[]): Plot => {
      const [across, up] = columns[side].map((column) => column.filter(chosen));
      const traced = `${counted(across.length)} of ${counted(xs.length, 'point')} ${brush?.side === side ? 'brushed' : 'traced'}`;
      return {
        title,
        caption: brush ? `${traced}. Drag to brush another region.` : 'Drag out a region to trace it.',
        x: unitAxis(labels[0]),
        y: unitAxis(labels[1]),
        height: 'square',
        provenance,
        onBrush: (region) => (this.brush = region && { side, region }),
        paint(context, frame, color) {
          context.strokeStyle = color('var(--line-strong)');
          context.strokeRect(0, 0, frame.width, frame.height);
          paintScatter(context, frame, columns[side][0], columns[side][1], color(seriesColor(3)));
          paintScatter(context, frame, across, up, color(seriesColor(5)), xs.length);
        },
        marks({ x, y }) {
          if (brush?.side !== side) return nothing;
          const [[left, right], [bottom, top]] = [brush.region.x.map(x), brush.region.y.map(y)];
          return svg`<rect x=${left} y=${top} width=${right - left} height=${bottom - top} fill="none" stroke=${seriesColor(5)} stroke-width="1.5" />`;
        },
      };
    };
    const labels = axes.map((axis) => `x${axis + 1}`);
    return [plot('points', `${name} points`, labels), plot('copula', `${this.family.title} sample`, ['u1', 'u2'])];
  }

  private table({ provenance }: CopulaSample): Table {
    const { tau, rho, discrepancy } = this.figures ?? {};
    return {
      title: 'Dependence',
      columns: [{ key: 'Measure' }, { key: 'Sample', decimals: 4 }, { key: 'Copula', decimals: 3 }],
      rows: [
        ["Kendall's tau", tau?.sample ?? null, tau?.copula ?? null],
        ["Spearman's rho", rho?.sample ?? null, rho?.copula ?? null],
        [`Copula discrepancy${discrepancy?.exact === false ? ', at least' : ''}`, discrepancy?.value ?? null, null],
      ],
      notes: [
        "The discrepancy is the largest gap between the sample's and the copula's measure of a box at the origin.",
      ],
      provenance,
    };
  }

  override render(): TemplateResult {
    const { drawn } = this;
    return html`<div class="split" aria-busy=${!!this.busy}>
      ${this.renderControls()}
      <div class="stack">
        ${this.renderFault()}
        ${
          drawn && !this.fault
            ? html`<div class="point-plots">
                  ${this.plots(drawn).map((plot) => html`<sc-plot class="card" .plot=${plot}></sc-plot>`)}
                </div>
                <sc-table class="card" .table=${this.table(drawn)} caption=${this.busy ? 'Computing…' : ''}></sc-table>`
            : nothing
        }
      </div>
    </div>`;
  }
}

customElements.define('sc-copula-points', CopulaPanel);
