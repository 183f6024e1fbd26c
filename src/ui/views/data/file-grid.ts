/** The first rows of a file, with the role of each column above it for the user to change. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Preview } from '../../../io/prices/preview.ts';
import type { ColumnRole } from '../../../io/prices/reading.ts';
import type { DataKind, TableOptions } from '../../../io/read/ambiguity.ts';
import { checkField, counted, select } from '../../kit/index.ts';
import { roleChange, rolesOf } from './input.ts';

const ROLES: { value: ColumnRole; label: string }[] = [
  { value: 'asset', label: 'Asset' },
  { value: 'unused', label: 'Not used' },
  { value: 'date', label: 'Date' },
  { value: 'time', label: 'Time' },
  { value: 'symbol', label: 'Symbol' },
];

const KINDS: { value: DataKind; label: string }[] = [
  { value: 'prices', label: 'Prices' },
  { value: 'returns', label: 'Returns, 0.01 is 1%' },
  { value: 'percent-returns', label: 'Returns in percent' },
  { value: 'log-returns', label: 'Log returns' },
  { value: 'percent-log-returns', label: 'Log returns in percent' },
  { value: 'gross-returns', label: 'Gross returns, 1.01 is +1%' },
];

interface FileGrid {
  table: Preview;
  options: TableOptions | undefined;
  open: boolean;
  /** Undefined forgets all that was said about the table. */
  onChange(change: TableOptions | undefined): void;
}

export function fileGrid({ table, options, open, onChange }: FileGrid): TemplateResult {
  const { name, columns, rows, rowCount, leftOut } = table;
  const roles = rolesOf(table, options);
  const roleSelect = (index: number): TemplateResult =>
    select<ColumnRole | undefined>({
      label: `Role of ${columns[index].header || `column ${index + 1}`}`,
      value: roles[index],
      options: ROLES,
      onChange: (role) => onChange(roleChange(roles, index, role!)),
    });
  const kind = select<DataKind | undefined>({
    label: 'Kind of data',
    value: options?.kind ?? table.kind,
    options: KINDS,
    onChange: (value) => onChange({ kind: value }),
  });
  const order = checkField({
    label: 'The first row is the latest',
    value: !!options?.newestFirst,
    onChange: (newestFirst) => onChange({ newestFirst }),
  });
  return html`<details class="card file-grid" aria-label=${name} ?open=${open}>
    <summary>
      <strong>${name}</strong>
      <span class="muted">${leftOut ? `Left out: ${leftOut}` : counted(rowCount, 'row')}</span>
    </summary>
    <div class="stack">
      <div class="scroll">
        <table class="data" aria-label="First rows of ${name}">
          <thead>
            <tr>
              <th scope="col" class="line">Line</th>
              ${columns.map(
                ({ header, why }, j) =>
                  html`<th scope="col" class=${roles[j] ?? ''} title=${why ? `Not used: ${why}` : nothing}>
                    ${roleSelect(j)}<span>${header || `Column ${j + 1}`}</span>
                  </th>`,
              )}
            </tr>
          </thead>
          <tbody>
            ${rows.map(
              ({ line, cells }) =>
                html`<tr>
                  <th scope="row" class="line">${line}</th>
                  ${cells.map((cell, j) => html`<td class=${roles[j] ?? ''}>${cell}</td>`)}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
      <div class="row">
        <label class="row">Kind of data ${kind}</label>
        ${roles.includes('asset') && !roles.includes('date') ? order : nothing}
        ${options ? html`<button type="button" @click=${() => onChange(undefined)}>Reset my choices</button>` : nothing}
      </div>
    </div>
  </details>`;
}
