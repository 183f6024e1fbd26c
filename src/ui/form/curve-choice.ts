/** A field that is one number or a curve. */
import { html, type TemplateResult } from 'lit';
import type { Curve } from '../../problems/market/term-structure.ts';
import { loadPart } from '../kit/messages.ts';
import { isRecord } from '../session/scenario-input.ts';
import { levelOf, USUAL_TIMES } from './asset-volatility.ts';
import type { Field } from './field.ts';
import { numberEditor } from './simple-editors.ts';
import { switchNotation } from './visits.ts';

export function curveSwitch(field: Field): TemplateResult {
  const { key, value = 0 } = field;
  const curved = isRecord(value);
  const converted = (): unknown =>
    curved ? levelOf(value as Curve) : { times: USUAL_TIMES, values: USUAL_TIMES.map(() => value) };
  const notations = { parent: field.parent!, choice: key, keys: [key], current: curved };
  const toggle = (): void => switchNotation(notations, !curved, () => ({ [key]: converted() }));
  return html`<div class="row links">
    <button type="button" class="link" @click=${toggle}>
      Give ${field.title.toLowerCase()} as ${curved ? 'one number' : 'a curve'}
    </button>
  </div>`;
}

export function curveEditor(field: Field): TemplateResult {
  const curved = isRecord(field.value);
  if (curved) loadPart(import('./market/points-editor.ts'));
  return html`<div>
    ${curved ? html`<sc-points .field=${field}></sc-points>` : numberEditor(field)}${curveSwitch(field)}
  </div>`;
}
