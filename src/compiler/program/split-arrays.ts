/** Turns each array whose indices are all constants into scalars, which a back end can keep in registers. */
import {
  constantOf,
  indexOf,
  rewrite,
  walk,
  type Block,
  type Instruction,
  type Value,
  type Variable,
} from './program.ts';

export function splitArrays(program: Block): Block {
  const elements = new Map<Variable, Map<number, Variable>>();
  const positionOf = (access: Instruction, { length = 1 }: Variable): number =>
    Math.min(constantOf(indexOf(access)) ?? NaN, length - 1);
  walk(program, (instruction) => {
    if (!('variable' in instruction) || instruction.variable.length === undefined) return;
    const { variable } = instruction;
    if (instruction.kind === 'declare') return void elements.set(variable, new Map());
    const position = positionOf(instruction, variable);
    if (Number.isNaN(position)) elements.delete(variable);
    elements.get(variable)?.set(position, { name: `${variable.name}${position}`, type: variable.type });
  });

  const copies = new Map<Value, Value>();
  return rewrite(program, (instruction) => {
    let copy = { ...instruction, operands: instruction.operands.map((operand) => copies.get(operand) ?? operand) };
    const scalars = 'variable' in copy && elements.get(copy.variable);
    if (scalars && 'variable' in copy) {
      if (copy.kind === 'declare')
        return [...scalars.values()].map((variable) => ({ kind: 'declare', variable, operands: [] }));
      copy = { ...copy, variable: scalars.get(positionOf(copy, copy.variable))!, operands: copy.operands.slice(0, -1) };
    }
    if ('type' in copy) copies.set(instruction as Value, copy);
    return [copy];
  });
}
