import { group } from 'd3';
import { significant } from '../../math/significant.ts';
import type { FullScenario, Scenario } from '../../scenario/schema.ts';
import { Field, valueAt, withValue, type Path } from '../form/field.ts';
import { rowNoun } from '../form/members.ts';
import { branchesOf, kindOf, narrowed, sliderAround, type Schema } from '../form/schema.ts';

/**
 * A number of the problem that can be swept. It may stand in several places, as a column of the assets does. Where a
 * place holds the values of a curve or a surface, the number is added to them all.
 */
export interface Target {
  label: string;
  paths: Path[];
  value: number;
  schema: Schema;
  /** Where the places hold different numbers: those numbers. The target's value then multiplies them all. */
  scaled?: number[];
}

/** One target for several places. It keeps their proportions, so that the sweep passes through the problem as it is. */
function together(label: string, paths: Path[], values: number[], schema: Schema): Target {
  if (values.every((value) => value === values[0])) return { label, paths, value: values[0], schema };
  return { label: `${label}, scaled`, paths, value: 1, schema: { type: 'number', unit: 'percent' }, scaled: values };
}

/** Longer lists, such as fixing times, are not offered entry by entry. */
export const LONGEST_LIST = 12;

const SHIFT: Schema = { type: 'number', unit: 'percent', slider: [-0.01, 0.01, 0.001] };

function shifted(value: unknown, by: number): unknown {
  if (Array.isArray(value)) return value.map((entry) => shifted(entry, by));
  return value === null ? null : significant((value as number) + by, 15);
}

function offDiagonal(field: Field): Target[] {
  const matrix = field.value as number[][];
  const paths = matrix.flatMap((row, i) => row.flatMap((_, j) => (i === j ? [] : [[...field.path, i, j]])));
  const schema = { ...field.schema, minimum: -1, maximum: 1 };
  const values = paths.map((path) => valueAt(field.form.scenario, path) as number);
  return paths.length > 0 ? [together(`${field.title} of all pairs`, paths, values, schema)] : [];
}

/** A target for each column of a list's rows, and then one for each cell. */
function rowTargets(field: Field): Target[] {
  const rows = (field.value as unknown[]).map((_, index) => targetsIn(field.child(index)));
  const noun = rowNoun(field).toLowerCase();
  if (rows.length === 1) return rows[0];
  const nameOf = (index: number): string => {
    const name = field.key === 'margins' && field.child(index).child('name').value;
    return `${noun} ${index + 1}${name ? ` (${name})` : ''}`;
  };
  const columns = group(
    rows.flat().filter(({ scaled }) => !scaled),
    ({ label }) => label,
  );
  const shared = [...columns.values()].filter(({ length }) => length > 1);
  const whole = shared.map((cells) =>
    together(
      `${cells[0].label} of all ${noun}s`,
      cells.flatMap(({ paths }) => paths),
      cells.flatMap(({ paths, value }) => paths.map(() => value)),
      cells[0].schema,
    ),
  );
  return [
    // A multiple of a level such as 99% is no level.
    ...whole.filter(({ scaled, paths }) => !scaled || !paths[0].includes('level')),
    ...rows.flatMap((cells, index) =>
      cells.map((cell) => ({
        ...cell,
        label: cell.label.replace(/(, scaled)?$/, (scaled) => ` of ${nameOf(index)}${scaled}`),
      })),
    ),
  ];
}

/** An autocallable's levels together, and then each one. A fixing that cannot call has none. */
function levelTargets({ value, title, path, schema: union }: Field): Target[] {
  const schema = narrowed(union, branchesOf(union)[0]);
  const each = (value as (number | null)[]).flatMap((level, at) =>
    level === null ? [] : { label: `${title} ${at + 1}`, paths: [[...path, at]], value: level, schema },
  );
  if (each.length < 2) return each;
  const all = together(
    `${title}s`,
    each.flatMap(({ paths }) => paths),
    each.map((one) => one.value),
    schema,
  );
  return each.length > LONGEST_LIST ? [all] : [all, ...each];
}

