import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { discrepancyTable, pointsCsv, type Discrepancies } from '../../../analysis/point-tables.ts';
import { attempt, download, type Plot } from '../../kit/index.ts';
import { sampler } from './clients.ts';
import { matrixPlot, pairPlot, type Overlays, type ShownPoints } from './point-plots.ts';
import type { PointsRequest } from './worker.ts';

/** What became of one set: its points or the reason why there are none, and what has been measured so far. */
export interface Outcome {
  series: number;
  request: PointsRequest;
  points?: ShownPoints;
  fault?: string;
  found: Partial<Discrepancies>;
}

export function outcomeCard(
  { series, request, points, fault }: Outcome,
  index: number,
  display: Overlays & { layout: 'pair' | 'matrix' },
): TemplateResult {
  if (!points)
    return html`<div class="card"><p class="notice danger" role="alert">Set ${index + 1}: ${fault}</p></div>`;
  const { layout, grid, shape, histograms } = display;
  const plot = (): Plot =>
    (layout === 'matrix' || points.axes.length > 2 ? matrixPlot : pairPlot)(points, series, display);
  const save = async (): Promise<void> => {
    const all = await sampler.call('points', { ...request, axes: undefined });
    download(`${all.name} points`, 'csv', [...pointsCsv(all)].join(''), 'text/csv');
  };
  return html`<div class="card stack point-card">
    <sc-plot .plot=${guard([points, layout, grid, shape, histograms], plot)}></sc-plot>
    ${points.notes.map((note) => html`<p class="help">${note}</p>`)}
    <div>
      <button type="button" class="link" @click=${() => attempt('The points could not be saved', save)}>
        Download set ${index + 1} as CSV
      </button>
    </div>
  </div>`;
}

/** One table is too wide for the page, so its columns are shared between two cards. */
export function discrepancyCards(outcomes: Outcome[], busy: boolean): unknown {
  const drawn = outcomes.filter(({ points }) => points);
  if (drawn.length === 0) return nothing;
  const sets = drawn.map(({ points }) => points!);
  const found = drawn.map((outcome) => outcome.found);
  const [{ axes, adapter }] = sets;
  const status = busy ? 'Computing…' : `Points by ${adapter}.`;
  const table = discrepancyTable(sets, found, axes);
  const figures = table.columns.map(({ key }) => key).filter((key) => key !== 'points' && key !== 'samples');
  const extreme = figures.filter((key) => key.startsWith('extreme'));
  const notesOf = (key: 'note' | 'extremeNote'): string[] => [...new Set(found.flatMap((own) => own[key] ?? []))];
  return html`<sc-table
      class="card"
      .table=${{ ...table, notes: notesOf('note') }}
      .omit=${['centredSquared', 'dimensions', ...extreme]}
      caption="Smaller is more even. The star discrepancies are exact; the others are over all dimensions. ${status}"
    ></sc-table>
    <sc-table
      class="card"
      .table=${{ ...table, title: 'Extreme discrepancies', notes: notesOf('extremeNote') }}
      .omit=${figures.filter((key) => !extreme.includes(key))}
      caption="The largest gap over all boxes, not only those at the origin. ${status}"
    ></sc-table>`;
}
