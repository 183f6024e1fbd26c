import { html, type TemplateResult } from 'lit';
import type { Table } from '../../io/export/index.ts';
import type { Schema } from '../form/schema.ts';
import { PageElement, property } from '../kit/element.ts';
import { iconButton } from '../kit/icons.ts';
import { scenarioTitle } from '../kit/scenario-title.ts';
import '../kit/table.ts';
import { bestRow, halfWidth } from '../rows/comparison.ts';
import { methodName } from '../rows/method-words.ts';
import { changesBetween } from './run-changes.ts';
import { KEPT_RUNS, type RunStore } from './run-store.ts';
import type { Run } from './runner.ts';

const when = new Intl.DateTimeFormat(undefined, { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit' });

function historyTable(runs: Run[], changesSince: (run: Run) => string): Table {
  return {
    title: 'Earlier runs',
    columns: [
      { key: 'started', title: 'When' },
      { key: 'name', title: 'Scenario' },
      { key: 'changes', title: 'Since then' },
      { key: 'output', title: 'Output' },
      { key: 'estimate', title: 'Estimate', errorKey: 'halfWidth' },
      { key: 'halfWidth', title: '± 95%', digits: 2 },
      { key: 'method', title: 'Method' },
      ...['seed', 'adapter', 'scenario'].map((key) => ({ key })),
    ],
    rows: runs.map((run) => {
      const { started, complete } = run;
      const { scenario, rows, adapter } = run.result;
      const best = bestRow(rows, rows[0].output)!;
      const name = scenarioTitle(scenario) + (complete ? '' : ' (stopped)');
      return [
        new Date(started).toISOString(),
        name,
        changesSince(run),
        best.output,
        best.estimate,
        halfWidth(best),
        methodName(best),
        scenario.seed,
        adapter,
        JSON.stringify(scenario),
      ];
    }),
    provenance: {},
  };
}

/** The runs that are kept in the browser. It emits `run-open` to have one shown again without running it. */
class History extends PageElement {
  static override properties = {
    store: property,
    runs: property,
    pinned: property,
    current: property,
    schema: property,
  };
  declare store: RunStore;
  /** Those of the store. The table is drawn again only when these change. */
  declare runs: Run[];
  declare pinned?: Run;
  /** The run on show. */
  declare current?: Run;
  declare schema: Schema;

  override render(): TemplateResult {
    const { store, runs, pinned } = this;
    const action = (index: number): TemplateResult => {
      const run = runs[index];
      const isPinned = run.started === pinned?.started;
      return html`<span class="row actions">
        ${iconButton('open', `Open run ${index + 1}`, () => this.emit('run-open', run))}
        ${iconButton('pin', `${isPinned ? 'Unpin' : 'Pin'} run ${index + 1}`, () => store.pin(isPinned ? undefined : run))}
        ${iconButton('close', `Delete run ${index + 1}`, () => store.remove(run))}
      </span>`;
    };
    const cell = (text: string, index: number, key: string): unknown => {
      const shown = key === 'started' ? when.format(runs[index].started) : text;
      return key === 'started' || key === 'output' ? html`<span class="nowrap">${shown}</span>` : shown;
    };
    return html`<sc-table
      class="card history"
      caption="The last ${KEPT_RUNS} are kept in this browser."
      .table=${historyTable(runs, (run) => (this.current ? changesBetween(this.schema, run, this.current) : ''))}
      .omit=${['seed', 'adapter', 'scenario']}
      .cell=${cell}
      .action=${action}
    ></sc-table>`;
  }
}

customElements.define('sc-history', History);
