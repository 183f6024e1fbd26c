/** The files with what the user has said about them, and the changes that the view makes to that. */
import type { PriceSource } from '../../../io/prices/index.ts';
import type { Preview } from '../../../io/prices/preview.ts';
import type { ColumnRole } from '../../../io/prices/reading.ts';
import type { Question, TableOptions } from '../../../io/read/ambiguity.ts';
import type { Source } from '../../../io/read/source.ts';

export interface Input {
  sources: PriceSource[];
  periodsPerYear?: number;
  from?: string;
  to?: string;
  /** The names of series that are not wanted. */
  omitted: string[];
}

const ROLE_OPTIONS = [
  ['asset', 'columns'],
  ['date', 'dateColumn'],
  ['time', 'timeColumn'],
  ['symbol', 'symbolColumn'],
] as const;

export function withSources(input: Input, added: Source[]): Partial<Input> {
  const sources = [...input.sources];
  for (const source of added) {
    let { name } = source;
    for (let copy = 2; sources.some((other) => other.name === name); copy++)
      name = source.name.replace(/(\.\w+)?$/, ` ${copy}$1`);
    sources.push({ ...source, name });
  }
  return { sources, periodsPerYear: undefined };
}

export function withoutSource(input: Input, source: Source): Partial<Input> {
  const sources = input.sources.filter((other) => other !== source);
  return { sources, omitted: [], periodsPerYear: undefined, ...(sources.length === 0 && { from: '', to: '' }) };
}

export function tableOptions({ sources }: Input, { source, sheet = '' }: Preview): TableOptions | undefined {
  const { tables = {} } = sources.find(({ name }) => name === source) ?? {};
  return Object.hasOwn(tables, sheet) ? tables[sheet] : undefined;
}

/** Without a `change`, the table is left to the reader again. */
export function withTableOptions(input: Input, table: Preview, change?: TableOptions): Partial<Input> {
  const options = change && { ...tableOptions(input, table), ...change };
  return {
    sources: input.sources.map((source) =>
      source.name === table.source ? { ...source, tables: { ...source.tables, [table.sheet ?? '']: options } } : source,
    ),
  };
}

/** The role of each column: the one that the user gave it, even if the file cannot be read that way, or the reader's. */
export function rolesOf({ columns }: Preview, options: TableOptions = {}): (ColumnRole | undefined)[] {
  return columns.map(({ role }, index) => {
    const stated = ROLE_OPTIONS.find(([, option]) => options[option]?.includes(index + 1));
    if (stated) return stated[0];
    const listed = ROLE_OPTIONS.flatMap(([own, option]) => (own === role && options[option] ? [options[option]] : []));
    return listed.some((names) => names.every(Number.isInteger)) ? 'unused' : role;
  });
}

/** The options that give one column a new role. The roles that it neither takes nor leaves stay with the reader. */
export function roleChange(roles: (ColumnRole | undefined)[], index: number, role: ColumnRole): TableOptions {
  const change: TableOptions = {};
  for (const [own, option] of ROLE_OPTIONS) {
    const others = roles.flatMap((other, j) => (other === own && j !== index ? j + 1 : []));
    const isSingle = own === 'time' || own === 'symbol';
    if (own === role) change[option] = isSingle ? [index + 1] : [...others, index + 1].sort((a, b) => a - b);
    else if (own === roles[index]) change[option] = others;
  }
  // A column that was taken for the only asset may turn out to hold the dates.
  return change.columns?.length === 0 && role !== 'unused' ? { ...change, columns: undefined } : change;
}

/** The table that the field of a fault names, perhaps with a line or a column after it. */
export function tableAt(field: string, previews: Preview[]): Preview | undefined {
  return previews.findLast(({ name }) => field === name || field.startsWith(`${name}, `));
}

/** An answer holds for the file that was asked about, as the next may come from another country. */
export function withAnswer(input: Input, table: Preview, option: Question['option'], value: unknown): Partial<Input> {
  if (option === 'periodsPerYear') return { periodsPerYear: Number(value) };
  if (option !== 'dateOrder' && option !== 'decimal') return withTableOptions(input, table, { [option]: value });
  return {
    sources: input.sources.map((source) =>
      source.name === table.source ? { ...source, options: { ...source.options, [option]: value } } : source,
    ),
  };
}
