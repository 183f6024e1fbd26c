import { converted, operations, wrapped, type OperationName } from './operations.ts';
import { constant, constantOf, type Block, type Instruction, type Type, type Value } from './program.ts';

/** The right operand that leaves the left one as it is. */
const NEUTRAL: Partial<Record<OperationName, number>> = {
  '+': 0,
  '-': 0,
  '*': 1,
  '/': 1,
  '|': 0,
  '^': 0,
  '<<': 0,
  '>>': 0,
};
const COMMUTATIVE = ['+', '*', '&', '|', '^'];

/** The value of an operation, where its constant operands decide it. */
function folded(name: OperationName, type: Type, operands: Value[]): Value | undefined {
  const [first, second] = operands;
  const known = operands.map(constantOf);
  if (name === 'select') return known[2] === undefined ? undefined : operands[known[2]];
  if (name === 'convert' && first.type === type) return first;
  if (known.every((value) => value !== undefined)) {
    const value =
      name === 'convert'
        ? converted(first.type, type, known[0])
        : operations[name].fold?.(known[0], known[1], first.type);
    return value === undefined ? undefined : constant(type, wrapped(type, value));
  }
  const right = constantOf(second);
  if (right === undefined) return undefined;
  if (right === NEUTRAL[name]) return first;
  if (type === 'f32') return undefined;
  if (right === 0 && ['*', '&', '%'].includes(name)) return second;
  if (right === 0 && name === '/') return first;
  if (type === 'bool' && right === 1 && name === '&') return first;
  return type === 'bool' && right === 1 && name === '|' ? second : undefined;
}

/** Appends instructions to a block, and works out at once those whose operands are constants. */
export class Builder {
  block: Block = [];

  add<Added extends Instruction>(instruction: Added): Added {
    this.block.push(instruction);
    return instruction;
  }

  /** `type` is needed for a conversion or a bitcast alone. */
  operation(name: OperationName, given: Value[], type = operations[name].gives ?? given[0].type): Value {
    const operands = COMMUTATIVE.includes(name) && given[0].kind === 'constant' ? given.toReversed() : [...given];
    // WGSL takes a shift modulo 32, but refuses a constant one that is larger.
    const shift = name === '<<' || name === '>>' ? constantOf(operands[1]) : undefined;
    if (shift !== undefined) operands[1] = constant('u32', shift % 32);
    return folded(name, type, operands) ?? this.add<Value>({ kind: 'operation', name, type, operands });
  }

  /** The block of the instructions that `fill` adds. */
  nested(fill: () => void): Block {
    const outer = this.block;
    const inner: Block = [];
    this.block = inner;
    fill();
    this.block = outer;
    return inner;
  }
}
