import { html, noChange, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { Row } from '../../engine/results/result.ts';
import type { Scenario } from '../../scenario/schema.ts';
import type { Fault, Path } from '../form/field.ts';
import '../form/form.ts';
import type { ScenarioForm } from '../form/form.ts';
import { outgrewName } from '../form/naming.ts';
import type { Schema } from '../form/schema.ts';
import { segments, select } from '../kit/choices.ts';
import { property, state } from '../kit/element.ts';
import { pageFigure } from '../kit/large-numbers.ts';
import { attempt, loadPart } from '../kit/messages.ts';
import { View, type Adapter } from '../kit/view.ts';
import { bestRow, halfWidth, outputsOf, pinnedRowsFor } from '../rows/comparison.ts';
import { firstOutput, mainOutputOf, mainOutputs } from '../rows/outputs.ts';
import { estimateText } from '../rows/wording.ts';
import type { Session } from '../session/session.ts';
import { engine } from '../worker/engine.ts';
import { headline, type Pinned } from './headline.ts';
import { problemPhrases } from './problem-phrases.ts';
import './results.ts';
import { changesBetween } from './run-changes.ts';
import { RunStore } from './run-store.ts';
import { Runner, type Run } from './runner.ts';
import './splitter.ts';
import type { Splitter } from './splitter.ts';
import { status } from './status.ts';
import { toolbar } from './toolbar.ts';
import './workbench.css';
import './answer.css';

/** More outputs than this, or longer names, go in a drop-down list. */
const SEGMENT_CHARACTERS = 40;

/** The form beside the results of the scenario that it holds. */
export class Workbench extends View {
  static override properties = { session: property, notice: property, schema: state, asText: state, chosen: state };
  declare session: Session;
  /** What the shell has to say above the answer. */
  declare notice?: unknown;
  declare private schema?: Schema;
  declare private asText?: boolean;
  /** Its name may change with a strike, and it is then followed by its place. */
  declare private chosen?: { name: string; place: number };
  private readonly store = new RunStore(() => this.requestUpdate());
  private readonly runner = new Runner(
    () => this.requestUpdate(),
    (run) => this.keep(run),
  );

  /** What computed the result on show, which after a fall back is not the adapter that the page found. */
  computedOn?: Adapter;

  private get form(): ScenarioForm | null {
    return this.querySelector('sc-form');
  }

  private get output(): string {
    const { result } = this.runner.run ?? {};
    const outputs = outputsOf(result?.rows ?? []);
    const { name, place = -1 } = this.chosen ?? {};
    // A measure that has come to be gross, ceded and net stays in view, as net.
    const same = outputs.find((output) => output === name || output === `${name}, net` || `${output}, net` === name);
    return same ?? outputs[place] ?? (result ? firstOutput(result) : outputs[0]);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const previous = changed.get('scenario') as Scenario | undefined;
    if (previous && previous.problem.type !== this.scenario.problem.type) this.chosen = undefined;
    this.runner.follow(this.scenario, this.backend);
  }

  protected override updated(): void {
    const result = this.runner.run?.result;
    if (!result || result.adapter === this.computedOn?.adapter) return;
    this.computedOn = { backend: result.backend, adapter: result.adapter };
    this.emit('adapter-change', this.computedOn);
  }

  constructor() {
    super();
    void this.store.load();
    void attempt('The form could not be loaded', async () => (this.schema = await engine.call('schema', undefined)));
  }

  private keep(run: Run): void {
    const isRunAgain = run.complete && this.session.fitOpening(run.scenario, run.result);
    if (!isRunAgain) void this.store.add(run);
  }

  private restore({ detail: run }: CustomEvent<Run>): void {
    this.runner.restore(run, run.scenario, this.backend);
    this.session.set(run.scenario);
    this.scenario = run.scenario;
    scrollTo(0, 0);
  }

  private async trimMethods(): Promise<void> {
    const { scenario } = this;
    const methods = await engine.call('trimMethods', { problem: scenario.problem, methods: scenario.methods! });
    if (scenario === this.scenario) this.session.set({ ...scenario, methods } as Scenario);
  }

  /** What is wrong with the inputs, under its label in the form. */
  private get fault(): Fault | undefined {
    const { form, runner } = this;
    return (
      form?.unread ??
      (runner.fault && { ...runner.fault, field: form?.labelOf(runner.fault.field, this.scenario) ?? '' })
    );
  }

  /** The results on show are not those of the inputs on show. */
  private get outdated(): boolean {
    return !!this.runner.run && (this.runner.stale || !!this.form?.unread);
  }

  /** The pinned run, if it can be compared with the one on show. */
  private get pinnedRun(): Run | undefined {
    const { pinned } = this.store;
    const { run } = this.runner;
    return pinned?.started !== run?.started && pinned?.scenario.problem.type === run?.scenario.problem.type
      ? pinned
      : undefined;
  }

  private choose(name: string): void {
    this.chosen = { name, place: outputsOf(this.runner.run!.result.rows).indexOf(name) };
  }

  private renderFault(): unknown {
    const { fault } = this;
    if (!fault) return nothing;
    const ofMethod = !this.form?.unread && /^methods\[\d+\]\./.test(this.runner.fault!.field);
    return html`<p class="notice danger fault" role="alert">
      ${fault.field ? html`<b>${fault.field}:</b>` : nothing} ${fault.reason}
      ${fault.field ? html`<button type="button" class="link" @click=${() => this.form!.showFault()}>Show the field</button>` : nothing}
      ${ofMethod ? html`<button type="button" class="link" @click=${() => attempt('The settings could not be dropped', () => this.trimMethods())}>Drop the settings that do not apply</button>` : nothing}
      ${this.outdated ? html`<span>The results below are for the last inputs that were valid.</span>` : nothing}
    </p>`;
  }

  private renderHistory(): unknown {
    const { store, schema, runner } = this;
    if (store.runs.length === 0 || !schema) return nothing;
    loadPart(import('./history.ts'));
    return html`<sc-history
      .store=${store}
      .runs=${store.runs}
      .pinned=${store.pinned}
      .current=${runner.running ? noChange : runner.run}
      .schema=${schema}
      @run-open=${this.restore}
    ></sc-history>`;
  }

  private renderOutputs(outputs: string[], value: string): unknown {
    if (outputs.length < 2) return html`<h2>${outputs[0] ?? 'Result'}</h2>`;
    const options = outputs.map((name) => ({ value: name, label: name }));
    const choice = { label: 'Output', value, options, onChange: (name: string) => this.choose(name) };
    return (outputs.join('    ').length > SEGMENT_CHARACTERS ? select : segments)(choice);
  }

  private renderAnswer(output: string): TemplateResult {
    const { runner, pinnedRun, schema } = this;
    const result = runner.run?.result;
    const pinnedRows = pinnedRowsFor(output, result?.rows ?? [], pinnedRun?.result.rows ?? []);
    const pinned: Pinned | undefined = pinnedRun && {
      row: bestRow(pinnedRows, pinnedRows[0]?.output),
      changes: schema ? changesBetween(schema, pinnedRun, runner.run!) : '',
    };
    return html`<div class="card answer-card">
      <div class="summary-head">
        ${this.renderOutputs(result ? mainOutputs(result) : [], output)}
        ${this.outdated ? html`<span class="badge old-badge">For earlier inputs</span>` : nothing}
        <p class="muted">${result && problemPhrases(result.scenario, schema).join(' · ')}</p>
      </div>
      ${headline(result, output, !runner.running, pinned)}
      ${result?.notes.map((note) => html`<p class="help footnote">${note}</p>`)}
      ${status(runner, this.store, () => runner.start(this.scenario, this.backend))}
    </div>`;
  }

  /** On a narrow screen the answer scrolls away with the inputs, so this line of it stays above them. */
  private renderAnswerBar(row: Row | undefined): TemplateResult {
    const { fault } = this;
    if (fault) return html`<p class="answer-bar error">${fault.field}${fault.field && ': '}${fault.reason}</p>`;
    return html`<p class="answer-bar">
      <span>${row?.output}</span><b>${row ? pageFigure(estimateText(row)) : '…'}</b>
      ${this.outdated ? html`<span class="badge old-badge">Earlier inputs</span>` : nothing}
    </p>`;
  }

  override render(): TemplateResult {
    const { runner, session, output, schema, scenario } = this;
    const result = runner.run?.result;
    const main = result ? mainOutputOf(result, output) : '';
    const best = result && bestRow(result.rows, main);
    const edit = ({ detail }: CustomEvent<{ scenario: Scenario; field?: string }>): void =>
      session.edit(detail.scenario, detail.field);
    const edited = scenario.name !== undefined && !!schema && outgrewName(schema, scenario);
    return html`<div
      class="workbench ${this.outdated ? 'outdated' : ''}"
      data-state=${runner.running ? 'running' : runner.fault ? 'fault' : 'ended'}
    >
      <section class="summary stack" aria-label="Answer">
        ${this.notice}${this.renderFault()}${this.renderAnswer(main)}
      </section>
      <section class="inputs" aria-label="Inputs">
        ${this.renderAnswerBar(best)} ${toolbar(session, edited, !!this.asText, () => (this.asText = !this.asText))}
        <sc-form
          .schema=${schema}
          .scenario=${scenario}
          .fault=${runner.fault}
          .replacements=${session.replacements}
          .asText=${this.asText}
          .halfWidth=${() => (best && halfWidth(best)) ?? undefined}
          @scenario-edit=${edit}
          @text-fault=${() => this.requestUpdate()}
          @inputs-widen=${() => this.querySelector<Splitter>('sc-splitter')!.toggle()}
        ></sc-form>
      </section>
      <sc-splitter></sc-splitter>
      <section class="details stack wide-gaps" aria-label="Tables and plots">
        ${result ? html`<sc-results class="stack wide-gaps" .result=${result} .pinned=${this.pinnedRun?.result} .output=${output} .schema=${schema} .backend=${this.backend} .busy=${runner.running} .outdated=${this.outdated} @values-set=${({ detail }: CustomEvent<[Path, unknown][]>) => this.form!.setValues(detail)} @output-change=${({ detail }: CustomEvent<string>) => this.choose(detail)}></sc-results>` : nothing}
        ${this.renderHistory()}
      </section>
    </div>`;
  }
}

customElements.define('sc-workbench', Workbench);
