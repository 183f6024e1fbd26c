import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { defaultProduct } from '../../../io/fit/product.ts';
import type { Question } from '../../../io/read/ambiguity.ts';
import { checkSize, TABLE_BYTES, type Source } from '../../../io/read/source.ts';
import { attempt, icon, iconButton, isAbort, messageOf, state, TaskWorker, View } from '../../kit/index.ts';
import './data.css';
import { keep, kept } from './kept-input.ts';
import { productFields, type Terms } from './product-form.ts';
import { fitReport, introduction } from './report.ts';
import type { Copulas, DataTasks, Fault, Fitted, Input } from './worker.ts';

/** From price files to a scenario in the workbench. Files are read in a worker, and never leave the browser. */
export default class DataView extends View {
  static override properties = {
    input: state,
    fitted: state,
    fault: state,
    copulas: state,
    terms: state,
    dragging: state,
    restored: state,
  };
  declare private input: Input & { key: number };
  declare private fitted?: Fitted;
  declare private fault?: Fault;
  declare private copulas?: Copulas;
  declare private terms: Terms;
  declare private dragging?: boolean;
  /** Nothing is stored until what was kept has been read. */
  declare private restored?: boolean;
  private readonly worker = new TaskWorker<DataTasks>(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );
  private listening?: AbortController;

  constructor() {
    super();
    this.input = { key: 0, sources: [], omitted: [] };
    this.terms = { ...defaultProduct, model: 'gbm', greeks: true };
    void attempt('The data of your last visit could not be opened', () => this.restore());
  }

  /** Files that were dropped meanwhile are added to those that were kept. */
  private async restore(): Promise<void> {
    try {
      const [input, terms] = [await kept('input'), await kept('terms')];
      if (!input?.sources.length) return;
      const dropped = this.input.sources;
      this.input = { ...input, key: this.input.key };
      await this.read(dropped.length > 0 ? this.withSources(dropped) : {});
      if (terms && this.fitted && dropped.length === 0) this.terms = terms;
    } finally {
      this.restored = true;
    }
  }

