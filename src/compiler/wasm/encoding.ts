/** WebAssembly's binary format, as far as kernels need it: version 2, with 128-bit SIMD. */

/** Bytes, nested in any way. */
export type Code = number | Code[];

export const I32 = 0x7f;
const F64 = 0x7c;
export const V128 = 0x7b;

function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function bytesOf(code: Code): number[] {
  const bytes: number[] = [];
  const add = (part: Code): void => void (typeof part === 'number' ? bytes.push(part) : part.forEach(add));
  add(code);
  return bytes;
}

/** An instruction, as a function of the code of its operands. */
export type Op = (...operands: Code[]) => Code;

const plain =
  (opcode: Code): Op =>
  (...operands) => [operands, opcode];
const simd = (opcode: number): Op => plain([0xfd, unsigned(opcode)]);
/** One with an operand in the instruction itself: a lane, or an offset to add to an address. */
const ofLane =
  (opcode: number) =>
  (lane: number, ...operands: Code[]): Code => [operands, 0xfd, opcode, lane];
const ofMemory =
  (...opcode: number[]) =>
  (offset: number, ...operands: Code[]): Code => [operands, opcode, 0, unsigned(offset)];
const ofMemoryLane =
  (opcode: number) =>
  (offset: number, lane: number, ...operands: Code[]): Code => [ofMemory(0xfd, opcode)(offset, ...operands), lane];

export const local = {
  get: (index: number): Code => [0x20, unsigned(index)],
  set: (index: number, value: Code): Code => [value, 0x21, unsigned(index)],
};

const [EMPTY, END] = [0x40, 0x0b];

export const control = {
  if: (condition: Code, body: Code, otherwise: Code = []): Code => [condition, 0x04, EMPTY, body, 0x05, otherwise, END],
  /** Repeats its body until an `exitIf` directly inside it. */
  loop: (body: Code): Code => [0x02, EMPTY, 0x03, EMPTY, body, 0x0c, 0, END, END],
  exitIf: (condition: Code): Code => [condition, 0x0d, 1],
  call: (index: number, ...operands: Code[]): Code => [operands, 0x10, unsigned(index)],
  /** The operands are the value if true, the value if false, and the condition. */
  select: plain(0x1b),
  /** The operands are the address, the byte and the count. */
  fill: plain([0xfc, 0x0b, 0]),
};

// prettier-ignore
export const i32 = {
  const: (value: number): Code => [0x41, signed(value | 0)],
  load: ofMemory(0x28), store: ofMemory(0x36),
  eqz: plain(0x45), eq: plain(0x46), ne: plain(0x47),
  ltS: plain(0x48), ltU: plain(0x49), leS: plain(0x4c), leU: plain(0x4d),
  add: plain(0x6a), sub: plain(0x6b), mul: plain(0x6c), divU: plain(0x6e), remU: plain(0x70),
  and: plain(0x71), or: plain(0x72), xor: plain(0x73), shl: plain(0x74), shrS: plain(0x75), shrU: plain(0x76),
};

export const f64 = { load: ofMemory(0x2b), store: ofMemory(0x39), lt: plain(0x63), convertS: plain(0xb7) };

// prettier-ignore
export const v128 = {
  const: (words: ArrayBufferView): Code => [0xfd, 0x0c, [...new Uint8Array(words.buffer)]],
  load: ofMemory(0xfd, 0x00), load64Splat: ofMemory(0xfd, 0x0a), store: ofMemory(0xfd, 0x0b),
  load32Zero: ofMemory(0xfd, 0x5c), load64Zero: ofMemory(0xfd, 0x5d),
  load32Lane: ofMemoryLane(0x56), load64Lane: ofMemoryLane(0x57),
  store32Lane: ofMemoryLane(0x5a), store64Lane: ofMemoryLane(0x5b),
  not: simd(0x4d), and: simd(0x4e), andNot: simd(0x4f), or: simd(0x50), xor: simd(0x51),
  /** The operands are the bits if set, the bits if clear, and the mask. */
  bitselect: simd(0x52), anyTrue: simd(0x53),
};

