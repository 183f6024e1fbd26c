import { group } from 'd3';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { provenanceLine, type Table } from '../../../io/export/index.ts';
import { comparisonTable, verdict } from '../../../papers/comparison-table.ts';
import type { Comparison, TableSummary } from '../../../papers/reproduce.ts';
import { limits } from '../../../pipeline/limits.ts';
import type { Scenario } from '../../../scenario/schema.ts';
import { exportButtons, isAbort, messageOf, state, TaskWorker, View, wholeField } from '../../kit/index.ts';
import { comparisonGrid } from './comparison-grid.ts';
import { comparisonPlots } from './comparison-plots.ts';
import './papers.css';
import type { Served } from './worker.ts';

const FIRST_TABLE = 'packham-3';

/** On the page a header stands under that of its group. A file has one line of headers, so each needs both. */
function withWholeHeaders(table: Table): Table {
  return { ...table, columns: table.columns.map((column) => ({ ...column, title: column.key })) };
}

/** The papers' tables: the printed figures, ours and the references side by side. */
export default class PapersView extends View {
  static override properties = {
    tables: state,
    chosen: state,
    running: state,
    fault: state,
    replicates: state,
    seed: state,
  };
  declare private tables?: TableSummary[];
  declare private chosen?: string;
  /** The id of the table that is being computed. */
  declare private running?: string;
  declare private fault?: string;
  declare private replicates?: number;
  declare private seed?: number;
  private readonly comparisons = new Map<string, Comparison>();
  private readonly worker = new TaskWorker<Served>(
    () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
  );

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.tables) return;
    void this.attempt(async () => void (this.tables = await this.worker.call('list', undefined as never)));
  }

  /** Follows the address. Where that names no table, the one last chosen stays. */
  protected override updated(changed: PropertyValues): void {
    super.updated(changed);
    const { tables, table } = this;
    if (!tables || !(changed.has('table') || changed.has('tables')) || table === this.chosen) return;
    const known = tables.some(({ id }) => id === table);
    void this.attempt(async () => {
      await this.show(known ? table : (this.chosen ?? FIRST_TABLE));
      if (table && !known) this.fault = `The address names the table "${table}", which is not in the list.`;
    });
  }

  private async attempt(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (!isAbort(error)) this.fault = messageOf(error);
    }
  }

  private keep(comparison: Comparison): void {
    this.comparisons.set(comparison.id, comparison);
    this.requestUpdate();
  }

  private async show(id: string): Promise<void> {
    this.chosen = id;
    this.emit('table-change', id);
    this.fault = undefined;
    if (!this.comparisons.has(id)) this.keep(await this.worker.call('outline', id));
  }

  /** A short table runs when it is chosen from the list, unless that would interrupt a long one that was asked for. */
  private async choose({ id, long }: TableSummary): Promise<void> {
    if (this.running && this.running !== id && !this.comparisons.get(this.running)?.long) this.stop();
    await this.show(id);
    const wanted = this.isConnected && this.chosen === id && this.comparisons.get(id)!.fraction < 1;
    if (wanted && !long && !this.running) await this.run(id);
  }

  private async run(id: string): Promise<void> {
    this.stop();
    this.running = id;
    this.fault = undefined;
    const request = { id, backend: this.backend, replicates: this.replicates, seed: this.seed };
    try {
      this.keep(await this.worker.latest('reproduce', request, (comparison) => this.keep(comparison)));
      this.running = undefined;
    } catch (error) {
      if (!isAbort(error)) this.running = undefined;
      throw error;
    }
  }

  /** Some kinds of table compute without a pause, so only ending the worker stops them at once. */
  private stop(): void {
    if (this.running) this.worker.terminate();
    this.running = undefined;
  }

  private renderList(tables: TableSummary[]): TemplateResult {
    const mark = ({ id, long }: TableSummary): unknown => {
      const text = this.running === id ? 'running' : this.comparisons.get(id)?.fraction === 1 ? 'done' : long && 'long';
      return text ? html`<span class="badge ${text}">${text}</span>` : nothing;
    };
    return html`<nav class="card stack paper-list" aria-label="Tables">
      ${Array.from(
        group(tables, ({ citation }) => citation),
        ([citation, members]) =>
          html`<section aria-label=${citation}>
            <h3>${citation}</h3>
            <p class="help">${members[0].paperTitle}</p>
            ${members.map(
              (table) =>
                html`<button
                  type="button"
                  class="quiet"
                  aria-current=${table.id === this.chosen}
                  @click=${() => this.attempt(() => this.choose(table))}
                >
                  <span>${table.title}</span>${mark(table)}
                </button>`,
            )}
          </section>`,
      )}
    </nav>`;
  }

  private renderControls({ id, long, fraction, lines }: Comparison): TemplateResult {
    const running = this.running === id;
    const waiting = long
      ? 'This table takes minutes without a GPU. Fewer replicates give a quicker look.'
      : 'Not run yet.';
    const status = running
      ? 'Running…'
      : fraction === 1
        ? (verdict(lines) ?? 'Done.')
        : fraction > 0
          ? 'Stopped before the end.'
          : waiting;
    return html`<div class="row paper-controls">
      <button type="button" class="primary" @click=${() => (running ? this.stop() : this.attempt(() => this.run(id)))}>
        ${running ? 'Stop' : fraction === 1 ? 'Run again' : 'Run'}
      </button>
      ${wholeField({ label: 'Replicates', placeholder: 'as printed', range: [2, limits.replicates], value: this.replicates, onChange: (value) => (this.replicates = value) })}
      ${wholeField({ label: 'Seed', placeholder: '1', range: [0, Number.MAX_SAFE_INTEGER], value: this.seed, onChange: (value) => (this.seed = value) })}
      ${running ? html`<progress aria-label="Progress" .value=${fraction}></progress>` : nothing}
      <span class="muted" role="status">${status}</span>
    </div>`;
  }

  private renderComparison(comparison: Comparison): TemplateResult {
    const table = comparisonTable(comparison);
    const plots = comparisonPlots(comparison, table.provenance).filter(({ tips }) => tips!.length > 0);
    const notes = table.provenance ? [provenanceLine(table)] : [];
    return html`<section class="card stack">
        <div class="card-head">
          <div>
            <h2>${table.title}</h2>
            <p class="muted">${comparison.description}</p>
            <p class="help"><cite>${comparison.publication}</cite></p>
          </div>
          <div class="row">${exportButtons(table.title, () => withWholeHeaders(table))}</div>
        </div>
        ${comparison.remarks.map((remark) => html`<p class="notice">${remark}</p>`)} ${this.renderControls(comparison)}
      </section>
      ${plots.length > 0 ? html`<div class="columns">${plots.map((plot) => html`<sc-plot class="card" .plot=${plot}></sc-plot>`)}</div>` : nothing}
      <div class="card">
        ${comparisonGrid({ ...table, notes }, comparison.lines, (scenario) => this.openInWorkbench(scenario as Scenario))}
      </div>`;
  }

  override render(): TemplateResult {
    const comparison = this.comparisons.get(this.chosen ?? '');
    return html`<div class="view papers">
      <header>
        <h2>Papers</h2>
        <p>Tables from the literature, computed again here. Open takes a line to the workbench.</p>
      </header>
      <div class="split">
        ${this.tables ? this.renderList(this.tables) : html`<p class="muted">Loading the tables…</p>`}
        <div class="stack">
          ${this.fault ? html`<p class="notice danger" role="alert">${this.fault}</p>` : nothing}
          ${comparison ? this.renderComparison(comparison) : nothing}
        </div>
      </div>
    </div>`;
  }
}
