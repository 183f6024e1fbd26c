/** What the Data view says of a file that it cannot use as it is. */
import { html, nothing, type TemplateResult } from 'lit';
import type { Question } from '../../../io/read/ambiguity.ts';
import type { Fault } from './worker.ts';

/** A file that was refused, or a question about it, with a button for each answer. */
export function faultNotice(
  { field, reason, question }: Omit<Fault, 'question'> & { question?: Question<string> },
  answer: (value: unknown) => void,
  whereToEnter = 'Enter it under Model and market.',
): TemplateResult {
  const asks = question && !question.overrules;
  const buttons = question?.choices.map(({ value, meaning }) => {
    const label = question.option === 'periodsPerYear' ? `${value} a year, ${meaning}` : meaning;
    return html`<button type="button" @click=${() => answer(value)}>${label}</button>`;
  });
  return html`<div class="notice stack fault ${asks ? 'warning' : 'danger'}" role="alert">
    <p>
      <strong>${field}:</strong>
      ${reason}.${asks ? (question.choices.length > 1 || question.option === 'periodsPerYear' ? ' Which is meant?' : ` ${whereToEnter}`) : ''}
    </p>
    ${buttons ? html`<div class="row">${buttons}</div>` : nothing}
  </div>`;
}

/** Offers to calibrate a model to files of option quotes that were dropped as price histories. */
export function quotesNotice(names: string[], onCalibrate: () => void): TemplateResult {
  return html`<div class="notice stack fault warning" role="alert">
    <p><strong>${names.join(', ')}:</strong> this looks like option quotes, not a price history.</p>
    <div class="row"><button type="button" class="primary" @click=${onCalibrate}>Calibrate a model to it</button></div>
  </div>`;
}

/** Offers to fit a file of claims that was dropped as a price history. */
export function claimsButton(onFit: () => void): TemplateResult {
  return html`<p><button type="button" class="primary" @click=${onFit}>Fit it as insurance claims</button></p>`;
}
