/** The code that reads tables, and that reads and writes the arrays and buffers of a gang. */
import { isMovable, type NumberLayout } from '../numbers.ts';
import { walk, type Block, type Table, type Value, type Variable } from '../program/program.ts';
import { control, I32, i32, i32x4, v128, type Code } from './encoding.ts';
import type { Gang } from './gang.ts';
import { blend, maskAs, paired, toDoubles, wholeToWords, type Vectors } from './operations.ts';

const VECTOR_BYTES = 16;
const LOWER_HALVES = [0, 1, 4, 5];
const UPPER_HALVES = [2, 3, 6, 7];
/** An array of more vectors than this is cleared by a call, and not by a store for each. */
const MOST_STORES = 64;

/** Code that must run first, and then the vectors of a result. */
export interface Loaded {
  before: Code;
  vectors: Vectors;
}

/** Vectors of numbers of `bytes` bytes, each from the address of its own lane. */
function gather(addresses: Code[], offset: number, bytes: number): Vectors {
  const [first, next] = bytes === 8 ? [v128.load64Zero, v128.load64Lane] : [v128.load32Zero, v128.load32Lane];
  const lanes = VECTOR_BYTES / bytes;
  return Array.from({ length: addresses.length / lanes }, (_, at) =>
    addresses
      .slice(at * lanes + 1, (at + 1) * lanes)
      .reduce(
        (vector: Code, address, lane) => next(offset, lane + 1, address, vector),
        first(offset, addresses[at * lanes]),
      ),
  );
}

/**
 * An element of an array holds the whole gang, one lane after another, so a shared index needs no gather. A buffer is
 * the same, but for holding all the launch's samples and every number as a double.
 */
export class GangMemory {
  readonly #gang: Gang;
  readonly #layout: NumberLayout;
  /** The address of each array. */
  readonly #arrays = new Map<Variable, number>();

  constructor(gang: Gang, layout: NumberLayout) {
    this.#gang = gang;
    this.#layout = layout;
  }

