/** Where a kernel's numbers stand in memory. Places and sizes are in 32-bit words. */
import { walk, type Block, type Table } from './program/program.ts';
import { entriesOf, type Precision, type ShaderPart } from './shader-part.ts';

type Contents = [table: Table, values: ArrayLike<number>];

function movingOf(slopes: Float64Array, period: number, { kind }: Table): Table['moving'] {
  const moves = new Uint8Array(period);
  const indexOf = (at: number): number => (kind === 'quads' ? at >> 2 : at);
  // A lone number that has a slope at all is taken to move, so that the slope may pass through 0.
  slopes.forEach((slope, at) => {
    if (slope !== 0 || slopes.length === 1) moves[indexOf(at) % period] = 1;
  });
  return { period, residues: [...moves.keys()].filter((residue) => moves[residue]) };
}

/** The numbers of some parts, each list with the table that a program knows it as. */
export function contentsOf(parts: ShaderPart[]): Contents[] {
  const one = (name: string, kind: Table['kind'], values: ArrayLike<number>): Contents => {
    const length = kind === 'scalar' || kind === 'vector' ? values.length : 0;
    return [{ name, kind, type: values instanceof Uint32Array ? 'u32' : 'f32', length }, values];
  };
  const own = [
    ...entriesOf(parts, 'scalars').map(([name, value]) => one(name, 'scalar', [value])),
    ...entriesOf(parts, 'integers').map(([name, value]) => one(name, 'scalar', Uint32Array.of(value))),
    ...entriesOf(parts, 'vectors').map(([name, values]) => one(name, 'vector', values)),
    ...entriesOf(parts, 'tables').map(([name, values]) => one(name, 'table', values)),
    ...entriesOf(parts, 'quads').map(([name, values]) => one(name, 'quads', values)),
  ];
  const { period = 1, numbers = {} } = parts.find(({ slopes }) => slopes)?.slopes ?? {};
  const slopes = Object.entries(numbers).map(([name, values]): Contents => {
    const [of] = own.find(([table]) => name.startsWith(`${table.name}'`))!;
    return [{ ...of, name, moving: movingOf(values, isMovable(of) ? period : of.length, of) }, values];
  });
  return [...own, ...slopes];
}

/** A table whose length may change without recompiling. The header holds where it starts. */
export function isMovable({ kind }: Table): boolean {
  return kind === 'table' || kind === 'quads';
}

/** This many of the leading words are also bound as uniforms: the 16 KiB that compatibility mode promises. */
export const UNIFORM_WORDS = 4096;

/** Tables start on a cache line. */
const ALIGNMENT = 16;

const roundUp = (words: number, multiple: number): number => Math.ceil(words / multiple) * multiple;

/** A header of fixed size, then the movable tables. Only the tables that the programs read take room. */
export class NumberLayout {
  /** The place of each table in the header: of its numbers or, if it is movable, of its start. */
  readonly places = new Map<string, number>();
  readonly #floatWords: number;
  #headerWords = 0;
  /** What the header holds besides the tables. */
  readonly #fixed: [place: number, words: Uint32Array][] = [];

  constructor(programs: Block[], precision: Precision) {
    this.#floatWords = precision === 'float64' ? 2 : 1;
    walk(programs.flat(), (instruction) => {
      if (instruction.kind !== 'read' || this.places.has(instruction.table.name)) return;
      const { table } = instruction;
      const words = this.#wordsOf(table);
      this.places.set(table.name, isMovable(table) ? this.reserve(1, 1) : this.reserve(words * table.length, words));
    });
  }

  #wordsOf({ type }: Table): number {
    return type === 'f32' ? this.#floatWords : 1;
  }

  /** Gives the place of some more words of the header. */
  reserve(words: number, alignment: number): number {
    const place = roundUp(this.#headerWords, alignment);
    this.#headerWords = place + words;
    return place;
  }

  /** The same for words that hold a constant. */
  store(words: Uint32Array): number {
    const place = this.reserve(words.length, words.length);
    this.#fixed.push([place, words]);
    return place;
  }

  /** The memory of a kernel with these numbers. The header counts a table's start in units of `unitOf` bytes. */
  pack(contents: Contents[], unitOf: (table: Table) => number): Uint32Array<ArrayBuffer> {
    let size = roundUp(Math.max(this.#headerWords, 1), ALIGNMENT);
    const placed = contents
      .filter(([{ name }]) => this.places.has(name))
      .map(([table, values]) => {
        const start = isMovable(table) ? size : this.places.get(table.name)!;
        if (isMovable(table)) size += roundUp(values.length * this.#wordsOf(table), ALIGNMENT);
        return { table, values, start };
      });
    const words = new Uint32Array(size);
    const floats = this.#floatWords === 2 ? new Float64Array(words.buffer) : new Float32Array(words.buffer);
    for (const [place, fixed] of this.#fixed) words.set(fixed, place);
    for (const { table, values, start } of placed) {
      (table.type === 'f32' ? floats : words).set(values, start / this.#wordsOf(table));
      if (isMovable(table)) words[this.places.get(table.name)!] = (4 * start) / unitOf(table);
    }
    return words;
  }
}
