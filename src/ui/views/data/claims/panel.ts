import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { ClaimsOptions, LineChoice } from '../../../../io/claims/choices.ts';
import type { ColumnUse } from '../../../../io/claims/read.ts';
import type { Source } from '../../../../io/read/source.ts';
import {
  attempt,
  focusInvalid,
  isAbort,
  messageOf,
  PageElement,
  property,
  state,
  TaskWorker,
} from '../../../kit/index.ts';
import { keep, kept } from '../kept-input.ts';
import { faultNotice } from '../notices.ts';
import { sourcesCard } from '../sources-card.ts';
import { fitCard, readingCard } from './cards.ts';
import { claimsReport, introduction } from './report.ts';
import type { ClaimsTasks, Fault, LineReport, Report, Request } from './worker.ts';

/** From a file of claims to a scenario. It emits `files-chosen` for the Data view to load, and `scenario-change`. */
class ClaimsPanel extends PageElement {
  static override properties = {
    dragging: property,
    request: state,
    use: state,
    report: state,
    fault: state,
    shown: state,
  };
  declare dragging?: boolean;
  declare private request: Request;
  declare private use?: ColumnUse;
  /** It stays through a fault of a line's choices, so that they can be mended. */
  declare private report?: Report;
  declare private fault?: Fault;
  /** The name of the line whose sizes are shown. */
  declare private shown?: string;
  private key = 0;
  private fitting?: Promise<void>;
  private readonly worker = new TaskWorker<ClaimsTasks>(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );
  private readonly restored: Promise<void>;

  constructor() {
    super();
    this.request = { options: {}, choices: [] };
    this.restored = attempt('The claims of your last visit could not be opened', async () => {
      const last = await kept('claims');
      if (last) this.change(last);
    });
  }

  /** A file replaces the one that is there. */
  async add(sources: Source[]): Promise<void> {
    await this.restored;
    if (sources.length > 1) throw new Error('Claims are read from one file. Put all lines and years into one table.');
    this.open(sources[0]);
  }

  private open(source?: Source): void {
    this.use = undefined;
    this.change({ source, options: {}, choices: [] });
  }

  private change(change: Partial<Request>): void {
    const request = (this.request = { ...this.request, ...change });
    if (change.options) {
      this.key++;
      this.report = this.fault = undefined;
    }
    void attempt('The claims cannot be kept past a reload', () => keep('claims', request));
    this.fitting = this.fit(request);
  }

  private async fit({ source, ...request }: Request): Promise<void> {
    if (!source) return this.worker.cancel('fit');
    try {
      const { use, report, fault } = await this.worker.latest('fit', { ...request, source, key: this.key });
      [this.use, this.report, this.fault] = [use, report ?? this.report, fault];
    } catch (error) {
      if (!isAbort(error)) this.fault = { field: 'The claims could not be fitted', reason: messageOf(error) };
    }
  }

  private setOptions(change: ClaimsOptions): void {
    this.change({ options: { ...this.request.options, ...change } });
  }

  private choose(name: string, change: LineChoice): void {
    const choices = new Map(this.request.choices);
    this.change({ choices: [...choices.set(name, { ...choices.get(name), ...change })] });
  }

  /** A threshold that was typed a moment ago is fitted first. */
  private async run(): Promise<void> {
    if (focusInvalid(this)) return;
    await this.fitting;
    if (this.report && !this.fault) this.emit('scenario-change', this.report.scenario);
  }

  private renderFit({ lines }: Report, line: LineReport): unknown {
    const card = fitCard({
      names: lines.map(({ name }) => name),
      line,
      choice: new Map(this.request.choices).get(line.name) ?? {},
      canRun: !this.fault,
      onShow: (name) => (this.shown = name),
      onChange: (change) => this.choose(line.name, change),
      onRun: () => void this.run(),
    });
    return keyed(line.name, card);
  }

  private renderFault(fault: Fault): TemplateResult {
    const notice = faultNotice(
      fault,
      (value) => this.setOptions({ [fault.question!.option]: value }),
      'Enter it as Years covered.',
    );
    const reset = html`<p>
      <button type="button" @click=${() => this.change({ choices: [] })}>Reset the thresholds and families</button>
    </p>`;
    return html`${notice}${['threshold', 'size', 'count'].includes(fault.field) ? reset : nothing}`;
  }

  private renderResult(line: LineReport | undefined): unknown {
    const { report, fault, request } = this;
    if (fault) return this.renderFault(fault);
    if (report && line) return claimsReport(report, line, (threshold) => this.choose(line.name, { threshold }));
    return request.source ? html`<p class="notice" role="status">Fitting the claims…</p>` : introduction();
  }

  override render(): TemplateResult {
    const { request, use, report } = this;
    const line = report?.lines.find(({ name }) => name === this.shown) ?? report?.lines[0];
    const sources = sourcesCard({
      label: 'Claims file',
      invitation: 'Drop a file of claims here',
      formats: 'CSV, text or xlsx',
      sources: request.source ? [request.source] : [],
      dragging: this.dragging,
      onChoose: (files) => this.emit('files-chosen', files),
      onRemove: () => this.open(),
    });
    return html`<div class="split">
      <div class="stack">
        ${sources}${use?.headers.length ? readingCard(request.options, use, (change) => this.setOptions(change)) : nothing}
        ${report && line ? this.renderFit(report, line) : nothing}
      </div>
      <div class="stack">${this.renderResult(line)}</div>
    </div>`;
  }
}

customElements.define('sc-claims', ClaimsPanel);
