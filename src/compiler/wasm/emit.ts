/** A program as a WebAssembly function in float64, which takes one gang of samples through it. */
import type { NumberLayout } from '../numbers.ts';
import {
  constant,
  indexOf,
  walk,
  type Block,
  type Effect,
  type Instruction,
  type Value,
  type Variable,
} from '../program/program.ts';
import { control, encodeModule, i32, v128, type Code, type WasmFunction } from './encoding.ts';
import { constantPool, Gang } from './gang.ts';
import { GANG_PARAMETERS, hostFunctions, type Executable } from './host.ts';
import { GangMemory } from './memory.ts';
import { blend, maskAs, SCALAR, vectorOperation, type Vectors } from './operations.ts';
import { findUniformity } from './uniformity.ts';

/** The values and variables that are not needed after each instruction. One that a loop uses lasts until its end. */
function lifetimes(program: Block): Map<Instruction, (Value | Variable)[]> {
  const depths = new Map<Value | Variable, number>();
  const lastUses = new Map<Value | Variable, Instruction>();
  walk(program, (instruction, around) => {
    const made = instruction.kind === 'declare' ? [instruction.variable] : 'type' in instruction ? [instruction] : [];
    for (const one of made) depths.set(one, around.length);
    for (const used of [
      ...made,
      ...instruction.operands,
      ...('variable' in instruction ? [instruction.variable] : []),
    ]) {
      if (depths.has(used)) lastUses.set(used, around[depths.get(used)!] ?? instruction);
    }
  });
  const ended = new Map<Instruction, (Value | Variable)[]>();
  for (const [used, instruction] of lastUses) ended.set(instruction, [...(ended.get(instruction) ?? []), used]);
  return ended;
}

/** How many leading components of each read of quads are used. */
function componentCounts(program: Block): Map<Value, number> {
  const counts = new Map<Value, number>();
  walk(program, (one) => {
    if (one.kind === 'component')
      counts.set(one.operands[0], Math.max(counts.get(one.operands[0]) ?? 0, one.index + 1));
  });
  return counts;
}

const anyLane = (mask: Vectors): Code => v128.anyTrue(mask.reduce((a, b) => v128.or(a, b)));

class Emitter {
  readonly #gang: Gang;
  readonly #memory: GangMemory;
  readonly #ended: ReturnType<typeof lifetimes>;
  readonly #components: Map<Value, number>;

  constructor(program: Block, gang: Gang, layout: NumberLayout) {
    this.#gang = gang;
    this.#memory = new GangMemory(gang, layout);
    this.#ended = lifetimes(program);
    this.#components = componentCounts(program);
  }

