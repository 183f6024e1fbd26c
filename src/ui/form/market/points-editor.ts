import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { curvePlot, paymentsPlot } from '../../charts/market.ts';
import { PageElement, property } from '../../kit/element.ts';
import { iconButton } from '../../kit/icons.ts';
import '../../kit/plot.ts';
import { pasteReader } from '../../worker/market.ts';
import type { Paste, Points } from '../../worker/pastes.ts';
import { setWithDates } from '../dates.ts';
import type { Field } from '../field.ts';
import { rowNoun } from '../members.ts';
import { kindOf } from '../schema.ts';
import { numberEditor, tableError } from '../simple-editors.ts';
import './paste-box.ts';
import type { PasteBox } from './paste-box.ts';
import { linkButton, newFaultPlaces, nextTime, Pages, sortingOrder, yearsOfAll } from './table-parts.ts';

const PAGE_ROWS = 24;

/** A curve, or a list of amounts at times, as a table that takes a paste, and a plot. */
class PointsEditor extends PageElement {
  static override properties = { field: property };
  declare field: Field;
  private readonly pages = new Pages(this, PAGE_ROWS);

  private get isCurve(): boolean {
    return kindOf(this.field.schema) === 'curve';
  }

  private get points(): Points {
    if (this.isCurve) return this.field.value as Points;
    const payments = (this.field.value ?? []) as { time: number; amount: number }[];
    return { times: payments.map(({ time }) => time), values: payments.map(({ amount }) => amount) };
  }

  private cellsOf(row: number): Field[] {
    const { field } = this;
    return this.isCurve ? field.children.map((list) => list.child(row)) : field.child(row).children;
  }

  private write({ times, values }: Points): void {
    const payments = times.map((time, at) => ({ time, amount: values[at] }));
    setWithDates(this.field, this.isCurve ? { times, values } : payments.length > 0 ? payments : undefined);
  }

  private arrange(order: number[]): void {
    const { times, values } = this.points;
    this.write({ times: order.map((at) => times[at]), values: order.map((at) => values[at]) });
  }

  private add(): void {
    const { times, values } = this.points;
    this.write({ times: [...times, nextTime(times)], values: [...values, values.at(-1) ?? 1] });
    this.pages.show(times.length);
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('field')) this.pages.show(newFaultPlaces(this.field, changed.get('field'))[0]);
  }

  private renderRow(row: number, noun: string): TemplateResult {
    const places = [...this.points.times.keys()];
    const cells = this.cellsOf(row).map((cell, column) => {
      const unit = this.isCurve ? cell.parent!.schema.unit : cell.schema.unit;
      const label = `${noun} ${row + 1} ${column === 0 ? 'time' : this.isCurve ? 'value' : 'amount'}`;
      return html`<td class="number">${numberEditor(cell.as({ ...cell.schema, unit }), { label, bare: true })}</td>`;
    });
    const remove = (): void => this.arrange(places.toSpliced(row, 1));
    return html`<tr>
      ${cells}
      <td>
        ${iconButton('close', `Remove ${noun.toLowerCase()} ${row + 1}`, remove, this.isCurve && places.length === 1)}
      </td>
    </tr>`;
  }

  private renderTable(noun: string, heading: string): TemplateResult {
    const { times } = this.points;
    const rows = this.pages.places(times.length);
    return html`${this.pages.chooser('Times', times)}
      <table
        class="sheet"
        aria-label=${this.field.title}
        @paste=${(event: ClipboardEvent) => this.querySelector<PasteBox>('sc-paste')!.take(event)}
      >
        <thead>
          <tr>
            <th scope="col" class="number">Years or date</th>
            <th scope="col" class="number">${heading}</th>
            <th scope="col" class="actions"><span class="visually-hidden">Remove</span></th>
          </tr>
        </thead>
        <tbody>
          ${keyed(
            rows[0],
            rows.map((row) => this.renderRow(row, noun)),
          )}
        </tbody>
      </table>`;
  }

  override render(): TemplateResult {
    const { field, isCurve, points } = this;
    const { title } = field;
    const values = field.child('values').schema;
    const noun = isCurve ? `${title} point` : rowNoun(field);
    const count = points.times.length;
    const years = yearsOfAll(field, points.times);
    const order = sortingOrder(years);
    const read = (paste: Paste): unknown => pasteReader.call('points', { ...paste, largest: values.items?.maximum });
    const plot = isCurve
      ? curvePlot(title, points, years, field.key === 'volatility' ? 2 : 1)
      : paymentsPlot(title, points, years);
    return html`<div class="stack tight" role="group" aria-label=${title} @text-fault=${() => this.requestUpdate()}>
      <div>
        <h3>${title}</h3>
        <p class="help">${field.schema.description} ${values.description}</p>
      </div>
      ${count > 0 ? this.renderTable(noun, isCurve ? `${values.title} %` : 'Amount') : nothing}
      ${tableError(this.querySelector('table'), field)}
      <div class="row table-links">
        ${linkButton(`Add ${isCurve ? 'point' : noun.toLowerCase()}`, () => this.add(), count >= (values.maxItems ?? field.schema.maxItems!))}
        ${order ? linkButton('Sort by time', () => this.arrange(order)) : nothing}
        <sc-paste
          label="Paste ${isCurve ? 'a curve' : title.toLowerCase()}"
          hint="Two columns or two rows: years, tenors or dates, and ${isCurve ? 'values' : 'amounts'}"
          .read=${read}
          @pasted=${({ detail }: CustomEvent<Points>) => this.write(detail)}
        ></sc-paste>
      </div>
      ${count > 0 ? html`<sc-plot class="small" .plot=${plot}></sc-plot>` : nothing}
    </div>`;
  }
}

customElements.define('sc-points', PointsEditor);
