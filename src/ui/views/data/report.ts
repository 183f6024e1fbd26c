/** What was read from the price files, and what was fitted to it. */
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { iconButton, swatch } from '../../kit/index.ts';
import { seriesPlot } from './series-plot.ts';
import type { Copulas, Fitted } from './worker.ts';

export function fitReport(
  fitted: Fitted,
  copulas: Copulas | undefined,
  omitted: string[],
  setOmitted: (names: string[]) => void,
): TemplateResult {
  const { history, summary, assets, dropped, correlations, varianceGamma } = fitted;
  const several = history.assets.length > 1;
  const named = (text: string, row: number, key: string): unknown =>
    key === 'asset' ? html`${swatch(row + 1)} ${text}` : text;
  const omit = (row: number): unknown => {
    const { name } = history.assets[row];
    return iconButton('close', `Leave out ${name}`, () => setOmitted([...omitted, name]));
  };
  return html`${history.notes.map((note) => html`<p class="notice warning">${note}</p>`)}
    <sc-table
      class="card assets"
      .table=${assets}
      caption="${summary}."
      .cell=${named}
      .action=${several ? omit : undefined}
    ></sc-table>
    <sc-plot class="card" .plot=${guard([history], () => seriesPlot(history))}></sc-plot>
    ${dropped.rows.length > 0 ? html`<sc-table class="card" .table=${dropped}></sc-table>` : nothing}
    ${omitted.length > 0 ? html`<p><button type="button" @click=${() => setOmitted([])}>Bring back ${omitted.join(', ')}</button></p>` : nothing}
    <div class="columns">
      <div class="stack">
        ${several ? html`<sc-table class="card" .table=${correlations}></sc-table>` : nothing}
        <sc-table
          class="card"
          .table=${varianceGamma}
          caption="Skewness and kurtosis are those of one step's return."
        ></sc-table>
      </div>
      ${copulas ? html`<sc-table class="card" .table=${copulas.table} caption="A higher likelihood is a better fit."></sc-table>` : nothing}
    </div>`;
}

/** What stands in the report's place until there are files. */
export function introduction(): TemplateResult {
  return html`<section class="card stack">
    <h2>What you can bring</h2>
    <p>
      One file for each asset, with open, high, low and close as data sites give them, or one table with a column for
      each asset:
    </p>
    <pre>${'Date        Acme    Bolt\n2024-01-02  185.64  41.20\n2024-01-03  184.25  41.87'}</pre>
    <p>
      Returns will do in place of prices, and the headers may be in any language. You will see how each column was read
      and can change that before anything is priced.
    </p>
  </section>`;
}
