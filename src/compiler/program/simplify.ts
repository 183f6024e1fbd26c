/**
 * Builds a program again, without the work that it has done already: repeated values, and gets of what was just set.
 */
import { Builder } from './builder.ts';
import {
  constant,
  constantOf,
  walk,
  type Block,
  type Effect,
  type Instruction,
  type Value,
  type Variable,
} from './program.ts';

/** What a variable is known to hold, by the key of the index. `zero` says that all the rest is still zero. */
interface Contents {
  zero: boolean;
  cells: Map<string, Value>;
}

/** What the values and variables of the old program, or of one call of a routine, have become. */
interface Copies {
  values: Map<Value, Value>;
  variables: Map<Variable, Variable>;
}

/** Whether calls of the special function with this name are replaced by its body. */
export type Inline = (name: string) => boolean;

const noCopies = (): Copies => ({ values: new Map(), variables: new Map() });

/** What tells a value from others of its kind that have the same type and operands. */
function detailOf(value: Value): string | number {
  if (value.kind === 'operation') return value.name;
  if (value.kind === 'call') return value.routine.name;
  if (value.kind === 'read') return value.table.name;
  return value.kind === 'component' ? value.index : '';
}

class Simplifier extends Builder {
  readonly #inline: Inline;
  readonly #numbers = new Map<object, number>();
  /** The values made so far by their keys, for each block that is open. */
  readonly #made = [new Map<string, Value>()];
  #contents = new Map<Variable, Contents>();

  constructor(inline: Inline) {
    super();
    this.#inline = inline;
  }

  /** Equal values have equal keys. Those of constants alone start with `=`. */
  #key(value: Value | undefined): string {
    if (!value) return '=';
    if (value.kind === 'constant') return `=${value.value}${value.type}`;
    if (!this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size);
    return `${this.#numbers.get(value)}`;
  }

  override add<Added extends Instruction>(added: Added): Added {
    const value: Instruction = added;
    if (!('type' in value) || value.kind === 'get') return super.add(added);
    const { kind, type, operands } = value;
    const key = [kind, detailOf(value), type, ...operands.map((one) => this.#key(one))].join();
    const earlier = this.#made.findLast((values) => values.has(key))?.get(key);
    if (earlier) return earlier as Added;
    this.#made.at(-1)!.set(key, value);
    return super.add(added);
  }

  #contentsOf(variable: Variable): Contents {
    if (!this.#contents.has(variable)) this.#contents.set(variable, { zero: false, cells: new Map() });
    return this.#contents.get(variable)!;
  }

  /** Buffers may share their storage, so nothing is remembered of them. */
  #get(variable: Variable, operands: Value[]): Value {
    const get: Value = { kind: 'get', type: variable.type, variable, operands };
    if (variable.storage) return this.add(get);
    const { zero, cells } = this.#contentsOf(variable);
    const key = this.#key(operands[0]);
    if (!cells.has(key)) cells.set(key, zero && key.startsWith('=') ? constant(variable.type, 0) : this.add(get));
    return cells.get(key)!;
  }

  #set(variable: Variable, operands: Value[]): void {
    this.add({ kind: 'set', variable, operands });
    const contents = this.#contentsOf(variable);
    const key = this.#key(operands[1]);
    // Only two different constants are known to be different indices.
    const fixed = key.startsWith('=');
    for (const other of contents.cells.keys()) if (!fixed || !other.startsWith('=')) contents.cells.delete(other);
    contents.zero &&= fixed;
    contents.cells.set(key, operands[0]);
  }

  #forgetWhatChanges(construct: Effect, { variables }: Copies): void {
    walk([construct], (inner) => inner.kind === 'set' && this.#contents.delete(variables.get(inner.variable)!));
  }

  /** What is learnt inside a block is forgotten at its end. */
  #inner(block: Block, copies: Copies): Block {
    const outer = this.#contents;
    this.#contents = new Map(
      [...outer].map(([variable, { zero, cells }]) => [variable, { zero, cells: new Map(cells) }]),
    );
    this.#made.push(new Map());
    const inner = this.nested(() => this.copy(block, copies));
    this.#made.pop();
    this.#contents = outer;
    return inner;
  }

  #value(value: Value, operands: Value[], { variables }: Copies): Value {
    if (value.kind === 'operation') return this.operation(value.name, operands, value.type);
    if (value.kind === 'get') return this.#get(variables.get(value.variable) ?? value.variable, operands);
    if (value.kind !== 'call' || !this.#inline(value.routine.name)) return this.add({ ...value, operands });
    const { parameters, body, result } = value.routine;
    const own = noCopies();
    parameters.forEach((parameter, at) => own.values.set(parameter, operands[at]));
    this.copy(body, own);
    return own.values.get(result) ?? result;
  }

  #effect(effect: Effect, operands: Value[], copies: Copies): void {
    const condition = constantOf(operands[0]);
    switch (effect.kind) {
      case 'declare': {
        const variable = { ...effect.variable };
        copies.variables.set(effect.variable, variable);
        this.#contents.set(variable, { zero: true, cells: new Map() });
        return void this.add({ ...effect, variable });
      }
      case 'set':
        return this.#set(copies.variables.get(effect.variable) ?? effect.variable, operands);
      case 'break':
        if (condition !== 0) this.add({ ...effect, operands });
        return;
      case 'loop':
        this.#forgetWhatChanges(effect, copies);
        return void this.add({ ...effect, body: this.#inner(effect.body, copies) });
      case 'if': {
        if (condition !== undefined) return this.copy(condition ? effect.body : effect.otherwise, copies);
        const [body, otherwise] = [effect.body, effect.otherwise].map((block) => this.#inner(block, copies));
        this.add({ ...effect, operands, body, otherwise });
        return this.#forgetWhatChanges(effect, copies);
      }
    }
  }

  copy(block: Block, copies: Copies): void {
    for (const instruction of block) {
      const operands = instruction.operands.map((operand) => copies.values.get(operand) ?? operand);
      if ('type' in instruction) copies.values.set(instruction, this.#value(instruction, operands, copies));
      else this.#effect(instruction, operands, copies);
    }
  }
}

export function simplify(program: Block, inline: Inline = () => false): Block {
  const simplifier = new Simplifier(inline);
  simplifier.copy(program, noCopies());
  return simplifier.block;
}
