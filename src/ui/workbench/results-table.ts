import { html, nothing, type TemplateResult } from 'lit';
import type { Result, Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { jsonText } from '../../io/export/json.ts';
import { resultTable } from '../../io/export/result-table.ts';
import type { Table } from '../../io/export/table.ts';
import { segments, select } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { helpButton } from '../kit/help.ts';
import { pageTable } from '../kit/large-numbers.ts';
import { loadPart } from '../kit/messages.ts';
import { scenarioTitle } from '../kit/scenario-title.ts';
import { swatch } from '../kit/series.ts';
import { exportButtons } from '../kit/table-export.ts';
import type { BackendChoice } from '../kit/view.ts';
import { fullestRows, outputsOf } from '../rows/comparison.ts';
import { shownColumns, shownTable, type ShownColumn } from '../rows/method-table.ts';
import { spelledNote } from '../rows/method-words.ts';
import { isByFixing, mainOutputs } from '../rows/outputs.ts';
import { pointTest } from '../rows/point-greeks.ts';
import { UNFINISHED } from './runner.ts';

type Scope = 'output' | 'outputs' | 'sizes';

const ROW_LIMIT = 300;
const RATIO_NOTE =
  'The variance ratio is (plain deviation / deviation)². The plain deviation is measured on all the samples, so it ' +
  "is closer to the truth than the deviation of a plain method's few replicates.";

/** How each method did. It emits `output-change` to have the methods compared on another output. */
class ResultsTable extends PageElement {
  static override properties = {
    result: property,
    output: property,
    pinned: property,
    backend: property,
    scope: state,
    explained: state,
  };
  declare result: Result;
  declare output: string;
  declare pinned?: Result;
  declare backend: BackendChoice;
  declare private scope?: Scope;
  /** The method whose guide is open. */
  declare private explained?: number;

  private renderMethod(row: Row, name: string, notes: string[]): TemplateResult {
    const marks = row.notes.map((note) => notes.indexOf(note) + 1).filter(Boolean);
    const open = this.explained === row.methodIndex;
    return html`<th scope="row">
      <button
        type="button"
        class="named"
        title="What is this method?"
        aria-expanded=${open}
        @click=${() => (this.explained = open ? undefined : row.methodIndex)}
      >
        ${swatch(row.methodIndex)}<span><u>${name}</u><sup>${marks.sort((a, b) => a - b).join(',')}</sup></span>
      </button>
    </th>`;
  }

  private renderGrid(table: Table, rows: Row[], columns: ShownColumn[], notes: string[]): TemplateResult {
    const texts = pageTable(table).rows;
    const look = ({ key }: ShownColumn): string => (key === 'method' || key === 'output' ? 'nowrap' : 'numeric');
    return html`<table class="data results">
      <thead>
        <tr>
          ${columns.map((column) => html`<th scope="col" class=${look(column)} title=${column.help}>${column.title}</th>`)}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row, i) =>
            html`<tr>
              ${columns.map((column, j) => (j === 0 ? this.renderMethod(row, texts[i][0], notes) : html`<td class=${look(column)}>${texts[i][j] || '–'}</td>`))}
            </tr>`,
        )}
      </tbody>
    </table>`;
  }

  private renderGuide(): unknown {
    const { result, backend } = this;
    const row = result.rows.findLast(({ methodIndex }) => methodIndex === this.explained);
    if (!row) return nothing;
    loadPart(import('../form/method-guide.ts'));
    const request = { problem: result.scenario.problem, method: row.settings, seed: result.scenario.seed, backend };
    return html`<sc-method-guide .request=${request} .series=${row.methodIndex}></sc-method-guide>`;
  }

  /** The headline offers the prices and measures. Their Greeks and allocations can be compared on here. */
  private renderOutputs(outputs: string[]): unknown {
    if (mainOutputs(this.result).length === outputs.length) return nothing;
    const options = outputs.map((name) => ({ value: name, label: name }));
    const onChange = (name: string): void => this.emit('output-change', name);
    return select({ label: 'Output to compare on', value: this.output, options, onChange });
  }

  override render(): TemplateResult {
    const { result, output } = this;
    const isPoint = pointTest(result);
    const all = fullestRows(result.rows);
    const fullest = all.filter((row) => row.output === output || !(isPoint(row.output) || isByFixing(row.output)));
    const outputs = outputsOf(fullest);
    const options = [
      { value: 'output' as Scope, label: outputs.length > 1 ? 'One output' : 'Largest size' },
      ...(outputs.length > 1 ? [{ value: 'outputs' as Scope, label: 'All outputs' }] : []),
      ...(Array.isArray(result.scenario.samples) ? [{ value: 'sizes' as Scope, label: 'All sizes' }] : []),
    ];
    const scope = options.find(({ value }) => value === this.scope)?.value ?? 'output';
    const rows = (scope === 'sizes' ? result.rows : fullest).filter(
      (row) => scope === 'outputs' || row.output === output,
    );
    const shown = rows.slice(0, ROW_LIMIT);
    const columns = shownColumns(result, shown, this.pinned);
    const subject = scope === 'outputs' ? 'all outputs' : output;
    const tableOf = (some: Row[]): Table =>
      shownTable(result, some, columns, `${scenarioTitle(result.scenario)}: ${subject}`);
    const notes = [...new Set(shown.flatMap((row) => row.notes))].filter((note) => note !== UNFINISHED);
    const warnings = new Set(shown.flatMap((row) => row.warnings.map(({ message }) => message)));
    const full = { table: () => resultTable(result), json: () => jsonText(result) };
    return html`<div class="card-head wrapping">
        <h2>${result.scenario.methods.length > 1 ? 'Methods compared on' : 'Method used for'} ${subject}</h2>
        ${scope === 'outputs' ? nothing : this.renderOutputs(outputs)}
        ${options.length > 1 ? segments({ label: 'Rows to show', value: scope, options, onChange: (next) => (this.scope = next) }) : nothing}
        <div class="row">
          ${helpButton('results', 'first-price#compare-methods')}${exportButtons('Results', () => tableOf(rows), full)}
        </div>
      </div>
      <div class="scroll" role="group" aria-label="Results" tabindex="0">
        ${this.renderGrid(tableOf(shown), shown, columns, notes)}
      </div>
      ${this.renderGuide()}
      ${rows.length > ROW_LIMIT ? html`<p class="help footnote">The first ${ROW_LIMIT} of ${counted(rows.length, 'row')}. An export has them all.</p>` : nothing}
      ${scope === 'outputs' && fullest.length < all.length ? html`<p class="help footnote">The rows by fixing or by point are above, and in the full table's export.</p>` : nothing}
      ${shown.some(({ varianceRatio }) => varianceRatio && varianceRatio !== 1) ? html`<p class="help footnote">${RATIO_NOTE}</p>` : nothing}
      ${notes.map((note, index) => html`<p class="help footnote"><sup>${index + 1}</sup> ${warnings.has(note) ? html`<strong class="warned">Warning:</strong> ` : nothing}${spelledNote(note)}</p>`)}`;
  }
}

customElements.define('sc-results-table', ResultsTable);
