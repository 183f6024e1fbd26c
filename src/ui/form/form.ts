import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import type { Scenario } from '../../scenario/schema.ts';
import { selectField } from '../kit/choices.ts';
import { PageElement, property } from '../kit/element.ts';
import { helpButton } from '../kit/help.ts';
import { loadPart } from '../kit/messages.ts';
import type { NumberField } from '../kit/number-field.ts';
import { loadPresets, presets } from '../session/presets.ts';
import { presetScenario, scenarioFrom } from '../session/scenario-input.ts';
import { editor, familyEditor, fieldsEditor, JSON_NOTATION, memberRows, textArea } from './editors.ts';
import { strayKeys } from './extras.ts';
import { Field, withValue, type Fault, type Path } from './field.ts';
import './form.css';
import { labelOfPath } from './labels.ts';
import { memoryOf, remember } from './memory.ts';
import './method-list.ts';
import { afterEdit } from './naming.ts';
import type { RowList } from './row-list.ts';
import { samplingEditor } from './sampling-editor.ts';
import { branchesOf, fits, initialValue, kindOf, tagOf, type Schema } from './schema.ts';
import { memberChoice } from './simple-editors.ts';
import type { TextArea } from './text-area.ts';

/** What the user holds comes first: a product before its model, and risks before their copula and measures. */
const LEADING_SECTIONS = ['payoff', 'margins', 'copula'];
const SCENARIO_NOTATION = {
  ...JSON_NOTATION,
  read: async (text: string) => scenarioFrom(await JSON_NOTATION.read(text)),
};
const SPARE_ENTRIES = 200;
const wideScreen = matchMedia('(min-width: 861px)');

/** A list or object so far past its limit that an editor for each entry would freeze the page. */
function oversized(field: Field): Field | undefined {
  const { value, branch } = field;
  if (typeof value !== 'object' || value === null) return undefined;
  if (Object.keys(value).length > (branch?.maxItems ?? 0) + SPARE_ENTRIES) return field;
  return field.children.map(oversized).find(Boolean);
}

/** The manual's page for each section, by the key of its field or the type of its problem. */
const TOPICS: Record<string, string> = {
  option: 'greeks',
  risk: 'risk',
  formula: 'formulas#problems',
  payoff: 'scenario#options',
  model: 'scenario#options',
  'variance-gamma': 'variance-gamma',
  autocallable: 'products',
  bermudan: 'products',
  measures: 'risk#measures',
  margins: 'page#risks-and-treaties',
  copula: 'copulas',
  methods: 'choosing-a-method',
  sampling: 'choosing-a-method#samples-and-replicates',
};

const OWN_TOPICS = ['variance-gamma', 'autocallable', 'bermudan'];

function section(title: string, topic: string | undefined, content: unknown): TemplateResult {
  return html`<div class="section">
    <details ?open=${wideScreen.matches}>
      <summary><h2>${title}</h2></summary>
      <div class="stack">${content}</div>
    </details>
    ${helpButton(title.toLowerCase(), topic ?? 'test-problems')}
  </div>`;
}

/** The scenario's form, made from its JSON Schema. It emits `scenario-edit`. */
export class ScenarioForm extends PageElement {
  static override properties = {
    schema: property,
    scenario: property,
    fault: property,
    replacements: property,
    asText: property,
  };
  declare schema?: Schema;
  declare scenario: Scenario;
  declare fault?: Fault;
  /** When this changes, text that could not be read is dropped. */
  declare replacements: number;
  /** Shows the scenario as JSON. */
  declare asText: boolean;
  /** The narrowest half-width so far, from which a tolerance starts. */
  halfWidth: () => number | undefined = () => undefined;

  private get textFields(): (NumberField | TextArea)[] {
    return [...this.querySelectorAll<NumberField | TextArea>('sc-number, sc-text-area:defined')];
  }

  /** The first field whose text could not be read, and so is not in the scenario. */
  get unread(): Fault | undefined {
    const field = this.textFields.find(({ fault }) => fault);
    return field && { field: field.label, reason: field.fault! };
  }

