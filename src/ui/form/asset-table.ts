import { range } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { counted } from '../../io/counted.ts';
import { select } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { iconButton } from '../kit/icons.ts';
import { attempt } from '../kit/messages.ts';
import type { NumberField } from '../kit/number-field.ts';
import { parseNumber } from '../kit/number-text.ts';
import './asset-table.css';
import { withValue, type Field } from './field.ts';
import { errorWithin } from './labels.ts';
import { arrangeRows, rowNoun } from './members.ts';
import { kindOf } from './schema.ts';
import { addRowButton, errorLine, memberChoice, numberEditor, textInput } from './simple-editors.ts';

function heading({ title, schema }: Field): string {
  return schema.unit === 'percent' ? `${title} %` : title;
}

/**
 * Assets or margins as a grid. The cell that was last in focus gets a slider and its help underneath.
 */
class AssetTable extends PageElement {
  static override properties = { field: property, cursor: state };
  declare field: Field;
  declare private cursor?: { row: number; key: string };

  private get count(): number {
    return ((this.field.value ?? []) as unknown[]).length;
  }

  private get cursorRow(): number {
    return Math.min(this.cursor?.row ?? 0, this.count - 1);
  }

  private get typed(): boolean {
    return kindOf(this.field.schema.items!) === 'family';
  }

  /** A row's cells: its name, its type if it has one, and its numbers. */
  private cellsOf(index: number): Field[] {
    const row = this.field.child(index);
    const isName = ({ key }: Field): boolean => key === 'name';
    return [
      ...row.children.filter(isName),
      ...(this.typed ? [row.child('type')] : []),
      ...row.children.filter((cell) => !isName(cell)),
    ];
  }

  /** Cells from a spreadsheet fill the grid from the one in focus, and add rows where they need them. */
  private paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData?.getData('text/plain').replace(/[\r\n]+$/, '') ?? '';
    if (!/[\t\n]/.test(text)) return;
    event.preventDefault();
    const lines = text.split(/\r?\n/).map((line) => line.split('\t'));
    const columns = this.cellsOf(row).slice(column);
    const read = (cell: string, { schema }: Field): unknown =>
      cell.trim() === ''
        ? undefined
        : kindOf(schema) === 'number'
          ? parseNumber(cell, { percent: schema.unit === 'percent' })
          : cell;
    void attempt('The cells could not be pasted', () => {
      const total = Math.max(this.count, row + lines.length);
      const limit = this.field.schema.maxItems ?? Infinity;
      if (total > limit) throw new Error(`they make ${total} rows; the limit is ${limit}`);
      if (lines.some(({ length }) => length > columns.length)) throw new Error('they have more columns than fit');
      arrangeRows(
        this.field,
        range(total).map((index) => Math.min(index, this.count - 1)),
        (rows) =>
          rows.map((old, i) =>
            (lines[i - row] ?? []).reduce(
              (next, cell, j) => withValue(next, [columns[j].key], read(cell, columns[j])),
              old,
            ),
          ),
      );
    });
  }

  /** Where rows differ in type, each number has its own label. */
  private renderRow(row: number, width: number, mixed: boolean): TemplateResult {
    const { field, count } = this;
    const name = `${rowNoun(field)} ${row + 1}`;
    const cells = this.cellsOf(row).map((cell, column) => {
      const label = `${name} ${cell.title.toLowerCase()}`;
      const numeric = kindOf(cell.schema) === 'number';
      return html`<td
        class=${cell.key === 'type' ? 'type' : kindOf(cell.schema)}
        @focusin=${() => (this.cursor = { row, key: cell.key })}
        @paste=${(event: ClipboardEvent) => this.paste(event, row, column)}
      >
        ${mixed && numeric ? html`<span class="cell-label" aria-hidden="true">${heading(cell)}</span>` : nothing}${cell.key === 'type' ? select(memberChoice(field.child(row), label)) : numeric ? numberEditor(cell, { label, bare: true }) : textInput(cell, label, name)}
      </td>`;
    });
    const remove = (): void => arrangeRows(field, range(count).toSpliced(row, 1));
    return html`<tr>
      ${cells}${range(width - cells.length).map(() => html`<td></td>`)}
      <td>${iconButton('close', `Remove ${name.toLowerCase()}`, remove, count <= (field.schema.minItems ?? 0))}</td>
    </tr>`;
  }

  private renderCursor(columns: Field[]): unknown {
    const sliding = columns.filter(({ schema }) => schema.slider);
    const column =
      columns.find(({ key, schema }) => key === this.cursor?.key && kindOf(schema) === 'number') ??
      sliding[1] ??
      sliding[0];
    if (!column) return nothing;
    return keyed(column.id, numberEditor(column, { label: `${column.title} ${this.cursorRow + 1}` }));
  }

  override render(): TemplateResult {
    const { field, count } = this;
    const noun = rowNoun(field).toLowerCase();
    const columns = count > 0 ? this.cellsOf(this.cursorRow) : [];
    const width = Math.max(0, ...range(count).map((row) => this.cellsOf(row).length));
    const mixed = new Set(range(count).map((row) => field.child(row).branch)).size > 1;
    const headed = mixed ? columns.filter(({ schema }) => kindOf(schema) !== 'number') : columns;
    const unread = [...this.querySelectorAll<NumberField>('td sc-number')].find(({ fault }) => fault);
    return html`<div class="stack tight" @text-fault=${() => this.requestUpdate()}>
      <div class="subhead">
        <h3>${counted(count, noun)}</h3>
        <div class="row">
          ${addRowButton(field)}<span class="widen"
            >${iconButton('widen', `Widen or narrow the table of ${noun}s`, () => this.emit('inputs-widen', undefined))}</span
          >
        </div>
      </div>
      <div class="scroll">
        <table class="sheet" aria-label=${field.title}>
          <thead>
            <tr>
              ${headed.map((cell) => html`<th scope="col" class=${kindOf(cell.schema)} title=${cell.schema.description ?? nothing}>${heading(cell)}</th>`)}
              ${width > headed.length ? html`<th scope="col" class="number" colspan=${width - headed.length}>Parameters</th>` : nothing}
              <th scope="col" class="actions"><span class="visually-hidden">Remove</span></th>
            </tr>
          </thead>
          <tbody>
            ${range(count).map((row) => this.renderRow(row, width, mixed))}
          </tbody>
        </table>
      </div>
      ${errorLine(unread ? `${unread.label}: ${unread.fault}` : errorWithin(field))} ${this.renderCursor(columns)}
    </div>`;
  }
}

customElements.define('sc-asset-table', AssetTable);
