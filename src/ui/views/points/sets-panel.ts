import { range } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { Discrepancies } from '../../../analysis/point-tables.ts';
import type { Method } from '../../../pipeline/method.ts';
import { checkField, isAbort, messageOf, property, segmentsField, state, swatch, wholeField } from '../../kit/index.ts';
import { measurer, sampler, settled } from './clients.ts';
import { MOST_POINTS, optionFields, pointSetFields, samplesField, seedField } from './fields.ts';
import { Panel } from './panel.ts';
import type { Overlays } from './point-plots.ts';
import { discrepancyCards, outcomeCard, type Outcome } from './set-cards.ts';
import type { Catalogue, PointsRequest } from './worker.ts';

interface ChosenSet {
  /** Its colour, which it keeps when others are removed. */
  series: number;
  method: Method;
  samples?: number;
}

interface Choices extends Overlays {
  sets: ChosenSet[];
  samples: number;
  dimensions: number;
  seed: number;
  layout: 'pair' | 'matrix';
  /** Counted from 1. */
  across: number;
  up: number;
}

type Request = { series: number; request: PointsRequest }[];

const SERIES = [0, 3, 2, 1, 4, 5];
const ADDED: Method['points'][] = ['lhs', 'halton', 'korobov', 'faure', 'kronecker', 'sobol'];
const MATRIX_SIZE = 5;
const MOST_DIMENSIONS = 21_201;

/** Point sets side by side, with their discrepancies. */
class SetsPanel extends Panel<Request> {
  static override properties = { catalogue: property, choices: state, outcomes: state };
  declare catalogue: Catalogue;
  declare private choices: Choices;
  declare private outcomes: Outcome[];
  /** Those over all dimensions are slow, and do not change with what is shown. */
  private readonly measured = new Map<string, Partial<Discrepancies>>();

  constructor() {
    super();
    this.outcomes = [];
    this.choices = {
      sets: [
        { series: 0, method: { points: 'random' } },
        { series: 3, method: { points: 'sobol' } },
      ],
      samples: 256,
      dimensions: 4,
      seed: 1,
      layout: 'pair',
      across: 1,
      up: 2,
      grid: 'elementary',
      shape: 0.5,
      histograms: true,
    };
  }

  private change(change: Partial<Choices>): void {
    const choices = { ...this.choices, ...change };
    // Asking for a later dimension adds dimensions; taking them away moves the pair down.
    if (change.dimensions === undefined)
      choices.dimensions = Math.max(choices.dimensions, change.across ?? 1, change.up ?? 1);
    else {
      choices.across = Math.min(
        choices.across,
        Math.max(1, choices.dimensions - Number(choices.up >= choices.dimensions)),
      );
      choices.up = Math.min(choices.up, Math.max(2, choices.dimensions));
    }
    this.choices = choices;
  }

  protected get request(): Request {
    const { sets, samples, dimensions, seed, layout, across, up } = this.choices;
    const first = Math.max(0, Math.min(across - 1, dimensions - MATRIX_SIZE));
    const pair = dimensions === 1 ? [0] : [across - 1, up - 1];
    const axes = layout === 'pair' ? pair : range(first, Math.min(dimensions, first + MATRIX_SIZE));
    return sets.map(({ series, method, ...own }) => ({
      series,
      request: { method, samples: own.samples ?? samples, dimensions, seed, axes, backend: this.backend },
    }));
  }

  protected async compute(requests: Request, signal: AbortSignal): Promise<void> {
    const outcomes: Outcome[] = [];
    for (const { series, request } of requests) {
      const outcome = { series, request, found: {} };
      try {
        outcomes.push({ ...outcome, points: await sampler.call('points', request, { signal }) });
      } catch (error) {
        if (isAbort(error)) throw error;
        outcomes.push({ ...outcome, fault: messageOf(error) });
      }
    }
    this.outcomes = outcomes;
    await settled(signal);
    const drawn = outcomes.filter(({ points }) => points);
    for (const outcome of drawn) {
      outcome.found = await measurer.callOrTerminate('boxes', outcome.points!.columns.slice(0, 2), signal);
      this.requestUpdate();
    }
    for (const outcome of drawn) {
      const request = { ...outcome.request, axes: undefined };
      const key = JSON.stringify(request);
      if (!this.measured.has(key)) {
        const note = await measurer.callOrTerminate('withoutL2', request, signal);
        const all = note ? undefined : await sampler.call('points', request, { signal });
        this.measured.set(key, all ? await measurer.callOrTerminate('l2', all.columns, signal) : { note });
      }
      outcome.found = { ...outcome.found, ...this.measured.get(key) };
      this.requestUpdate();
    }
  }