  /** Opens whatever hides the first fault, and moves the focus there. */
  async showFault(): Promise<void> {
    const find = (): HTMLElement | null =>
      this.querySelector('[aria-invalid=true], .formula.invalid') ?? this.querySelector('.error');
    this.querySelector<HTMLElement>('.method:has(> .error) .method-name')?.click();
    for (const table of this.querySelectorAll<RowList>('sc-asset-table, sc-risks:defined')) table.revealFault();
    await new Promise(requestAnimationFrame);
    for (let parent = find()?.closest('details'); parent; parent = parent.parentElement!.closest('details'))
      parent.open = true;
    find()?.scrollIntoView({ block: 'center' });
    find()?.focus();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('replacements')) for (const field of this.textFields) field.reset();
    // An edit must know whether the scenario's name is a preset's.
    if (changed.has('scenario') && this.scenario.name !== presets[0].title) loadPart(loadPresets());
  }

  /** Switching editors discards any unreadable text, so the workbench must look for such text again. */
  protected override updated(changed: PropertyValues): void {
    if (changed.has('asText')) this.emit('text-fault', undefined);
  }

  /** The label of a field that the engine names. */
  labelOf(path: string, scenario: Scenario): string {
    return this.schema ? labelOfPath(Field.reading(scenario, this.schema), path) : path;
  }

  private edit(scenario: Scenario, field?: string): void {
    this.scenario = scenario;
    this.emit('scenario-edit', { scenario, field });
  }

  /** Sets some fields as one edit. */
  setValues(values: [Path, unknown][]): void {
    const { schema, scenario } = this;
    const next = values.reduce((whole, [path, value]) => withValue(whole, path, value), scenario);
    this.edit(afterEdit(schema!, scenario, next, memoryOf(scenario)));
  }

  /** Another kind of problem needs other methods too. It comes back as it was left, or starts from its first preset. */
  private async changeProblem(problem: Field, type: string): Promise<void> {
    const all = await loadPresets();
    const { scenario } = this;
    const scenarios = { ...memoryOf(scenario).scenarios, [scenario.problem.type]: scenario };
    const preset = all.find((one) => one.scenario.problem.type === type);
    const member = branchesOf(problem.schema).find((branch) => tagOf(branch) === type)!;
    const next = scenarios[type] ?? (preset ? presetScenario(preset) : scenarioFrom({ problem: initialValue(member) }));
    this.edit(remember({ ...next }, { ...memoryOf(next), scenarios }));
  }

  private renderProblem(problem: Field): TemplateResult {
    const choice = memberChoice(problem, 'Type');
    const onChange = (type: unknown): void => loadPart(this.changeProblem(problem, String(type)));
    const isSection = ({ schema, value }: Field): boolean =>
      fits(schema, value) &&
      (kindOf(schema) === 'family' || (kindOf(schema) === 'rows' && kindOf(schema.items!) === 'family'));
    const rank = ({ key }: Field): number =>
      LEADING_SECTIONS.includes(key) ? LEADING_SECTIONS.indexOf(key) : Infinity;
    const sections = problem.children.filter(isSection).sort((a, b) => rank(a) - rank(b) || 0);
    const own = fieldsEditor(
      problem,
      problem.children.filter((field) => !isSection(field)),
    );
    return html`${section('Problem', TOPICS[problem.child('type').value as string], html`${selectField({ ...choice, onChange })}${keyed(choice.value, own)}`)}
    ${keyed(
      choice.value,
      sections.map((field) =>
        section(
          field.title,
          TOPICS[OWN_TOPICS.find((type) => type === field.child('type').value) ?? field.key],
          kindOf(field.schema) === 'rows' ? memberRows(field) : familyEditor(field, `${field.title} type`),
        ),
      ),
    )}`;
  }

  override render(): unknown {
    const { schema, scenario, fault } = this;
    if (!schema) return nothing;
    const change = (next: Scenario, field?: string, memory = memoryOf(scenario)): void =>
      // An edit of the JSON can reorder rows, so what was remembered about them is dropped.
      this.edit(afterEdit(schema, scenario, next, this.asText ? { ...memory, visits: [] } : memory), field);
    const root = new Field({ scenario, fault, change }, schema);
    const large = oversized(root);
    if (large)
      return html`<p class="error">
        ${labelOfPath(root, large.id) || 'The scenario'}: has too many entries to show. Undo, or open another scenario.
      </p>`;
    if (this.asText) {
      const whole = root.as({
        title: 'Scenario as JSON',
        description: 'The same text that the command line and the library take.',
      });
      return html`<div class="as-text">${textArea(whole, SCENARIO_NOTATION)}</div>`;
    }
    const methods = root.child('methods');
    return html`${strayKeys(root)} ${this.renderProblem(root.child('problem'))}
    ${section('Methods', TOPICS.methods, Array.isArray(methods.value) ? html`<sc-methods .field=${methods}></sc-methods>` : editor(methods))}
    ${section(
      'Sampling',
      TOPICS.sampling,
      samplingEditor(root, () => this.halfWidth()),
    )}`;
  }
}

customElements.define('sc-form', ScenarioForm);
