import { leastIndex } from 'd3';
import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { significant } from '../../../math/significant.ts';
import type { Surface } from '../../../problems/smile/surface.ts';
import { hasMoved, movesPlot, moveText, smilesPlot } from '../../charts/smiles.ts';
import { PageElement, property } from '../../kit/element.ts';
import { iconButton } from '../../kit/icons.ts';
import '../../kit/plot.ts';
import { Query } from '../../kit/query.ts';
import { timeText } from '../../kit/time-text.ts';
import type { SmileFit } from '../../worker/market-worker.ts';
import { fitSurface, pasteReader } from '../../worker/market.ts';
import type { Paste } from '../../worker/pastes.ts';
import { setWithDates, valuationDateOf } from '../dates.ts';
import { valueAt, type Field } from '../field.ts';
import { numberEditor, tableError, widenButton } from '../simple-editors.ts';
import './paste-box.ts';
import type { PasteBox } from './paste-box.ts';
import { linkButton, newFaultPlaces, nextTime, Pages, sortingOrder, yearsOfAll } from './table-parts.ts';

/** As many expiries as the plot of their smiles has colours. */
const PAGE = { rows: 8, columns: 20 };

/** Implied volatilities by expiry and strike, with their smiles and how far the fit moved them. */
class SurfaceEditor extends PageElement {
  static override properties = { field: property };
  declare field: Field;
  private readonly rows = new Pages(this, PAGE.rows);
  private readonly columns = new Pages(this, PAGE.columns);
  private readonly fit = new Query(this, fitSurface);
  /** The inputs of the fit that was last asked for. To compare their text at every turn would be slow. */
  private asked: unknown[] = [];

  private get surface(): Surface {
    return this.field.value as Surface;
  }

  private get spot(): number {
    return Number(this.field.parent!.child('spot').value);
  }

  private showMoney({ strikes }: Surface): void {
    const column = leastIndex(strikes, (strike) => Math.abs(strike - this.spot))!;
    this.columns.show(column);
    requestAnimationFrame(() => {
      const [scroller, cell] = ['.scroll', `tr > :nth-child(${2 + (column % PAGE.columns)})`].map((own) =>
        this.querySelector<HTMLElement>(own),
      );
      if (cell) scroller!.scrollLeft = cell.offsetLeft - scroller!.clientWidth / 2;
    });
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!changed.has('field')) return;
    const { field } = this;
    if (!this.hasUpdated) this.showMoney(this.surface);
    const [first, second] = newFaultPlaces(field, changed.get('field'));
    const ofStrike = field.child('strikes').hasFault;
    this.rows.show(ofStrike ? -1 : first);
    this.columns.show(ofStrike ? first : second);

