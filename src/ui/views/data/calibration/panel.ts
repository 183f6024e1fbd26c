import { html, nothing, type TemplateResult } from 'lit';
import { withCalibratedAsset } from '../../../../calibration/into-scenario.ts';
import { openOption } from '../../../../io/fit/placement.ts';
import type { Source } from '../../../../io/read/source.ts';
import type { Scenario } from '../../../../scenario/schema.ts';
import { attempt, isAbort, messageOf, PageElement, property, state, TaskWorker } from '../../../kit/index.ts';
import { keep, kept } from '../kept-input.ts';
import { faultNotice } from '../notices.ts';
import { sourcesCard } from '../sources-card.ts';
import { marketCard, type Asked } from './market-card.ts';
import { calibrationReport, introduction, type Shown } from './report.ts';
import { useCard } from './use-card.ts';
import type { CalibrationTasks, Fault, Report, Request } from './worker.ts';

const startWorker = (): Worker => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });

/** From option quotes to a model. It emits `files-chosen` for the Data view to load, and `scenario-change`. */
class CalibrationPanel extends PageElement {
  static override properties = {
    scenario: property,
    dragging: property,
    request: state,
    asked: state,
    report: state,
    fault: state,
    progress: state,
    shown: state,
    place: state,
  };
  declare scenario: Scenario;
  declare dragging?: boolean;
  declare private request: Request;
  /** The questions that these files have raised, so that an answer can be changed. */
  declare private asked: Asked[];
  declare private report?: Report;
  declare private fault?: Fault;
  declare private progress?: { fraction: number; seconds: number };
  declare private shown: Shown;
  declare private place: number;
  /** A fit never yields, so a new one ends its worker. Files are told apart in another. */
  private readonly fitter = new TaskWorker<CalibrationTasks>(startWorker);
  private readonly sorter = new TaskWorker<CalibrationTasks>(startWorker);
  private readonly restored: Promise<void>;

  constructor() {
    super();
    this.request = { quotes: [], model: 'local-volatility', options: {} };
    [this.asked, this.shown, this.place] = [[], { wings: false }, 0];
    this.restored = attempt('The quotes of your last visit could not be opened', async () => {
      const last = await kept('calibration');
      if (!last) return;
      this.asked = last.asked;
      void this.calibrate(last.request);
    });
  }

  /** Quotes that come together replace those that are there, and so does a yield curve. */
  async add(sources: Source[]): Promise<void> {
    await this.restored;
    const kinds = await Promise.all(sources.map((source) => this.sorter.call('recognize', source)));
    const hasQuotes = kinds.includes('quotes') || !!this.report;
    // Beside quotes that were understood, a file of no known kind can only be meant as the curve.
    const isCurve = (_: Source, i: number): boolean => kinds[i] === 'rates' || (!kinds[i] && hasQuotes);
    const quotes = sources.filter((source, i) => !isCurve(source, i));
    const rates = sources.findLast(isCurve) ?? this.request.rates;
    if (quotes.length === 0) return this.calibrate({ rates });
    this.asked = [];
    return this.calibrate({ quotes, rates, options: {} });
  }

  private removeFile(source: Source): void {
    const { quotes, rates } = this.request;
    void this.calibrate({
      quotes: quotes.filter((other) => other !== source),
      rates: rates === source ? undefined : rates,
    });
  }

  private async calibrate(change: Partial<Request>): Promise<void> {
    if ('rates' in change && change.rates !== this.request.rates && !change.options) {
      const isOwn = (option: string): boolean => /^(rates|tenor)/.test(option);
      this.asked = this.asked.filter(({ option }) => !isOwn(option));
      change.options = Object.fromEntries(Object.entries(this.request.options).filter(([option]) => !isOwn(option)));
    }
    const request = (this.request = { ...this.request, ...change });
    if (this.progress) this.fitter.terminate();
    this.report = this.fault = this.progress = undefined;
    void attempt('The quotes cannot be kept past a reload', () => keep('calibration', { request, asked: this.asked }));
    if (request.quotes.length === 0) return;
    this.progress = { fraction: 0, seconds: 0 };
    const clock = setInterval(() => (this.progress &&= { ...this.progress, seconds: this.progress.seconds + 1 }), 1000);
    try {
      const onProgress = (fraction: number): void => void (this.progress &&= { ...this.progress, fraction });
      ({ report: this.report, fault: this.fault } = await this.fitter.call('calibrate', request, { onProgress }));
      const question = this.fault?.question;
      if (question) this.asked = [...this.asked.filter(({ option }) => option !== question.option), question];
    } catch (error) {
      if (!isAbort(error)) this.fault = { field: 'The model could not be fitted', reason: messageOf(error) };
    } finally {
      clearInterval(clock);
      if (this.request === request) this.progress = undefined;
    }
  }

  private renderUse({ calibration: { scenario: calibrated } }: Report): TemplateResult {
    const open = this.scenario;
    const place = this.place < (openOption(open)?.model.assets.length ?? 0) ? this.place : 0;
    return useCard({
      open,
      calibrated,
      place,
      onPlace: (chosen) => (this.place = chosen),
      onPrice: () => this.emit('scenario-change', calibrated),
      onSend: () => this.emit('scenario-change', withCalibratedAsset(open, calibrated, place)),
    });
  }

  private renderResult(): TemplateResult {
    const { report, fault, progress, request } = this;
    if (report) return calibrationReport(report, this.shown, (shown) => (this.shown = shown));
    if (fault)
      return faultNotice(fault, (value) =>
        this.calibrate({ options: { ...request.options, [fault.question!.option]: value } }),
      );
    if (!progress) return introduction();
    return html`<div class="notice stack">
      <p><span role="status">Calibrating…</span> ${progress.seconds} s</p>
      <progress aria-label="Progress of the calibration" .value=${progress.fraction}></progress>
    </div>`;
  }

  override render(): TemplateResult {
    const { request, report } = this;
    const sources = sourcesCard({
      label: 'Option files',
      invitation: 'Drop quotes and a yield curve here',
      formats: 'CSV, text, xlsx or JSON',
      sources: [...request.quotes, ...(request.rates ? [request.rates] : [])],
      roleOf: (source) => (source === request.rates ? 'Yield curve' : 'Quotes'),
      dragging: this.dragging,
      onChoose: (files) => this.emit('files-chosen', files),
      onRemove: (source) => this.removeFile(source),
    });
    return html`<div class="split">
      <div class="stack">
        ${sources}${request.quotes.length > 0 ? marketCard(request, this.asked, (change) => void this.calibrate(change)) : nothing}
        ${report ? this.renderUse(report) : nothing}
      </div>
      <div class="stack">${this.renderResult()}</div>
    </div>`;
  }
}

customElements.define('sc-calibration', CalibrationPanel);
