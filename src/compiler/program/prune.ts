/** Removes whatever has no bearing on what a program leaves in its buffers. */
import { rewrite, walk, type Block, type Instruction, type Variable } from './program.ts';

export function prune(program: Block): Block {
  const live = new Set<Instruction | Variable>();
  /** What each instruction or variable needs besides its operands. */
  const needs = new Map<Instruction | Variable, (Instruction | Variable)[]>();
  const need = (user: Instruction | Variable, used: Instruction | Variable): void => {
    if (!needs.has(user)) needs.set(user, []);
    needs.get(user)!.push(used);
  };
  walk(program, (instruction, around) => {
    const parent = around.at(-1);
    if (parent) need(instruction, parent);
    if (instruction.kind === 'break') need(parent!, instruction);
    if (!('variable' in instruction)) return;
    if (instruction.kind === 'get') need(instruction, instruction.variable);
    else if (instruction.variable.storage) live.add(instruction);
    else need(instruction.variable, instruction);
  });
  for (const one of live) {
    for (const used of needs.get(one) ?? []) live.add(used);
    if ('operands' in one) for (const operand of one.operands) live.add(operand);
  }
  return rewrite(program, (instruction) => (live.has(instruction) ? [instruction] : []));
}
