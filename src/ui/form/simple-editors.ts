import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { checkField, segmentsField, selectField, type Choice } from '../kit/choices.ts';
import { icon, iconButton } from '../kit/icons.ts';
import '../kit/number-field.ts';
import type { NumberField } from '../kit/number-field.ts';
import { isRecord } from '../session/scenario-input.ts';
import { choiceLabel } from './choice-labels.ts';
import { setWithDates } from './dates.ts';
import type { Field } from './field.ts';
import { errorWithin } from './labels.ts';
import { addRow, rowNoun } from './members.ts';
import { branchesOf, kindOf, tagOf, type Schema } from './schema.ts';
import { changeType } from './type-change.ts';

export function errorLine(error: string | undefined): unknown {
  return error ? html`<p class="error">${error}</p>` : nothing;
}

export function addRowButton(list: Field, add = (): void => addRow(list)): TemplateResult {
  const full = ((list.value ?? []) as unknown[]).length >= (list.schema.maxItems ?? Infinity);
  return html`<button type="button" class="link" ?disabled=${full} @click=${add}>
    ${icon('add')}Add ${rowNoun(list).toLowerCase()}
  </button>`;
}

/** The button that widens the form for a table, or narrows it again. */
export function widenButton(subject: string, onClick: () => void): TemplateResult {
  return html`<span class="widen">${iconButton('widen', `Widen or narrow the ${subject}`, onClick)}</span>`;
}

/** The fault in a table: the first text in a cell that could not be read, or else the engine's. */
export function tableError(table: Element | null, field?: Field): unknown {
  const unread = [...(table?.querySelectorAll<NumberField>('sc-number') ?? [])].find(({ fault }) => fault);
  return errorLine(unread ? `${unread.label}: ${unread.fault}` : field && errorWithin(field));
}

interface NumberOptions {
  label?: string;
  bare?: boolean;
  optional?: boolean;
  disabled?: boolean;
  placeholder?: string;
  powers?: boolean;
  onChange?(value: never): void;
}

/** One number, time or date, or a list of them. */
export function numberEditor(field: Field, options: NumberOptions = {}): TemplateResult {
  const { schema } = field;
  const kind = kindOf(schema);
  const list = kind === 'numbers' || kind === 'times';
  const one: Schema = list ? (schema.items ?? {}) : schema;
  // Times, curves and quotes that may be missing are unions, whose first branch is the number.
  const [entry = one] = branchesOf(one);
  const dates = kind === 'date' ? 'only' : kindOf(one) === 'time' ? 'also' : undefined;
  const set = dates === 'also' ? (value: unknown): void => setWithDates(field, value) : field.set;
  const change = (options.onChange ?? set) as (value: unknown) => void;
  // An empty box would hide the default that takes its place.
  const optional = options.optional ?? (!field.required && schema.default === undefined);
  return html`<sc-number
    .label=${options.label ?? field.title}
    .help=${schema.description}
    .unit=${schema.unit}
    .slider=${schema.slider}
    .min=${entry.minimum}
    .max=${entry.maximum}
    .above=${entry.exclusiveMinimum}
    .integer=${entry.type === 'integer'}
    .list=${list}
    .dates=${dates}
    .optional=${optional}
    .bare=${options.bare}
    .disabled=${options.disabled}
    .powers=${options.powers}
    .placeholder=${options.placeholder ?? (dates === 'only' ? 'yyyy-mm-dd' : optional ? 'default' : undefined)}
    .value=${field.value ?? undefined}
    .error=${errorWithin(field)}
    @value-change=${({ detail }: CustomEvent) => change(detail ?? undefined)}
  ></sc-number>`;
}

export function flagEditor(field: Field, refusal?: string): TemplateResult {
  const { description: help, default: usual } = field.schema;
  const onChange = (on: boolean): void => field.set(on || (usual === undefined && !field.required ? undefined : false));
  return checkField({
    label: field.title,
    help,
    error: errorWithin(field),
    value: field.value === true,
    refusal,
    onChange,
  });
}

export function choiceEditor(field: Field): TemplateResult {
  const { schema, title: label } = field;
  const { implied } = schema;
  const { value = implied } = field;
  const onChange = (word: unknown): void => field.set(word === implied ? undefined : word);
  const unset = field.required || (schema.default ?? implied) ? [] : [{ value: undefined, label: 'Default' }];
  const options = [...unset, ...schema.enum!.map((word) => ({ value: word, label: choiceLabel(word) }))];
  const short = options.length <= 3 && options.every((option) => option.label.length <= 24 / options.length);
  return (short ? segmentsField : selectField)<unknown>({
    label,
    value,
    options,
    help: schema.description,
    error: errorWithin(field),
    onChange,
  });
}

/** Any of several words, such as the Greeks. */
export function choicesEditor(field: Field): TemplateResult {
  const words = field.schema.items!.enum!;
  const chosen = (field.value ?? []) as string[];
  const toggle = (word: string): void => {
    const next = words.filter((other) => chosen.includes(other) !== (other === word));
    field.set(next.length > 0 || field.required ? next : undefined);
  };
  return html`<div class="field" role="group" aria-label=${field.title}>
    <span class="label">${field.title}</span>
    <div class="wide row chips">
      ${words.map((word) => html`<button type="button" aria-pressed=${chosen.includes(word)} @click=${() => toggle(word)}>${choiceLabel(word)}</button>`)}
    </div>
    <p class=${errorWithin(field) ? 'error' : 'help'}>${errorWithin(field) ?? field.schema.description}</p>
  </div>`;
}

export function textInput(field: Field, label = field.title, placeholder?: string): TemplateResult {
  const change = ({ target }: Event): void =>
    field.set((target as HTMLInputElement).value || (field.required ? '' : undefined));
  const { value = '' } = field;
  return html`<input
    type="text"
    aria-label=${label}
    autocomplete="off"
    placeholder=${placeholder ?? nothing}
    aria-invalid=${errorWithin(field) ? 'true' : nothing}
    .value=${live(typeof value === 'string' ? value : JSON.stringify(value))}
    @input=${change}
  />`;
}

export function textEditor(field: Field): TemplateResult {
  return html`<div class="field">
    <span class="label">${field.title}</span>${textInput(field)}
    <p class=${errorWithin(field) ? 'error' : 'help'}>${errorWithin(field) ?? field.schema.description}</p>
  </div>`;
}

/** The choice among the members of a family. What they share is carried over, and the rest remembered. */
export function memberChoice(field: Field, label = field.title): Choice<unknown> {
  const members = branchesOf(field.schema);
  const unset = field.required || field.schema.default !== undefined ? [] : [{ value: undefined, label: 'Not set' }];
  const { branch, value } = field;
  return {
    label,
    value: isRecord(value) ? value.type : undefined,
    options: [
      ...unset,
      ...members.map((member) => ({ value: tagOf(member), label: member.title ?? String(tagOf(member)) })),
    ],
    help: branch?.description ?? field.schema.description,
    error: field.child('type').ownError ?? field.ownError,
    onChange: (type) => changeType(field, type),
  };
}
