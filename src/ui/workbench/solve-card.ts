import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { Result } from '../../engine/results/result.ts';
import type { Solution } from '../../engine/solve.ts';
import { solutionTable } from '../../io/export/solution-table.ts';
import type { FullScenario } from '../../scenario/schema.ts';
import { Field, valueAt, type Path } from '../form/field.ts';
import { labelOfPath } from '../form/labels.ts';
import type { Schema } from '../form/schema.ts';
import { selectField } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { focusInvalid } from '../kit/focus-invalid.ts';
import { helpButton } from '../kit/help.ts';
import { icon } from '../kit/icons.ts';
import { notify } from '../kit/messages.ts';
import '../kit/number-field.ts';
import { rounded } from '../kit/number-text.ts';
import { exportButtons } from '../kit/table-export.ts';
import type { BackendChoice } from '../kit/view.ts';
import { isAbort, type TaskError } from '../kit/worker.ts';
import { bestRow, outputsOf } from '../rows/comparison.ts';
import { firstOutput } from '../rows/outputs.ts';
import { engine } from '../worker/engine.ts';
import { problemFor } from './sweep-targets.ts';
import { fixingsPerYear, solutionText, unknownsOf, type Unknown } from './unknowns.ts';

const COUPON = 'problem.payoff.coupon';

/** Finds the value of one number at which an output meets a target. It emits `values-set` to have it put in the form. */
class SolveCard extends PageElement {
  static override properties = {
    schema: property,
    result: property,
    backend: property,
    outdated: property,
    goal: state,
    found: state,
    fault: state,
    running: state,
  };
  declare schema: Schema;
  declare result: Result;
  declare backend: BackendChoice;
  /** The result is not that of the inputs in the form. */
  declare outdated: boolean;
  declare private goal?: { field?: string; output?: string; target?: number };
  declare private found?: { unknown: Unknown; solution: Solution };
  declare private fault?: string;
  declare private running?: AbortController;
  private unknowns: Unknown[] = [];
  private scenarioText = '';

  /** An answer stays on show with the problem that it was found for, and once it has been put into that. */
  protected override willUpdate(changed: PropertyValues): void {
    const { scenario } = this.result;
    const text = changed.has('result') ? JSON.stringify(scenario) : this.scenarioText;
    if (text === this.scenarioText) return;
    this.scenarioText = text;
    this.running?.abort();
    this.fault = undefined;
    if (!this.isApplied) this.found = undefined;
    this.unknowns = unknownsOf(this.schema, scenario);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.running?.abort();
  }

  private get isApplied(): boolean {
    return JSON.stringify(this.found?.solution.scenario.problem) === JSON.stringify(this.result.scenario.problem);
  }

  private async solve(unknown: Unknown, output: string, target: number | undefined): Promise<void> {
    const { scenario: own, rows } = this.result;
    const { field, label } = unknown;
    this.goal = { field, output, target };
    this.found = this.fault = undefined;
    if (target === undefined) return void (this.fault = `Target: enter the value that ${output} should have.`);
    const methods = [own.methods[bestRow(rows, output)?.methodIndex ?? 0]];
    const scenario: FullScenario = { ...own, problem: problemFor(own, unknown), methods };
    const { signal } = (this.running = new AbortController());
    try {
      const request = { scenario, goal: { field, output, target }, backend: this.backend };
      this.found = { unknown, solution: await engine.call('solve', request, { signal }) };
    } catch (error) {
      const { field: place, reason, message } = error as TaskError;
      const name = place && (place.includes('.') ? labelOfPath(Field.reading(own, this.schema), place) : 'No solution');
      if (!isAbort(error)) this.fault = name ? `${name}: ${reason!.replaceAll(field, () => `"${label}"`)}` : message;
    }
    this.running = undefined;
  }

