import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { keyed } from 'lit/directives/keyed.js';
import { heatMap } from '../charts/heat-map.ts';
import { select } from '../kit/choices.ts';
import { PageElement, property, state } from '../kit/element.ts';
import { rounded } from '../kit/number-text.ts';
import '../kit/plot.ts';
import { Query } from '../kit/query.ts';
import { exportButtons } from '../kit/table-export.ts';
import type { NearestRequest } from '../worker/dependence.ts';
import { engine } from '../worker/engine.ts';
import { withValue, type Field } from './field.ts';
import { errorWithin } from './labels.ts';
import { shownNamesAt } from './members.ts';
import type { Schema } from './schema.ts';
import { errorLine, numberEditor } from './simple-editors.ts';

/** A correlation matrix as a heat map, whose cells are edited one at a time. */
class CorrelationMatrix extends PageElement {
  static override properties = { field: property, entrySchema: property, pair: state };
  declare field: Field;
  declare entrySchema: Schema;
  declare private pair?: [number, number];
  private readonly nearest = new Query(this, (request: NearestRequest, signal) =>
    engine.call('nearestMatrix', request, { signal }),
  );

  private get names(): string[] {
    return shownNamesAt(this.field);
  }

  /** The offer that goes with a refusal. Nothing is repaired until it is taken. */
  private renderNearest(matrix: number[][]): unknown {
    const { parent, key } = this.field;
    const nearest = this.nearest.ask({ owner: parent!.value as NearestRequest['owner'], key });
    if (!nearest || nearest.length !== matrix.length) return nothing;
    const changes = nearest.map((row, i) => row.map((value, j) => value - matrix[i][j]));
    const reach = Math.max(...changes.flat().map(Math.abs));
    const caption = `The nearest valid matrix moves no entry by more than ${rounded(reach, 2)}.`;
    return html`<div class="offer stack tight">
      <sc-plot
        .plot=${heatMap({ title: 'Change to make it valid', caption, matrix: changes, names: this.names, reach })}
      ></sc-plot>
      <div>
        <button type="button" class="primary" ?disabled=${this.nearest.pending} @click=${() => this.field.set(nearest)}>
          Use the nearest valid matrix
        </button>
      </div>
    </div>`;
  }

  private renderPair(matrix: number[][], pair: [number, number]): TemplateResult {
    const [row, column] = pair;
    const side = (place: number, label: string): TemplateResult =>
      select({
        label,
        value: pair[place],
        options: this.names.map((name, value) => ({
          value,
          label: name,
          refusal: value === pair[1 - place] ? 'itself' : undefined,
        })),
        onChange: (value) => (this.pair = pair.with(place, value) as [number, number]),
      });
    const cell = this.field
      .child(row)
      .child(column)
      .as({
        ...this.entrySchema,
        title: 'This pair',
        description: 'Click a cell, or choose the pair above.',
      });
    const onChange = (value: number): void =>
      this.field.set(withValue(withValue(matrix, pair, value), [column, row], value));
    return html`<div class="field">
        <span class="label">Pair</span>
        <div class="wide member-head">${side(0, 'First of the pair')}${side(1, 'Second of the pair')}</div>
      </div>
      ${keyed(cell.id, numberEditor(cell, { onChange }))}`;
  }

  override render(): TemplateResult {
    const { field, names } = this;
    const matrix = field.value as number[][];
    const size = names.length;
    if (matrix.length !== size || matrix.some(({ length }) => length !== size))
      return html`<h3>${field.title}</h3>
        ${errorLine(errorWithin(field))}`;
    const pair = this.pair?.every((index) => index < size) ? this.pair : ([1, 0] as [number, number]);
    const onPick = (row: number, column: number): unknown => row !== column && (this.pair = [row, column]);
    const title = `${field.title} matrix`;
    const { scenario } = field.form;
    const provenance = { scenario, seed: scenario.seed };
    const plot = (): unknown => ({
      ...heatMap({
        title,
        caption: 'Blue is positive and orange negative.',
        matrix,
        names,
        reach: 1,
        selected: size > 1 ? pair : undefined,
        onPick,
      }),
      provenance,
    });
    return html`<sc-plot style="--size: ${size}" .plot=${guard([matrix, String(pair), String(names)], plot)}></sc-plot>
      ${size > 1 ? this.renderPair(matrix, pair) : nothing} ${errorLine(errorWithin(field))}
      ${field.ownError?.includes('semidefinite') ? this.renderNearest(matrix) : nothing}
      <div class="subhead">
        <span class="help">The matrix as a table</span>
        <div class="row">
          ${exportButtons(title, () => ({
            title,
            provenance,
            columns: ['name', ...names].map((key) => ({ key })),
            rows: matrix.map((row, i) => [names[i], ...row]),
          }))}
        </div>
      </div>`;
  }
}

customElements.define('sc-correlation-matrix', CorrelationMatrix);
