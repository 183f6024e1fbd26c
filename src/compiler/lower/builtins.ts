/** WGSL's operators, constructors and built-in functions, on terms. */
import { outsideSubset, refuse, type Place } from '../errors.ts';
import type { Builder } from '../program/builder.ts';
import { operations, type OperationName } from '../program/operations.ts';
import { constant, constantOf, type Value } from '../program/program.ts';
import type { Precision } from '../shader-part.ts';
import { abstractTerm, coerce, concrete, shapeOf, termOf, unify, type Shape, type Term } from './types.ts';

/** Where instructions go, and the expression that they come from. */
export interface Site {
  builder: Builder;
  precision: Precision;
  at: Place;
}

/** An operation on each component of its operands. */
function each(site: Site, name: OperationName, operands: Value[][], written: string = name): Term {
  const [{ type }] = operands[0];
  if (!operations[name].takes.includes(type)) outsideSubset(site, `"${written}" of ${type}`);
  const component = (at: number): Value[] => operands.map((values) => values[at] ?? values[0]);
  return termOf(...operands[0].map((_, at) => site.builder.operation(name, component(at))));
}

export function unary(site: Site, operator: string, term: Term): Term {
  const [first] = term.values;
  if (operator === '-' && term.abstract) return { ...term, values: [constant(first.type, -constantOf(first)!)] };
  if (operator === '&' || operator === '*') outsideSubset(site, 'a pointer');
  if ((operator === '!') !== (first.type === 'bool'))
    refuse(site, `"${operator}" does not apply to ${term.shape.name}`);
  return each(site, operator === '-' ? 'negate' : 'not', unify([term], site), operator);
}

export function binary(site: Site, operator: string, left: Term, right: Term): Term {
  if (operator === '>' || operator === '>=') return binary(site, operator.replace('>', '<'), right, left);
  const name = operator as OperationName;
  if (left.abstract && right.abstract && ['+', '-', '*', '/'].includes(name)) {
    const value = operations[name].fold!(constantOf(left.values[0])!, constantOf(right.values[0])!, 'f32') as number;
    const whole = left.shape.name === 'i32' && right.shape.name === 'i32';
    return whole ? abstractTerm(Math.trunc(value), 'i32') : abstractTerm(value, 'f32');
  }
  if (name !== '<<' && name !== '>>') return each(site, name, unify([left, right], site));
  return each(site, name, [...unify([left], site), coerce(right, shapeOf('u32', left.values.length), site).values]);
}

function count(site: Site, name: string, operands: unknown[], wanted: number): void {
  if (operands.length !== wanted) refuse(site, `${name} takes ${wanted}, not ${operands.length} operands`);
}

/** `f32(x)`, `vec4u(pair, 0u, 0u)`, `vec2f(1.0)`, `Node(…)` and the like. */
export function construct(site: Site, shape: Shape, operands: Term[]): Term {
  const { name, scalars, members } = shape;
  if (operands.length === 0) return { shape, values: scalars.map((type) => constant(type, 0)) };
  if (members) {
    count(site, name, operands, members.length);
    return { shape, values: operands.map((term, at) => coerce(term, shapeOf(scalars[at]), site).values[0]) };
  }
  const [only] = operands;
  if (operands.length === 1 && !only.shape.members && only.values.length === scalars.length) {
    return termOf(...only.values.map((value) => site.builder.operation('convert', [value], scalars[0])));
  }
  const values = operands.flatMap((term) => unify([term], site, scalars[0])[0]);
  if (values.length > 1) count(site, name, values, scalars.length);
  return termOf(...scalars.map((_, at) => values[at] ?? values[0]));
}

export function bitcast(site: Site, shape: Shape, operands: Term[]): Term {
  count(site, 'bitcast', operands, 1);
  const term = concrete(operands[0], site);
  const [[from], [to]] = [term.shape.scalars, shape.scalars];
  if (from === 'bool' || to === 'bool') outsideSubset(site, 'a bitcast of a bool');
  const ofFloat = (from === 'f32') !== (to === 'f32');
  if (ofFloat && site.precision !== 'float32')
    outsideSubset(site, 'a bitcast of a float, whose bits differ in float64,');
  const values = term.values.map((value) => site.builder.operation(ofFloat ? 'bitcast' : 'convert', [value], to));
  return coerce(termOf(...values), shape, site);
}

const clamp = (site: Site, operands: Term[]): Term => {
  const [value, lowest, highest] = unify(operands, site);
  return each(site, 'min', [each(site, 'max', [value, lowest]).values, highest]);
};

/** The built-in functions that are not one operation on operands of one type, with their numbers of operands. */
const COMPOSED = new Map<string, [number, (site: Site, operands: Term[]) => Term]>([
  ['clamp', [3, clamp]],
  ['saturate', [1, (site, [term]) => clamp(site, [term, abstractTerm(0, 'f32'), abstractTerm(1, 'f32')])]],
  [
    'select',
    [
      3,
      (site, [ifFalse, ifTrue, condition]) => {
        const choices = unify([ifFalse, ifTrue], site);
        const size = condition.values.length === 1 ? 1 : choices[0].length;
        return each(site, 'select', [...choices, coerce(condition, shapeOf('bool', size), site).values]);
      },
    ],
  ],
  [
    'dot',
    [
      2,
      (site, operands) => {
        const { values } = each(site, '*', unify(operands, site));
        return termOf(values.reduce((total, product) => site.builder.operation('+', [total, product])));
      },
    ],
  ],
]);

export function builtin(site: Site, name: string, operands: Term[]): Term {
  const composed = COMPOSED.get(name);
  if (composed) {
    count(site, name, operands, composed[0]);
    return composed[1](site, operands);
  }
  const operation = Object.hasOwn(operations, name) ? operations[name as OperationName] : undefined;
  if (!operation?.called || (operation.only ?? site.precision) !== site.precision) {
    refuse(site, `${name} is neither declared nor a built-in function of the WGSL subset; see docs/compiler.md`);
  }
  count(site, name, operands, operation.called);
  const { takes } = operation;
  const wanted = takes.length === 1 && operands.every(({ abstract }) => abstract) ? takes[0] : undefined;
  return each(site, name as OperationName, unify(operands, site, wanted));
}
