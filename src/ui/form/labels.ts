/** The words by which the form knows a place in the scenario. */
import { capitalized } from '../../io/capitalized.ts';
import { timeText } from '../kit/time-text.ts';
import { valueAt, type Field } from './field.ts';
import { rowNoun, shownNamesAt } from './members.ts';
import { kindOf } from './schema.ts';

/** These have a section of their own, and a field's title is enough to find it there. */
const LEFT_OUT_OF_LABELS = ['problem', 'model', 'payoff', 'copula'];

function lowerFirst(text: string): string {
  return /^[A-Z][a-z]+(?![a-z]*')/.test(text) ? text[0].toLowerCase() + text.slice(1) : text;
}

/** What a place in a list of a curve or a surface is called. A value goes by its time and its strike. */
function pointLabel(list: Field, place: number): string | undefined {
  const inRow = list.parent?.key === 'volatilities';
  const table = (inRow ? list.parent : list)?.parent;
  if (!table || !['curve', 'surface'].includes(kindOf(table.schema))) return undefined;
  if (list.key === 'times' || list.key === 'strikes') return `${rowNoun(list)} ${place + 1}`;
  const label = valueAt(table.value, [inRow ? 'strikes' : 'times', place]);
  return `${inRow ? 'Strike' : list.key === 'values' ? 'Value at' : 'Expiry'} ${timeText(label ?? place + 1)}`;
}

/** The label of a field below `parent`, such as "Asset 2, volatility". It is empty for the parent itself. */
export function labelBelow(parent: Field, keys: readonly (string | number)[]): string {
  const words: string[] = [];
  const add = (title: string): number => words.push(words.length > 0 ? lowerFirst(title) : title);
  let field = parent;
  for (const [at, key] of keys.entries()) {
    const [above, isLast] = [field, at === keys.length - 1];
    field = field.child(key);
    const kind = kindOf(above.branch ?? {});
    if (typeof key === 'number') {
      const member = shownNamesAt(field)[key];
      const ofMatrix = above.key !== 'weights' && (kind === 'matrix' || typeof above.path.at(-1) === 'number');
      const point = pointLabel(above, key);
      if (point && typeof above.path.at(-1) === 'number') add(point);
      else if (!point && ofMatrix) words.push(member ?? `entry ${key + 1}`);
      else if (!point && ['numbers', 'times', 'matrix'].includes(kind))
        words.push(`${kind === 'matrix' ? 'row' : 'entry'} ${key + 1}`);
      else {
        words.pop();
        add(point ?? `${rowNoun(above)} ${key + 1}`);
      }
    } else if (key === 'type') {
      words.push(words.length > 0 || above === parent ? 'type' : `${above.title} type`);
    } else if (!Object.hasOwn(above.branch?.properties ?? {}, key)) {
      // A parameter of a formula, or a key that the scenario should not have.
      words.push(key);
    } else if (isLast || !LEFT_OUT_OF_LABELS.includes(key)) {
      add(field.title);
    }
  }
  return words.join(', ');
}

/** The same for a field as the engine spells it, such as `problem.model.assets[1].volatility`. */
export function labelOfPath(parent: Field, path: string): string {
  const keys = Array.from(path.matchAll(/\[(\d+)\]|[^.[]+/g), ([key, index]) => (index ? Number(index) : key));
  return labelBelow(parent, keys);
}

/** The fault in a field or in anything inside it, with the label of what is inside. */
export function errorWithin(field: Field): string | undefined {
  const { fault } = field.form;
  if (!field.hasFault) return undefined;
  const label = labelOfPath(field, fault!.field.slice(field.id.length));
  return label ? `${capitalized(label)}: ${fault!.reason}` : fault!.reason;
}
