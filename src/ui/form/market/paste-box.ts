import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { PageElement, property, state } from '../../kit/element.ts';
import { messageOf } from '../../kit/messages.ts';
import type { Refusal } from '../../worker/market-worker.ts';
import type { Paste, Pasted, PasteOptions } from '../../worker/pastes.ts';
import './market.css';

/** Longer text is kept, but a box that showed it would freeze the page. */
const LONGEST_SHOWN = 50_000;

export function notesOf(notes: string[]): TemplateResult[] {
  return notes.map((note) => html`<p class="notice">${note}</p>`);
}

/** Why text was not read, with a button for each way to read it. */
export function refusalOf({ refusal, question }: Refusal, choose: (answer: PasteOptions) => void): TemplateResult {
  return html`<p class="error" role="alert">${refusal}</p>
    <div class="row">
      ${question?.choices.map(({ value, meaning }) => html`<button type="button" @click=${() => choose({ [question.option]: value })}>Read as ${meaning}</button>`)}
    </div>`;
}

/** Reads cells from a spreadsheet, and emits `pasted` with their value. Text that is refused stays, with the reason. */
export class PasteBox extends PageElement {
  static override properties = { label: {}, hint: {}, read: property, open: state, text: state, outcome: state };
  declare label: string;
  declare hint: string;
  declare read: (paste: Paste) => Promise<Pasted<unknown> | Refusal>;
  declare private open?: boolean;
  declare private text?: string;
  declare private outcome?: Pasted<unknown> | Refusal;
  private options: PasteOptions = {};

  /** Takes a paste of several cells that was made in a table, and leaves that of one to its box. */
  take(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    // A table of assets around this one would take it too.
    event.stopPropagation();
    this.text = text;
    void this.use({});
  }

  private async use(options: PasteOptions): Promise<void> {
    const { text = '' } = this;
    this.options = options;
    const outcome = await this.read({ text, options }).catch((error): Refusal => ({ refusal: messageOf(error) }));
    if (text !== (this.text ?? '')) return;
    this.outcome = outcome;
    this.open = 'refusal' in outcome;
    if ('refusal' in outcome) return;
    this.text = '';
    this.emit('pasted', outcome.value, false);
  }

  private renderBox(): TemplateResult {
    const { text = '', outcome } = this;
    const long = text.length > LONGEST_SHOWN;
    return html`<textarea
        aria-label=${this.label}
        rows="5"
        wrap="off"
        spellcheck="false"
        placeholder=${long ? `The ${text.length} characters that were pasted are too many to show.` : this.hint}
        .value=${live(long ? '' : text)}
        @input=${({ target }: Event) => (this.text = (target as HTMLTextAreaElement).value)}
        @paste=${(event: ClipboardEvent) => (long || text === '') && this.take(event)}
      ></textarea>
      ${outcome && 'refusal' in outcome ? refusalOf(outcome, (answer) => this.use({ ...this.options, ...answer })) : nothing}
      <div><button type="button" @click=${() => this.use({})}>Use these cells</button></div>`;
  }

  override render(): TemplateResult {
    const { open, outcome } = this;
    return html`<button type="button" class="link" aria-expanded=${!!open} @click=${() => (this.open = !open)}>
        ${this.label}
      </button>
      <div class="stack tight">
        ${open ? this.renderBox() : outcome && 'notes' in outcome ? notesOf(outcome.notes) : nothing}
      </div>`;
  }
}

customElements.define('sc-paste', PasteBox);
