import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { defaultPortfolio, defaultProduct } from '../../../io/fit/product.ts';
import type { Preview } from '../../../io/prices/preview.ts';
import { LIKE_CLAIMS } from '../../../io/prices/reading.ts';
import type { Source } from '../../../io/read/source.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import {
  attempt,
  focusInvalid,
  icon,
  isAbort,
  messageOf,
  PageElement,
  property,
  state,
  TaskWorker,
} from '../../kit/index.ts';
import { datesCard } from './dates-card.ts';
import { fileGrid } from './file-grid.ts';
import {
  tableAt,
  tableOptions,
  withAnswer,
  withoutSource,
  withSources,
  withTableOptions,
  type Input,
} from './input.ts';
import { keep, kept, type Mode } from './kept-input.ts';
import { claimsButton, faultNotice, quotesNotice } from './notices.ts';
import { positionsCard, type Holdings } from './positions-card.ts';
import { productFields, type Terms } from './product-form.ts';
import { fitReport, introduction } from './report.ts';
import { sendCard } from './send-card.ts';
import { sourcesCard } from './sources-card.ts';
import type { Copulas, DataTasks, Fault, Fitted } from './worker.ts';

/** With more tables than this, their grids start folded. */
const MOST_OPEN_GRIDS = 2;

/**
 * From price files to a scenario. Files are read in a worker, and never leave the browser. It emits `files-chosen` for
 * the Data view to load, `files-misplaced` with files that belong to another panel, and `scenario-change`.
 */
class PricesPanel extends PageElement {
  static override properties = {
    scenario: property,
    misplaced: state,
    input: state,
    previews: state,
    keepSpots: state,
    fitted: state,
    fault: state,
    copulas: state,
    terms: state,
    holdings: state,
    dragging: property,
    restored: state,
  };
  declare scenario: Scenario;
  declare dragging?: boolean;
  /** The files that belong to a calibration. */
  declare private misplaced?: string[];
  declare private input: Input & { key: number };
  /** They stay while the files are read again, so that the grid keeps the focus. */
  declare private previews: Preview[];
  declare private keepSpots?: boolean;
  declare private fitted?: Fitted;
  declare private fault?: Fault;
  declare private copulas?: Copulas;
  declare private terms: Terms;
  declare private holdings: Holdings;

  /** Nothing is stored until what was kept has been read. */
  declare private restored?: boolean;
  private readonly worker = new TaskWorker<DataTasks>(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );

  constructor() {
    super();
    this.input = { key: 0, sources: [], omitted: [] };

    this.previews = [];
    this.terms = { ...defaultProduct, model: 'gbm', greeks: true };
    this.holdings = { ...defaultPortfolio, unit: 'amount' };
    void attempt('The data of your last visit could not be opened', () => this.restore());
  }

  /** Files that were dropped meanwhile are added to those that were kept. */
  private async restore(): Promise<void> {
    try {
      const [input, terms, holdings] = [await kept('input'), await kept('terms'), await kept('holdings')];
      if (!input?.sources.length) return;
      const dropped = this.input.sources;
      this.input = { ...input, key: this.input.key };
      await this.read(dropped.length > 0 ? withSources(this.input, dropped) : {});
      if (terms && this.fitted && dropped.length === 0) this.terms = { ...this.terms, ...terms };
      if (holdings) this.holdings = holdings;
    } finally {
      this.restored = true;
    }
  }

  protected override updated(changed: PropertyValues): void {
    if (!this.restored) return;

    for (const part of ['input', 'terms', 'holdings'] as const) {
      if (changed.has(part) || changed.has('restored'))
        void attempt('The data cannot be kept past a reload', () => keep(part, this[part]));
    }
  }

  add(added: Source[]): void {
    void this.read(withSources(this.input, added));
  }

  /** Hands files that are no price histories to another panel. */
  private move(mode: Mode, names: string[]): void {
    const { sources } = this.input;
    void this.read({ sources: sources.filter(({ name }) => !names.includes(name)) });
    this.emit('files-misplaced', { mode, sources: sources.filter(({ name }) => names.includes(name)) });
  }

  private async read(change: Partial<Input>): Promise<void> {
    const input = (this.input = { ...this.input, ...change, key: this.input.key + 1 });
    this.fitted = this.fault = this.copulas = this.misplaced = undefined;
    this.terms = { ...this.terms, copula: undefined };
    this.holdings = { ...this.holdings, copula: undefined };
    this.previews = this.previews.filter(({ source }) => input.sources.some(({ name }) => name === source));
    this.worker.cancel('read');
    this.worker.cancel('copulas');
    if (input.sources.length === 0) return;
    try {
      ({
        previews: this.previews,
        fitted: this.fitted,
        fault: this.fault,
        misplaced: this.misplaced,
      } = await this.worker.latest('read', input));
      if (this.fitted?.varianceGammaRefusal) this.terms = { ...this.terms, model: 'gbm' };
      if (this.fitted) this.copulas = await this.worker.latest('copulas', input);
    } catch (error) {
      if (!isAbort(error)) this.fault = { field: 'The files could not be read', reason: messageOf(error) };
    }
  }

