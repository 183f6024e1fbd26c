import type { EditorView } from '@codemirror/view';
import { html, nothing, type TemplateResult } from 'lit';
import { PageElement, property } from '../kit/element.ts';
import { helpButton } from '../kit/help.ts';
import { valueAt, type Field } from './field.ts';
import { formulaView } from './formula-view.ts';
import {
  aggregates,
  CONSTANTS,
  FUNCTIONS,
  PAYOFF_FUNCTIONS,
  PAYOFF_NAMES,
  PROBLEM_NAMES,
  type Word,
} from './formula-words.ts';
import { givenNames } from './members.ts';

/** How the engine's errors give the place of a fault, counting from 1. */
const PLACE = / \(at character (\d+): .*\)$/s;

/** The text of a formula. A fault is shown under it, with its line and the character marked. */
class FormulaEditor extends PageElement {
  static override properties = { field: property };
  declare field: Field;
  private view?: EditorView;

  /** The editor has one kind of line end. */
  private get text(): string {
    return String(this.field.value ?? '').replace(/\r\n?/g, '\n');
  }

  private get builtIn(): Word[] {
    const ofPayoff = this.field.path.includes('payoff');
    const names = ofPayoff ? [...PAYOFF_NAMES, ...PAYOFF_FUNCTIONS] : PROBLEM_NAMES;
    return [...names, ...aggregates(ofPayoff ? 'date' : 'coordinate'), ...FUNCTIONS, ...CONSTANTS];
  }

  /** The user's own names come first, because they hide built-in ones. */
  private get words(): Word[] {
    const { parent, form } = this.field;
    const own = (name: unknown, help: string): Word[] =>
      typeof name === 'string' && /^[A-Za-z_]\w*$/.test(name) ? [{ name, usage: name, help }] : [];
    const parameters = Object.entries(parent!.child('parameters').value ?? {});
    const all = [
      ...Array.from(this.text.matchAll(/(\w+)\s*=(?!=)/g)).flatMap(([, name]) => own(name, 'Defined in this formula.')),
      ...parameters.flatMap(([name, value]) => own(name, `A parameter, now ${value}.`)),
      ...[parent!.child('schedules').value]
        .flat()
        .flatMap((one) => own(valueAt(one, ['name']), 'A schedule, for on(…).')),
      ...givenNames(form.scenario.problem).flatMap((name) => own(name, "This asset's price.")),
      ...this.builtIn,
    ];
    return all.filter((word) => all.find(({ name }) => name === word.name) === word);
  }

  protected override updated(): void {
    const view = (this.view ??= formulaView(this.querySelector('.formula')!, {
      label: this.field.title,
      description: this.field.schema.description!,
      words: () => this.words,
      onInput: (text) => text !== this.text && this.field.set(text),
    }));
    const { doc } = view.state;
    if (doc.toString() !== this.text) view.dispatch({ changes: { from: 0, to: doc.length, insert: this.text } });
  }

  private renderFault(error: string): TemplateResult {
    const place = PLACE.exec(error);
    if (!place) return html`<p class="error">${error}</p>`;
    const { text } = this;
    const index = Math.min(Number(place[1]) - 1, text.length);
    const before = text.slice(0, index).split('\n');
    const [after] = text.slice(index).split('\n');
    const goThere = (): void => {
      this.view!.focus();
      this.view!.dispatch({
        selection: { anchor: index, head: Math.min(index + 1, text.length) },
        scrollIntoView: true,
      });
    };
    const excerpt = [before.at(-1)!.slice(-60), html`<mark>${after[0] ?? ' '}</mark>`, after.slice(1, 60)];
    return html`<p class="error">
        ${error.replace(PLACE, '')}
        <button type="button" class="link" @click=${goThere}>
          Line ${before.length}, character ${before.at(-1)!.length + 1}
        </button>
      </p>
      <code class="excerpt">${excerpt}</code>`;
  }

  override render(): TemplateResult {
    const { title, schema, ownError } = this.field;
    return html`<div class="stack tight">
      <div class="subhead">
        <h3>${title}</h3>
        ${helpButton('formulas', 'formulas#the-language')}
      </div>
      <div class="formula ${ownError ? 'invalid' : ''}"></div>
      ${ownError ? this.renderFault(ownError) : nothing}
      <p class="help">${schema.description}</p>
      <details class="more">
        <summary>Names and functions</summary>
        <dl class="words" tabindex="0">
          ${this.builtIn.map(
            ({ usage, help }) =>
              html`<dt><code>${usage}</code></dt>
                <dd>${help}</dd>`,
          )}
        </dl>
      </details>
    </div>`;
  }
}

customElements.define('sc-formula', FormulaEditor);
