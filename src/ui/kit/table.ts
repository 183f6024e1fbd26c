import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../io/counted.ts';
import { withFootnotes } from '../../io/export/footnotes.ts';
import { withoutColumns, type Table } from '../../io/export/table.ts';
import { PageElement, property, state } from './element.ts';
import { helpButton } from './help.ts';
import { pageTable } from './large-numbers.ts';
import { exportButtons } from './table-export.ts';

const PAGE_ROWS = 200;

/** A `Table` with its title, notes, copy button and export menu. */
class TableElement extends PageElement {
  static override properties = {
    table: property,
    caption: {},
    topic: {},
    omit: property,
    cell: property,
    action: property,
    shown: state,
  };
  declare table?: Table;
  declare caption?: string;
  /** Its page of the manual. */
  declare topic?: string;
  /** The keys of columns that only the full export has. */
  declare omit?: string[];
  /** What to show in place of a cell's text, such as the text with a swatch. */
  declare cell?: (text: string, row: number, key: string) => unknown;
  /** A last cell for each row, such as a button. */
  declare action?: (row: number) => unknown;
  declare private shown?: number;

  private renderGrid(table: Table): TemplateResult {
    const { headers, rows, numeric } = pageTable(table);
    const errors = table.columns.map(({ errorKey }) => errorKey);
    const columns = table.columns.map(({ key }, j) => ({
      key,
      j,
      look: errors.includes(key) ? 'numeric muted' : numeric[j] ? 'numeric' : '',
    }));
    return html`<table class="data">
      <thead>
        <tr>
          ${columns.map(({ j, look }) => html`<th scope="col" class=${look}>${headers[j]}</th>`)}
          ${this.action ? html`<th scope="col"><span class="visually-hidden">Actions</span></th>` : nothing}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row, i) =>
            html`<tr>
              ${columns.map(({ key, j, look }) => html`<td class=${look}>${this.cell?.(row[j], i, key) ?? row[j]}</td>`)}
              ${this.action ? html`<td class="numeric">${this.action(i)}</td>` : nothing}
            </tr>`,
        )}
      </tbody>
    </table>`;
  }

  override render(): unknown {
    const { table, omit = [], shown = PAGE_ROWS } = this;
    if (!table) return nothing;
    const visible = withFootnotes(withoutColumns({ ...table, rows: table.rows.slice(0, shown) }, omit));
    return html`<div class="card-head">
        <div>
          <h2>${table.title}</h2>
          <p class="help">${this.caption}</p>
        </div>
        <div class="row">
          ${this.topic ? helpButton(table.title, this.topic) : nothing}${exportButtons(table.title, () => withoutColumns(table, omit), { table: () => table })}
        </div>
      </div>
      <div class="scroll" role="group" aria-label=${table.title} tabindex="0">${this.renderGrid(visible)}</div>
      ${table.rows.length > shown ? html`<button type="button" class="link" @click=${() => (this.shown = shown + PAGE_ROWS)}>Show more of the ${counted(table.rows.length, 'row')}</button>` : nothing}
      ${visible.notes!.map((note) => html`<p class="help footnote">${note}</p>`)}`;
  }
}

customElements.define('sc-table', TableElement);
