import { html, nothing, type TemplateResult } from 'lit';
import type { Result, Row } from '../../engine/results/result.ts';
import { counted } from '../../io/counted.ts';
import { formatToError } from '../../io/export/numbers.ts';
import { pageFigure } from '../kit/large-numbers.ts';
import { swatch } from '../kit/series.ts';
import { bestRow, disagreeing, fullestRows, halfWidth, verdictOf } from '../rows/comparison.ts';
import { methodName, spelledNote } from '../rows/method-words.ts';
import { isGrossCededNet, mainOutputs, withoutEnding } from '../rows/outputs.ts';
import { changeText, estimateText, intervalText, ratioText, sizeText } from '../rows/wording.ts';

/** Longer notes are folded away; the table has them in full. */
const SHORT_NOTES = 160;
/** With more prices or measures than this, the table of all outputs is the place to read them. */
const MOST_LISTED = 12;

export interface Pinned {
  row?: Row;
  /** What has changed since, in a few words. */
  changes: string;
}

function pinnedLine(row: Row, { row: pinned, changes }: Pinned): TemplateResult {
  return html`<p class="pinned-line">
    <span class="badge">Pinned</span>
    ${pinned ? html`${pageFigure(estimateText(pinned))}, a change of <b>${pageFigure(changeText(row, pinned))}</b>.` : 'It has no such output.'}
    <span class="muted">${changes}</span>
  </p>`;
}

function answer(row: Row): TemplateResult {
  const error = halfWidth(row);
  return html`<div class="answer">
    <p class="figure">
      <span class="estimate">${pageFigure(formatToError(row.estimate, error))}</span>
      ${error === null ? nothing : html`<span class="half-width">± ${pageFigure(formatToError(error, error))}</span>`}
    </p>
    <p>${error === null ? 'No interval: see the note.' : html`95% interval <b>${pageFigure(intervalText(row))}</b>`}</p>
    <p class="muted">${methodName(row)}; ${sizeText(row)}</p>
  </div>`;
}

/** The other prices or measures. Of gross, ceded and net, they are the other two; a table has the rest. */
function others(result: Result, output: string): unknown {
  const isShown = (name: string): boolean =>
    !isGrossCededNet(result) || withoutEnding(result, name) === withoutEnding(result, output);
  const names = mainOutputs(result).filter((name) => name !== output && isShown(name));
  if (names.length === 0 || names.length > MOST_LISTED) return nothing;
  const tile = (name: string): TemplateResult => {
    const row = bestRow(result.rows, name)!;
    return html`<div>
      <dt>${name}${row.warnings.length > 0 ? html` <span class="warned">(has a warning)</span>` : nothing}</dt>
      <dd>${pageFigure(estimateText(row))}</dd>
    </div>`;
  };
  return html`<dl class="others">${names.map(tile)}</dl>`;
}

function verdict(rows: Row[], final: boolean): unknown {
  const { winner, runnerUp, lead, close } = verdictOf(fullestRows(rows.filter(({ seconds }) => seconds > 0))) ?? {};
  if (!winner || !runnerUp) return nothing;
  const ratios = [
    { title: 'Variance ratio', value: winner.varianceRatio },
    { title: 'Efficiency, with time counted', value: winner.efficiencyRatio },
  ].filter(({ value }) => value !== null);
  return html`<div class="verdict">
    <p class="winner">
      ${swatch(winner.methodIndex)}
      <span><b>${methodName(winner)}</b> ${!final ? 'leads so far' : close ? 'is narrowly ahead' : 'wins'}</span>
    </p>
    ${
      ratios.length > 0
        ? html`<dl>
            ${ratios.map(
              ({ title, value }) =>
                html`<div>
                  <dt>${title}</dt>
                  <dd>${ratioText(value)}</dd>
                </div>`,
            )}
          </dl>`
        : nothing
    }
    <p class="muted">
      ${ratios.length > 0 ? 'Against plain Monte Carlo.' : ''} It is ${ratioText(lead!)} as efficient as the next best
      (${methodName(runnerUp)})${close ? ', which is within the noise' : ''}.
    </p>
  </div>`;
}

/** The answer, from the method with the narrowest interval. Of several methods, also which gives most for its time. */
export function headline(result: Result | undefined, output: string, final: boolean, pinned?: Pinned): TemplateResult {
  const best = result && bestRow(result.rows, output);
  if (!best)
    return html`<div class="headline">
      <p class="figure muted"><span class="estimate">…</span></p>
    </div>`;
  const rows = result.rows.filter((row) => row.output === output);
  const apart = final ? disagreeing(best, fullestRows(rows)).map(methodName) : [];
  const warnings = final ? best.warnings.map(({ message }) => message) : [];
  const notes = final ? best.notes.filter((note) => !warnings.includes(note)) : [];
  return html`<div class="headline">${answer(best)}${verdict(rows, final)}${others(result, output)}</div>
    ${pinned ? pinnedLine(best, pinned) : nothing}
    ${apart.length > 0 ? html`<p class="notice warning footnote">This interval does not meet that of ${apart.join('; or of ')}. That can be chance, or bias in either: try more samples.</p>` : nothing}
    ${warnings.map((warning) => html`<p class="notice warning footnote">${warning}</p>`)}
    ${
      notes.length > 0
        ? html`<details class="help notes" ?open=${halfWidth(best) === null || notes.join(' ').length < SHORT_NOTES}>
            <summary>${counted(notes.length, 'note')} on this estimate</summary>
            ${notes.map((note) => html`<p>${spelledNote(note)}</p>`)}
          </details>`
        : nothing
    }`;
}
