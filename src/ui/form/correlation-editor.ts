import { mean, range } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { segmentsField } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { loadPart, messageOf } from '../kit/messages.ts';
import { engine } from '../worker/engine.ts';
import { dependenceOf } from './dependence.ts';
import type { Field } from './field.ts';
import { namesAt } from './members.ts';
import { switchNotation, visitsOf } from './visits.ts';
import { branchesOf, narrowed, type Schema } from './schema.ts';
import { errorLine, numberEditor } from './simple-editors.ts';

/** One number for every pair, or a matrix, which can be pasted. */
class CorrelationEditor extends PageElement {
  static override properties = { field: property, pasting: state, pastedAs: state, pasteFault: state };
  declare field: Field;
  declare private pasting?: boolean;
  /** For a copula, the field that the user has said a pasted matrix is for. */
  declare private pastedAs?: string;
  declare private pasteFault?: string;
  private pasteNotes: string[] = [];

  private get numberSchema(): Schema {
    return { ...narrowed(this.field.schema, branchesOf(this.field.schema)[0]), default: this.field.schema.default };
  }

  /** A pasted matrix holds correlations, unless the user has chosen a rank correlation for this copula. */
  private get pasteKey(): string {
    const { parent, key } = this.field;
    const dependence = dependenceOf(parent!);
    if (!dependence) return key;
    return this.pastedAs ?? (visitsOf(parent!, dependence.choice).length > 0 ? key : dependence.keys[0]);
  }

  private async usePasted(): Promise<void> {
    try {
      const names = namesAt(this.field);
      const { matrix, notes } = await engine.call('readCorrelation', {
        text: this.querySelector('textarea')!.value,
        names,
      });
      const { parent, key } = this.field;
      parent!.set(parent!.merged({ [key]: undefined, [this.pasteKey]: matrix }));
      this.pasteNotes = notes;
      this.pasting = false;
      this.pasteFault = this.pastedAs = undefined;
    } catch (error) {
      this.pasteFault = messageOf(error);
    }
  }

  private renderPasting(): TemplateResult {
    const copula = this.field.parent!;
    const options = dependenceOf(copula)?.keys.map((key) => ({ value: key, label: copula.child(key).title }));
    return html`<textarea
        aria-label="Matrix to paste"
        rows="5"
        wrap="off"
        spellcheck="false"
        placeholder="Cells from a spreadsheet, with or without labels"
      ></textarea>
      ${options ? segmentsField({ label: 'It holds', value: this.pasteKey, options, onChange: (key) => (this.pastedAs = key) }) : nothing}
      ${errorLine(this.pasteFault)}
      <div><button type="button" @click=${this.usePasted}>Use this matrix</button></div>`;
  }

  private renderMatrix(): TemplateResult {
    loadPart(import('./correlation-matrix.ts'));
    return html`<sc-correlation-matrix
      class="stack tight"
      .field=${this.field}
      .entrySchema=${this.numberSchema}
    ></sc-correlation-matrix>`;
  }

  override render(): TemplateResult {
    const { field } = this;
    const matrix = Array.isArray(field.value) ? (field.value as number[][]) : undefined;
    const indices = range(namesAt(field).length);
    const converted = (): unknown =>
      matrix
        ? Number((mean(matrix.flatMap((row, i) => row.slice(0, i))) ?? 0).toFixed(4))
        : indices.map((i) => indices.map((j) => (i === j ? 1 : (field.value ?? 0))));
    const notations = { parent: field.parent!, choice: field.key, keys: [field.key], current: !!matrix };
    const toggle = (): void => switchNotation(notations, !matrix, () => ({ [field.key]: converted() }));
    return html`<div class="stack tight">
      ${matrix ? this.renderMatrix() : numberEditor(field.as(this.numberSchema))}
      <div class="row links">
        <button type="button" class="link" @click=${toggle}>${matrix ? 'Use one number' : 'Edit as a matrix'}</button>
        <button
          type="button"
          class="link"
          aria-expanded=${!!this.pasting}
          @click=${() => (this.pasting = !this.pasting)}
        >
          Paste a matrix
        </button>
      </div>
      ${this.pasting ? this.renderPasting() : matrix && this.pasteNotes.map((note) => html`<p class="notice">${note}</p>`)}
    </div>`;
  }
}

customElements.define('sc-correlation', CorrelationEditor);
