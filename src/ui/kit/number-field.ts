import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { significant } from '../../math/significant.ts';
import { calendar } from './calendar.ts';
import { PageElement, property, state } from './element.ts';
import { messageOf } from './messages.ts';
import { numberText, parseNumber, parseNumberList, type NumberStyle } from './number-text.ts';
import { isDate, parseDate, parseTime, parseTimeList, timeText } from './time-text.ts';

type Value = number | string | (number | string)[] | undefined;

const UNIT_SIGNS: Record<string, string> = { percent: '%', currency: 'ccy', years: 'yr', minutes: 'min' };
const TYPING_PAUSE_MS = 350;

/**
 * A number, or a list of them, with its unit, help and slider. It emits `value-change` with what was read. Text that
 * cannot be read stays in the field with the reason, and `text-fault` bubbles up when that starts or ends.
 */
export class NumberField extends PageElement {
  static override properties = {
    label: {},
    help: {},
    unit: {},
    error: {},
    placeholder: {},
    min: { type: Number },
    max: { type: Number },
    above: { type: Number },
    integer: { type: Boolean },
    optional: { type: Boolean },
    list: { type: Boolean },
    dates: {},
    bare: { type: Boolean },
    disabled: { type: Boolean },
    powers: { type: Boolean },
    slider: property,
    tidy: property,
    value: property,
    typed: state,
    fault: state,
  };
  declare label: string;
  declare help?: string;
  /** With `percent`, 0.2 is shown as 20%. */
  declare unit?: string;
  /** A fault that somebody else found in the value. */
  declare error?: string;
  declare placeholder?: string;
  declare min?: number;
  declare max?: number;
  /** A lower bound that is itself refused. */
  declare above?: number;
  declare integer?: boolean;
  /** It may be left empty, which gives undefined. */
  declare optional?: boolean;
  /** The value is a list. The slider moves all entries together. */
  declare list?: boolean;
  /** It takes ISO dates, `also` as a time in years does, or `only` those. */
  declare dates?: 'also' | 'only';
  /** Only the box, as in a table's cell. */
  declare bare?: boolean;
  declare disabled?: boolean;
  /** The slider's range is that of the exponent of a power of two. */
  declare powers?: boolean;
  /** Lowest, highest, step. */
  declare slider?: readonly [number, number, number];
  /** For a value that is text, such as "200 xs 50": gives it in its usual spelling, or throws the reason why not. */
  declare tidy?: (text: string) => string;
  declare value: Value;
  /** Why the text cannot be read, if it cannot. */
  declare fault?: string;
  declare private typed?: string;
  private sent: Value;
  private timer?: ReturnType<typeof setTimeout>;
  private range?: [number, number];

  private get numberStyle(): NumberStyle {
    return { percent: this.unit === 'percent', integer: this.integer };
  }

  private text(value: Value): string {
    if (this.tidy) return String(value ?? '');
    if (this.dates && typeof value === 'number' && !this.list) return timeText(value);
    const entries = value === undefined ? [] : [value].flat();
    // An edit of a list reads all its entries back from the text.
    const digits = this.list ? 10 : undefined;
    const other = (entry: unknown): string => (this.dates && isDate(entry) ? entry : JSON.stringify(entry));
    return entries
      .map((entry) => (typeof entry === 'number' ? numberText(entry, this.numberStyle, digits) : other(entry)))
      .join(', ');
  }

