/**
 * Finds what differs from sample to sample. The samples of a gang go through a program together, one in each lane, as
 * in ISPC (Pharr and Mark 2012). What they share is computed once, and a branch that they all take needs no mask.
 */
import {
  SAMPLE_INDEX,
  walk,
  type Block,
  type Effect,
  type Instruction,
  type Value,
  type Variable,
} from '../program/program.ts';

export interface Uniformity {
  /**
   * A value or a variable varies if the lanes may hold different ones, a branch or a loop if they may part ways there,
   * and a `set` if it must spare the lanes that have gone another way.
   */
  varies(subject: Instruction | Variable): boolean;
}

/**
 * For each variable, the branches and loops that hold all its gets. A lane that is switched off there never looks at
 * the variable again, so a `set` need not spare it. That keeps the counter of a loop uniform when the lanes leave at
 * different times.
 */
function findReaders(program: Block): Map<Variable, Effect[]> {
  const depths = new Map<Variable, number>();
  const readers = new Map<Variable, Effect[]>();
  walk(program, (instruction, around) => {
    if (instruction.kind === 'declare') depths.set(instruction.variable, around.length);
    if (instruction.kind !== 'get' || instruction.variable.storage) return;
    const { variable } = instruction;
    const common = (readers.get(variable) ?? around).filter((construct) => around.includes(construct));
    // A lane does come back to a construct inside a loop, and to the other side of a branch.
    const comesBack = (construct: Effect, at: number): boolean =>
      at >= depths.get(variable)! &&
      ((construct.kind === 'if' && construct.otherwise.length > 0) ||
        (at > depths.get(variable)! && common[at - 1].kind === 'loop'));
    const end = common.findIndex(comesBack);
    readers.set(variable, end < 0 ? common : common.slice(0, end));
  });
  return readers;
}

export function findUniformity(program: Block): Uniformity {
  const readers = findReaders(program);
  const varying = new Set<Instruction | Variable>();
  const varies = (subject: Instruction | Variable): boolean => {
    if (!('kind' in subject)) return subject.storage !== undefined || varying.has(subject);
    return subject.kind === 'input' ? subject.name === SAMPLE_INDEX : varying.has(subject);
  };
  const mustSpare = (variable: Variable, around: Effect[]): boolean =>
    around.some((construct) => varies(construct) && !readers.get(variable)?.includes(construct));
  for (let found = -1; found < varying.size;) {
    found = varying.size;
    walk(program, (instruction, around) => {
      const fromOperands = instruction.operands.some((operand: Value) => varies(operand));
      if (instruction.kind === 'set') {
        if (mustSpare(instruction.variable, around)) varying.add(instruction);
        if (fromOperands || varies(instruction)) varying.add(instruction.variable);
      } else if (fromOperands || (instruction.kind === 'get' && varies(instruction.variable))) {
        varying.add(instruction);
        if (instruction.kind === 'break') varying.add(around.at(-1)!);
      }
    });
  }
  return { varies };
}
