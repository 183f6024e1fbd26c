import { capitalized } from '../../io/capitalized.ts';
import type { Scenario } from '../../scenario/schema.ts';
import { isRecord } from '../session/scenario-input.ts';
import type { Memory } from './memory.ts';
import { branchFor, type Schema } from './schema.ts';

export type Path = readonly (string | number)[];

/** Why the engine refused the scenario. `field` is spelled as `pathText` spells it. */
export interface Fault {
  field: string;
  reason: string;
}

export interface FormState {
  scenario: Scenario;
  fault?: Fault;
  /** `field` names what was edited, so that a drag is one step to undo. The memory stays unless one is given. */
  change(scenario: Scenario, field?: string, memory?: Memory): void;
}

export function pathText(path: Path): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`))
    .join('')
    .replace(/^\./, '');
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((parent, key) => (Object.hasOwn(Object(parent), key) ? (parent as never)[key] : undefined), root);
}

/** A copy with one value replaced. Undefined removes a key. */
export function withValue<Root>(root: Root, [key, ...rest]: Path, value: unknown): Root {
  if (key === undefined) return value as Root;
  const child = withValue(valueAt(root, [key]), rest, value);
  if (typeof key === 'number') return Object.assign(Array.isArray(root) ? [...root] : [], { [key]: child }) as Root;
  const entries = Object.entries({ ...(isRecord(root) ? root : {}), [key]: child });
  return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined)) as Root;
}

/** A word of the scenario as a label: `blockSize` and `block-size` become "Block size". */
export function spelledOut(word: string): string {
  const words = word.replace(/(?<=[a-z])[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`).replaceAll('-', ' ');
  return capitalized(words);
}

/** A place in the scenario, with its schema: what an editor is given. */
export class Field {
  readonly form: FormState;
  readonly schema: Schema;
  readonly path: Path;
  readonly required: boolean;
  readonly parent?: Field;

  constructor(form: FormState, schema: Schema, path: Path = [], required = true, parent?: Field) {
    this.form = form;
    this.schema = schema;
    this.path = path;
    this.required = required;
    this.parent = parent;
  }

  /** A whole scenario, to be read and not edited. */
  static reading(scenario: Scenario, schema: Schema): Field {
    return new Field({ scenario, change() {} }, schema);
  }

  get key(): string {
    return String(this.path.at(-1));
  }

  get id(): string {
    return pathText(this.path);
  }

  get title(): string {
    return this.schema.title ?? spelledOut(this.key);
  }

  /** What the scenario says, without the default. */
  get given(): unknown {
    return valueAt(this.form.scenario, this.path);
  }

  get value(): unknown {
    return this.given === undefined ? this.schema.default : this.given;
  }

  /** The schema of the value, once a union has been decided by it. */
  get branch(): Schema | undefined {
    return branchFor(this.schema, this.value);
  }

  /** The fault is in this field or in something inside it. */
  get hasFault(): boolean {
    const { fault } = this.form;
    return !!fault?.field.startsWith(this.id) && !/^[^.[]/.test(fault.field.slice(this.id.length));
  }

  /** The fault in this field as a whole. */
  get ownError(): string | undefined {
    return this.form.fault?.field === this.id ? this.form.fault.reason : undefined;
  }

  child(key: string | number): Field {
    const { properties = {}, prefixItems, items, additionalProperties, required = [] } = this.branch ?? {};
    const member =
      typeof key === 'number' ? (prefixItems?.[key] ?? items) : (valueAt(properties, [key]) ?? additionalProperties);
    return new Field(
      this.form,
      isRecord(member) ? member : {},
      [...this.path, key],
      !Object.hasOwn(properties, key) || required.includes(key as string),
      this,
    );
  }

  /** The fields of an object, but for its `type`. */
  get children(): Field[] {
    return Object.keys(this.branch?.properties ?? {})
      .filter((key) => key !== 'type')
      .map((key) => this.child(key));
  }

  /** The same place under another schema. */
  as(schema: Schema): Field {
    return new Field(this.form, schema, this.path, this.required, this.parent);
  }

  /** The same place in another form, such as one that adds to each edit. */
  inForm(form: FormState): Field {
    return new Field(form, this.schema, this.path, this.required, this.parent);
  }

  /** The same field, where the form must not leave it empty. */
  asRequired(): Field {
    return new Field(this.form, this.schema, this.path, true, this.parent);
  }

  readonly set = (value: unknown): void => {
    this.form.change(withValue(this.form.scenario, this.path, value), this.id);
  };

  /** The value of an object, with several of its fields replaced. */
  merged(values: Record<string, unknown>): unknown {
    return Object.entries(values).reduce((object, [key, value]) => withValue(object, [key], value), this.value);
  }
}
