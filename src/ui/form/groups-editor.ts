import { range } from 'd3';
import { html, nothing, type TemplateResult } from 'lit';
import { segmentsField } from '../kit/choices.ts';
import { PageElement, property } from '../kit/element.ts';
import { icon, iconButton } from '../kit/icons.ts';
import { strayKeys } from './extras.ts';
import { withValue, type Field } from './field.ts';
import { groupLists, regrouped, ungrouped } from './groups.ts';
import { errorWithin } from './labels.ts';
import { givenNames, memberNames, shownNamesAt } from './members.ts';
import { memoryOf } from './memory.ts';
import { errorLine, textInput } from './simple-editors.ts';

const NEW_COPULA = { type: 'gaussian', correlation: 0.5 };

/** A button for each name, pressed if its index is among the chosen. */
function namePicker(
  field: Field,
  names: string[],
  chosen: number[],
  onChange: (chosen: number[]) => void,
  help = field.schema.description,
): TemplateResult {
  const toggle = (at: number): void => onChange(range(names.length).filter((i) => chosen.includes(i) !== (i === at)));
  return html`<div class="field" role="group" aria-label=${field.title}>
    <span class="label">${field.title}</span>
    <div class="wide row chips names">
      ${names.map((name, at) => html`<button type="button" aria-pressed=${chosen.includes(at)} @click=${() => toggle(at)}>${name}</button>`)}
    </div>
    <p class=${errorWithin(field) ? 'error' : 'help'}>${errorWithin(field) ?? help}</p>
  </div>`;
}

/** A copula's `rotation` if it joins a pair, and else its `flip`. Either is shown once it is set. */
class TurnEditor extends PageElement {
  static override properties = { field: property };
  declare field: Field;

  override render(): unknown {
    const { field } = this;
    const names = shownNamesAt(field);
    if (field.given === undefined && (names.length === 2) !== (field.key === 'rotation')) return nothing;
    if (field.key === 'flip') {
      const chosen = [field.value ?? []].flat().map((number) => Number(number) - 1);
      return namePicker(field, names, chosen, (next) =>
        field.set(next.length > 0 ? next.map((i) => i + 1) : undefined),
      );
    }
    return segmentsField({
      label: field.title,
      value: field.value ?? 0,
      options: field.schema.enum!.map((value) => ({ value, label: `${value}°` })),
      help: field.schema.description,
      error: errorWithin(field),
      onChange: (degrees) => field.set(degrees || undefined),
    });
  }
}

/** The groups of a copula, each with its risks and its own copula. */
class GroupsEditor extends PageElement {
  static override properties = { field: property, editor: property };
  declare field: Field;
  declare editor: (field: Field) => unknown;

  private get lists(): number[][] {
    return groupLists(this.field.parent!.value, givenNames(this.field.form.scenario.problem));
  }

  private regroup(lists: (number[] | undefined)[], edit = (copula: object): object => copula): void {
    const { form, path, value } = this.field.parent!;
    const copula = edit(regrouped(value as object, givenNames(form.scenario.problem), lists));
    // What is remembered of the copulas inside is about other risks.
    const memory = memoryOf(form.scenario);
    const visits = memory.visits.filter((visit) => !visit.path.includes('groups') && !visit.path.includes('between'));
    form.change(withValue(form.scenario, path, copula), undefined, { ...memory, visits });
  }

  private renderGroup(index: number, names: string[]): TemplateResult {
    const { lists } = this;
    const group = this.field.child(index);
    const title = `Group ${index + 1}`;
    const choose = (risks: number[]): void =>
      this.regroup(lists.map((list, g) => (g === index ? risks : ungrouped(list, [risks]))));
    const remove = (): void => this.regroup(lists.map((list, g) => (g === index ? undefined : list)));
    return html`<div class="member stack tight" role="group" aria-label=${title}>
      <div class="member-head">
        ${textInput(group.child('name'), `Name of group ${index + 1}`, title)}
        ${iconButton('close', `Remove group ${index + 1}`, remove)}
      </div>
      ${errorLine(group.child('name').ownError)} ${strayKeys(group)}
      ${namePicker(group.child('risks'), names, lists[index], choose, 'Choosing a risk takes it out of any other group.')}
      ${this.editor(group.child('copula'))}
    </div>`;
  }

  override render(): TemplateResult {
    const { field, lists } = this;
    const names = memberNames(field.form.scenario.problem);
    const alone = ungrouped(range(names.length), lists);
    const add = (): void =>
      this.regroup([...lists, alone.slice(0, 2)], (copula) =>
        withValue(copula, ['groups', lists.length, 'copula'], NEW_COPULA),
      );
    return html`${errorLine(field.ownError)} ${lists.map((_, index) => this.renderGroup(index, names))}
      ${alone.length > 0 ? html`<p class="help">Each a group of its own: ${alone.map((i) => names[i]).join(', ')}.</p>` : nothing}
      <div>
        <button type="button" class="link" ?disabled=${lists.length >= field.schema.maxItems!} @click=${add}>
          ${icon('add')}Add group
        </button>
      </div>`;
  }
}

customElements.define('sc-turn', TurnEditor);
customElements.define('sc-groups', GroupsEditor);