    const { type, rate } = valueAt(field.form.scenario, ['problem', 'model']) as Record<string, unknown>;
    const [asset, valuationDate] = [field.parent!.value, valuationDateOf(field)];
    const inputs = [rate, asset, valuationDate];
    if (inputs.some((input, at) => input !== this.asked[at]))
      this.fit.ask({ model: { type, rate, assets: [asset] }, valuationDate });
    this.asked = inputs;
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.fit.pause();
    this.asked = [];
  }

  /** Keeps these rows and columns, in this order. A place past the end is a new one, without quotes. */
  private arrange(rows: number[], columns: number[]): void {
    const { times, strikes, volatilities } = this.surface;
    const last = strikes.at(-1)!;
    const nextStrike = significant(2 * last - (strikes.at(-2) ?? 0.9 * last), 12);
    this.field.set({
      times: rows.map((row) => times[row] ?? nextTime(times)),
      strikes: columns.map((column) => strikes[column] ?? nextStrike),
      volatilities: rows.map((row) => columns.map((column) => volatilities[row]?.[column] ?? null)),
    });
    this.rows.show(rows.indexOf(times.length));
    this.columns.show(columns.indexOf(strikes.length));
  }

  private renderQuote(row: number, column: number, fit?: SmileFit): TemplateResult {
    const { times, strikes } = this.surface;
    const quote = this.field.child('volatilities').child(row).child(column);
    const move = fit?.moves[row][column] ?? null;
    const label = `Volatility at ${timeText(times[row])}, strike ${strikes[column]}`;
    const onChange = (value?: number): void => quote.set(value ?? null);
    return html`<td class="number ${hasMoved(move) ? 'moved' : ''}" title=${hasMoved(move) ? moveText(move!) : nothing}>
      ${numberEditor(quote.as({ ...quote.schema, unit: 'percent' }), { label, bare: true, optional: true, placeholder: '', onChange })}
    </td>`;
  }

  private renderGrid(rows: number[], columns: number[], fit?: SmileFit): TemplateResult {
    const [allRows, allColumns] = [[...this.surface.times.keys()], [...this.surface.strikes.keys()]];
    const label = (key: string, noun: string, at: number): TemplateResult =>
      numberEditor(this.field.child(key).child(at), { label: `${noun} ${at + 1}`, bare: true });
    const removeRow = (row: number): TemplateResult =>
      iconButton(
        'close',
        `Remove expiry ${row + 1}`,
        () => this.arrange(allRows.toSpliced(row, 1), allColumns),
        allRows.length === 1,
      );
    const removeColumn = (column: number): TemplateResult =>
      iconButton(
        'close',
        `Remove strike ${column + 1}`,
        () => this.arrange(allRows, allColumns.toSpliced(column, 1)),
        allColumns.length === 1,
      );
    return html`<table
      class="sheet surface"
      aria-label="Implied volatilities"
      @paste=${(event: ClipboardEvent) => this.querySelector<PasteBox>('sc-paste')!.take(event)}
    >
      <tr>
        <th scope="col">Expiry \\ strike</th>
        ${columns.map((column) => html`<td class="number label">${label('strikes', 'Strike', column)}</td>`)}
        <td></td>
      </tr>
      ${rows.map(
        (row) =>
          html`<tr>
            <td class="label">${label('times', 'Expiry', row)}</td>
            ${columns.map((column) => this.renderQuote(row, column, fit))}
            <td>${removeRow(row)}</td>
          </tr>`,
      )}
      <tr>
        <td class="actions"></td>
        ${columns.map((column) => html`<td class="actions">${removeColumn(column)}</td>`)}
        <td></td>
      </tr>
    </table>`;
  }

  private renderPlots(rows: number[], fit?: SmileFit): TemplateResult {
    const { surface, fit: query } = this;
    const pick = (row: number, column: number): void => {
      this.rows.show(row);
      this.columns.show(column);
    };
    const waiting = query.error
      ? `There is no fit: ${query.error.reason ?? query.error.message}`
      : 'Fitting the surface…';
    return html`<sc-plot
        .plot=${guard([surface, rows[0], fit], () => smilesPlot(surface, rows, fit?.smiles))}
      ></sc-plot>
      ${fit ? html`<sc-plot .plot=${guard([surface, fit], () => movesPlot(surface, fit.moves, pick))}></sc-plot>` : html`<p class="help" role="status">${waiting}</p>`}`;
  }

  override render(): TemplateResult {
    const { field, surface } = this;
    const { times, strikes } = surface;
    const fit = this.fit.pending ? undefined : this.fit.last?.value;
    const [rows, columns] = [this.rows.places(times.length), this.columns.places(strikes.length)];
    const [allRows, allColumns] = [[...times.keys()], [...strikes.keys()]];
    const [rowOrder, columnOrder] = [yearsOfAll(field, times), strikes].map(sortingOrder);
    const isFull = (key: 'times' | 'strikes'): boolean => surface[key].length >= field.child(key).schema.maxItems!;
    const read = ({ text, options }: Paste): unknown =>
      pasteReader.call('surface', { text, options: { ...options, spot: this.spot } });
    const use = ({ detail }: CustomEvent<Surface>): void => {
      setWithDates(field, detail);
      this.showMoney(detail);
    };
    return html`<div
      class="stack tight"
      role="group"
      aria-label=${field.title}
      @text-fault=${() => this.requestUpdate()}
    >
      <div>
        <div class="subhead">
          <h3>${field.title}</h3>
          ${widenButton('surface', () => this.emit('inputs-widen', undefined))}
        </div>
        <p class="help">${field.schema.description} They are in percent, and a blank is no quote.</p>
      </div>
      <div class="row">${this.rows.chooser('Expiries', times)}${this.columns.chooser('Strikes', strikes)}</div>
      <div class="scroll">${keyed(`${rows[0]} ${columns[0]}`, this.renderGrid(rows, columns, fit))}</div>
      ${tableError(this.querySelector('table'), field)}
      <div class="row table-links">
        ${linkButton('Add expiry', () => this.arrange([...allRows, times.length], allColumns), isFull('times'))}
        ${linkButton('Add strike', () => this.arrange(allRows, [...allColumns, strikes.length]), isFull('strikes'))}
        ${rowOrder || columnOrder ? linkButton('Sort', () => this.arrange(rowOrder ?? allRows, columnOrder ?? allColumns)) : nothing}
        <sc-paste
          label="Paste a grid"
          hint="Volatilities with expiries along one side and strikes along the other"
          .read=${read}
          @pasted=${use}
        ></sc-paste>
      </div>
      ${this.renderPlots(rows, fit)}
    </div>`;
  }
}

customElements.define('sc-surface', SurfaceEditor);