  /** Drops text that could not be read. */
  reset(): void {
    clearTimeout(this.timer);
    this.typed = this.fault = undefined;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('value') || String(this.value) === String(changed.get('value'))) return;
    if (String(this.value) === String(this.sent)) return;
    this.reset();
    this.range = this.sent = undefined;
  }

  protected override updated(changed: PropertyValues): void {
    if (changed.has('fault') && changed.get('fault') !== this.fault) this.emit('text-fault', this.fault);
  }

  private read(text: string): Value {
    if (text.trim() === '') {
      if (this.optional) return undefined;
      throw new Error(`enter a ${this.dates === 'only' ? 'date' : 'number'}`);
    }
    if (this.tidy) return this.tidy(text);
    if (this.dates === 'only') return parseDate(text);
    const [parseOne, parseList] = this.dates ? [parseTime, parseTimeList] : [parseNumber, parseNumberList];
    const value = (this.list ? parseList : parseOne)(text, this.numberStyle);
    const sign = this.unit === 'percent' ? '%' : '';
    for (const entry of [value].flat()) {
      const refuse = (rule: string, bound: number): never => {
        throw new Error(`${this.text(entry)}${sign} is out of range; ${rule} ${this.text(bound)}${sign}`);
      };
      if (typeof entry === 'string') continue;
      if (entry < (this.min ?? -Infinity)) refuse('the lowest is', this.min!);
      if (entry <= (this.above ?? -Infinity)) refuse('it must be above', this.above!);
      if (entry > (this.max ?? Infinity)) refuse('the limit is', this.max!);
    }
    return value;
  }

  private send(value: Value): void {
    this.fault = undefined;
    if (String(value) === String(this.value)) return;
    this.value = this.sent = value;
    this.emit('value-change', value, false);
  }

  private commit(finished: boolean): void {
    clearTimeout(this.timer);
    if (this.typed === undefined) return;
    try {
      this.send(this.read(this.typed));
      this.range = undefined;
      if (finished) this.typed = undefined;
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  private type(event: Event): void {
    this.typed = (event.target as HTMLInputElement).value;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.commit(false), TYPING_PAUSE_MS);
  }

  private slide(event: Event): void {
    const position = (event.target as HTMLInputElement).valueAsNumber;
    this.reset();
    const value = this.powers ? 2 ** position : position;
    if (!this.list) return this.send(value);
    const entries = Array.isArray(this.value) ? (this.value as number[]) : [value];
    this.send(entries.map((entry) => significant(entry - entries[0] + value, 12)));
  }

  private renderSlider([lowest, highest, step]: readonly [number, number, number]): TemplateResult {
    const [first] = [this.value].flat();
    const position = typeof first !== 'number' ? lowest : this.powers ? Math.log2(Math.max(first, 1)) : first;
    // A value beyond the usual range widens it, and it then holds still while the thumb is dragged.
    const widened = (this.powers ? position : 2 * position) || 0;
    const floor = Math.max(Math.floor(widened / step) * step, this.powers ? 0 : (this.min ?? -Infinity));
    const ceiling = Math.min(widened, this.max ?? Infinity);
    if (position < lowest || position > highest)
      this.range ??= [position < lowest ? Math.min(floor, position) : lowest, Math.max(highest, ceiling)];
    const [low, high] = this.range ?? [lowest, highest];
    return html`<input
      type="range"
      aria-label=${this.label}
      aria-valuetext=${`${this.text(this.value)} ${this.unit ?? ''}`.trim() || 'not set'}
      min=${low}
      max=${high}
      step=${step}
      .value=${live(String(position))}
      ?disabled=${this.disabled}
      style="--filled: ${(100 * (position - low)) / (high - low)}%"
      @input=${this.slide}
    />`;
  }

  private readonly pick = (date: string): void => {
    this.reset();
    if (date || this.optional) this.send(date || undefined);
  };

  override render(): TemplateResult {
    const { uid, bare, label } = this;
    const problem = this.fault ?? this.error;
    const text = this.typed ?? this.text(this.value);
    const dated = [this.value].flat().some(isDate);
    const hasOwnUnit = dated || (this.dates && /[dwmy]$/i.test(text));
    const sign = this.unit && !hasOwnUnit && (UNIT_SIGNS[this.unit] ?? this.unit);
    const long = this.tidy || (this.list && (!this.slider || (Array.isArray(this.value) && this.value.length > 1)));
    const slider = this.slider && !bare && !dated ? this.renderSlider(this.slider) : nothing;
    const entry = html`<span
      class="entry ${bare || long ? 'wide' : ''}"
      style="--unit-length: ${sign ? sign.length : 0}"
    >
      ${this.dates && !bare && !this.list ? calendar(label, this.value, this.pick) : nothing}
      <input
        type="text"
        id=${uid}
        autocomplete="off"
        spellcheck="false"
        aria-label=${bare ? label : nothing}
        aria-invalid=${problem ? 'true' : nothing}
        aria-describedby=${bare ? nothing : `${uid}-help`}
        title=${(bare && problem) || nothing}
        placeholder=${this.placeholder ?? nothing}
        ?disabled=${this.disabled}
        .value=${live(text)}
        @input=${this.type}
        @blur=${() => this.commit(true)}
        @keydown=${(event: KeyboardEvent) => event.key === 'Enter' && this.commit(true)}
      />
      ${sign && !bare ? html`<span class="unit">${sign}</span>` : nothing}
    </span>`;
    if (bare) return entry;
    return html`<div class="field">
      <label for=${uid}>${label}</label>${long ? nothing : slider}${entry}
      ${long && this.slider ? html`<span class="wide">${slider}</span>` : nothing}
      <p id="${uid}-help" class=${problem ? 'error' : 'help'}>${problem ? `${label}: ${problem}` : this.help}</p>
    </div>`;
  }
}

customElements.define('sc-number', NumberField);
