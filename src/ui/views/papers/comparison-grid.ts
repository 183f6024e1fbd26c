import { html, nothing, type TemplateResult } from 'lit';
import { withFootnotes } from '../../../io/export/footnotes.ts';
import { displayTable, type Table } from '../../../io/export/index.ts';
import { withoutColumns } from '../../../io/export/table.ts';
import type { Line } from '../../../papers/kind.ts';

const PARTS: Record<string, string> = { printed: 'Printed', ours: 'Ours', error: 'Std. error', reference: 'Reference' };

/** A verdict is red if the line fails, and amber where it is the paper that is off. A figure that differs is marked alike. */
function marked(
  text: string,
  line: Line,
  { key, figure, part }: { key: string; figure?: string; part?: string },
): unknown {
  const judged = figure ? line.figures[figure] : line;
  const ofPaper = part === 'printed' || key === 'Matches paper';
  const ofReference = part === 'reference' || key === 'Matches reference';
  const matches = ofPaper ? judged.matchesPaper : ofReference ? judged.matchesReference : undefined;
  if (matches === undefined || (matches && figure)) return text;
  const look = matches ? 'agrees' : ofPaper && line.agrees !== false ? 'off' : 'differs';
  return figure
    ? html`<mark class=${look} title="Differs from ours">${text}</mark>`
    : html`<span class=${look}>${text}</span>`;
}

/** The table of a comparison, with each figure's columns under one heading, and its notes. */
export function comparisonGrid(table: Table, lines: Line[], open: (scenario: object) => void): TemplateResult {
  // The two verdicts that make up Agrees are enough here.
  const noted = withFootnotes(withoutColumns(table, ['Agrees']));
  const { rows, numeric } = displayTable(noted);
  const keys = Object.keys(lines[0].keys);
  const columns = noted.columns.map(({ key }, j) => {
    const [, figure, part] = /^(.*): (\w+)$/.exec(j < keys.length ? '' : key) ?? [];
    return { key, figure, part, starts: false, look: figure || numeric[j] ? `numeric ${part ?? ''}` : '' };
  });
  columns.forEach((column, j) => {
    column.starts = column.figure !== columns[j - 1]?.figure;
    if (column.starts) column.look += ' starts';
  });
  const loadable = lines.some(({ scenario }) => scenario);

  const row = (line: Line, i: number): TemplateResult => {
    // A key that repeats the line above is left to screen readers, as long as all keys before it repeat too.
    const fresh = keys.findIndex((key) => line.keys[key] !== lines[i - 1]?.keys[key]);
    const cell = (text: string, j: number): unknown =>
      j < fresh ? html`<span class="visually-hidden">${text}</span>` : marked(text, line, columns[j]);
    const label = `Open in the workbench: ${Object.values(line.keys).join(', ')}`;
    return html`<tr class=${fresh < keys.length - 1 ? 'leads' : ''}>
      ${rows[i].map((text, j) => html`<td class=${columns[j].look}>${cell(text, j)}</td>`)}
      ${
        loadable
          ? html`<td class="numeric">
              ${line.scenario ? html`<button type="button" class="link" aria-label=${label} @click=${() => open(line.scenario!)}>Open</button>` : nothing}
            </td>`
          : nothing
      }
    </tr>`;
  };

  return html`<div class="scroll" role="group" aria-label=${table.title} tabindex="0">
      <table class="data comparison">
        <thead>
          <tr>
            ${columns.map(({ key, figure, starts, look }) => {
              if (!figure) return html`<th scope="col" rowspan="2" class="${look} whole">${key}</th>`;
              const span = columns.filter((column) => column.figure === figure).length;
              return starts ? html`<th scope="col" colspan=${span} class="quantity starts">${figure}</th>` : nothing;
            })}
            ${loadable ? html`<th scope="col" rowspan="2"><span class="visually-hidden">Workbench</span></th>` : nothing}
          </tr>
          <tr>
            ${columns.map(({ part, look }) => (part ? html`<th scope="col" class=${look}>${PARTS[part]}</th>` : nothing))}
          </tr>
        </thead>
        <tbody>
          ${lines.map(row)}
        </tbody>
      </table>
    </div>
    ${noted.notes!.map((note) => html`<p class="help footnote">${note}</p>`)}`;
}
