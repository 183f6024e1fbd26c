/** The assets or margins of a problem, and the lists and matrices that have an entry for each of them. */
import { range, sum, transpose } from 'd3';
import { significant } from '../../math/significant.ts';
import { limits } from '../../pipeline/limits.ts';
import { isRecord } from '../session/scenario-input.ts';
import { valueAt, withValue, type Field, type Path } from './field.ts';
import { groupLists, regrouped, ungrouped, withMembers } from './groups.ts';
import { memoryOf, type Visit } from './memory.ts';
import { initialValue } from './schema.ts';

const MEMBER_PATHS: Path[] = [['model', 'assets'], ['margins']];

/** What one row of a list is called: "Asset" for "Assets". */
export function rowNoun(list: Field): string {
  return list.title.replace(/ies$/, 'y').replace(/(?<=ch)es$|s$/, '');
}

function memberPath(problem: unknown): Path | undefined {
  return MEMBER_PATHS.find((path) => Array.isArray(valueAt(problem, path)));
}

/** The name of each member that has one. */
export function givenNames(problem: unknown): (string | undefined)[] {
  const path = memberPath(problem);
  const members = path ? (valueAt(problem, path) as unknown[]) : [];
  return members.map((member) => (isRecord(member) && typeof member.name === 'string' && member.name) || undefined);
}

export function memberNames(problem: unknown): string[] {
  const noun = memberPath(problem)?.at(-1) === 'assets' ? 'Asset' : 'Risk';
  return givenNames(problem).map((name, index) => name ?? `${noun} ${index + 1}`);
}

type Place = { form: { scenario: { problem: unknown } }; path: Path };

/** The names along a matrix at some field: those of the members, of one group's risks, or of the groups. */
export function namesAt(field: Place, names = givenNames(field.form.scenario.problem)): (string | undefined)[] {
  const { problem } = field.form.scenario;
  const [, , key, index] = field.path;
  const lists = groupLists(valueAt(problem, ['copula']), givenNames(problem));
  if (key === 'groups') return (lists[index as number] ?? []).map((risk) => names[risk]);
  if (key !== 'between') return names;
  const groups = lists.map((_, g) => String(valueAt(problem, ['copula', 'groups', g, 'name']) ?? `Group ${g + 1}`));
  return [...groups, ...ungrouped(range(names.length), lists).map((risk) => names[risk])];
}

export const shownNamesAt = (field: Place): string[] =>
  namesAt(field, memberNames(field.form.scenario.problem)) as string[];

/** A new member has the weight of the one that it copies. It starts uncorrelated, which keeps a valid matrix valid. */
function rearranged(value: unknown, key: string, names: (string | undefined)[], order: number[]): unknown {
  const count = names.length;
  const isCopy = (place: number): boolean => order.indexOf(order[place]) < place;
  const kept = order.map((old, place) => (isCopy(place) ? count + place : old));
  if (isRecord(value)) {
    if (value.type === 'groups') {
      const lists = groupLists(value, names).map((list) => list.filter((risk) => order.includes(risk)));
      return regrouped(value, names, lists, kept);
    }
    if (value.flip) return withMembers(value, range(count), kept);
    return Object.fromEntries(
      Object.entries(value).map(([name, child]) => [name, rearranged(child, name, names, order)]),
    );
  }
  if (!Array.isArray(value)) return value;
  const matrix = value.every((row) => Array.isArray(row) && row.length === count);
  if (key === 'weights' && matrix) return value.map((row) => order.map((old) => row[old]));
  if (value.length !== count) return value;
  if (key === 'weights' || key === 'initial') return order.map((old) => value[old]);
  if (!matrix) return value;
  return order.map((row, i) =>
    order.map((column, j) => (i !== j && (isCopy(i) || isCopy(j)) ? 0 : value[row][column])),
  );
}

function startsWith(path: Path, start: Path): boolean {
  return start.every((key, at) => key === path[at]);
}

/**
 * Rearranges a list inside `value`, which is at `place` in the scenario: row i becomes a copy of row `order[i]`. If the
 * list is of assets or margins, their weights and correlations are rearranged too.
 */
function withRows(value: unknown, place: Path, list: Field, order: number[]): unknown {
  const members = memberPath(list.form.scenario.problem);
  const ofMembers = members && list.id === ['problem', ...members].join('.');
  const followed = ofMembers ? rearranged(value, '', givenNames(list.form.scenario.problem), order) : value;
  const inner = list.path.slice(place.length);
  const rows = startsWith(list.path, place) && valueAt(followed, inner);
  if (!Array.isArray(rows)) return followed;
  const copies = order.map((old, at) =>
    order.indexOf(old) < at && isRecord(rows[old]) ? withValue(rows[old], ['name'], undefined) : rows[old],
  );
  return withValue(followed, inner, copies);
}

/** What is remembered of a row goes where the row goes, and what is remembered of all rows is rearranged like them. */
function movedVisit(visit: Visit, list: Field, order: number[]): Visit[] {
  const { path } = visit;
  const depth = list.path.length;
  if (path.length > depth && startsWith(path, list.path)) {
    const place = order.indexOf(path[depth] as number);
    return place < 0 ? [] : [{ ...visit, path: path.with(depth, place) }];
  }
  const [value, became] = [visit.value, visit.became].map((old) => withRows(old, path, list, order));
  return [{ ...visit, value, became }];
}

/** Makes row i of a list a copy of its row `order[i]`. `edit` may then change the rows, in the same step. */
export function arrangeRows(list: Field, order: number[], edit = (rows: unknown[]): unknown[] => rows): void {
  const { scenario, change } = list.form;
  const memory = memoryOf(scenario);
  const arranged = withRows(withValue(scenario, list.path, list.value), [], list, order) as typeof scenario;
  const edited = withValue(arranged, list.path, edit(valueAt(arranged, list.path) as unknown[]));
  change(edited, undefined, { ...memory, visits: memory.visits.flatMap((visit) => movedVisit(visit, list, order)) });
}

/** Adds a copy of a list's last row, or a first row. */
export function addRow(list: Field): void {
  const count = ((list.value ?? []) as unknown[]).length;
  if (count > 0) arrangeRows(list, [...range(count), count - 1]);
  else list.set([initialValue(list.schema.items!)]);
}

/** A list of weights spread evenly over the fixings, or a matrix of them summed over the fixings. */
export function convertedWeights(field: Field): unknown {
  const { scenario } = field.form;
  const count = givenNames(scenario.problem).length;
  const weights = (field.value ?? new Array(count).fill(1 / count)) as number[] | number[][];
  const tidy = (value: number): number => significant(value, 12);
  if (Array.isArray(weights[0])) return transpose<number>(weights as number[][]).map((column) => tidy(sum(column)));
  const { times, dates = times?.length ?? 1 } = valueAt(scenario, field.path.slice(0, -1)) as {
    times?: unknown[];
    dates?: number;
  };
  return range(Math.min(dates, limits.dates + 1)).map(() =>
    (weights as number[]).map((weight) => tidy(weight / dates)),
  );
}
