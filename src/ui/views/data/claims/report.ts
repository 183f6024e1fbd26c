/** What was fitted to the claims, and what stands in its place. */
import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import type { Table } from '../../../../io/export/index.ts';
import { meanExcessPlot, quantilePlot } from './plots.ts';
import type { LineReport, Report } from './worker.ts';

function card(table: Table | undefined, caption = ''): unknown {
  return table?.rows.length
    ? html`<sc-table class="card" topic="claims" .table=${table} caption=${caption}></sc-table>`
    : nothing;
}

export function claimsReport(report: Report, line: LineReport, onThreshold: (at: number) => void): TemplateResult {
  const plots = [
    line.meanExcesses.length > 0
      ? html`<sc-plot class="card" .plot=${guard([line], () => meanExcessPlot(line, onThreshold))}></sc-plot>`
      : nothing,
    line.size ? html`<sc-plot class="card" .plot=${guard([line], () => quantilePlot(line))}></sc-plot>` : nothing,
  ];
  return html`${card(report.overview, report.summary)}
    <div class="columns">${plots}</div>
    ${report.notes.map((note) => html`<p class="notice warning">${note}</p>`)}
    ${card(line.sizes, 'By maximum likelihood. A lower AIC is a better fit.')}
    ${report.counts ? html`<div class="columns">${card(report.counts)}${card(report.years)}</div>` : nothing}
    ${card(report.dependence, 'From claims that share a row, and from counts that rise together.')}
    ${card(report.dropped)}`;
}

export function introduction(): TemplateResult {
  return html`<section class="card stack">
    <h2>What you can bring</h2>
    <p>A list with one row a claim, with or without dates:</p>
    <pre>${'Date        Line   Amount\n2021-02-11  Motor   18400\n2021-02-19  Fire   261000'}</pre>
    <p>Or a column for each line of business. Zeros mean no claim, and a column of totals is left out:</p>
    <pre>
${'Date        Building  Contents  Total\n2021-02-19  200000    61000     261000\n2021-03-02  48000     0         48000'}</pre>
  </section>`;
}
