/** The fields of a risk that its cells do not hold. */
import { extent } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { counted } from '../../../io/counted.ts';
import { selectField } from '../../kit/choices.ts';
import { rounded } from '../../kit/number-text.ts';
import { pasteReader } from '../../worker/market.ts';
import type { Paste } from '../../worker/pastes.ts';
import { moreSettings, strayKeys } from '../extras.ts';
import type { Field } from '../field.ts';
import { errorWithin } from '../labels.ts';
import '../market/paste-box.ts';
import { kindOf } from '../schema.ts';
import { errorLine, memberChoice, numberEditor } from '../simple-editors.ts';
import { isCompound } from './risk-cells.ts';
import { layerEditor, textOfLayer } from './treaties.ts';

type Editor = (field: Field) => unknown;

/** A longer table is only pasted, and not typed. */
const MOST_TYPED = 50;

function tableEditor(table: Field, editor: Editor): TemplateResult {
  const lists = [table.child('values'), table.child('probabilities')];
  const values = [lists[0].value].flat() as number[];
  const range = extent(values).map((end) => rounded(Number(end), 4));
  const weighted = lists[1].value ? ', with probabilities' : '';
  const summary = html`<p class="help">${counted(values.length, 'value')} from ${range.join(' to ')}${weighted}.</p>
    ${lists.map((list) => errorLine(errorWithin(list)))}`;
  // Values with probabilities have no years.
  const use = ({ detail }: CustomEvent): void =>
    table.set(table.merged({ ...detail, ...(detail.probabilities && { years: undefined }) }));
  return html`${values.length > MOST_TYPED ? summary : lists.map(editor)}
    <div class="row table-links">
      <sc-paste
        label="Paste a column of losses"
        hint="One loss a line, and perhaps its probability beside it"
        .read=${(paste: Paste) => pasteReader.call('outcomes', paste)}
        @pasted=${use}
      ></sc-paste>
    </div>`;
}

/** Its numbers are in the cells. */
function lawEditor(margin: Field, editor: Editor): unknown {
  const choices = margin.children.filter(({ schema }) => kindOf(schema) === 'choice');
  const table = margin.child('type').value === 'table' ? tableEditor(margin, editor) : nothing;
  return keyed(margin.branch, html`${strayKeys(margin)}${choices.map(editor)}${table}`);
}

function treatyEditor(margin: Field, label: string, editor: Editor): unknown {
  const layer = margin.child('layer');
  const isSpoiled = layer.value !== undefined && !textOfLayer(layer);
  return isSpoiled ? editor(layer) : html`${strayKeys(layer)}${layerEditor(layer, label)}`;
}

function compoundEditor(risk: Field, editor: Editor): TemplateResult {
  const [count, size] = [risk.child('count'), risk.child('size')];
  const rare = ['weight', 'shift', 'quotaShare'].map((key) => size.child(key));
  return html`${strayKeys(risk)}${selectField(memberChoice(count, 'Claim count'))}${strayKeys(count)}
  ${selectField(memberChoice(size, 'Claim size'))}${lawEditor(size, editor)}
  ${treatyEditor(size, 'Treaty per claim', editor)} ${moreSettings(rare, editor, 'Scale, shift or share each claim')}`;
}

export function riskDetails(risk: Field, editor: Editor): TemplateResult {
  const compound = isCompound(risk);
  return html`${compound ? compoundEditor(risk, editor) : lawEditor(risk, editor)}
  ${treatyEditor(risk, compound ? 'Treaty on the total' : 'Treaty', editor)}
  ${numberEditor(risk.child('quotaShare'), { placeholder: 'none' })}
  ${moreSettings([risk.child('weight'), risk.child('shift')], editor, 'Scale or shift the loss')}`;
}
