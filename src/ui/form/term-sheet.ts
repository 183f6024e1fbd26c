import { html, nothing, type TemplateResult } from 'lit';
import type { Scenario } from '../../scenario/schema.ts';
import { PageElement, property } from '../kit/element.ts';
import { rounded } from '../kit/number-text.ts';
import { autocallEditor } from './autocall-editor.ts';
import { isLevels, stepDownLevels, stepDownOf } from './autocall-levels.ts';
import { moreSettings, strayKeys } from './extras.ts';
import { valueAt, withValue, type Field } from './field.ts';
import { scheduleEditor } from './schedule-editor.ts';
import { branchesOf } from './schema.ts';
import { numberEditor } from './simple-editors.ts';
import './term-sheet.css';

const TERMS = ['coupon', 'couponBarrier', 'memory', 'knockIn', 'monitoring'];
const MID_LIFE = ['missedCoupons', 'knockedIn'];
const PLACED = ['notional', 'maturity', 'dates', 'times', 'autocall', 'initial', ...TERMS, ...MID_LIFE];

/** An autocallable's fields in the order of a term sheet. */
class TermSheet extends PageElement {
  static override properties = { field: property, editor: property };
  declare field: Field;
  declare editor: (field: Field) => unknown;

  /** The number of fixings, up to the most levels that a note may have. */
  private countIn(scenario: Scenario): number {
    const { path } = this.field;
    const count = valueAt(scenario, [...path, 'times', 'length']) ?? valueAt(scenario, [...path, 'dates']);
    const most = branchesOf(this.field.child('autocall').schema)[1].maxItems!;
    return Math.min(Math.max(Math.floor(Number(count)) || 1, 1), most);
  }

  /** A step-down follows the number of fixings, unless so few are left that its step would be lost. */
  private withLevels(scenario: Scenario): Scenario {
    const path = [...this.field.path, 'autocall'];
    const [levels, count] = [valueAt(scenario, path), this.countIn(scenario)];
    const terms = isLevels(levels) && levels.length !== count && stepDownOf(levels);
    return terms && terms.first < count ? withValue(scenario, path, stepDownLevels(terms, count)) : scenario;
  }

  private renderInitial(initial: Field): unknown {
    const spots = [valueAt(initial.form.scenario, ['problem', 'model', 'assets'])]
      .flat()
      .map((asset) => valueAt(asset, ['spot']));
    if (!spots.every((spot) => typeof spot === 'number')) return this.editor(initial);
    if (initial.given !== undefined && !Array.isArray(initial.given)) return this.editor(initial);
    const placeholder = `the spots: ${spots.map((spot) => rounded(spot, 6)).join('; ')}`;
    const fix = html`<button type="button" class="link" @click=${() => initial.set(spots)}>
      Fix them at today's spots
    </button>`;
    return html`<div>${numberEditor(initial, { placeholder })}${initial.given ? nothing : fix}</div>`;
  }

  override render(): TemplateResult {
    const { editor } = this;
    const { form } = this.field;
    const change: typeof form.change = (scenario, ...rest) => form.change(this.withLevels(scenario), ...rest);
    const note = this.field.inForm({ ...form, change });
    const fieldsOf = (keys: string[]): Field[] => keys.map((key) => note.child(key));
    return html`${strayKeys(note)} ${editor(note.child('notional'))} ${scheduleEditor(note)}
    ${autocallEditor(note.child('autocall'), this.countIn(form.scenario), editor)} ${fieldsOf(TERMS).map(editor)}
    ${this.renderInitial(note.child('initial'))} ${moreSettings(fieldsOf(MID_LIFE), editor, 'A note that has begun')}
    ${moreSettings(
      note.children.filter(({ key }) => !PLACED.includes(key)),
      editor,
    )}`;
  }
}

customElements.define('sc-term-sheet', TermSheet);
