import { html, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { PageElement, property, state } from '../kit/element.ts';
import { messageOf } from '../kit/messages.ts';
import type { Field } from './field.ts';
import { errorWithin } from './labels.ts';

export interface Notation {
  write(value: unknown): string;
  /** Gives the value or a promise of it, or throws an error that says why the text cannot be read. */
  read(text: string): unknown;
}

const TYPING_PAUSE_MS = 500;

/** A value as several lines of text, such as a matrix or JSON. Text that cannot be read is kept, with the reason. */
export class TextArea extends PageElement {
  static override properties = { field: property, notation: property, typed: state, fault: state };
  declare field: Field;
  declare notation: Notation;
  declare fault?: string;
  declare private typed?: string;
  private shown?: unknown;
  private timer?: ReturnType<typeof setTimeout>;

  get label(): string {
    return this.field.title;
  }

  reset(): void {
    clearTimeout(this.timer);
    this.typed = this.fault = undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('field') || this.field.value === this.shown) return;
    this.shown = this.field.value;
    this.reset();
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('fault') && changed.get('fault') !== this.fault) this.emit('text-fault', this.fault);
  }

  private async commit(): Promise<void> {
    if (this.timer === undefined || this.typed === undefined) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    try {
      const { typed } = this;
      const value = typed.trim() === '' && !this.field.required ? undefined : await this.notation.read(typed);
      if (typed !== this.typed) return;
      this.shown = value;
      this.fault = undefined;
      this.field.set(this.shown);
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  private type({ target }: Event): void {
    this.typed = (target as HTMLTextAreaElement).value;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.commit(), TYPING_PAUSE_MS);
  }

  override render(): TemplateResult {
    const { field, uid } = this;
    const text = this.typed ?? (field.value === undefined ? '' : this.notation.write(field.value));
    const problem = this.fault ?? errorWithin(field);
    return html`<div class="field">
      <label class="whole" for=${uid}>${field.title}</label>
      <textarea
        class="whole"
        id=${uid}
        rows=${Math.min(18, text.split('\n', 18).length + 1)}
        wrap="off"
        spellcheck="false"
        aria-describedby="${uid}-help"
        aria-invalid=${!!problem}
        .value=${live(text)}
        @input=${this.type}
        @blur=${this.commit}
      ></textarea>
      <p id="${uid}-help" class=${problem ? 'error' : 'help'}>${problem ?? field.schema.description}</p>
    </div>`;
  }
}

customElements.define('sc-text-area', TextArea);
