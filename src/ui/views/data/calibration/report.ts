/** The fitted smiles and their tables, and what stands in their place. */
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Table } from '../../../../io/export/index.ts';
import { checkField, selectField } from '../../../kit/index.ts';
import { smilePlot } from './smile-plot.ts';
import type { Report } from './worker.ts';

/** What the plot shows. */
export interface Shown {
  expiry?: string;
  wings: boolean;
}

function card(table: Table, caption: string): unknown {
  return table.rows.length > 0
    ? html`<sc-table class="card" topic="calibration" .table=${table} caption=${caption}></sc-table>`
    : nothing;
}

export function calibrationReport(report: Report, shown: Shown, onShow: (shown: Shown) => void): TemplateResult {
  const { calibration, summary } = report;
  const expiries = report.expiries.rows.map(([text]) => String(text));
  const expiry = expiries.find((text) => text === shown.expiry) ?? expiries[expiries.length >> 1];
  const smile = calibration.smiles[expiries.indexOf(expiry)];
  return html`<section class="card stack" aria-label="Fit">
      <p role="status"><strong>${summary}</strong></p>
      <div>${calibration.notes.map((note) => html`<p class="help">${note}</p>`)}</div>
    </section>
    <div class="card stack">
      <div class="row shown">
        ${selectField({
          label: 'Expiry',
          value: expiry,
          options: expiries.map((value) => ({ value, label: value })),
          onChange: (value) => onShow({ ...shown, expiry: value }),
        })}
        ${checkField({ label: 'Show the far wings', value: shown.wings, onChange: (wings) => onShow({ ...shown, wings }) })}
      </div>
      <sc-plot .plot=${guard([smile, shown.wings], () => smilePlot(smile, expiry, shown.wings))}></sc-plot>
    </div>
    ${card(report.parameters, 'Of the variance, which starts at v0 and returns to theta.')}
    ${card(report.expiries, 'Errors are from the middle of each quote, in volatility points.')}
    <div class="long-lists stack">
      ${card(report.moved, 'Moves are in volatility points, from the nearer end of the spread. The largest comes first.')}
      ${card(report.reasons, 'Options in the money that are not listed serve only for the forwards.')}
      ${card(report.dropped, 'By expiry and reason.')}
    </div>`;
}

export function introduction(): TemplateResult {
  return html`<section class="card stack">
    <h2>What you can bring</h2>
    <p>An option chain as CBOE, Yahoo or yfinance gives it, or any table with one option a row:</p>
    <pre>
${'Expiry      Type  Strike  Bid   Ask\n2025-03-21  call  190     8.15  8.30\n2025-03-21  put   190     6.40  6.55'}</pre>
    <p>Or a grid of implied volatilities, either way round:</p>
    <pre>${'      90%   100%  110%\n3M    24.1  20.3  18.2\n1Y    23.0  20.8  19.1'}</pre>
    <p>Add a yield curve if you have one: the US Treasury's, EIOPA's, or two columns of tenors and rates.</p>
  </section>`;
}