  /** The index of each lane. Those that are switched off may hold anything, so they take 0. */
  #indices(index: Value, mask: Vectors | undefined, highest?: number): Code[] {
    const { constants } = this.#gang;
    return this.#gang.lanes(index).flatMap((four, group) => {
      let safe = four;
      if (highest !== undefined) safe = i32x4.minU(four, constants.all('u32', highest));
      else if (mask) safe = v128.and(four, mask[group]);
      return [0, 1, 2, 3].map((lane) => i32x4.extract(lane, safe));
    });
  }

  /** The code that starts a function, by finding where its movable tables are. */
  begin(program: Block): Code {
    const tables = new Set<Table>();
    walk(
      program,
      (instruction) => instruction.kind === 'read' && isMovable(instruction.table) && tables.add(instruction.table),
    );
    const startOf = ({ name }: Table): Code => i32.load(4 * this.#layout.places.get(name)!, i32.const(0));
    return [...tables].map((table) => this.#gang.hold(table, [startOf(table)], I32));
  }

  /** For quads, the vectors are those of the first component, then the second's, up to `components` of them. */
  read(table: Table, index: Value, mask: Vectors | undefined, components: number): Loaded {
    const gang = this.#gang;
    const bytes = table.type === 'f32' ? 8 : 4;
    const entryBytes = table.kind === 'quads' ? 4 * bytes : bytes;
    const offset = isMovable(table) ? 0 : 4 * this.#layout.places.get(table.name)!;
    const start = isMovable(table) ? gang.held(table)[0] : i32.const(0);
    const addressOf = (position: Code): Code => i32.add(start, i32.mul(position, i32.const(entryBytes)));
    if (!gang.varies(index)) {
      const load = table.type === 'f32' ? v128.load64Splat : i32.load;
      const address = addressOf(gang.shared(index));
      return { before: [], vectors: Array.from({ length: components }, (_, at) => load(offset + 8 * at, address)) };
    }
    const addresses = this.#indices(index, mask).map(addressOf);
    if (table.kind !== 'quads') return { before: [], vectors: gather(addresses, offset, bytes) };
    // Two lanes load two components each, and swap halves.
    const halves = Array.from({ length: Math.ceil(components / 2) }, (_, half) =>
      gang.temporary(addresses.map((address) => v128.load(offset + VECTOR_BYTES * half, address))),
    );
    const swapped = ({ vectors }: { vectors: Vectors }): Vectors =>
      [LOWER_HALVES, UPPER_HALVES].flatMap((words) => paired(vectors, (a, b) => i32x4.shuffle(words, a, b)));
    return { before: halves.map(({ fill }) => fill), vectors: halves.flatMap(swapped) };
  }

  #vectorsOf(variable: Variable): number {
    if (variable.storage) return this.#gang.vectorsFor('f32');
    return this.#gang.varies(variable) ? this.#gang.vectorsFor(variable.type) : 1;
  }

  declare(variable: Variable): Code {
    const vectors = this.#vectorsOf(variable) * variable.length!;
    const address = 4 * this.#layout.reserve((vectors * VECTOR_BYTES) / 4, VECTOR_BYTES / 4);
    this.#arrays.set(variable, address);
    if (vectors > MOST_STORES) return control.fill(i32.const(address), i32.const(0), i32.const(vectors * VECTOR_BYTES));
    const zero = this.#gang.constants.all('u32', 0);
    return Array.from({ length: vectors }, (_, at) => v128.store(address + at * VECTOR_BYTES, i32.const(0), zero));
  }

  /** Where an element starts, less `offset`. */
  #element(variable: Variable, position: Code): { address: Code; offset: number } {
    const gang = this.#gang;
    if (variable.storage) {
      const start = i32.add(gang.parameter(variable.storage), gang.parameter('offset'));
      return { address: i32.add(start, i32.mul(position, gang.parameter('rowBytes'))), offset: 0 };
    }
    const address = i32.mul(position, i32.const(this.#vectorsOf(variable) * VECTOR_BYTES));
    return { address, offset: this.#arrays.get(variable)! };
  }

  /** The address of each lane's own element, for an index that varies. */
  #scattered(variable: Variable, index: Value, mask?: Vectors): { addresses: Code[]; offset: number; bytes: number } {
    const bytes = variable.storage || variable.type === 'f32' ? 8 : 4;
    const step = this.#gang.varies(variable) ? bytes : 0;
    const elements = this.#indices(index, mask, variable.length && variable.length - 1).map((position) =>
      this.#element(variable, position),
    );
    const addresses = elements.map(({ address }, lane) => i32.add(address, i32.const(lane * step)));
    return { addresses, offset: elements[0].offset, bytes };
  }

  #load(variable: Variable, index: Value, mask?: Vectors): Vectors {
    if (this.#gang.varies(index)) {
      const { addresses, offset, bytes } = this.#scattered(variable, index, mask);
      return gather(addresses, offset, bytes);
    }
    const { address, offset } = this.#element(variable, this.#gang.shared(index));
    return Array.from({ length: this.#vectorsOf(variable) }, (_, at) => v128.load(offset + at * VECTOR_BYTES, address));
  }

  get(variable: Variable, index: Value, mask?: Vectors): Vectors {
    const vectors = this.#load(variable, index, mask);
    return variable.storage && variable.type === 'u32' ? wholeToWords(vectors, this.#gang.constants) : vectors;
  }

  /** `spare` says that the lanes outside `mask` must keep what they have. */
  set(variable: Variable, index: Value, value: Value, mask: Vectors | undefined, spare: boolean): Code {
    const gang = this.#gang;
    const count = this.#vectorsOf(variable);
    let vectors = gang.lanes(value).slice(0, gang.varies(variable) ? undefined : 1);
    if (value.type === 'bool') vectors = maskAs(vectors, count);
    if (variable.storage && value.type === 'u32') vectors = toDoubles(vectors, 'u32', gang.constants);
    if (spare && mask) vectors = blend(this.#load(variable, index, mask), vectors, mask);
    if (!gang.varies(index)) {
      const { address, offset } = this.#element(variable, gang.shared(index));
      return vectors.map((vector, at) => v128.store(offset + at * VECTOR_BYTES, address, vector));
    }
    const { addresses, offset, bytes } = this.#scattered(variable, index, mask);
    const [store, lanes] = [bytes === 8 ? v128.store64Lane : v128.store32Lane, VECTOR_BYTES / bytes];
    const { fill, vectors: held } = gang.temporary(vectors);
    return [
      fill,
      addresses.map((address, lane) => store(offset, lane % lanes, address, held[Math.floor(lane / lanes)])),
    ];
  }
}
