import { html } from 'lit';
import { cache } from 'lit/directives/cache.js';
import type { Source } from '../../../io/read/source.ts';
import { attempt, segments, state, View } from '../../kit/index.ts';
import { loadPart } from '../../kit/messages.ts';
import './data.css';
import { loadFiles, receiveFiles } from './incoming.ts';
import { keep, kept, type Mode } from './kept-input.ts';
import './prices-panel.ts';

const MODES = [
  { value: 'prices', label: 'Price history' },
  { value: 'quotes', label: 'Option quotes' },
  { value: 'claims', label: 'Insurance claims' },
] as const;

const PURPOSES = {
  prices:
    'Fit spots, volatilities and correlations to price history, and price an option or measure positions on them.',
  quotes: "Calibrate a model to an option chain or a grid of volatilities, and price on today's market.",
  claims: 'Fit the count and the sizes of claims, and find the capital that a year of them needs.',
};

type Panel = Element & { add(sources: Source[]): unknown };

/** Takes in files, and hands them to the panel for price histories, option quotes or claims. */
export default class DataView extends View {
  static override properties = { mode: state, dragging: state };
  /** Undefined until that of the last visit has been read. */
  declare private mode?: Mode;
  declare private dragging?: boolean;
  private readonly restored = kept('shown')
    .then(
      (shown) => shown?.mode,
      () => undefined,
    )
    .then((mode = 'prices') => (this.mode = mode));
  private listening?: AbortController;

  override connectedCallback(): void {
    super.connectedCallback();
    this.listening = new AbortController();
    const takesJson = ({ target }: Event): boolean =>
      this.mode === 'quotes' || (target instanceof Element && !!target.closest('.drop-zone'));
    receiveFiles({ add: this.add, onDragging: (over) => (this.dragging = over), takesJson }, this.listening.signal);
    addEventListener('quotes-drop', this.takeQuotes, { signal: this.listening.signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
    this.dragging = false;
  }

  /** The panel that is shown. Those for quotes and claims are fetched when they are first needed. */
  private async panel(): Promise<Panel> {
    await this.restored;
    if (this.mode === 'quotes') await import('./calibration/panel.ts');
    if (this.mode === 'claims') await import('./claims/panel.ts');
    await this.updateComplete;
    return this.querySelector<Panel>('sc-price-history, sc-calibration, sc-claims')!;
  }

  private readonly add = (sources: Source[]): void =>
    void attempt('The files could not be opened', async () => (await this.panel()).add(sources));

  private show(mode: Mode): void {
    this.mode = mode;
    void attempt('The data cannot be kept past a reload', () => keep('shown', { mode }));
  }

  private move({ detail }: CustomEvent<{ mode: Mode; sources: Source[] }>): void {
    this.show(detail.mode);
    this.add(detail.sources);
  }

  private readonly takeQuotes = async (event: Event): Promise<void> => {
    await this.restored;
    this.show('quotes');
    await loadFiles((event as CustomEvent<File[]>).detail, this.add);
  };

  protected override updated(changed: Map<PropertyKey, unknown>): void {
    if (changed.has('mode')) loadPart(this.panel());
  }

  override render(): unknown {
    const { mode, scenario, dragging } = this;
    if (!mode) return undefined;
    const panels = {
      prices: html`<sc-price-history .scenario=${scenario} .dragging=${dragging}></sc-price-history>`,
      quotes: html`<sc-calibration .scenario=${scenario} .dragging=${dragging}></sc-calibration>`,
      claims: html`<sc-claims .dragging=${dragging}></sc-claims>`,
    };
    return html`<div
      class="view data-view"
      @files-chosen=${({ detail }: CustomEvent<File[]>) => loadFiles(detail, this.add)}
      @files-misplaced=${this.move}
    >
      <header>
        <h2>Your own data</h2>
        ${segments({ label: 'Kind of file', value: mode, options: MODES, onChange: (value) => this.show(value) })}
        <p>${PURPOSES[mode]} The files stay in this browser until you remove them.</p>
      </header>
      ${cache(panels[mode])}
    </div>`;
  }
}
