/** One number of a scenario, by its field as errors spell it, such as `problem.model.assets[0].volatility`. */
import { ScenarioError } from '../pipeline/errors.ts';
import { quoted, suggestion } from '../pipeline/fields.ts';

export interface NumberAt<Whole> {
  value: number;
  /** A copy of the whole with another value there. */
  with(value: number): Whole;
}

/** With `[*]` for a place in a list, all its entries take the one value. */
function entryAt<Whole>(whole: Whole, field: string): NumberAt<Whole> {
  const refuse = (reason: string): never => {
    throw new ScenarioError('field', reason);
  };
  const keys = field.split(/\]?\.|\]?\[|\]$/).filter(Boolean);
  const find = (part: unknown, depth: number): NumberAt<unknown> => {
    const [key, parent] = [keys[depth], keys.slice(0, depth).join('.') || 'the scenario'];
    if (key === undefined) {
      const hint = Array.isArray(part) ? `; write ${field}[0] for its first entry, or ${field}[*] for all` : '';
      return typeof part === 'number'
        ? { value: part, with: (value) => value }
        : refuse(`${field} is ${quoted(part)}, not a number${hint}`);
    }
    if (part === null || typeof part !== 'object')
      return refuse(`${parent} is ${quoted(part)}, and has no ${quoted(key)}`);
    const every = key === '*' && Array.isArray(part) && part.length > 0;
    if (!every && !Object.keys(part).includes(key)) {
      const known = Array.isArray(part)
        ? `it has ${part.length} entries, counted from 0`
        : suggestion(key, Object.keys(part));
      return refuse(`${parent} has no ${quoted(key)} to start from; ${known}`);
    }
    const entries = Object.entries(part);
    const found = new Map(
      entries.flatMap(([own, inner]) =>
        (every ? inner !== null : own === key) ? [[own, find(inner, depth + 1)]] : [],
      ),
    );
    return {
      value: [...found.values()][0]?.value ?? refuse(`${parent} has no number`),
      with(value) {
        const next = entries.map(([own, inner]) => [own, found.get(own)?.with(value) ?? inner]);
        return Array.isArray(part) ? next.map(([, inner]) => inner) : Object.fromEntries(next);
      },
    };
  };
  return find(whole, 0) as NumberAt<Whole>;
}

/** Errors are for the field `field`. The two entries of a pair in a correlation matrix move together. */
export function numberAt<Whole>(whole: Whole, field: string): NumberAt<Whole> {
  const found = entryAt(whole, field);
  const mirrored = field.replace(/(?<=correlation)(\[\d+\])(\[\d+\])$/, '$2$1');
  return { value: found.value, with: (value) => entryAt(found.with(value), mirrored).with(value) };
}