  #operation(value: Extract<Value, { kind: 'operation' }>): Code[] {
    const gang = this.#gang;
    const { name, type, operands } = value;
    const from = operands[0].type;
    const varies = gang.varies(value);
    const keepsBits = name === 'convert' && from !== 'f32' && (type === 'u32' || type === 'i32');
    const scalar = keepsBits ? (a: Code) => a : SCALAR[from][name];
    if (scalar && !varies) return [scalar(...operands.map((operand) => gang.shared(operand)))];
    const groups = varies ? gang.groups : 1;
    const shift = (name === '<<' || name === '>>') && !gang.varies(operands[1]) ? gang.shared(operands[1]) : undefined;
    const lanes = operands.map((operand) => gang.lanes(operand, groups));
    const vectors = vectorOperation({ name, from, to: type, operands: lanes, shift, groups }, gang.constants);
    return varies ? vectors : [gang.firstLane(type, vectors[0])];
  }

  #value(value: Value, mask?: Vectors): Code {
    const gang = this.#gang;
    const [first] = value.operands;
    switch (value.kind) {
      case 'read': {
        const { before, vectors } = this.#memory.read(value.table, first, mask, this.#components.get(value) ?? 1);
        return [before, gang.define(value, vectors)];
      }
      case 'component': {
        const count = gang.varies(value) ? gang.vectorsFor('f32') : 1;
        return gang.define(value, gang.held(first).slice(value.index * count, (value.index + 1) * count));
      }
      case 'get': {
        if (!first) return gang.define(value, gang.held(value.variable));
        const vectors = this.#memory.get(value.variable, first, mask);
        return gang.define(value, gang.varies(value) ? vectors : [gang.firstLane(value.type, vectors[0])]);
      }
      default:
        return gang.define(value, this.#operation(value as Extract<Value, { kind: 'operation' }>));
    }
  }

  #declare(variable: Variable): Code {
    const gang = this.#gang;
    if (variable.length) return this.#memory.declare(variable);
    const zero = constant(variable.type, 0);
    return gang.define(variable, gang.varies(variable) ? gang.lanes(zero) : [gang.shared(zero)]);
  }

  #set(set: Extract<Effect, { kind: 'set' }>, mask?: Vectors): Code {
    const gang = this.#gang;
    const { variable } = set;
    const [value, index] = [set.operands[0], indexOf(set)];
    if (index) return this.#memory.set(variable, index, value, mask, gang.varies(set));
    if (!gang.varies(variable)) return gang.assign(variable, [gang.shared(value)]);
    const old = gang.held(variable);
    const lanes = maskAs(gang.lanes(value), old.length);
    return gang.assign(variable, gang.varies(set) && mask ? blend(old, lanes, mask) : lanes);
  }

  /** Where lanes part ways, each side runs if any lane takes it. */
  #branch(branch: Extract<Effect, { kind: 'if' }>, mask?: Vectors): Code {
    const gang = this.#gang;
    const [condition] = branch.operands;
    if (!gang.varies(branch)) {
      return control.if(gang.shared(condition), this.block(branch.body, mask), this.block(branch.otherwise, mask));
    }
    const holds = maskAs(gang.lanes(condition), gang.groups);
    const side = (block: Block, taken: Vectors): Code => {
      if (block.length === 0) return [];
      const before = gang.hold(block, mask ? taken.map((lanes, at) => v128.and(lanes, mask[at])) : taken);
      const code = control.if(anyLane(gang.held(block)), this.block(block, gang.held(block)));
      gang.release(block);
      return [before, code];
    };
    return [
      side(branch.body, holds),
      side(
        branch.otherwise,
        holds.map((lanes) => v128.not(lanes)),
      ),
    ];
  }

  /** Where lanes leave at different times, the loop has a mask of its own, and ends when that is empty. */
  #loop(loop: Extract<Effect, { kind: 'loop' }>, mask?: Vectors): Code {
    const gang = this.#gang;
    if (!gang.varies(loop)) return control.loop(this.block(loop.body, mask));
    const before = gang.hold(loop, mask ?? new Array(gang.groups).fill(gang.constants.all('bool', 1)));
    const code = control.loop(this.block(loop.body, gang.held(loop), loop));
    gang.release(loop);
    return [before, code];
  }

  #exit([condition]: Value[], loop?: Effect): Code {
    const gang = this.#gang;
    if (!loop || !gang.varies(condition)) return control.exitIf(gang.shared(condition));
    const leaving = maskAs(gang.lanes(condition), gang.groups);
    const staying = gang.held(loop).map((lanes, at) => v128.andNot(lanes, leaving[at]));
    return [gang.assign(loop, staying), control.exitIf(i32.eqz(anyLane(gang.held(loop))))];
  }

  #instruction(instruction: Instruction, mask?: Vectors, loop?: Effect): Code {
    if ('type' in instruction) return this.#value(instruction, mask);
    switch (instruction.kind) {
      case 'declare':
        return this.#declare(instruction.variable);
      case 'set':
        return this.#set(instruction, mask);
      case 'if':
        return this.#branch(instruction, mask);
      case 'loop':
        return this.#loop(instruction, mask);
      case 'break':
        return this.#exit(instruction.operands, loop);
    }
  }

  function(program: Block): Code {
    return [this.#gang.instruction(() => this.#gang.begin()), this.#memory.begin(program), this.block(program)];
  }

  /**
   * `mask` has the lanes that are at work, where some may not be. `loop` is the one whose body this is, if it varies.
   */
  block(block: Block, mask?: Vectors, loop?: Effect): Code {
    return block.map((instruction) => {
      const code = this.#gang.instruction(() => this.#instruction(instruction, mask, loop));
      for (const done of this.#ended.get(instruction) ?? []) this.#gang.release(done);
      return code;
    });
  }
}

/** A module with a function for each program, whose special functions must have been inlined. */
export function emitWasm(
  programs: Record<string, Block>,
  layout: NumberLayout,
  { gang: size, inputs, storages }: Pick<Executable, 'gang' | 'inputs' | 'storages'>,
): Executable['module'] {
  const parameters = [...GANG_PARAMETERS, ...inputs, ...storages];
  const pool = constantPool(layout);
  const functions = Object.entries(programs).map(([name, program]): WasmFunction => {
    const gang = new Gang(size, parameters, findUniformity(program), pool);
    const body = new Emitter(program, gang, layout).function(program);
    return { name, locals: gang.locals, body };
  });
  return encodeModule(functions, parameters.length, Object.keys(hostFunctions));
}
