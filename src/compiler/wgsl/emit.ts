/**
 * A program as WGSL in float32: `fn program()` and the special functions that it calls. The text around it must define
 * the program's inputs, the uniform `header`, `numberWord(i)` and `numberQuad(i)`, and for a storage such as `values`,
 * `loadValues(i)` and `storeValues(i, bits)`.
 */
import { isMovable, UNIFORM_WORDS, type NumberLayout } from '../numbers.ts';
import { operations } from '../program/operations.ts';
import {
  constantOf,
  indexOf,
  type Block,
  type Instruction,
  type Routine,
  type Type,
  type Value,
  type Variable,
} from '../program/program.ts';

function literal(type: Type, value: number): string {
  if (type === 'bool') return String(value !== 0);
  if (type === 'u32') return `${value}u`;
  if (type === 'i32') return `i32(${value})`;
  const rounded = Math.fround(value);
  if (!Number.isFinite(rounded)) throw new RangeError(`the constant ${value} is beyond the range of float32`);
  const text = `${Number(rounded.toPrecision(9))}f`;
  return rounded < 0 ? `(${text})` : text;
}

const fromBits = (type: Type, bits: string): string => (type === 'u32' ? bits : `bitcast<${type}>(${bits})`);
const fixedWord = (place: number): string =>
  place < UNIFORM_WORDS ? `header[${place >> 2}].${'xyzw'[place % 4]}` : `numberWord(${place}u)`;
const capitalized = (name: string): string => name[0].toUpperCase() + name.slice(1);

/** Writes one function. */
class Writer {
  readonly #layout: NumberLayout;
  readonly #routines: Set<Routine>;
  readonly #names = new Map<Value | Variable, string>();
  /** The numbers that are read once, at the start, if any are. */
  readonly #hoisted: Map<number, string> | undefined;

  constructor(layout: NumberLayout, routines: Set<Routine>, hoists: boolean) {
    this.#hoisted = hoists ? new Map() : undefined;
    this.#layout = layout;
    this.#routines = routines;
  }

  #name(named: Value | Variable, stem: string): string {
    const name = `${stem}_${this.#names.size}`;
    this.#names.set(named, name);
    return name;
  }

  #operand(value: Value): string {
    if (value.kind === 'constant') return literal(value.type, value.value);
    return value.kind === 'input' ? value.name : this.#names.get(value)!;
  }

  #fixed(place: number, type: Type): string {
    const number = fromBits(type, fixedWord(place));
    this.#hoisted?.set(place, `let number${place} = ${number};\n`);
    return this.#hoisted ? `number${place}` : number;
  }

  #read({ table, operands: [index] }: Extract<Value, { kind: 'read' }>): string {
    const place = this.#layout.places.get(table.name)!;
    const known = constantOf(index);
    if (!isMovable(table) && known !== undefined) return this.#fixed(place + known, table.type);
    const at = `${isMovable(table) ? this.#fixed(place, 'u32') : `${place}u`} + ${this.#operand(index)}`;
    return table.kind === 'quads' ? `numberQuad(${at})` : fromBits(table.type, `numberWord(${at})`);
  }

  #element(access: Instruction, variable: Variable): string {
    const index = indexOf(access);
    return this.#names.get(variable) + (index ? `[${this.#operand(index)}]` : '');
  }

  #expression(value: Value): string {
    const operands = value.operands.map((operand) => this.#operand(operand));
    const [a, b] = operands;
    if (value.kind === 'read') return this.#read(value);
    if (value.kind === 'component') return `${a}.${'xyzw'[value.index]}`;
    if (value.kind === 'get') {
      const { storage } = value.variable;
      return storage ? fromBits(value.type, `load${capitalized(storage)}(${a})`) : this.#element(value, value.variable);
    }
    if (value.kind === 'call') {
      this.#routines.add(value.routine);
      return `${value.routine.name}(${operands.join(', ')})`;
    }
    const { name, type } = value as Extract<Value, { kind: 'operation' }>;
    if (name === 'negate') return `-${a}`;
    if (name === 'not') return `${type === 'bool' ? '!' : '~'}${a}`;
    if (name === 'convert') return `${type}(${a})`;
    if (name === 'bitcast') return `bitcast<${type}>(${a})`;
    return name === 'select' || operations[name].called ? `${name}(${operands.join(', ')})` : `${a} ${name} ${b}`;
  }

  #statement(instruction: Instruction): string {
    if ('type' in instruction) {
      const expression = this.#expression(instruction);
      return `let ${this.#name(instruction, 'v')} = ${expression};`;
    }
    const [first, second] = instruction.operands.map((operand) => this.#operand(operand));
    switch (instruction.kind) {
      case 'declare': {
        const { name, type, length } = instruction.variable;
        const declared = length ? `array<${type}, ${length}>` : type;
        // WGSL clears a variable each time that a loop declares it, but some compilers do so only if it is told its value.
        return `var ${this.#name(instruction.variable, name)}: ${declared} = ${declared}();`;
      }
      case 'set': {
        const { storage } = instruction.variable;
        if (storage) return `store${capitalized(storage)}(${second}, bitcast<u32>(${first}));`;
        return `${this.#element(instruction, instruction.variable)} = ${first};`;
      }
      case 'break':
        return `if (${first}) { break; }`;
      case 'if': {
        const { body, otherwise } = instruction;
        return `if (${first}) {\n${this.#block(body)}}${otherwise.length > 0 ? ` else {\n${this.#block(otherwise)}}` : ''}`;
      }
      case 'loop': {
        const last = instruction.body.at(-1)!;
        if (last.kind !== 'break') return `loop {\n${this.#block(instruction.body)}}`;
        const body = this.#block(instruction.body.slice(0, -1));
        return `loop {\n${body}continuing { break if ${this.#operand(last.operands[0])}; }\n}`;
      }
    }
  }

  #block(block: Block): string {
    return block.map((instruction) => `${this.#statement(instruction)}\n`).join('');
  }

  function({ name, parameters = [], body, result }: Pick<Routine, 'name' | 'body'> & Partial<Routine>): string {
    const list = parameters.map((parameter) => `${this.#operand(parameter)}: ${parameter.type}`).join(', ');
    const statements = this.#block(body) + (result ? `return ${this.#operand(result)};\n` : '');
    return `fn ${name}(${list})${result ? ` -> ${result.type}` : ''} {\n${[...(this.#hoisted?.values() ?? [])].join('')}${statements}}\n`;
  }
}

/**
 * A number at a fixed place is a uniform. A GPU reads it where it is used, and gives it no register. A software adapter
 * pays for each such read, so for those it `hoists` them to the start.
 */
export function emitWgsl(program: Block, layout: NumberLayout, hoists: boolean): string {
  const routines = new Set<Routine>();
  let text = new Writer(layout, routines, hoists).function({ name: 'program', body: program });
  for (const routine of routines) text += new Writer(layout, routines, hoists).function(routine);
  return text;
}
