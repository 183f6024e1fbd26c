/** The autocall levels: one for all fixings, or one for each, which a step-down can write. */
import { range } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { counted } from '../../io/counted.ts';
import { segmentsField } from '../kit/choices.ts';
import { isLevels, stepDownLevels, stepDownOf, type Levels, type StepDown } from './autocall-levels.ts';
import type { Field } from './field.ts';
import { errorWithin } from './labels.ts';
import { branchesOf, narrowed, type Schema } from './schema.ts';
import { errorLine, numberEditor } from './simple-editors.ts';
import { switchNotation } from './visits.ts';

const USUAL_STEP = 0.01;

function link(text: string, onClick: () => void): TemplateResult {
  return html`<div><button type="button" class="link" @click=${onClick}>${text}</button></div>`;
}

function stepDownFields(field: Field, terms: StepDown, count: number): TemplateResult[] {
  const number = (key: keyof StepDown, label: string, help: string, max: number): TemplateResult =>
    html`<sc-number
      .label=${label}
      .help=${help}
      .unit=${key === 'first' ? undefined : 'percent'}
      .integer=${key === 'first'}
      .min=${key === 'step' ? -max : Number(key === 'first')}
      .max=${max}
      .value=${terms[key]}
      @value-change=${({ detail }: CustomEvent<number>) => field.set(stepDownLevels({ ...terms, [key]: detail }, count))}
    ></sc-number>`;
  return [
    number('first', 'First call', 'The first fixing that can call, counted from 1.', count),
    number('start', 'Start level', 'The autocall level at that fixing.', 100),
    number('step', 'Step down', 'What the level falls by at each later fixing.', 1),
  ];
}

function levelGrid(field: Field, levels: Levels, level: Schema): TemplateResult {
  const cell = (at: number): TemplateResult => {
    const onChange = (value?: number): void => field.set(levels.with(at, value ?? null));
    const options = { label: `Level at fixing ${at + 1}`, bare: true, optional: true, placeholder: 'none', onChange };
    return html`<li>${numberEditor(field.child(at).as(level), options)}</li>`;
  };
  return html`<div>
    <ol class="levels" aria-label="Level at each fixing">
      ${range(levels.length).map(cell)}
    </ol>
    <p class="help">The level at each fixing, in percent. Leave it blank where the note cannot be called.</p>
  </div>`;
}

/** `count` is the number of fixings. A value of another shape gets `fallback`. */
export function autocallEditor(field: Field, count: number, fallback: (field: Field) => unknown): unknown {
  const { value, parent, key, schema } = field;
  const levels = isLevels(value) ? value : undefined;
  if (!levels && typeof value !== 'number') return fallback(field);
  const level = narrowed(schema, branchesOf(schema)[0]);
  const start = [value as number | Levels].flat().find((own) => own !== null) ?? 1;
  const usual = stepDownLevels({ first: 1, start, step: Math.min(USUAL_STEP, start / count) }, count);
  const notations = { parent: parent!, choice: key, keys: [key], current: !!levels };
  const choice = segmentsField({
    label: 'Autocall',
    value: !!levels,
    options: [
      { value: false, label: 'One level' },
      { value: true, label: 'Step-down or list' },
    ],
    onChange: (listed) => switchNotation(notations, listed, () => ({ [key]: listed ? usual : start })),
  });
  if (!levels) return [choice, numberEditor(field.as(level))];
  const terms = stepDownOf(levels);
  const fitted = range(count).map((at) => (at < levels.length ? levels[at] : (levels.at(-1) ?? null)));
  return html`${choice}
    <div class="stack inset">
      ${terms ? stepDownFields(field, terms, count) : nothing} ${levelGrid(field, levels, level)}
      ${errorLine(errorWithin(field))}
      ${levels.length === count ? nothing : link(`Make it ${counted(count, 'level')}`, () => field.set(fitted))}
      ${terms || count < 2 ? nothing : link('Replace them by a step-down', () => field.set(usual))}
    </div>`;
}