  private async submit(event: Event, make: () => Promise<Scenario>): Promise<void> {
    event.preventDefault();
    if (focusInvalid(event.target as Element)) return;
    await attempt('The scenario could not be made', async () => this.emit('scenario-change', await make()));
  }

  private price(event: Event): Promise<void> {
    const { input, terms } = this;
    return this.submit(event, () => this.worker.call('scenario', { input, choice: terms, product: terms }));
  }

  private measure(event: Event, names: string[]): Promise<void> {
    const { input, holdings } = this;
    const portfolio = { ...holdings, positions: holdings.positions.filter(({ asset }) => names.includes(asset)) };
    return this.submit(event, () => this.worker.call('risk', { input, portfolio }));
  }

  private send(): Promise<void> {
    const { input, scenario, keepSpots = false } = this;
    return attempt('The assets could not be sent', async () =>
      this.emit('scenario-change', await this.worker.call('send', { input, scenario, keepSpots })),
    );
  }

  private renderInputs(): unknown {
    const { input, fitted } = this;
    const sources = sourcesCard({
      label: 'Price files',
      invitation: 'Drop price files here',
      formats: 'CSV, text or xlsx',
      sources: input.sources,
      dragging: this.dragging,
      onChoose: (files) => this.emit('files-chosen', files),
      onRemove: (source) => void this.read(withoutSource(this.input, source)),
    });
    return [
      sources,
      input.sources.length > 0 ? datesCard(input, (change) => void this.read(change)) : nothing,
      fitted ? [this.renderProduct(fitted), this.renderSending(fitted), this.renderPositions(fitted)] : nothing,
    ];
  }

  private renderSending({ history }: Fitted): TemplateResult {
    return sendCard({
      scenario: this.scenario,
      names: history.assets.map(({ name }) => name),
      keepSpots: !!this.keepSpots,
      onKeepSpots: (keep) => (this.keepSpots = keep),
      onSend: () => void this.send(),
    });
  }

  private renderPositions({ history }: Fitted): TemplateResult {
    const names = history.assets.map(({ name }) => name);
    return positionsCard({
      holdings: this.holdings,
      names,
      families: this.copulas?.families,
      onChange: (change) => (this.holdings = { ...this.holdings, ...change }),
      onSubmit: (event) => void this.measure(event, names),
    });
  }

  private renderProduct({ history, varianceGammaRefusal }: Fitted): TemplateResult {
    const onChange = (change: Partial<Terms>): void => void (this.terms = { ...this.terms, ...change });
    const form = {
      terms: this.terms,
      assets: history.assets.length,
      families: this.copulas?.families,
      varianceGammaRefusal,
      onChange,
    };
    return html`<form class="card stack" aria-label="Product" @submit=${this.price}>
      <h2>Price an option on ${history.assets.length > 1 ? 'them' : 'it'}</h2>
      ${productFields(form)}
      <button type="submit" class="primary">${icon('play')}Price in the workbench</button>
    </form>`;
  }

  /** A fault comes first, and the grid of its table is open. */
  private renderTables(): TemplateResult {
    const { input, previews, fault } = this;
    const faulty = fault && tableAt(fault.field, previews);
    const answer = (value: unknown): void =>
      void this.read(withAnswer(this.input, faulty ?? previews.at(-1)!, fault!.question!.option, value));
    const grids = previews.map((table) => {
      const options = tableOptions(input, table);
      return fileGrid({
        table,
        options,
        open: table === faulty || !!options || (previews.length <= MOST_OPEN_GRIDS && !table.leftOut),
        onChange: (change) => void this.read(withTableOptions(this.input, table, change)),
      });
    });
    const claims = fault?.reason.startsWith(LIKE_CLAIMS) && faulty?.source;
    const toClaims = claims ? claimsButton(() => this.move('claims', [claims])) : nothing;
    return html`${fault ? faultNotice(fault, answer) : nothing}${toClaims}${grids}`;
  }

  private renderResult(): unknown {
    if (this.fault) return nothing;
    if (this.fitted)
      return fitReport(this.fitted, this.copulas, this.input.omitted, (omitted) => void this.read({ omitted }));
    if (this.input.sources.length > 0) return html`<p class="notice" role="status">Reading the prices…</p>`;
    return introduction();
  }

  override render(): TemplateResult {
    const { misplaced } = this;
    return html`<div class="split">
      <div class="stack">${this.renderInputs()}</div>
      <div class="stack">
        ${misplaced ? quotesNotice(misplaced, () => this.move('quotes', misplaced)) : nothing}
        ${misplaced && this.fault ? nothing : this.renderTables()}${this.renderResult()}
      </div>
    </div>`;
  }
}

customElements.define('sc-price-history', PricesPanel);
