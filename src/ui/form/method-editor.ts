import { html, nothing, type TemplateResult } from 'lit';
import { selectField } from '../kit/choices.ts';
import { PageElement, property } from '../kit/element.ts';
import { Query } from '../kit/query.ts';
import { engine } from '../worker/engine.ts';
import { choiceLabel } from './choice-labels.ts';
import { moreSettings, strayKeys } from './extras.ts';
import { withValue, type Field } from './field.ts';
import { switchNotation } from './visits.ts';
import { kindOf } from './schema.ts';
import { errorLine, flagEditor, numberEditor, textEditor } from './simple-editors.ts';

const MAIN_KEYS = [
  'points',
  'path',
  'sampler',
  'lhsd',
  'control',
  'antithetic',
  'importance',
  'stratify',
  'preintegrate',
];
/** Settings of one point set, which go when another is chosen and return with it. */
const POINT_KEYS = [
  'randomize',
  'centred',
  'generator',
  'vector',
  'tent',
  'multiplier',
  'increment',
  'modulus',
  'start',
  'cuts',
];
/** For each number, a value that is refused only where the setting as such does not apply. */
const TRIAL_VALUES: Record<string, unknown> = {
  generator: 1,
  vector: [1],
  multiplier: 16807,
  modulus: 2 ** 31 - 1,
  increment: 1,
  start: 1,
  cuts: [2],
  blockSize: 1,
  blockSizes: [1],
  thresholds: [0.9],
  padAfter: 1,
  strata: 2,
};

function changed(method: unknown, key: string, value: unknown): unknown {
  const base = key === 'points' ? POINT_KEYS.reduce((rest, own) => withValue(rest, [own], undefined), method) : method;
  return withValue(base, [key], value);
}

function trialValues({ schema, key }: Field): unknown[] {
  return schema.enum ?? (kindOf(schema) === 'flag' ? [true] : key in TRIAL_VALUES ? [TRIAL_VALUES[key]] : []);
}

/** The settings of one method. The engine is asked about every choice, and one that it refuses is disabled. */
class MethodEditor extends PageElement {
  static override properties = { field: property, settings: property };
  declare field: Field;
  /** The method with its defaults filled in, if it is valid. */
  declare settings?: Record<string, unknown>;
  private readonly verdicts = new Query(this, (input: { problem: unknown; methods: unknown[] }, signal) =>
    engine.call('describeMethods', input, { signal }),
  );

  private renderSetting(setting: Field, refusal: (value: unknown) => string | undefined): unknown {
    const { schema, key, value, title: label } = setting;
    const usual = this.settings?.[key];
    const refusals = trialValues(setting).map(refusal);
    const unavailable = value === undefined && refusals.every(Boolean) ? refusals[0] : undefined;
    if (unavailable && POINT_KEYS.includes(key)) return nothing;
    const help = unavailable ? `Not available: ${unavailable}` : schema.description;
    if (kindOf(schema) === 'flag') return flagEditor(setting, refusals[0]);
    if (kindOf(schema) === 'text') return textEditor(setting);
    if (!schema.enum) {
      const placeholder = typeof usual === 'number' ? String(usual) : '';
      return numberEditor(setting.as({ ...schema, description: help }), { disabled: !!unavailable, placeholder });
    }
    const unset =
      value === undefined && usual
        ? `${choiceLabel(String(usual))} (default)`
        : value === undefined || ['lhsd', 'control'].includes(key)
          ? 'None'
          : 'Default';
    const options = [
      { value: undefined, label: unset },
      ...schema.enum.map((word, index) => ({ value: word, label: choiceLabel(word), refusal: refusals[index] })),
    ];
    const points = { parent: this.field, choice: key, keys: [key, ...POINT_KEYS], current: value, independent: true };
    const onChange = (next: unknown): void =>
      key === 'points' ? switchNotation(points, next, () => ({ points: next })) : setting.set(next);
    return selectField({ label, value, options, help, error: setting.ownError, disabled: !!unavailable, onChange });
  }

  override render(): TemplateResult {
    const { field } = this;
    const settings = field.children;
    const trials = settings.flatMap((setting) => trialValues(setting).map((value) => ({ key: setting.key, value })));
    const methods = trials.map(({ key, value }) => changed(field.value, key, value));
    const verdicts = this.verdicts.ask({ problem: field.form.scenario.problem, methods });
    const edit = (setting: Field): unknown =>
      this.renderSetting(setting, (value) => {
        const fault =
          verdicts?.[trials.findIndex((trial) => trial.key === setting.key && trial.value === value)]?.fault;
        // A method that is invalid for another reason is no ground for disabling this choice.
        return this.settings || fault?.field.endsWith(setting.key) ? fault?.reason : undefined;
      });
    return html`<div class="stack">
      ${errorLine(field.ownError)} ${strayKeys(field)} ${MAIN_KEYS.map((key) => edit(field.child(key)))}
      ${moreSettings(
        settings.filter(({ key }) => !MAIN_KEYS.includes(key)),
        edit,
      )}
    </div>`;
  }
}

customElements.define('sc-method', MethodEditor);
