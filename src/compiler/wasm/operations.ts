/**
 * The code of each operation on a gang. A gang's value is a list of 128-bit vectors: four integers in each, or two
 * doubles. A truth value is a mask of either width.
 */
import type { OperationName } from '../program/operations.ts';
import type { Type } from '../program/program.ts';
import { control, f64x2, i32, i32x4, i8x16, v128, type Code, type Op } from './encoding.ts';
import { hostFunctions } from './host.ts';

/** The code that gives each vector. It has no effects, so it may be repeated. */
export type Vectors = Code[];

/** Makes the code of a constant vector of doubles or of integers, and one that has a value in all its lanes. */
export interface Constants {
  vector(lanes: Float64Array | Uint32Array | Uint8Array): Code;
  all(type: Type, value: number): Code;
}

type Table = Partial<Record<OperationName, Op>>;

const zip = (op: Op, ...operands: Vectors[]): Vectors =>
  operands[0].map((_, at) => op(...operands.map((one) => one[at])));

/** One vector from each two. */
export function paired(wide: Vectors, join: Op): Vectors {
  return wide.flatMap((first, at) => (at % 2 ? [] : [join(first, wide[at + 1])]));
}

const lowWords = (wide: Vectors): Vectors => paired(wide, (a, b) => i32x4.shuffle([0, 2, 4, 6], a, b));
const highWords = (wide: Vectors): Vectors => paired(wide, (a, b) => i32x4.shuffle([1, 3, 5, 7], a, b));

/** Doubles from their lower and upper words. */
function joined(low: Vectors, high: Vectors): Vectors {
  return low.flatMap((words, at) => [
    i32x4.shuffle([0, 4, 1, 5], words, high[at]),
    i32x4.shuffle([2, 6, 3, 7], words, high[at]),
  ]);
}

/** A mask as `count` vectors, whichever width it has. */
export function maskAs(mask: Vectors, count: number): Vectors {
  if (mask.length === count) return mask;
  return mask.length > count ? lowWords(mask) : joined(mask, mask);
}

export function blend(ifFalse: Vectors, ifTrue: Vectors, mask: Vectors): Vectors {
  return zip(v128.bitselect, ifTrue, ifFalse, maskAs(mask, ifTrue.length));
}

/** Doubles from 2^52 on count in their lower word, so this converts whole numbers below 2^32 either way. */
const WHOLE = 2 ** 52;
const HIGH_WORD_OF_WHOLE = 0x43300000;

export function wholeToWords(whole: Vectors, constants: Constants): Vectors {
  return lowWords(whole.map((pair) => f64x2.add(pair, constants.all('f32', WHOLE))));
}

export function toDoubles(words: Vectors, type: Type, constants: Constants): Vectors {
  if (type === 'i32')
    return words.flatMap((four) => [four, i32x4.shuffle([2, 3, 2, 3], four)].map((two) => f64x2.convertLowS(two)));
  const exponents = words.map(() => constants.all('u32', HIGH_WORD_OF_WHOLE));
  return joined(words, exponents).map((pair) => f64x2.sub(pair, constants.all('f32', WHOLE)));
}

function convert(from: Type, to: Type, operand: Vectors, constants: Constants, groups: number): Vectors {
  const all = (type: Type, value: number, count: number): Vectors => new Array(count).fill(constants.all(type, value));
  if (to === 'bool') return zip(from === 'f32' ? f64x2.ne : i32x4.ne, operand, all(from, 0, operand.length));
  const count = to === 'f32' ? 2 * groups : groups;
  if (from === 'bool') return zip(v128.and, maskAs(operand, count), all(to, 1, count));
  if (to === 'f32') return toDoubles(operand, from, constants);
  if (from !== 'f32') return operand;
  const truncate = to === 'u32' ? i32x4.truncU : i32x4.truncS;
  return paired(operand, (a, b) => i32x4.shuffle([0, 1, 4, 5], truncate(a), truncate(b)));
}

/** SIMD has no integer division, and that of doubles is exact enough. As in WGSL, a divisor of 0 counts as 1. */
function divide(name: '/' | '%', type: Type, [a, b]: Vectors[], constants: Constants): Vectors {
  const divisor = b.map((four) => i32x4.sub(four, i32x4.eq(four, constants.all(type, 0))));
  const ratio = zip(f64x2.div, toDoubles(a, type, constants), toDoubles(divisor, type, constants));
  // Past 1.5 x 2^52 the lower word counts in both directions.
  const whole = ratio.map((pair) => f64x2.add(f64x2.trunc(pair), constants.all('f32', 1.5 * WHOLE)));
  const quotient = lowWords(whole);
  return name === '/' ? quotient : zip(i32x4.sub, a, zip(i32x4.mul, quotient, divisor));
}

const REVERSED_NIBBLES = Uint8Array.of(0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15);
const REVERSED_BYTES = Array.from({ length: 16 }, (_, byte) => byte ^ 3);

function reverseBits(words: Code, constants: Constants): Code {
  const bytes = i8x16.shuffle(REVERSED_BYTES, words, words);
  const lookUp = (table: Uint8Array, nibbles: Code): Code =>
    i8x16.swizzle(constants.vector(table), v128.and(nibbles, constants.all('u32', 0x0f0f0f0f)));
  const raised = REVERSED_NIBBLES.map((nibble) => nibble << 4);
  return v128.or(lookUp(raised, bytes), lookUp(REVERSED_NIBBLES.slice(), i32x4.shrU(bytes, i32.const(4))));
}

