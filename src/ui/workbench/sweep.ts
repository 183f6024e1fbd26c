import { range } from 'd3';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { Result, Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { resultProvenance, resultTable, type Table } from '../../io/export/index.ts';
import { significant } from '../../math/significant.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { sweepPlots, type SweepPoint } from '../charts/sweep.ts';
import { Field } from '../form/field.ts';
import { labelOfPath } from '../form/labels.ts';
import type { Schema } from '../form/schema.ts';
import { domainOf } from '../kit/axes.ts';
import { selectField } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { helpButton } from '../kit/help.ts';
import { icon } from '../kit/icons.ts';
import '../kit/number-field.ts';
import { rounded } from '../kit/number-text.ts';
import { exportButtons } from '../kit/table-export.ts';
import type { BackendChoice } from '../kit/view.ts';
import { isAbort, type TaskError } from '../kit/worker.ts';
import { fullestRows, outputsOf } from '../rows/comparison.ts';
import { shownColumns, shownTable } from '../rows/method-table.ts';
import { engine } from '../worker/engine.ts';
import { sweepTargets, usualRange, withTarget, type Target } from './sweep-targets.ts';

const USUAL_SAMPLES = 512;
const MOST_STEPS = 101;

interface Settings {
  from: number;
  to: number;
  steps: number;
  samples: number;
}

interface Sweep {
  scenario: Scenario;
  target: Target;
  values: number[];
  done: { x: number; result: Result }[];
  /** Why some values have no result. */
  faults: string[];
}

function valueText({ schema }: Target, value: number): string {
  return schema.unit === 'percent' ? `${rounded(100 * value, 6)}%` : rounded(value, 6);
}

function sweepTable({ target, done }: Sweep): Table {
  const tables = done.map(({ result }) => resultTable(result));
  return {
    ...tables[0],
    title: `Sweep of ${target.label}`,
    columns: [{ key: 'value', title: target.label }, ...tables[0].columns],
    rows: tables.flatMap(({ rows }, step) => rows.map((row) => [done[step].x, ...row])),
  };
}

/** Runs the scenario along one of its numbers. The seed and size stay the same, so every value gets the same points. */
class SweepCard extends PageElement {
  static override properties = {
    schema: property,
    result: property,
    output: property,
    backend: property,
    label: state,
    settings: state,
    sweep: state,
    running: state,
  };
  declare schema: Schema;
  declare result: Result;
  declare output: string;
  declare backend: BackendChoice;
  declare private label?: string;
  declare private settings?: Partial<Settings>;
  declare private sweep?: Sweep;
  declare private running?: AbortController;
  private targets: Target[] = [];
  private scenarioText = '';

  protected override willUpdate(changed: PropertyValues): void {
    const text = changed.has('result') ? JSON.stringify(this.result.scenario) : this.scenarioText;
    if (text === this.scenarioText) return;
    this.scenarioText = text;
    this.running?.abort();
    this.targets = sweepTargets(this.schema, this.result.scenario);
    if (!this.targets.some(({ label }) => label === this.label)) this.choose(this.targets[0]?.label);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.running?.abort();
  }

  private choose(label: string | undefined): void {
    this.label = label;
    this.settings = { ...this.settings, from: undefined, to: undefined };
  }

  private settingsFor(target: Target): Settings {
    const [low, high] = usualRange(target);
    const largest = Math.max(...[this.result.scenario.samples].flat());
    const {
      from = low,
      to = high,
      steps = 9,
      samples = Math.min(largest, this.result.scenario.problem.type === 'risk' ? Infinity : USUAL_SAMPLES),
    } = this.settings ?? {};
    return { from, to, steps, samples };
  }

  private async start(target: Target): Promise<void> {
    const { from, to, steps, samples } = this.settingsFor(target);
    const exact = (value: number): number =>
      target.schema.type === 'integer' ? Math.round(value) : significant(value, 12);
    const values = [...new Set(range(steps).map((step) => exact(from + ((to - from) * step) / (steps - 1))))];
    const { backend } = this;
    const { scenario, rows } = this.result;
    // What "auto" chose is kept, or the points could change from one value to the next.
    const methods = scenario.methods.map(
      (method, index) => (method === 'auto' && rows.find((row) => row.methodIndex === index)?.settings) || method,
    );
    const fixed = { ...scenario, methods, samples, tolerance: undefined, timeLimit: undefined };
    const { signal } = (this.running = new AbortController());
    const sweep: Sweep = (this.sweep = { scenario, target, values, done: [], faults: [] });
    for (const x of values) {
      try {
        const result = await engine.call('run', { scenario: withTarget(fixed, target, x), backend }, { signal });
        sweep.done.push({ x, result });
      } catch (error) {
        if (isAbort(error)) break;
        const { field, reason, message } = error as TaskError;
        const label = field && labelOfPath(Field.reading(scenario, this.schema), field);
        sweep.faults.push(`At ${valueText(target, x)}, ${label ? `${label}: ${reason}` : message}`);
      }
      this.sweep = { ...sweep };
    }
    this.running = undefined;
  }

  private pointsOf({ done }: Sweep): SweepPoint[] {
    // An output's name may hold the swept value, so it is followed by its place.
    const place = Math.max(0, outputsOf(this.result.rows).indexOf(this.output));
    const chosen = (rows: Row[]): Row[] =>
      fullestRows(rows).filter(({ output }) => output === (outputsOf(rows)[place] ?? rows[0].output));
    return done.flatMap(({ x, result }) => chosen(result.rows).map((row) => ({ x, row })));
  }

  /** What the plots show. */
  private shownTable(sweep: Sweep): Table {
    const { label, schema } = sweep.target;
    const points = this.pointsOf(sweep);
    const rows = points.map(({ row }) => row);
    const table = shownTable(this.result, rows, shownColumns(this.result, rows), `Sweep of ${label}`);
    return {
      ...table,
      columns: [{ key: 'value', title: label, percent: schema.unit === 'percent' }, ...table.columns],
      rows: table.rows.map((row, at) => [points[at].x, ...row]),
    };
  }

  private renderPlots(sweep: Sweep): TemplateResult {
    const { target, values, done, faults } = sweep;
    const points = this.pointsOf(sweep);
    const axis = {
      label: target.label,
      domain: domainOf(values, { room: 0.03 }),
      format: (value: number) => valueText(target, value),
    };
    const outputs = outputsOf(points.map(({ row }) => row));
    const plots = done.length > 0 ? sweepPlots(points, axis, outputs.length === 1 ? outputs[0] : undefined) : [];
    return html`${faults.length > 0 ? html`<p class="notice warning" role="status">${counted(faults.length, 'value')} could not be run. ${faults[0]}</p>` : nothing}
      <div class="columns">
        ${plots.map((plot) => html`<sc-plot .plot=${{ ...plot, provenance: resultProvenance(done[0].result) }}></sc-plot>`)}
      </div>`;
  }

  override render(): unknown {
    const { targets, running } = this;
    // A sweep is on show only with the inputs that it was made from.
    const sweep = JSON.stringify(this.sweep?.scenario) === this.scenarioText ? this.sweep : undefined;
    const target = targets.find(({ label }) => label === this.label);
    this.hidden = !target;
    if (!target) return nothing;
    const settings = this.settingsFor(target);
    const { unit, type, minimum, maximum } = target.schema;
    const change =
      (key: keyof Settings) =>
      ({ detail }: CustomEvent<number>) =>
        (this.settings = { ...this.settings, [key]: detail });
    const end = (key: 'from' | 'to', label: string, help: string): TemplateResult =>
      html`<sc-number
        .label=${label}
        .help=${help}
        .unit=${unit}
        .integer=${type === 'integer'}
        .min=${minimum}
        .max=${maximum}
        .value=${settings[key]}
        @value-change=${change(key)}
      ></sc-number>`;
    return html`<div class="card-head">
        <div>
          <h2>Sweep</h2>
          <p class="help">Vary one number on common random numbers, so that differences are not noise.</p>
        </div>
        <div class="row">
          ${helpButton('sweep', 'page#sweeps')}${sweep?.done.length ? exportButtons('Sweep', () => this.shownTable(sweep), { table: () => sweepTable(sweep) }) : nothing}
        </div>
      </div>
      <div class="stack">
        <div class="controls">
          ${selectField({ label: 'Parameter', help: 'The number to vary.', value: target.label, options: targets.map(({ label }) => ({ value: label, label })), onChange: (label) => this.choose(label) })}
          ${end('from', 'From', 'The first value.')} ${end('to', 'To', 'The last value.')}
          <sc-number
            label="Steps"
            help="Values in all."
            integer
            min="2"
            max=${MOST_STEPS}
            .value=${settings.steps}
            @value-change=${change('steps')}
          ></sc-number>
          <sc-number
            label="Size"
            help="Samples a replicate."
            integer
            min="2"
            .value=${settings.samples}
            @value-change=${change('samples')}
          ></sc-number>
          <button
            type="button"
            class=${running ? '' : 'primary'}
            @click=${() => (running ? running.abort() : this.start(target))}
          >
            ${running && sweep ? html`${icon('stop')}Stop at ${sweep.done.length} of ${sweep.values.length}` : html`${icon('play')}Run sweep`}
          </button>
        </div>
        ${sweep ? this.renderPlots(sweep) : nothing}
      </div>`;
  }
}

customElements.define('sc-sweep', SweepCard);