function targetsIn(field: Field): Target[] {
  const { value, branch: schema, title: label, path } = field;
  if (field.key === 'autocall' && Array.isArray(value)) return levelTargets(field);
  if (value === undefined || !schema || field.key === 'flip') return [];
  // A table's losses move together, and its probabilities must keep their sum.
  if (field.parent?.child('type').value === 'table' && Array.isArray(value))
    return field.key === 'values'
      ? [
          together(
            label,
            value.map((_, at) => [...path, at]),
            value,
            schema.items!,
          ),
        ]
      : [];
  if (kindOf(field.schema) === 'curve' && typeof value !== 'number')
    return [{ label: `${label} curve shift`, paths: [[...path, 'values']], value: 0, schema: SHIFT }];
  switch (kindOf(schema)) {
    case 'surface':
      return [{ label: `${label} shift`, paths: [[...path, 'volatilities']], value: 0, schema: SHIFT }];
    case 'payments': {
      const amounts = (value as { amount: number }[]).map(({ amount }) => amount);
      const paths = amounts.map((_, at) => [...path, at, 'amount']);
      return amounts.length > 0 ? [together(label, paths, amounts, field.child(0).child('amount').schema)] : [];
    }
    case 'number':
      return [{ label, paths: [path], value: value as number, schema }];
    case 'times':
    case 'numbers': {
      const entries = (value as number[]).length > LONGEST_LIST ? [] : (value as number[]);
      return entries
        .map((entry, index) => ({
          label: rowNoun(field) + (entries.length > 1 ? ` ${index + 1}` : ''),
          paths: [[...path, index]],
          value: entry,
          schema: {
            unit: schema.unit,
            slider: schema.slider,
            ...(branchesOf(schema.items ?? {})[0] ?? field.child(index).schema),
          },
        }))
        .filter((target) => typeof target.value === 'number');
    }
    case 'matrix':
      return field.key === 'weights' ? [] : offDiagonal(field);
    case 'rows':
      return rowTargets(field);
    case 'parameters':
      return Object.keys(value as object).flatMap((key) =>
        targetsIn(field.child(key)).map((target) => ({ ...target, label: key })),
      );
    case 'group':
      return field.children.flatMap((child) => {
        const own = targetsIn(child);
        const nested = path.length > 1 && ['family', 'group'].includes(kindOf(child.schema));
        return nested ? own.map((target) => ({ ...target, label: `${child.title}: ${target.label}` })) : own;
      });
    default:
      return [];
  }
}

/** Every number of a valid scenario's problem: the strikes or the coupon, then those that stand alone, then the cells of tables. */
export function sweepTargets(schema: Schema, scenario: Scenario): Target[] {
  const problem = Field.reading(scenario, schema).child('problem');
  const rank = ({ paths: [path], paths }: Target): number =>
    path.includes('strikes') || path.includes('coupon')
      ? 0
      : paths.length > 1 || !path.some((key) => typeof key === 'number')
        ? 1
        : 2;
  return targetsIn(problem).sort((a, b) => rank(a) - rank(b));
}

/** A range around the present value that the problem is likely to accept. */
export function usualRange({ value, schema, paths, scaled }: Target): [number, number] {
  const isCorrelation = ['correlation', 'tau', 'spearman'].some((key) => paths[0].includes(key));
  // Any smaller multiple of a valid matrix is valid too.
  if (scaled) return isCorrelation ? [0, 1] : paths[0].includes('spot') ? [0.8, 1.2] : [0.5, 1.5];
  const [lowest, highest] = schema.slider ?? sliderAround(value);
  if (isCorrelation) return [Math.min(0.1, value), Math.max(0.9, value)];
  const near = schema.unit === 'currency' ? 0.2 : 0.5;
  const ends =
    value === 0
      ? [Math.max(lowest, -highest), highest]
      : [value * (1 - near), value * (1 + near)].sort((a, b) => a - b);
  const clamped = ends.map((end) => Math.min(Math.max(end, schema.minimum ?? -Infinity), schema.maximum ?? Infinity));
  if (paths[0].includes('level'))
    return [1 - Math.min(0.5, 10 * (1 - value)), value].map((end) => significant(end, 6)) as [number, number];
  return clamped.map((end) => (schema.type === 'integer' ? Math.round(end) : significant(end, 3))) as [number, number];
}

/** Performance is measured from today's spots unless initial levels are given. These must stay as the spots move. */
export function withInitialLevels<Problem extends FullScenario['problem']>(problem: Problem): Problem {
  if (problem.type !== 'option') return problem;
  const { payoff } = problem;
  if ((payoff.type !== 'formula' && payoff.type !== 'autocallable') || payoff.initial) return problem;
  return withValue(
    problem,
    ['payoff', 'initial'],
    problem.model.assets.map(({ spot }) => spot),
  );
}

/** The problem in which a target moves. */
export function problemFor({ problem }: FullScenario, { paths }: Target): FullScenario['problem'] {
  return paths[0].includes('spot') ? withInitialLevels(problem) : problem;
}

export function withTarget(scenario: FullScenario, target: Target, value: number): Scenario {
  const { paths, scaled } = target;
  const problem = problemFor(scenario, target);
  // One copy that is then written in place, because a matrix has thousands of places.
  const copy = JSON.parse(JSON.stringify({ ...scenario, problem }));
  for (const [at, path] of paths.entries()) {
    const old = valueAt(copy, path);
    Object.assign(valueAt(copy, path.slice(0, -1))!, {
      [path.at(-1)!]: Array.isArray(old) ? shifted(old, value) : scaled ? significant(value * scaled[at], 15) : value,
    });
  }
  return copy;
}
