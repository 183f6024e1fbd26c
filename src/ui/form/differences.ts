/** How one scenario differs from another, in the form's words. */
import type { Scenario } from '../../scenario/schema.ts';
import { numberText } from '../kit/number-text.ts';
import { isRecord } from '../session/scenario-input.ts';
import { choiceLabel } from './choice-labels.ts';
import { Field } from './field.ts';
import { labelBelow } from './labels.ts';
import { isSame } from './visits.ts';
import type { Schema } from './schema.ts';

/** A longer value is not spelled out. */
const LONGEST_TEXT = 40;

function valueText(value: unknown, field: Field): string | undefined {
  const percent = field.schema.unit === 'percent';
  if (value === undefined) return 'not set';
  if (value === null) return 'none';
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (typeof value === 'number') return numberText(value, { percent }) + (percent ? '%' : '');
  if (typeof value === 'string') return (field.schema.items ?? field.schema).enum ? choiceLabel(value) : value;
  if (isRecord(value)) {
    if ('type' in value) return field.branch?.title;
    return 'values' in value ? 'a curve' : field.path.includes('assets') ? 'on' : 'by hand';
  }
  const entries = value as unknown[];
  if (!Array.isArray(entries)) return undefined;
  if (entries.some(isRecord) || field.key === 'methods') return String(entries.length);
  return entries.some(Array.isArray) ? 'a matrix' : entries.map((entry) => valueText(entry, field)).join(', ');
}

/** The keys to look into, where the two values have the same shape. */
function sharedKeys({ value: from, key }: Field, { value: to }: Field): (string | number)[] | undefined {
  if (isRecord(from) && isRecord(to)) return from.type === to.type ? Object.keys({ ...from, ...to }) : undefined;
  const areRows = Array.isArray(from) && Array.isArray(to) && (from.some(isRecord) || key === 'methods');
  return areRows && from.length === to.length ? [...from.keys()] : undefined;
}

/** A phrase for each field that differs, such as "Strikes 100 → 110". A default equals the same value given. */
export function differences(schema: Schema, from: Scenario, to: Scenario, keys?: string[]): string[] {
  const roots = [from, to].map((scenario) => Field.reading(scenario, schema));
  const compare = (old: Field, now: Field): string[] => {
    if (isSame(old.value, now.value)) return [];
    const inside = sharedKeys(old, now);
    if (inside) return inside.flatMap((key) => compare(old.child(key), now.child(key)));
    const label = labelBelow(roots[1], now.path);
    const [before, after] = [old, now].map((field) => valueText(field.value, field));
    const fits = before !== after && [before, after].every((text) => text && text.length <= LONGEST_TEXT);
    return [fits ? `${label} ${before} → ${after}` : `${label} changed`];
  };
  const compared = keys ?? Object.keys({ ...from, ...to }).filter((key) => key !== 'name' && key !== 'version');
  return compared.flatMap((key) => compare(roots[0].child(key), roots[1].child(key)));
}
