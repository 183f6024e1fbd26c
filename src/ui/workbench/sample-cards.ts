/** What the cards that draw samples have in common. */
import { html, type TemplateResult } from 'lit';
import type { Result, Row } from '../../engine/results/result.ts';
import { resultProvenance } from '../../io/export/index.ts';
import '../kit/plot.ts';
import type { Plot } from '../kit/plot-spec.ts';
import type { BackendChoice } from '../kit/view.ts';
import type { SampleRequest } from '../worker/sampling.ts';

export function plotCard(result: Result, plot: Plot, look = 'card'): TemplateResult {
  return html`<sc-plot class=${look} .plot=${{ ...plot, provenance: resultProvenance(result) }}></sc-plot>`;
}

export function waiting(query: { error?: Error }, what: string): TemplateResult {
  return html`<p class="help placeholder">
    ${query.error ? `${what} cannot be shown. ${query.error.message}` : `${what} will be drawn in a moment.`}
  </p>`;
}

export function requestFor({ scenario }: Result, { settings }: Row, backend: BackendChoice): SampleRequest {
  return { problem: scenario.problem, method: settings, seed: scenario.seed, backend };
}
