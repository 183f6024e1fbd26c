import { range } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { counted } from '../../../io/counted.ts';
import { select } from '../../kit/choices.ts';
import { state } from '../../kit/element.ts';
import { icon, iconButton } from '../../kit/icons.ts';
import { attempt } from '../../kit/messages.ts';
import { pasteReader } from '../../worker/market.ts';
import type { Paste } from '../../worker/pastes.ts';
import { pasteRows, rowsFor } from '../cell-paste.ts';
import type { Field } from '../field.ts';
import type { PasteBox } from '../market/paste-box.ts';
import { arrangeRows } from '../members.ts';
import { RowList } from '../row-list.ts';
import {
  addRowButton,
  errorLine,
  memberChoice,
  numberEditor,
  tableError,
  textInput,
  widenButton,
} from '../simple-editors.ts';
import { cellsOf, fillRisk, summaryOf, type RiskCell } from './risk-cells.ts';
import { riskDetails } from './risk-details.ts';
import './risks.css';
import { followingTreaties, layerBox, withoutTreaties } from './treaties.ts';

const PASTE_HINT =
  'Columns from a spreadsheet:\nLine, Claims a year, Mean, CV, Treaty, Quota share\nThey replace the risks above.';
const HEADERS = /^[^\d\n]*\t[^\d\n]*\b(cv|cov|coefficient)\b/i;
const NAME_AND_NUMBERS = /^[^\t\n]*(\t[^\p{L}\t\n]*){3}.*\r?\n./u;

/** A portfolio's risks, each with its numbers and its treaty. The cell in focus gets a slider, and one risk is open. */
class RiskList extends RowList {
  static override properties = { cursor: state };
  declare private cursor?: { row: number; id: string };

  private get list(): Field {
    return this.field.inForm(followingTreaties(this.field.form));
  }

  protected override hidesFault(risk: Field): boolean {
    return risk.hasFault && !cellsOf(risk).some(({ field }) => field.hasFault);
  }

  /**
   * Pasted cells fill the rows from the one in focus. They replace the whole list instead if they have headers, or if
   * they are pasted at the first name while the rows have different columns.
   */
  private paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const layouts = new Set(
      range(this.count).map((at) =>
        cellsOf(this.field.child(at))
          .map(({ title }) => title)
          .join(),
      ),
    );
    if (HEADERS.test(text) || (row + column === 0 && layouts.size > 1 && NAME_AND_NUMBERS.test(text)))
      return this.querySelector<PasteBox>(':scope > div > .table-links > sc-paste')!.take(event);
    pasteRows(event, this.list, row, (risk, texts) => fillRisk(risk, texts, column), withoutTreaties);
  }

  private renderCell({ field, title }: RiskCell, row: number, column: number): TemplateResult {
    const label = `Risk ${row + 1} ${title.replace(/^\w(?![A-Z])/, (first) => first.toLowerCase())}`;
    const isLayer = field.key === 'layer';
    const placeholder = field.required ? undefined : 'none';
    return html`<div
      class=${isLayer ? 'cell treaty' : 'cell'}
      @focusin=${() => (this.cursor = { row, id: field.id })}
      @paste=${(event: ClipboardEvent) => this.paste(event, row, column)}
    >
      <span aria-hidden="true">${title}${field.schema.unit === 'percent' ? ' %' : ''}</span>
      ${isLayer ? layerBox(field, label, true) : numberEditor(field, { label, bare: true, placeholder })}
    </div>`;
  }

  private renderRisk(list: Field, row: number): TemplateResult {
    const { count } = this;
    const risk = list.child(row);
    const name = `Risk ${row + 1}`;
    const open = this.open === row;
    const toggle = (): void => void (this.open = open ? undefined : row);
    const remove = (): void => {
      this.open = undefined;
      arrangeRows(list, range(count).toSpliced(row, 1));
    };
    const summary = summaryOf(risk);
    const cells = risk.branch ? cellsOf(risk).map((cell, at) => this.renderCell(cell, row, at + 2)) : [];
    return html`<li class="risk">
      <div class="member-head" @paste=${(event: ClipboardEvent) => this.paste(event, row, 0)}>
        ${textInput(risk.child('name'), `${name} name`, name)} ${select(memberChoice(risk, `${name} type`))}
        <button
          type="button"
          class="quiet"
          aria-label="Details of risk ${row + 1}"
          aria-expanded=${open}
          @click=${toggle}
        >
          ${icon('down')}
        </button>
        ${iconButton('close', `Remove risk ${row + 1}`, remove, count <= (list.schema.minItems ?? 0))}
      </div>
      <div class="cells">${keyed(risk.branch, cells)}</div>
      ${summary && !open ? html`<button type="button" class="link wrapping" @click=${toggle}>${summary}</button>` : nothing}
      ${open && risk.branch ? html`<div class="stack inset" role="group" aria-label="Details of risk ${row + 1}">${riskDetails(risk, this.editor)}</div>` : nothing}
      ${tableError(this.querySelectorAll('.risk > .cells')[row], risk)}
    </li>`;
  }

  private renderCursor(list: Field): unknown {
    const { row = 0, id } = this.cursor ?? {};
    const cell = row < this.count ? cellsOf(list.child(row)).find(({ field }) => field.id === id) : undefined;
    if (cell?.field.key === 'layer' || !cell)
      return html`<p class="help">Write a treaty as 200 xs 50. The arrow opens a quota share and more.</p>`;
    return keyed(id, numberEditor(cell.field, { label: `${cell.title} ${row + 1}` }));
  }

  override render(): TemplateResult {
    const { list, count } = this;
    const add = (): void =>
      arrangeRows(list, rowsFor(list, count + 1), (rows) => rows.with(-1, withoutTreaties(rows.at(-1))));
    const replace = ({ detail }: CustomEvent<unknown[]>): Promise<void> =>
      attempt('The lines could not be pasted', () => arrangeRows(list, rowsFor(list, detail.length), () => detail));
    return html`<div class="stack tight" @text-fault=${() => this.requestUpdate()}>
      <div class="subhead">
        <h3>${counted(count, 'risk')}</h3>
        ${widenButton('table of risks', () => this.emit('inputs-widen', undefined))}
      </div>
      <ul class="methods" aria-label=${list.title}>
        ${range(count).map((row) => this.renderRisk(list, row))}
      </ul>
      ${errorLine(list.ownError)}
      <div class="row table-links">
        ${addRowButton(list, count > 0 ? add : undefined)}
        <sc-paste
          label="Paste lines of business"
          hint=${PASTE_HINT}
          .read=${(paste: Paste) => pasteReader.call('lines', paste)}
          @pasted=${replace}
        ></sc-paste>
      </div>
      ${this.renderCursor(list)}
    </div>`;
  }
}

customElements.define('sc-risks', RiskList);
