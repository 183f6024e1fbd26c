/** The chain rule for each operation and special function. */
import type { Builder } from '../program/builder.ts';
import type { OperationName } from '../program/operations.ts';
import { constant, type Value } from '../program/program.ts';

export type Applied = Extract<Value, { kind: 'operation' | 'call' }>;

/** A derivative from those of the operands. One that is missing is 0, and at least one is there. */
export type Rule = (slopes: (Value | undefined)[]) => Value;

const STEPWISE: OperationName[] = ['sign', 'floor', 'ceil', 'round', 'convert', 'bitcast'];
export const ZERO = constant('f32', 0);
export const ONE = constant('f32', 1);

/** The value has no slope in this operand. */
export function isFlat(value: Applied, operand: number): boolean {
  return value.kind === 'call' ? value.routine.name === 'withSlopeOf' && operand === 0 : STEPWISE.includes(value.name);
}

/** Adds to `builder` what all directions share, and gives the rule for one. */
export function ruleOf(builder: Builder, value: Applied): Rule {
  const make = (name: OperationName, ...operands: Value[]): Value => builder.operation(name, operands);
  const plus = (x?: Value, y?: Value): Value => (x && y ? make('+', x, y) : (x ?? y)!);
  const minus = (x?: Value, y?: Value): Value => (x && y ? make('-', x, y) : (x ?? make('negate', y!)));
  const times = (x: Value | undefined, factor: Value): Value | undefined => x && make('*', x, factor);
  const scaled =
    (factor: Value): Rule =>
    ([x]) =>
      times(x, factor)!;
  const chosen =
    (second: Value): Rule =>
    ([x = ZERO, y = ZERO]) =>
      make('select', x, y, second);
  const [a, b, condition] = value.operands;
  if (value.kind === 'call') {
    if (value.routine.name === 'withSlopeOf') return ([, like]) => like!;
    const routine = value.routine.slope?.();
    if (!routine) throw new RangeError(`${value.routine.name} has no slope in shaders/special/slopes.wgsl`);
    return scaled(builder.add<Value>({ kind: 'call', type: 'f32', routine, operands: [a] }));
  }
  switch (value.name) {
    case '+':
      return ([x, y]) => plus(x, y);
    case '-':
      return ([x, y]) => minus(x, y);
    case 'negate':
      return ([x]) => minus(undefined, x);
    case '*':
      return ([x, y]) => plus(times(x, b), times(y, a));
    case '/': {
      const inverse = make('/', ONE, b);
      return ([x, y]) => times(minus(x, times(y, value)), inverse)!;
    }
    case 'select':
      return chosen(condition);
    case 'min':
      return chosen(make('<=', b, a));
    case 'max':
      return chosen(make('<=', a, b));
    case 'abs':
      return scaled(make('sign', a));
    case 'sqrt':
      return scaled(make('/', constant('f32', 0.5), value));
    case 'exp':
      return scaled(value);
    case 'log':
      return scaled(make('/', ONE, a));
    default:
      throw new RangeError(`${value.name} has no slope; give it one with withSlopeOf`);
  }
}
