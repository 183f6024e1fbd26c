/** Chooses an editor for a field from its schema, so that a new component needs no change here. */
import { range } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { jsonText } from '../../io/export/json.ts';
import { checkField, select, selectField } from '../kit/choices.ts';
import { iconButton } from '../kit/icons.ts';
import { loadPart } from '../kit/messages.ts';
import { parseNumberList } from '../kit/number-text.ts';
import { readJsonText } from '../session/scenario-input.ts';
import './asset-table.ts';
import './correlation-editor.ts';
import { curveEditor } from './curve-choice.ts';
import { moreSettings, strayKeys } from './extras.ts';
import type { Field } from './field.ts';
import { arrangeRows, convertedWeights, rowNoun } from './members.ts';
import { switchNotation } from './visits.ts';
import { scheduleEditor } from './schedule-editor.ts';
import { alternativesOf, branchesOf, fits, initialValue, kindOf, narrowed, type Kind } from './schema.ts';
import {
  addRowButton,
  choiceEditor,
  choicesEditor,
  errorLine,
  flagEditor,
  memberChoice,
  numberEditor,
  textEditor,
} from './simple-editors.ts';
import type { Notation } from './text-area.ts';

export const JSON_NOTATION: Notation = {
  write: (value) => jsonText(value).trim(),
  read: (text) => readJsonText(text),
};
const MATRIX_NOTATION: Notation = {
  write: (rows) => (rows as number[][]).map((row) => row.join('  ')).join('\n'),
  read: (text) =>
    text
      .trim()
      .split(/\n+/)
      .map((line) => parseNumberList(line)),
};
const KIND_NAMES: Partial<Record<Kind, string>> = { number: 'one number', numbers: 'a list', matrix: 'a matrix' };

export function textArea(field: Field, notation: Notation): TemplateResult {
  loadPart(import('./text-area.ts'));
  return html`<sc-text-area .field=${field} .notation=${notation}></sc-text-area>`;
}

function assetTable(list: Field): TemplateResult {
  return html`<sc-asset-table .field=${list} .editor=${editor}></sc-asset-table>`;
}

function dependenceEditor(copula: Field): TemplateResult {
  loadPart(import('./dependence-editor.ts'));
  return html`<sc-dependence class="stack" .field=${copula} .editor=${editor}></sc-dependence>`;
}

/** The fields of an object: plain ones first, then switches and the larger editors, then the optional ones folded away. */
export function fieldsEditor(parent: Field, fields = parent.children): TemplateResult {
  const alternatives = alternativesOf(parent.branch ?? {});
  const rest = fields.filter(({ key }) => !alternatives.flat().includes(key));
  const isExtra = ({ required, schema }: Field): boolean =>
    schema.folded ??
    (!required &&
      schema.default === undefined &&
      !schema.slider &&
      !['choices', 'parameters', 'date', 'time', 'times'].includes(kindOf(schema)));
  const comesLast = ({ schema }: Field): boolean => ['flag', 'rows', 'family', 'group'].includes(kindOf(schema));
  const main = rest.filter((field) => !isExtra(field));
  const either = alternatives.flat().includes('times')
    ? scheduleEditor(parent)
    : alternatives.length > 0
      ? dependenceEditor(parent)
      : nothing;
  return html`${strayKeys(parent)} ${main.filter((field) => !comesLast(field)).map(editor)} ${either}
  ${main.filter(comesLast).map(editor)} ${moreSettings(rest.filter(isExtra), editor)}`;
}

function termSheet(note: Field): TemplateResult {
  loadPart(import('./term-sheet.ts'));
  return html`<sc-term-sheet class="stack" .field=${note} .editor=${editor}></sc-term-sheet>`;
}

export function familyEditor(field: Field, label?: string): TemplateResult {
  const choice = memberChoice(field, label);
  const fields = choice.value === 'autocallable' ? termSheet(field) : fieldsEditor(field);
  return html`${selectField(choice)}${keyed(field.branch, fields)}`;
}

function groupEditor(field: Field): TemplateResult {
  const { title: label, schema, value, required } = field;
  const notations = { parent: field.parent!, choice: field.key, keys: [field.key], current: value !== undefined };
  const onChange = (on: boolean): void =>
    switchNotation(notations, on, () => ({ [field.key]: on ? initialValue(schema) : undefined }));
  const head = required
    ? html`<h3>${label}</h3>`
    : checkField({ label, help: schema.description, value: value !== undefined, onChange });
  return html`${head}${errorLine(field.ownError)}${value !== undefined || required ? html`<div class="stack inset">${fieldsEditor(field)}</div>` : nothing}`;
}