  private apply({ paths, label }: Unknown, { scenario }: Solution): void {
    // A spot moves against initial levels that stay.
    const all: Path[] = paths[0].includes('spot') ? [...paths, ['problem', 'payoff', 'initial']] : paths;
    this.emit(
      'values-set',
      all.map((path) => [path, valueAt(scenario, path)]),
    );
    notify(`${label} is set. Undo brings the old value back.`);
  }

  private renderSolution(unknown: Unknown, solution: Solution): TemplateResult {
    const { problem } = solution.scenario;
    const { value, interval } = solutionText(solution, unknown.schema.unit === 'percent');
    const perYear = problem.type === 'option' && unknown.field === COUPON ? fixingsPerYear(problem) : NaN;
    const yearly =
      Number.isFinite(perYear) && html` a fixing, or <b>${solutionText(solution, true, perYear).value}</b> a year`;
    return html`<p class="solution">${unknown.label} <b>${value}</b>${yearly || nothing}</p>
      <p>95% interval ${interval}, for ${solution.output} = ${rounded(solution.target, 10)}.</p>
      ${solution.warnings.map(({ message }) => html`<p class="notice warning">${message}</p>`)}
      <div class="row">
        <button
          type="button"
          ?disabled=${this.outdated || this.isApplied}
          @click=${() => this.apply(unknown, solution)}
        >
          Put it in the scenario
        </button>
        ${exportButtons('Solution', () => solutionTable(solution))}
      </div>`;
  }

  private renderFairCoupon(): unknown {
    const { problem } = this.result.scenario;
    if (problem.type !== 'option' || problem.payoff.type !== 'autocallable') return nothing;
    const { notional } = problem.payoff;
    const solve = (): unknown =>
      this.solve(
        this.unknowns.find(({ field }) => field === COUPON)!,
        'price',
        notional,
      );
    const title = 'The coupon at which the price is the notional';
    return html`<button type="button" class="primary" title=${title} ?disabled=${!!this.running} @click=${solve}>
      Fair coupon
    </button>`;
  }

  override render(): unknown {
    const { unknowns, running, found, fault, goal = {} } = this;
    const outputs = outputsOf(this.result.rows);
    const unknown = unknowns.find(({ field }) => field === goal.field) ?? unknowns[0];
    const output = outputs.find((name) => name === goal.output) ?? firstOutput(this.result);
    this.hidden = !unknown || !output;
    if (this.hidden) return nothing;
    const start = (): void => {
      if (!focusInvalid(this)) void this.solve(unknown, output, this.goal?.target);
    };
    return html`<div class="card-head">
        <div>
          <h2>Solve</h2>
          <p class="help">Find the value of one number at which an output meets a target.</p>
        </div>
        <div class="row">${this.renderFairCoupon()}${helpButton('solving', 'page#solving')}</div>
      </div>
      <div class="controls">
        ${selectField({ label: 'Solve for', help: 'The number to find.', value: unknown.field, options: unknowns.map(({ field, label }) => ({ value: field, label })), onChange: (field) => (this.goal = { ...goal, field }) })}
        ${selectField({ label: 'So that', help: 'The output to watch.', value: output, options: outputs.map((name) => ({ value: name, label: name })), onChange: (name) => (this.goal = { ...goal, output: name }) })}
        <sc-number
          label="Target"
          help="What it should be."
          optional
          .value=${goal.target}
          @value-change=${({ detail }: CustomEvent<number | null>) => (this.goal = { ...this.goal, target: detail ?? undefined })}
        ></sc-number>
        <button type="button" @click=${() => (running ? running.abort() : start())}>
          ${running ? html`${icon('stop')}Stop solving` : html`${icon('play')}Solve`}
        </button>
      </div>
      <div class="stack tight" aria-live="polite">
        ${fault ? html`<p class="notice warning footnote">${fault}</p>` : nothing}
        ${found ? this.renderSolution(found.unknown, found.solution) : nothing}
      </div>`;
  }
}

customElements.define('sc-solve', SolveCard);
