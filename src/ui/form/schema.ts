import type { Description } from '../../pipeline/fields.ts';
import { isRecord } from '../session/scenario-input.ts';

/** The part of JSON Schema that the scenario's schema uses, with the hints that its fields carry for the form. */
export interface Schema extends Partial<Description> {
  type?: string;
  format?: string;
  title?: string;
  const?: unknown;
  enum?: string[];
  default?: unknown;
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  minItems?: number;
  maxItems?: number;
  items?: Schema;
  prefixItems?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | boolean;
  required?: string[];
  anyOf?: Schema[];
  oneOf?: Schema[];
}

export type Kind =
  | 'number'
  | 'date'
  | 'time'
  | 'times'
  | 'curve'
  | 'surface'
  | 'payments'
  | 'flag'
  | 'choice'
  | 'choices'
  | 'text'
  | 'numbers'
  | 'members'
  | 'matrix'
  | 'rows'
  | 'group'
  | 'parameters'
  | 'family'
  | 'either'
  | 'other';

export function branchesOf(schema: Schema): Schema[] {
  return schema.oneOf ?? schema.anyOf ?? [];
}

/** The `type` that tells a member of a family from the others. */
export function tagOf(schema: Schema): unknown {
  return schema.properties?.type?.const;
}

/** Which editor a field gets. */
export function kindOf(schema: Schema): Kind {
  const branches = branchesOf(schema);
  if (branches.length > 0) {
    if (branches.every(tagOf)) return 'family';
    if (branches[1]?.format === 'date') return 'time';
    return branches[1]?.properties?.values && branches[1].properties.times ? 'curve' : 'either';
  }
  if (schema.enum) return 'choice';
  if (schema.format === 'date') return 'date';
  if (schema.properties?.volatilities && schema.properties.strikes) return 'surface';
  if (schema.type === 'object') return schema.properties ? 'group' : 'parameters';
  if (schema.type !== 'array') {
    return ({ number: 'number', integer: 'number', boolean: 'flag', string: 'text' } as const)[schema.type!] ?? 'other';
  }
  if (String(Object.keys(schema.items?.properties ?? {})) === 'time,amount') return 'payments';
  const listKinds: Partial<Record<Kind, Kind>> = {
    number: 'numbers',
    time: 'times',
    numbers: 'matrix',
    choice: 'choices',
    either: 'members',
    group: 'rows',
    family: 'rows',
  };
  return listKinds[kindOf(schema.prefixItems?.[0] ?? schema.items ?? {})] ?? 'other';
}

/** Whether there is an entry for each of some labels. */
function isTable(labels: unknown, entries: unknown): entries is unknown[] {
  return Array.isArray(labels) && Array.isArray(entries) && labels.length > 0 && labels.length === entries.length;
}

/** Whether a value has the shape that a schema's editor shows. It may still be invalid. */
export function fits(schema: Schema, value: unknown): boolean {
  const listOf = (test: (entry: unknown) => boolean): boolean => Array.isArray(value) && value.every(test);
  switch (kindOf(schema)) {
    case 'number':
      return typeof value === 'number';
    case 'flag':
      return typeof value === 'boolean';
    case 'choice':
    case 'date':
    case 'text':
      return typeof value === schema.type;
    case 'choices':
      return listOf((entry) => schema.items!.enum!.includes(entry as string));
    case 'numbers':
      return listOf((entry) => typeof entry === 'number');
    case 'times':
    case 'matrix':
      return listOf((row) => fits(schema.items!, row));
    case 'rows':
    case 'payments':
      return listOf(isRecord);
    case 'time':
    case 'either':
      return branchesOf(schema).some((branch) => fits(branch, value));
    case 'curve':
      return typeof value === 'number' || (isRecord(value) && isTable(value.times, value.values));
    case 'surface': {
      const { times, strikes, volatilities } = isRecord(value) ? value : ({} as Record<string, unknown>);
      return isTable(times, volatilities) && volatilities.every((row) => isTable(strikes, row));
    }
    case 'other':
      return false;
    default:
      return isRecord(value);
  }
}

/** The branch of a union that a value belongs to, or the schema itself if it is no union. */
export function branchFor(schema: Schema, value: unknown): Schema | undefined {
  const kind = kindOf(schema);
  if (kind === 'family') return branchesOf(schema).find((branch) => isRecord(value) && tagOf(branch) === value.type);
  if (branchesOf(schema).length === 0) return schema;
  const branch = branchesOf(schema).find((candidate) => fits(candidate, value));
  return branch && narrowed(schema, branch);
}

/** A branch with the title and hints of its union. */
export function narrowed({ title, description, unit, slider }: Schema, branch: Schema): Schema {
  return { title, description, unit, slider, ...branch };
}

/** Groups of fields of which only one may be given. The form offers the choice, and starts from the first. */
export function alternativesOf({ properties = {}, required = [] }: Schema): string[][] {
  if (properties.times && properties.maturity) return [['maturity', 'dates'], ['times']];
  const parameter = ['theta', 'alpha', 'correlation'].find((key) => properties[key] && !required.includes(key));
  return properties.tau && parameter ? [[parameter], ['tau'], ['spearman']] : [];
}

/** A valid value to start from. */
export function initialValue(schema: Schema): unknown {
  const kind = kindOf(schema);
  const given = schema.const ?? schema.initial ?? schema.default;
  if (given !== undefined) return given;
  if (branchesOf(schema).length > 0) return initialValue(branchesOf(schema)[0]);
  if (schema.properties) return initialGroup(schema);
  if (schema.prefixItems) return schema.prefixItems.map(initialValue);
  if (schema.type === 'array') return Array.from({ length: schema.minItems ?? 1 }, () => initialValue(schema.items!));
  if (kind === 'number') return Math.min(Math.max(1, schema.minimum ?? 1), schema.maximum ?? Infinity);
  return ({ flag: true, text: '', parameters: {} } as Record<string, unknown>)[kind] ?? schema.enum?.[0];
}

function initialGroup(schema: Schema): unknown {
  const [chosen = []] = alternativesOf(schema);
  const wanted = Object.entries(schema.properties!).filter(
    ([key, field]) =>
      schema.required?.includes(key) ||
      chosen.includes(key) ||
      field.prefilled ||
      (field.default !== undefined && field.initial !== undefined),
  );
  return Object.fromEntries(wanted.map(([key, field]) => [key, initialValue(field)]));
}

/** A slider for a number that has none: from zero to about twice the value, in a few hundred round steps. */
export function sliderAround(value: unknown): [number, number, number] {
  const size = (typeof value === 'number' && Math.abs(value)) || 0.5;
  const power = Math.floor(Math.log10(2 * size));
  const reach = Number(`${Math.ceil((2 * size) / 10 ** power)}e${power}`);
  return [(value as number) > 0 ? 0 : -reach, reach, Number(`1e${power - 2}`)];
}
