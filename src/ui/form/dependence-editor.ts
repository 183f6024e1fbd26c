import { html, nothing, type TemplateResult } from 'lit';
import { segmentsField } from '../kit/choices.ts';
import { PageElement, property } from '../kit/element.ts';
import { engine } from '../worker/engine.ts';
import { dependenceOf } from './dependence.ts';
import type { Field } from './field.ts';
import { isSame, liveVisits, recalled, switchNotation } from './visits.ts';

/** A copula's strength, by its own parameter or by a rank correlation. Changing between them converts the value. */
class DependenceEditor extends PageElement {
  static override properties = { field: property, editor: property };
  /** The copula. */
  declare field: Field;
  declare editor: (field: Field) => unknown;

  private async convert(to: string): Promise<void> {
    const copula = this.field.value as { type: string } & Record<string, unknown>;
    const notations = dependenceOf(this.field)!;
    const from = notations.current;
    if (recalled(notations, to)) return switchNotation(notations, to, () => ({}));
    // A value that the family refuses cannot be converted. It is kept, for the user to correct in the new field.
    const value = await engine.call('convertCopula', { copula, from, to }).catch(() => copula[from]);
    if (isSame(this.field.value, copula)) switchNotation(dependenceOf(this.field)!, to, () => ({ [to]: value }));
  }

  /** For numbers that were entered under the wrong name. */
  private renderRelabel(): unknown {
    const notations = dependenceOf(this.field)!;
    const last = liveVisits(notations).at(-1);
    const numbers = last && (last.value as Record<string, unknown>)[last.variant as string];
    const now = this.field.child(notations.current);
    if (!Array.isArray(numbers) || isSame(numbers, now.value)) return nothing;
    return html`<p class="help">
      Converted from ${this.field.child(last!.variant as string).title}.
      <button type="button" class="link" @click=${() => now.set(numbers)}>Keep the numbers as they were</button>
    </p>`;
  }

  override render(): TemplateResult {
    const { editor } = this;
    const { keys, current } = dependenceOf(this.field)!;
    const fields = keys.map((key) => this.field.child(key));
    const given = fields.filter((field) => field.given !== undefined);
    const options = fields.map(({ key, title }) => ({ value: key, label: title }));
    const editors =
      given.length > 1 ? given.map((field) => editor(field)) : editor(this.field.child(current).asRequired());
    return html`${segmentsField({ label: 'Set by', value: current, options, onChange: (key) => void this.convert(key) })}
    ${this.renderRelabel()} ${editors}`;
  }
}

customElements.define('sc-dependence', DependenceEditor);