// prettier-ignore
export const i8x16 = {
  shuffle: (bytes: number[], a: Code, b: Code): Code => [a, b, 0xfd, 0x0d, bytes],
  swizzle: simd(0x0e),
};

// prettier-ignore
export const i32x4 = {
  /** Words 0 to 3 are those of `a`, and 4 to 7 those of `b`. */
  shuffle: (words: number[], a: Code, b = a): Code =>
    i8x16.shuffle(words.flatMap((word) => [0, 1, 2, 3].map((byte) => 4 * word + byte)), a, b),
  splat: simd(0x11), extract: ofLane(0x1b), replace: ofLane(0x1c),
  eq: simd(0x37), ne: simd(0x38), ltS: simd(0x39), ltU: simd(0x3a), leS: simd(0x3d), leU: simd(0x3e),
  abs: simd(0xa0), neg: simd(0xa1), shl: simd(0xab), shrS: simd(0xac), shrU: simd(0xad),
  add: simd(0xae), sub: simd(0xb1), mul: simd(0xb5),
  minS: simd(0xb6), minU: simd(0xb7), maxS: simd(0xb8), maxU: simd(0xb9),
  /** The whole products of the lower two words, and of the upper two. */
  wideLowU: simd(0xde), wideHighU: simd(0xdf),
  truncS: simd(0xfc), truncU: simd(0xfd),
};

// prettier-ignore
export const f64x2 = {
  splat: simd(0x14), extract: ofLane(0x21), replace: ofLane(0x22),
  eq: simd(0x47), ne: simd(0x48), lt: simd(0x49), le: simd(0x4b),
  ceil: simd(0x74), floor: simd(0x75), trunc: simd(0x7a), nearest: simd(0x94),
  abs: simd(0xec), neg: simd(0xed), sqrt: simd(0xef),
  add: simd(0xf0), sub: simd(0xf1), mul: simd(0xf2), div: simd(0xf3),
  /** These two give their first operand if either is NaN, and are far cheaper than IEEE's. */
  pmin: simd(0xf6), pmax: simd(0xf7),
  convertLowS: simd(0xfe),
};

export interface WasmFunction {
  name: string;
  /** The types of its locals, after the parameters. */
  locals: number[];
  body: Code;
}

const vector = (items: Code[]): Code => [unsigned(items.length), items];
const text = (name: string): Code => vector([...new TextEncoder().encode(name)]);

function sized(code: Code): Code {
  const bytes = bytesOf(code);
  return [unsigned(bytes.length), bytes];
}

/**
 * A module that exports some functions, each of `parameters` integers. It imports `host.memory`, and the `imports` from
 * `host` as functions of two doubles, which `control.call` counts from 0.
 */
export function encodeModule(
  functions: WasmFunction[],
  parameters: number,
  imports: string[],
): Uint8Array<ArrayBuffer> {
  const section = (id: number, items: Code[]): Code => [id, sized(vector(items))];
  const [FUNCTION, MEMORY, SIGNATURE] = [0, 2, 0x60];
  return Uint8Array.from(
    bytesOf([
      [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
      section(1, [
        [SIGNATURE, vector([F64, F64]), vector([F64])],
        [SIGNATURE, vector(new Array(parameters).fill(I32)), vector([])],
      ]),
      section(2, [
        [text('host'), text('memory'), MEMORY, 0, 0],
        ...imports.map((name) => [text('host'), text(name), FUNCTION, 0]),
      ]),
      section(3, new Array(functions.length).fill(1)),
      section(
        7,
        functions.map(({ name }, at) => [text(name), FUNCTION, unsigned(imports.length + at)]),
      ),
      section(
        10,
        functions.map(({ locals, body }) => sized([vector(locals.map((type) => [1, type])), body, END])),
      ),
    ]),
  );
}