function riskList(margins: Field): TemplateResult {
  loadPart(import('./risks/risk-list.ts'));
  return html`<sc-risks .field=${margins} .editor=${editor}></sc-risks>`;
}

/** Rows that each choose their type, such as measures. Margins can be a hundred, so they get a closer list. */
export function memberRows(field: Field): TemplateResult {
  if (field.key === 'margins') return riskList(field);
  const count = ((field.value ?? []) as unknown[]).length;
  const noun = rowNoun(field);
  const rows = range(count).map((index) => {
    const row = field.child(index);
    const name = `${noun} ${index + 1}`;
    const choice = memberChoice(row, name);
    return html`<div class="member stack tight" role="group" aria-label=${name}>
      <div class="member-head">
        ${select(choice)}
        ${iconButton('copy', `Copy ${name.toLowerCase()}`, () => arrangeRows(field, range(count).toSpliced(index, 0, index)), count >= (field.schema.maxItems ?? Infinity))}
        ${iconButton('close', `Remove ${name.toLowerCase()}`, () => arrangeRows(field, range(count).toSpliced(index, 1)), count <= (field.schema.minItems ?? 0))}
      </div>
      ${errorLine(choice.error)}${keyed(row.branch, fieldsEditor(row))}
    </div>`;
  });
  return html`${errorLine(field.ownError)}${rows}
    <div>${addRowButton(field)}</div>`;
}

function eitherEditor(field: Field): unknown {
  const branches = branchesOf(field.schema).map((branch) => narrowed(field.schema, branch));
  const kinds = branches.map(kindOf);
  if (String(kinds) === 'number,matrix') return html`<sc-correlation .field=${field}></sc-correlation>`;
  const chosen = Math.max(
    0,
    branches.findIndex((branch) => fits(branch, field.value)),
  );
  const { key, parent } = field;
  // A matrix of weights has a row for each fixing, so it is remembered for one schedule.
  const fixings = parent!.child('dates').given ?? (parent!.child('times').given as unknown[] | undefined)?.length;
  const notations = { parent: parent!, choice: `${key} ${fixings}`, keys: [key], current: chosen };
  const switches = branches.map((branch, index) => {
    const convert = (): void =>
      switchNotation(notations, index, () => ({
        [key]: key === 'weights' ? convertedWeights(field) : initialValue(branch),
      }));
    return index === chosen
      ? nothing
      : html`<button type="button" class="link" @click=${convert}>
          Give ${field.title.toLowerCase()} as ${KIND_NAMES[kinds[index]] ?? kinds[index]}
        </button>`;
  });
  return html`<div>
    ${editor(field.as({ ...branches[chosen], default: field.schema.default }))}
    <div class="row links">${switches}</div>
  </div>`;
}

export function editor(field: Field): unknown {
  const { schema, value } = field;
  const kind = kindOf(schema);
  if (['groups', 'rotation', 'flip'].includes(field.key) && (value === undefined || fits(schema, value))) {
    loadPart(import('./groups-editor.ts'));
    return kind === 'rows'
      ? html`<sc-groups class="stack" .field=${field} .editor=${editor}></sc-groups>`
      : html`<sc-turn .field=${field}></sc-turn>`;
  }
  if (kind === 'number' || kind === 'time' || kind === 'date') return numberEditor(field);
  if (value !== undefined && !fits(schema, value)) return textArea(field, JSON_NOTATION);
  switch (kind) {
    case 'numbers':
    case 'times':
      return numberEditor(field);
    case 'flag':
      return flagEditor(field);
    case 'choice':
      return choiceEditor(field);
    case 'choices':
      return choicesEditor(field);
    case 'text':
      if (field.key === 'name') return textEditor(field);
      loadPart(import('./formula-editor.ts'));
      return html`<sc-formula .field=${field}></sc-formula>`;
    case 'matrix':
      return textArea(field, MATRIX_NOTATION);
    case 'parameters':
      loadPart(import('./parameter-editor.ts'));
      return html`<sc-parameters .field=${field}></sc-parameters>`;
    case 'rows':
      if (kindOf(schema.items!) === 'family')
        return html`<h3>${field.title}</h3>
          ${memberRows(field)}`;
      return assetTable(field);
    case 'curve':
      return curveEditor(field);
    case 'payments':
      loadPart(import('./market/points-editor.ts'));
      return html`<sc-points .field=${field}></sc-points>`;
    case 'surface':
      loadPart(import('./market/surface-editor.ts'));
      return html`<sc-surface .field=${field}></sc-surface>`;
    case 'group':
      return groupEditor(field);
    case 'family':
      return html`<div class="stack inset" role="group" aria-label=${field.title}>${familyEditor(field)}</div>`;
    case 'either':
      return eitherEditor(field);
    default:
      return textArea(field, JSON_NOTATION);
  }
}
