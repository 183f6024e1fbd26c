/** The locals of one function, and how a gang's values are held in them. */
import type { NumberLayout } from '../numbers.ts';
import { SAMPLE_INDEX, type Type, type Value, type Variable } from '../program/program.ts';
import { I32, i32, i32x4, local, V128, v128, type Code } from './encoding.ts';
import type { Constants, Vectors } from './operations.ts';
import type { Uniformity } from './uniformity.ts';

/** The constant vectors of a module, by their places in memory. */
export type ConstantPool = (words: Uint32Array) => number;

export function constantPool(layout: NumberLayout): ConstantPool {
  const places = new Map<string, number>();
  return (words) => {
    const key = words.join();
    if (!places.has(key)) places.set(key, layout.store(words));
    return places.get(key)!;
  };
}

/** What the instruction in hand has taken: its constants by their places, their loads, and its other locals. */
interface Current {
  constants: Map<number, Code>;
  loads: Code[];
  temporaries: object[];
}

/**
 * A value that varies takes a vector for every four integers or two doubles. One that all lanes share takes a single
 * local: a scalar for an integer or a truth value, and a vector of two equal doubles for a float.
 */
export class Gang {
  /** How many vectors of four lanes it has. */
  readonly groups: number;
  readonly constants: Constants;
  readonly varies: Uniformity['varies'];
  /** The types of the locals after the parameters. */
  readonly locals: number[] = [];
  readonly #parameters: readonly string[];
  readonly #held = new Map<object, number[]>();
  readonly #free: Record<number, number[]> = { [I32]: [], [V128]: [] };
  #current: Current = { constants: new Map(), loads: [], temporaries: [] };

  constructor(size: number, parameters: readonly string[], { varies }: Uniformity, pool: ConstantPool) {
    this.groups = size / 4;
    this.#parameters = parameters;
    this.varies = varies;
    const vector: Constants['vector'] = (lanes) => this.#constant(new Uint32Array(lanes.buffer), pool);
    const all: Constants['all'] = (type, value) =>
      vector(
        type === 'f32' ? Float64Array.of(value, value) : new Uint32Array(4).fill(type === 'bool' ? -value : value),
      );
    this.constants = { vector, all };
  }

  /** Reading a constant from memory is quicker than building it in a register. An instruction reads each only once. */
  #constant(words: Uint32Array, pool: ConstantPool): Code {
    if (words.every((word) => word === 0)) return v128.const(words);
    const place = pool(words);
    const { constants, loads } = this.#current;
    if (!constants.has(place)) {
      const { fill, vectors } = this.temporary([v128.load(4 * place, i32.const(0))]);
      loads.push(fill);
      constants.set(place, vectors[0]);
    }
    return constants.get(place)!;
  }

  /** The code of one instruction, after the loads of the constants that it uses. */
  instruction(emit: () => Code): Code {
    const outer = this.#current;
    const own: Current = { constants: new Map(), loads: [], temporaries: [] };
    this.#current = own;
    const code = emit();
    this.#current = outer;
    for (const owner of own.temporaries) this.release(owner);
    return [own.loads, code];
  }

  /** Locals that last until the end of the instruction in hand: the code that fills them, and that which reads them. */
  temporary(codes: Code[]): { fill: Code; vectors: Vectors } {
    const owner = {};
    this.#current.temporaries.push(owner);
    return { fill: this.hold(owner, codes), vectors: this.held(owner) };
  }

  parameter(name: string): Code {
    return local.get(this.#parameters.indexOf(name));
  }

  vectorsFor(type: Type, groups = this.groups): number {
    return type === 'f32' ? 2 * groups : groups;
  }

  /** Gives `owner` new locals, and the code that fills them. */
  hold(owner: object, codes: Code[], type = V128): Code {
    const add = (): number => this.#parameters.length + this.locals.push(type) - 1;
    this.#held.set(
      owner,
      codes.map(() => this.#free[type].pop() ?? add()),
    );
    return this.assign(owner, codes);
  }

  /** The same for a value or a variable, in the form that suits it. */
  define(subject: Value | Variable, codes: Code[]): Code {
    return this.hold(subject, codes, this.varies(subject) || subject.type === 'f32' ? V128 : I32);
  }

  assign(owner: object, codes: Code[]): Code {
    return this.#held.get(owner)!.map((index, at) => local.set(index, codes[at]));
  }

  held(owner: object): Code[] {
    return this.#held.get(owner)!.map(local.get);
  }

  /** Its locals may serve something else from here on. */
  release(owner: object): void {
    for (const index of this.#held.get(owner) ?? [])
      this.#free[this.locals[index - this.#parameters.length]].push(index);
    this.#held.delete(owner);
  }

  /** The single local of a value that all lanes share. */
  shared(value: Value): Code {
    if (value.kind === 'input') return this.parameter(value.name);
    if (value.kind !== 'constant') return this.held(value)[0];
    return value.type === 'f32' ? this.constants.all('f32', value.value) : i32.const(value.value);
  }

  /** Any value, with something in every lane of `groups` vectors of four. */
  lanes(value: Value, groups = this.groups): Vectors {
    if (value.kind === 'input' && value.name === SAMPLE_INDEX) return this.held(this);
    if (this.varies(value)) return this.held(value);
    let vector = value.kind === 'constant' ? this.constants.all(value.type, value.value) : this.shared(value);
    if (value.kind !== 'constant' && value.type !== 'f32') {
      vector = i32x4.splat(value.type === 'bool' ? i32.sub(i32.const(0), vector) : vector);
    }
    return new Array(this.vectorsFor(value.type, groups)).fill(vector);
  }

  /** The form of a shared value, from a vector that has it in its first lane. */
  firstLane(type: Type, vector: Code): Code {
    if (type === 'f32') return vector;
    return type === 'bool' ? i32.and(i32x4.extract(0, vector), i32.const(1)) : i32x4.extract(0, vector);
  }

  /** The code that starts a function, by giving each lane the index of its sample. */
  begin(): Code {
    const [first, last] = ['firstSample', 'lastSample'].map((name) => i32x4.splat(this.parameter(name)));
    const indices = Array.from({ length: this.groups }, (_, group) => {
      const steps = this.constants.vector(Uint32Array.of(0, 1, 2, 3).map((lane) => 4 * group + lane));
      return i32x4.minU(i32x4.add(first, steps), last);
    });
    return this.hold(this, indices);
  }
}
