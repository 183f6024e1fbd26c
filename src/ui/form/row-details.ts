import { html, type TemplateResult } from 'lit';
import { PageElement, property } from '../kit/element.ts';
import { iconButton } from '../kit/icons.ts';
import { isRecord } from '../session/scenario-input.ts';
import { curveSwitch } from './curve-choice.ts';
import type { Field } from './field.ts';
import { rowNoun } from './members.ts';
import { detailsOf } from './row-parts.ts';
import { kindOf } from './schema.ts';

/** The fields of a row that its cells cannot hold. It emits `details-close`. */
class RowDetails extends PageElement {
  static override properties = { field: property, editor: property };
  declare field: Field;
  declare editor: (field: Field) => unknown;

  override render(): TemplateResult {
    const { field } = this;
    const title = `${rowNoun(field.parent!)} ${Number(field.key) + 1}`;
    const name = field.child('name').value;
    // While a curve is one number, that is in the table.
    const edit = (own: Field): unknown =>
      kindOf(own.schema) === 'curve' && !isRecord(own.value) ? curveSwitch(own) : this.editor(own);
    return html`<div class="member stack" role="group" aria-label="Details of ${title.toLowerCase()}">
      <div class="subhead">
        <h3>${title}${name ? `: ${name}` : ''}</h3>
        ${iconButton('close', 'Close the details', () => this.emit('details-close', undefined, false))}
      </div>
      ${detailsOf(field).map(edit)}
    </div>`;
  }
}

customElements.define('sc-row-details', RowDetails);
