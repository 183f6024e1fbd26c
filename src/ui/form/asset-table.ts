import { range } from 'd3';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { counted } from '../../io/counted.ts';
import { state } from '../kit/element.ts';
import { icon, iconButton } from '../kit/icons.ts';
import { loadPart } from '../kit/messages.ts';
import { isRecord } from '../session/scenario-input.ts';
import './asset-table.css';
import { pasteCells } from './cell-paste.ts';
import type { Field } from './field.ts';
import { arrangeRows, rowNoun } from './members.ts';
import { RowList } from './row-list.ts';
import { cellsOf, detailsOf, extrasText, isNumeric, isOutsideCell } from './row-parts.ts';
import { kindOf } from './schema.ts';
import { addRowButton, numberEditor, tableError, textInput, widenButton } from './simple-editors.ts';

function heading({ title, schema }: Field): string {
  return schema.unit === 'percent' ? `${title} %` : title;
}

const lookOf = (cell: Field): string => (isNumeric(cell) ? 'number' : kindOf(cell.schema));

/**
 * Assets or other objects as a grid. The cell that was last in focus gets a slider and its help underneath.
 * What no cell can hold is in the details, which are open for one row.
 */
class AssetTable extends RowList {
  static override properties = { cursor: state };
  declare private cursor?: { row: number; key: string };

  private get cursorRow(): number {
    return Math.min(this.cursor?.row ?? 0, this.count - 1);
  }

  private cellsOf(row: number): Field[] {
    return cellsOf(this.field.child(row));
  }

  protected override hidesFault(row: Field): boolean {
    return isOutsideCell(row);
  }

  /** The first row starts open if its details have a field that must be filled in. */
  protected override willUpdate(changed: PropertyValues): void {
    const isNeeded = ({ required, schema }: Field): boolean => required && kindOf(schema) !== 'curve';
    if (!this.hasUpdated && detailsOf(this.field.child(0)).some(isNeeded)) this.open = 0;
    super.willUpdate(changed);
  }

  private renderCell(cell: Field, row: number, name: string): unknown {
    const label = `${name} ${cell.title.toLowerCase()}`;
    if (!isNumeric(cell)) return textInput(cell, label, name);
    if (!isRecord(cell.value) || kindOf(cell.schema) !== 'curve') return numberEditor(cell, { label, bare: true });
    return html`<button type="button" class="link" aria-label="${label} curve" @click=${() => (this.open = row)}>
      curve
    </button>`;
  }

  private renderRow(row: number, detailed: boolean): TemplateResult {
    const { field, count } = this;
    const name = `${rowNoun(field)} ${row + 1}`;
    const cells = this.cellsOf(row).map((cell, column) => {
      return html`<td
        class=${lookOf(cell)}
        @focusin=${() => (this.cursor = { row, key: cell.key })}
        @paste=${(event: ClipboardEvent) => pasteCells(event, field, row, column)}
      >
        ${this.renderCell(cell, row, name)}
      </td>`;
    });
    const remove = (): void => arrangeRows(field, range(count).toSpliced(row, 1));
    const open = this.open === row;
    const extras = extrasText(field.child(row));
    const toggle = html`<td class="actions">
      <button
        type="button"
        class="quiet"
        aria-label="Details of ${name.toLowerCase()}"
        aria-expanded=${open}
        @click=${() => (this.open = open ? undefined : row)}
      >
        ${icon('down')}
      </button>
    </td>`;
    return html`<tr>
        ${cells}${detailed ? toggle : nothing}
        <td>${iconButton('close', `Remove ${name.toLowerCase()}`, remove, count <= (field.schema.minItems ?? 0))}</td>
      </tr>
      ${
        extras
          ? html`<tr>
              <td class="extras" colspan=${cells.length}>${extras}</td>
            </tr>`
          : nothing
      }`;
  }

  private renderCursor(columns: Field[]): unknown {
    const numbers = columns.filter((cell) => isNumeric(cell) && !isRecord(cell.value));
    const sliding = numbers.filter(({ schema }) => schema.slider);
    const column = numbers.find(({ key }) => key === this.cursor?.key) ?? sliding[1] ?? sliding[0];
    if (!column) return nothing;
    return keyed(column.id, numberEditor(column, { label: `${column.title} ${this.cursorRow + 1}` }));
  }

  private renderDetails(): unknown {
    const { field, open, cursorRow } = this;
    if (open === undefined) {
      const titles = detailsOf(field.child(cursorRow)).map(({ schema, title }) =>
        kindOf(schema) === 'curve' ? 'curves' : title.toLowerCase(),
      );
      return html`<div>
        <button type="button" class="link wrapping" @click=${() => (this.open = cursorRow)}>
          More for ${rowNoun(field).toLowerCase()} ${cursorRow + 1}: ${[...new Set(titles)].join(', ')}
        </button>
      </div>`;
    }
    loadPart(import('./row-details.ts'));
    const close = (): void => (this.open = undefined);
    return keyed(
      open,
      html`<sc-row-details
        .field=${field.child(open)}
        .editor=${this.editor}
        @details-close=${close}
      ></sc-row-details>`,
    );
  }

  override render(): TemplateResult {
    const { field, count } = this;
    const noun = rowNoun(field).toLowerCase();
    const columns = count > 0 ? this.cellsOf(this.cursorRow) : [];
    const detailed = count > 0 && detailsOf(field.child(this.cursorRow)).length > 0;
    const shownBelow = this.open !== undefined && isOutsideCell(field.child(this.open));
    return html`<div class="stack tight" @text-fault=${() => this.requestUpdate()}>
      <div class="subhead">
        <h3>${counted(count, noun)}</h3>
        <div class="row">
          ${addRowButton(field)}${widenButton(`table of ${noun}s`, () => this.emit('inputs-widen', undefined))}
        </div>
      </div>
      <div class="scroll">
        <table class="sheet" aria-label=${field.title}>
          <thead>
            <tr>
              ${columns.map((cell) => html`<th scope="col" class=${lookOf(cell)} title=${cell.schema.description ?? nothing}>${heading(cell)}</th>`)}
              ${detailed ? html`<th scope="col" class="actions"><span class="visually-hidden">Details</span></th>` : nothing}
              <th scope="col" class="actions"><span class="visually-hidden">Remove</span></th>
            </tr>
          </thead>
          <tbody>
            ${range(count).map((row) => this.renderRow(row, detailed))}
          </tbody>
        </table>
      </div>
      ${tableError(this.querySelector('table'), shownBelow ? undefined : field)} ${this.renderCursor(columns)}
      ${detailed ? this.renderDetails() : nothing}
    </div>`;
  }
}

customElements.define('sc-asset-table', AssetTable);
