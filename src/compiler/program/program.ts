/**
 * The typed program: what happens to one sample, as a list of instructions on scalars. Functions are inlined, vectors
 * are split up, and branches on constants are gone. A value is assigned once and is seen only in its own block and
 * those inside it; whatever leaves a block, or goes round a loop, is in a variable.
 *
 * That is the form that differentiation wants. Each float comes from a short list of operations, from a special
 * function that is still called by name, or from a table that is still read by name.
 */
import type { OperationName, Type } from './operations.ts';

export type { Type };

/** Numbers that all samples share. Those of a `scalar` and a `vector` have a fixed count, which is `length`. */
export interface Table {
  name: string;
  kind: 'scalar' | 'vector' | 'table' | 'quads';
  type: 'u32' | 'f32';
  length: number;
  /** For the derivative of a table: it is 0 except at the indices with these residues. */
  moving?: { period: number; residues: number[] };
}

/** What each sample has its own of: a scalar, an array of `length` of them, or an array in a `storage` outside. */
export interface Variable {
  name: string;
  type: Type;
  length?: number;
  storage?: string;
  /** For a buffer that keeps derivatives with its numbers: how many cells those numbers take. */
  used?: number;
}

/** A special function. It reads nothing but its parameters and tables. */
export interface Routine {
  name: string;
  parameters: Value[];
  body: Block;
  result: Value;
  /** Gives its derivative, if it has one. */
  slope?(): Routine;
}

/** Constants and inputs stand in no block. A `read` and a `get` have the index, if there is one, as their operand. */
export type Value = { type: Type; operands: Value[] } & (
  | { kind: 'constant'; value: number }
  | { kind: 'input'; name: string }
  | { kind: 'operation'; name: OperationName }
  | { kind: 'call'; routine: Routine }
  | { kind: 'read'; table: Table }
  /** One of the four numbers that a `read` of quads gave. */
  | { kind: 'component'; index: number }
  | { kind: 'get'; variable: Variable }
);

export type Effect = { operands: Value[] } &
  /** The variable exists from here to the end of the block, and is zero at first. */
  (
    | { kind: 'declare'; variable: Variable }
    /** The operands are the new value, and the index if there is one. */
    | { kind: 'set'; variable: Variable }
    | { kind: 'if'; body: Block; otherwise: Block }
    | { kind: 'loop'; body: Block }
    /** Leaves the loop in whose body it stands, if its operand is true. */
    | { kind: 'break' }
  );

export type Instruction = Value | Effect;
export type Block = Instruction[];

/** The input that differs from sample to sample. */
export const SAMPLE_INDEX = 'sampleIndex';

export function constant(type: Type, value: number): Value {
  return { kind: 'constant', type, value, operands: [] };
}

export function constantOf(value: Value | undefined): number | undefined {
  return value?.kind === 'constant' ? value.value : undefined;
}

/** The index of a `get` or a `set`, if its variable is an array. */
export function indexOf({ kind, operands }: Instruction): Value | undefined {
  return operands[kind === 'set' ? 1 : 0];
}

function blocksOf(instruction: Instruction): Block[] {
  if (instruction.kind === 'if') return [instruction.body, instruction.otherwise];
  return instruction.kind === 'loop' ? [instruction.body] : [];
}

/** Calls `visit` for every instruction in order, with the branches and loops around it, the outermost first. */
export function walk(
  block: Block,
  visit: (instruction: Instruction, around: Effect[]) => void,
  around: Effect[] = [],
): void {
  for (const instruction of block) {
    visit(instruction, around);
    for (const inner of blocksOf(instruction)) walk(inner, visit, [...around, instruction as Effect]);
  }
}

/** A copy of a block, in which each instruction is replaced by those that `replace` gives. */
export function rewrite(block: Block, replace: (instruction: Instruction) => Instruction[]): Block {
  return block.flatMap(replace).map((instruction) => {
    if (instruction.kind === 'loop') return { ...instruction, body: rewrite(instruction.body, replace) };
    if (instruction.kind !== 'if') return instruction;
    return {
      ...instruction,
      body: rewrite(instruction.body, replace),
      otherwise: rewrite(instruction.otherwise, replace),
    };
  });
}