  private renderSet(set: ChosenSet, index: number): TemplateResult {
    const { sets } = this.choices;
    const update = (change: Partial<ChosenSet>): void => this.change({ sets: sets.with(index, { ...set, ...change }) });
    const onMethod = (method: Method): void => update({ method });
    const remove = (): void => this.change({ sets: sets.toSpliced(index, 1) });
    return html`<section class="card stack" aria-label="Set ${index + 1}">
      <div class="row spread">
        <h3>${swatch(set.series)} Set ${index + 1}</h3>
        ${sets.length > 1 ? html`<button type="button" class="link" aria-label="Remove set ${index + 1}" @click=${remove}>Remove</button>` : nothing}
      </div>
      ${pointSetFields(this.catalogue, set.method, onMethod)}
      <details>
        <summary>More</summary>
        <div class="stack">
          ${wholeField({ label: 'Own size', value: set.samples, range: [2, MOST_POINTS], placeholder: 'as all', onChange: (samples) => update({ samples }) })}
          ${optionFields(this.catalogue, set.method, onMethod)}
        </div>
      </details>
    </section>`;
  }

  private addSet(): void {
    const { sets } = this.choices;
    const series = SERIES.find((free) => sets.every((set) => set.series !== free))!;
    const points = ADDED.find((name) => sets.every(({ method }) => method.points !== name));
    this.change({ sets: [...sets, { series, method: { points } }] });
  }

  private renderControls(): TemplateResult {
    const { choices } = this;
    const dimension = (label: string, key: 'dimensions' | 'across' | 'up', highest: number): TemplateResult =>
      wholeField({
        label,
        value: choices[key],
        range: [1, MOST_DIMENSIONS],
        slider: [1, Math.max(2, highest), 1],
        onChange: (value) => this.change({ [key]: value }),
      });
    const pick = <Key extends 'layout' | 'grid'>(label: string, key: Key, labels: Record<Choices[Key], string>) =>
      segmentsField({
        label,
        value: choices[key] as string,
        options: Object.entries<string>(labels).map(([value, text]) => ({ value, label: text })),
        onChange: (value) => this.change({ [key]: value }),
      });
    const shape = html`<sc-number
      label="Shape"
      help="From flat boxes to tall ones, in each set's own base."
      .min=${0}
      .max=${1}
      .slider=${[0, 1, 0.05]}
      .value=${choices.shape}
      @value-change=${({ detail }: CustomEvent<number>) => this.change({ shape: detail })}
    ></sc-number>`;
    return html`<section class="card stack" aria-label="Size and display">
      ${samplesField(choices.samples, (samples) => this.change({ samples }))}
      ${dimension('Dimensions', 'dimensions', 64)} ${seedField(choices.seed, (seed) => this.change({ seed }))}
      ${pick('Show', 'layout', { pair: 'A pair', matrix: 'Matrix' })}
      ${
        choices.layout === 'matrix'
          ? dimension('From', 'across', choices.dimensions - MATRIX_SIZE + 1)
          : html`${dimension('Across', 'across', choices.dimensions)}
            ${choices.dimensions > 1 ? dimension('Up', 'up', choices.dimensions) : nothing}
            ${pick('Grid', 'grid', { none: 'None', elementary: 'Intervals', strata: 'Strata' })}
            ${choices.grid === 'elementary' ? shape : nothing}
            ${checkField({ label: 'Marginal histograms', value: choices.histograms, onChange: (histograms) => this.change({ histograms }) })}`
      }
    </section>`;
  }

  override render(): TemplateResult {
    const { sets, layout } = this.choices;
    const keyOf = ({ series }: { series: number }): number => series;
    return html`<div class="split" aria-busy=${!!this.busy}>
      <div class="stack">
        ${this.renderControls()} ${repeat(sets, keyOf, (set, index) => this.renderSet(set, index))}
        ${sets.length < SERIES.length ? html`<button type="button" @click=${this.addSet}>Add a set</button>` : nothing}
      </div>
      <div class="stack">
        ${this.renderFault()}
        <div class="point-plots ${layout === 'matrix' || sets.length === 4 ? 'roomy' : ''}">
          ${repeat(this.outcomes, keyOf, (outcome, index) => outcomeCard(outcome, index, this.choices))}
        </div>
        ${discrepancyCards(this.outcomes, !!this.busy)}
      </div>
    </div>`;
  }
}

customElements.define('sc-point-sets', SetsPanel);
