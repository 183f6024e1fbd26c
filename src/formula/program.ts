/**
 * A checked formula: two straight lists of instructions that hold none of the user's text. `step` runs at every date
 * (or coordinate) and renews the states; `finish` makes the value from the states.
 */
import type { OperationName } from './operations.ts';

/** Operands are the registers of earlier instructions. */
export type Instruction = { register: number } & (
  | { kind: 'number'; value: number; origin: string }
  | { kind: 'input'; input: number }
  | { kind: 'state'; state: number }
  | { kind: 'operation'; name: OperationName; operands: number[] }
);

export interface Program {
  step: Instruction[];
  /** The register that each state keeps after a step. States are zero before the first. */
  states: number[];
  finish: Instruction[];
  /** The value, and then any further outputs. */
  results: number[];
}

/** Collects instructions, each distinct one once. A value is named by its register. */
export class ProgramBuilder {
  readonly instructions: Instruction[] = [];
  /** For each state, the register that reads it and the one that renews it. */
  readonly states: { read: number; next: number }[] = [];
  private readonly known = new Map<string, number>();

  /** While it is set, new states keep their values at the steps where this register is 0. */
  gate?: number;

  private add(key: string, make: (register: number) => Instruction): number {
    if (!this.known.has(key)) {
      const register = this.instructions.length;
      this.instructions.push(make(register));
      this.known.set(key, register);
    }
    return this.known.get(key)!;
  }

  /** Numbers are told apart by where they come from, so that the program's shape does not depend on their values. */
  number(value: number, origin = `constant ${value}`): number {
    return this.add(origin, (register) => ({ register, kind: 'number', value, origin }));
  }

  input(input: number): number {
    return this.add(`input ${input}`, (register) => ({ register, kind: 'input', input }));
  }

  apply(name: OperationName, ...operands: number[]): number {
    return this.add(`${name} ${operands}`, (register) => ({ register, kind: 'operation', name, operands }));
  }

  /** A state that each step renews from its old value. Gives its value before the step and after it. */
  carry(key: string, renew: (old: number) => number): { read: number; next: number } {
    const read = this.add(`state ${key} ${this.gate}`, (register) => ({ register, kind: 'state', state: -1 }));
    if (!this.states.some((state) => state.read === read)) {
      const next = renew(read);
      this.states.push({ read, next: this.gate === undefined ? next : this.apply('choose', this.gate, next, read) });
    }
    return this.states.find((state) => state.read === read)!;
  }

  /** The registers that `roots` are made from; through states too if `throughStates`. */
  private needed(roots: number[], throughStates: boolean): Set<number> {
    const found = new Set(roots);
    for (const register of found) {
      const instruction = this.instructions[register];
      if (instruction.kind === 'operation') instruction.operands.forEach((operand) => found.add(operand));
      if (instruction.kind === 'state' && throughStates)
        found.add(this.states.find(({ read }) => read === register)!.next);
    }
    return found;
  }

  /** The program that gives some `results`, without what it does not need. */
  build(...results: number[]): Program {
    const used = this.needed(results, true);
    const states = this.states.filter(({ read }) => used.has(read));
    const list = (roots: number[]): Instruction[] =>
      [...this.needed(roots, false)]
        .sort((a, b) => a - b)
        .map((register) => {
          const instruction = this.instructions[register];
          if (instruction.kind !== 'state') return instruction;
          return { ...instruction, state: states.findIndex(({ read }) => read === register) };
        });
    const renewals = states.map(({ next }) => next);
    return { step: list(renewals), states: renewals, finish: list(results), results };
  }
}
