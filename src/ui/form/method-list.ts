import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { Settings } from '../../pipeline/method.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { icon, iconButton } from '../kit/icons.ts';
import { loadPart } from '../kit/messages.ts';
import { Query } from '../kit/query.ts';
import { swatch } from '../kit/series.ts';
import { spelledMethod } from '../rows/method-words.ts';
import { isRecord } from '../session/scenario-input.ts';
import { engine } from '../worker/engine.ts';
import type { Field } from './field.ts';
import { errorWithin, labelOfPath } from './labels.ts';
import { arrangeRows } from './members.ts';
import { errorLine } from './simple-editors.ts';

/** The methods as rows, one of which is open for editing. */
class MethodList extends PageElement {
  static override properties = { field: property, open: state, explained: state };
  declare field: Field;
  declare private open?: number;
  declare private explained?: number;
  private readonly descriptions = new Query(this, (input: { problem: unknown; methods: unknown[] }, signal) =>
    engine.call('describeMethods', input, { signal }),
  );

  private get methods(): unknown[] {
    return this.field.value as unknown[];
  }

  private get full(): boolean {
    return this.methods.length >= this.field.schema.maxItems!;
  }

  /** Makes method i a copy of method `order[i]`, and opens one. `added` replaces the copy that is opened. */
  private arrange(order: number[], open?: number, added?: unknown): void {
    this.open = open;
    this.explained = undefined;
    arrangeRows(this.field, order, (rows) => (added ? rows.with(open ?? -1, added) : rows));
  }

  /** Closing a row discards any unreadable text in it, so the form must look for such text again. */
  protected override updated(changed: PropertyValues): void {
    if (changed.has('open')) this.emit('text-fault', undefined);
  }

  private renderGuide(method: Settings, index: number): TemplateResult {
    loadPart(import('./method-guide.ts'));
    const { problem, seed = 1 } = this.field.form.scenario;
    return html`<sc-method-guide
      .request=${{ problem, method, seed, backend: 'cpu' }}
      .series=${index}
    ></sc-method-guide>`;
  }

  private renderRow(method: unknown, index: number): TemplateResult {
    const { field, methods } = this;
    const row = field.child(index);
    const { last } = this.descriptions;
    const description = last?.value.length === methods.length ? last.value[index] : undefined;
    const { settings, label: short, fault } = description ?? {};
    const label = short === undefined ? `Method ${index + 1}` : settings?.name ? short : spelledMethod(short);
    const places = [...methods.keys()];
    const explain = (): unknown => (this.explained = this.explained === index ? undefined : index);
    const open = this.open === index;
    if (open) loadPart(import('./method-editor.ts'));
    const copy = isRecord(method) && method.name ? { ...method, name: `${method.name} (copy)` } : method;
    const body = isRecord(method)
      ? html`<sc-method .field=${row} .settings=${settings}></sc-method>`
      : html`<p class="help">
            Picks the points, construction and variance reduction for this problem. The results say what it chose, and
            why.
          </p>
          <button type="button" class="link" @click=${() => row.set({})}>Choose by hand instead</button>`;
    return html`<li class="method">
      <div class="member-head">
        <button
          type="button"
          class="method-name"
          aria-expanded=${open}
          @click=${() => (this.open = open ? undefined : index)}
        >
          ${swatch(index)}<span>${label}</span>${icon('down')}
        </button>
        ${settings ? iconButton('help', `Explain method ${index + 1}`, explain) : nothing}
        ${iconButton('copy', `Copy method ${index + 1}`, () => this.arrange(places.toSpliced(index, 0, index), index + 1, copy), this.full)}
        ${iconButton('close', `Remove method ${index + 1}`, () => this.arrange(places.toSpliced(index, 1)), methods.length === 1)}
      </div>
      ${open ? html`<div class="method-body">${body}</div>` : errorLine(errorWithin(row) ?? (fault && `${labelOfPath(row, fault.field) || 'This method'}: ${fault.reason}`))}
      ${settings && this.explained === index ? this.renderGuide(settings, index) : nothing}
    </li>`;
  }

  override render(): TemplateResult {
    const { field, methods, full } = this;
    this.descriptions.ask({ problem: field.form.scenario.problem, methods });
    const add = (method: unknown, open?: number): void => this.arrange([...methods.keys(), 0], open, method);
    return html`${errorLine(field.ownError)}
      <ul class="methods">
        ${methods.map((method, index) => this.renderRow(method, index))}
      </ul>
      <div class="row links">
        <button type="button" class="link" ?disabled=${full} @click=${() => add({ points: 'sobol' }, methods.length)}>
          ${icon('add')}Add method
        </button>
        ${methods.includes('auto') ? nothing : html`<button type="button" class="link" ?disabled=${full} @click=${() => add('auto')}>${icon('add')}Add automatic choice</button>`}
      </div>`;
  }
}

customElements.define('sc-methods', MethodList);