  protected override updated(changed: PropertyValues): void {
    if (!this.restored) return;
    for (const part of ['input', 'terms'] as const) {
      if (changed.has(part) || changed.has('restored'))
        void attempt('The data cannot be kept past a reload', () => keep(part, this[part]));
    }
  }

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    addEventListener('paste', (event) => this.paste(event), { signal });
    addEventListener('dragover', (event) => this.drag(event, true), { signal });
    addEventListener('dragleave', (event) => this.drag(event, false), { signal });
    addEventListener('drop', (event) => this.drop(event), { signal });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
    this.dragging = false;
  }

  private drag(event: DragEvent, over: boolean): void {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.dragging = over;
  }

  private drop(event: DragEvent): void {
    this.drag(event, false);
    void this.addFiles([...(event.dataTransfer?.files ?? [])]);
  }

  private paste(event: ClipboardEvent): void {
    if (event.target instanceof HTMLInputElement && event.target.type === 'text') return;
    event.preventDefault();
    // A spreadsheet puts a picture of the cells on the clipboard too, so text comes first.
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const files = [...(event.clipboardData?.files ?? [])];
    if (text.includes('\t') || (text.trim() && files.length === 0)) this.add([{ name: 'Pasted', content: text }]);
    else void this.addFiles(files);
  }

  private choose({ target }: Event): void {
    const picker = target as HTMLInputElement;
    void this.addFiles([...picker.files!]);
    picker.value = '';
  }

  async addFiles(files: File[]): Promise<void> {
    const sources: Source[] = [];
    for (const file of files) {
      await attempt('A file could not be read', async () => {
        checkSize(file.name, file.size, TABLE_BYTES);
        sources.push({ name: file.name, content: new Uint8Array(await file.arrayBuffer()) });
      });
    }
    if (sources.length > 0) this.add(sources);
  }

  private add(added: Source[]): void {
    void this.read(this.withSources(added));
  }

  private withSources(added: Source[]): Partial<Input> {
    const sources = [...this.input.sources];
    for (const source of added) {
      let { name } = source;
      for (let copy = 2; sources.some((other) => other.name === name); copy++)
        name = source.name.replace(/(\.\w+)?$/, ` ${copy}$1`);
      sources.push({ ...source, name });
    }
    return { sources, periodsPerYear: undefined };
  }

  private removeSource(source: Source): void {
    void this.read({
      sources: this.input.sources.filter((other) => other !== source),
      omitted: [],
      periodsPerYear: undefined,
    });
  }

  /** An answer holds for the file that was asked about, as the next may come from another country. */
  private answer({ option }: Question, value: Question['choices'][number]['value']): Promise<void> {
    if (option === 'periodsPerYear') return this.read({ periodsPerYear: Number(value) });
    const isAsked = ({ name }: Source): boolean => this.fault!.field.startsWith(`${name},`);
    const sources = this.input.sources.map((source) =>
      isAsked(source) ? { ...source, options: { ...source.options, [option]: value } } : source,
    );
    return this.read({ sources });
  }

  private async read(change: Partial<Input>): Promise<void> {
    const input = (this.input = { ...this.input, ...change, key: this.input.key + 1 });
    this.fitted = this.fault = this.copulas = undefined;
    this.terms = { ...this.terms, copula: undefined };
    this.worker.cancel('read');
    this.worker.cancel('copulas');
    if (input.sources.length === 0) return;
    try {
      ({ fitted: this.fitted, fault: this.fault } = await this.worker.latest('read', input));
      if (this.fitted?.varianceGammaRefusal) this.terms = { ...this.terms, model: 'gbm' };
      if (this.fitted) this.copulas = await this.worker.latest('copulas', input);
    } catch (error) {
      if (!isAbort(error)) this.fault = { field: 'The files could not be read', reason: messageOf(error) };
    }
  }

  private price(event: Event): Promise<void> {
    event.preventDefault();
    const { input, terms } = this;
    const unread = this.querySelector<HTMLElement>('form [aria-invalid=true]');
    return attempt('The scenario could not be made', async () =>
      unread
        ? unread.focus()
        : this.openInWorkbench(await this.worker.call('scenario', { input, choice: terms, product: terms })),
    );
  }

  private renderSources(): TemplateResult {
    const { sources } = this.input;
    return html`<section class="card stack" aria-label="Price files">
      <div class="drop-zone ${this.dragging ? 'over' : ''}">
        <strong>Drop price files here</strong>
        <span class="help">CSV, text or xlsx, as you downloaded them</span>
        <button
          type="button"
          class=${sources.length === 0 ? 'primary' : ''}
          @click=${() => this.querySelector<HTMLElement>('[type=file]')!.click()}
        >
          ${icon('open')}Choose files
        </button>
        <input type="file" multiple hidden aria-label="Price files" @change=${this.choose} />
        <textarea
          rows="1"
          aria-label="Paste cells from a spreadsheet"
          placeholder="or paste cells from a spreadsheet"
          @input=${(event: Event) => ((event.target as HTMLTextAreaElement).value = '')}
        ></textarea>
      </div>
      ${
        sources.length === 0
          ? nothing
          : html`<ul class="sources">
              ${sources.map((source) => html`<li><span>${source.name}</span>${iconButton('close', `Remove ${source.name}`, () => this.removeSource(source))}</li>`)}
            </ul>`
      }
    </section>`;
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

  private renderFault({ field, reason, question }: Fault): TemplateResult {
    return html`<div class="notice stack ${question ? 'warning' : 'danger'}" role="alert">
      <p><strong>${field}:</strong> ${reason}.${question ? ' Which is meant?' : ''}</p>
      ${
        question
          ? html`<div class="row">
              ${question.choices.map(({ value, meaning }) => html`<button type="button" @click=${() => this.answer(question, value)}>${typeof value === 'number' ? `${value} a year, ${meaning}` : meaning}</button>`)}
            </div>`
          : nothing
      }
    </div>`;
  }

  private renderResult(): TemplateResult {
    if (this.fault) return this.renderFault(this.fault);
    if (this.fitted)
      return fitReport(this.fitted, this.copulas, this.input.omitted, (omitted) => void this.read({ omitted }));
    if (this.input.sources.length > 0) return html`<p class="notice" role="status">Reading the prices…</p>`;
    return introduction();
  }

  override render(): unknown {
    return html`<div class="view data-view">
      <header>
        <h2>Your own data</h2>
        <p>
          Fit spots, volatilities and correlations to price history, and price an option on them. The files stay in this
          browser until you remove them.
        </p>
      </header>
      <div class="split">
        <div class="stack">${this.renderSources()}${this.fitted ? this.renderProduct(this.fitted) : nothing}</div>
        <div class="stack">${this.renderResult()}</div>
      </div>
    </div>`;
  }
}
