/** Which risks are in each group of a `groups` copula, and how the matrices are rearranged when that changes. */
import { range } from 'd3';
import { riskNames } from '../../margins/names.ts';
import { valueAt } from './field.ts';

type Names = (string | undefined)[];

const listAt = (owner: unknown, key: string): unknown[] => [valueAt(owner, [key])].filter(Array.isArray)[0] ?? [];

/** The risks of each group, counted from 0. One that does not exist is left out. */
export function groupLists(copula: unknown, names: Names): number[][] {
  const known = riskNames(names.map((name) => ({ name })));
  return listAt(copula, 'groups').map((group) =>
    listAt(group, 'risks')
      .map((risk) => (typeof risk === 'number' ? risk - 1 : known.indexOf(risk as string)))
      .filter((risk) => risk in names),
  );
}

export const ungrouped = (risks: number[], lists: number[][]): number[] =>
  risks.filter((risk) => !lists.flat().includes(risk));

/**
 * A copula of the members `before`, rearranged for the members `after`. A new member starts uncorrelated, which keeps a
 * valid matrix valid.
 */
export function withMembers(copula: unknown, before: unknown[], after: unknown[]): unknown {
  const order = after.map((member) => before.indexOf(member));
  const follow = (key: string, value: unknown): unknown => {
    if (!Array.isArray(value)) return value;
    if (key === 'flip') return order.flatMap((old, i) => (value.includes(old + 1) ? [i + 1] : []));
    if (value.length !== before.length) return value;
    return order.map((row, i) => order.map((column, j) => (i === j ? 1 : (value[row]?.[column] ?? 0))));
  };
  return copula && Object.fromEntries(Object.entries(copula).map(([key, value]) => [key, follow(key, value)]));
}

/**
 * The copula in which group g has the risks `lists[g]`. A group whose list is undefined is removed. `risks` are those
 * that the problem will have afterwards, given by their present indices.
 */
export function regrouped(
  copula: object,
  names: Names,
  lists: (number[] | undefined)[],
  risks = range(names.length),
): object {
  const before = groupLists(copula, names);
  const joined = (own: typeof lists, all: number[]): unknown[] => [
    ...own.flatMap((list, g) => (list ? [`group ${g}`] : [])),
    ...ungrouped(all, own as number[][]),
  ];
  const groups = lists.flatMap((list, g) => {
    const group = listAt(copula, 'groups')[g] as object | undefined;
    const own = withMembers(valueAt(group, ['copula']), before[g] ?? [], list ?? []);
    return list ? [{ ...group, risks: list.map((risk) => risks.indexOf(risk) + 1), copula: own }] : [];
  });
  const between = withMembers(valueAt(copula, ['between']), joined(before, range(names.length)), joined(lists, risks));
  return { ...copula, groups, ...(!!between && { between }) };
}