/** A scalar operation on each lane in turn. */
function laneByLane(shape: typeof f64x2 | typeof i32x4, op: Op, a: Vectors, b = a): Vectors {
  const lanes = shape === f64x2 ? [1] : [1, 2, 3];
  return a.map((_, at) => {
    const result = (lane: number): Code => op(shape.extract(lane, a[at]), shape.extract(lane, b[at]));
    return lanes.reduce((vector: Code, lane) => shape.replace(lane, vector, result(lane)), shape.splat(result(0)));
  });
}

const BITWISE: Table = { '&': v128.and, '|': v128.or, '^': v128.xor, not: v128.not };
const WRAPPING: Table = { ...BITWISE, '+': i32x4.add, '-': i32x4.sub, '*': i32x4.mul, '==': i32x4.eq, '!=': i32x4.ne };

/** The operations that are one instruction a vector, by the type of the operands. */
// prettier-ignore
const DIRECT: Record<Type, Table> = {
  bool: { ...BITWISE, '==': i32x4.eq, '!=': v128.xor },
  u32: { ...WRAPPING, '<': i32x4.ltU, '<=': i32x4.leU, min: i32x4.minU, max: i32x4.maxU },
  i32: { ...WRAPPING, '<': i32x4.ltS, '<=': i32x4.leS, min: i32x4.minS, max: i32x4.maxS, abs: i32x4.abs, negate: i32x4.neg },
  f32: {
    '+': f64x2.add, '-': f64x2.sub, '*': f64x2.mul, '/': f64x2.div, negate: f64x2.neg,
    '==': f64x2.eq, '!=': f64x2.ne, '<': f64x2.lt, '<=': f64x2.le, min: f64x2.pmin, max: f64x2.pmax,
    abs: f64x2.abs, floor: f64x2.floor, ceil: f64x2.ceil, round: f64x2.nearest, sqrt: f64x2.sqrt,
  },
};

const nonzero = (divisor: Code): Code => i32.or(divisor, i32.eqz(divisor));
// prettier-ignore
const SHARED: Table = {
  '+': i32.add, '-': i32.sub, '*': i32.mul, '&': i32.and, '|': i32.or, '^': i32.xor, '<<': i32.shl,
  '==': i32.eq, '!=': i32.ne, select: (ifFalse, ifTrue, condition) => control.select(ifTrue, ifFalse, condition),
};

/**
 * The operations on integers and truth values that all lanes share, which are scalars. The rest go through a vector.
 */
// prettier-ignore
export const SCALAR: Record<Type, Table> = {
  bool: { ...SHARED, not: i32.eqz },
  u32: {
    ...SHARED, '<': i32.ltU, '<=': i32.leU, '>>': i32.shrU,
    '/': (a, b) => i32.divU(a, nonzero(b)), '%': (a, b) => i32.remU(a, nonzero(b)),
    min: (a, b) => control.select(a, b, i32.ltU(a, b)),
  },
  i32: { ...SHARED, '<': i32.ltS, '<=': i32.leS, '>>': i32.shrS, min: (a, b) => control.select(a, b, i32.ltS(a, b)) },
  f32: {},
};

export interface VectorOperation {
  name: OperationName;
  /** The type of the first operand, and of the result. */
  from: Type;
  to: Type;
  operands: Vectors[];
  /** The amount of a shift, if all lanes share it. */
  shift?: Code;
  /** How many vectors of four lanes make the gang. */
  groups: number;
}

export function vectorOperation(
  { name, from, to, operands, shift, groups }: VectorOperation,
  constants: Constants,
): Vectors {
  const [a, b, condition] = operands;
  const narrow = (vectors: Vectors): Vectors => (from === 'bool' ? maskAs(vectors, groups) : vectors);
  const direct = DIRECT[from][name];
  if (direct) return zip(direct, ...operands.map(narrow));
  switch (name) {
    case 'select':
      return blend(narrow(a), narrow(b), condition);
    case 'convert':
      return convert(from, to, a, constants, groups);
    case '/':
    case '%':
      return divide(name, from, operands, constants);
    case '<<':
    case '>>': {
      const op = name === '<<' ? i32x4.shl : from === 'u32' ? i32x4.shrU : i32x4.shrS;
      return shift ? a.map((four) => op(four, shift)) : laneByLane(i32x4, SCALAR[from][name]!, a, b);
    }
    case 'sign': {
      const [zero, one] = [constants.all('f32', 0), constants.all('f32', 1)];
      return a.map((pair) => f64x2.sub(v128.and(f64x2.lt(zero, pair), one), v128.and(f64x2.lt(pair, zero), one)));
    }
    case 'reverseBits':
      return a.map((four) => reverseBits(four, constants));
    case 'lowWord':
      return lowWords(a);
    case 'highWord':
      return highWords(a);
    case 'fromHighWord':
      return joined(new Array(groups).fill(constants.all('u32', 0)), a);
    case 'multiplyHigh':
      return highWords(a.flatMap((four, at) => [i32x4.wideLowU(four, b[at]), i32x4.wideHighU(four, b[at])]));
    default:
      return laneByLane(f64x2, (x, y) => control.call(Object.keys(hostFunctions).indexOf(name), x, y), a, b);
  }
}
