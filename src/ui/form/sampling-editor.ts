import { html, nothing, type TemplateResult } from 'lit';
import { significant } from '../../math/significant.ts';
import { segments } from '../kit/choices.ts';
import { editor } from './editors.ts';
import type { Field } from './field.ts';
import { switchNotation } from './visits.ts';
import { branchesOf } from './schema.ts';
import { numberEditor } from './simple-editors.ts';

const POWERS: [number, number, number] = [6, 20, 1];
const STUDY_SIZES = 6;

/** The sizes of a convergence study that ends at `largest`, each twice the one before. */
function studyUpTo(largest: number, count = STUDY_SIZES): number[] {
  const sizes = Array.from({ length: count }, (_, index) => Math.round(largest / 2 ** (count - 1 - index)));
  return sizes.filter((size) => size >= 16 || size === largest);
}

/** How much to simulate: one size, a list of sizes, or whatever a tolerance takes. `halfWidth` is the best so far. */
export function samplingEditor(scenario: Field, halfWidth: () => number | undefined): TemplateResult {
  const [samples, tolerance] = [scenario.child('samples'), scenario.child('tolerance')];
  const [one, many] = branchesOf(samples.schema);
  const sizes = [samples.value].flat().filter((size) => typeof size === 'number');
  const largest = sizes.length > 0 ? Math.max(...sizes) : (samples.schema.default as number);
  const mode = tolerance.given !== undefined ? 'tolerance' : Array.isArray(samples.value) ? 'study' : 'size';
  const keys = ['samples', 'tolerance', 'timeLimit'];
  const onChange = (next: string): void =>
    switchNotation({ parent: scenario, choice: 'sampling', keys, current: mode, independent: true }, next, () =>
      next === 'tolerance'
        ? { tolerance: significant(halfWidth() || 0.01, 1), timeLimit: scenario.child('timeLimit').given }
        : { samples: next === 'study' ? studyUpTo(largest) : largest },
    );
  const options = [
    { value: 'size', label: 'One size' },
    { value: 'study', label: 'Convergence' },
    { value: 'tolerance', label: 'To a tolerance' },
  ];
  const size = {
    ...one,
    title: 'Samples',
    slider: POWERS,
    default: largest,
    description: 'Points in one replicate. Powers of two do best.',
  };
  const sizeEditor = (): TemplateResult => numberEditor(samples.as(size), { powers: true });
  const studyEditor = (): TemplateResult =>
    html` <sc-number
        label="Samples"
        help="Points in one replicate, at the largest size."
        integer
        powers
        .min=${one.minimum}
        .max=${one.maximum}
        .slider=${POWERS}
        .value=${largest}
        @value-change=${({ detail }: CustomEvent<number>) => samples.set(studyUpTo(detail, Math.max(sizes.length, STUDY_SIZES)))}
      ></sc-number>
      ${numberEditor(samples.as({ ...many, title: 'Sizes', description: 'Every method runs at each of these sizes.' }))}`;
  const timeLimit = scenario.child('timeLimit');
  return html`${segments({ label: 'How much to simulate', value: mode, options, onChange })}
  ${mode === 'tolerance' ? numberEditor(tolerance.asRequired()) : nothing}
  ${mode === 'tolerance' && !samples.hasFault ? nothing : Array.isArray(samples.value) ? studyEditor() : sizeEditor()}
  ${mode === 'tolerance' || timeLimit.given !== undefined ? editor(timeLimit) : nothing}
  ${editor(scenario.child('replicates'))} ${editor(scenario.child('seed'))} ${editor(scenario.child('name'))}`;
}
