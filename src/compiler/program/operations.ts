/** The operations of a program: the types that each takes, and its value on constants. */
import type { Precision } from '../shader-part.ts';

export type Type = 'bool' | 'u32' | 'i32' | 'f32';

export interface Operation {
  /** The types that its first operand may have. */
  takes: readonly Type[];
  /** The type of its result, where that is not the operand's. */
  gives?: Type;
  /** The number of operands, if WGSL calls it by its name. */
  called?: number;
  /** It exists in one precision alone, for that precision's special functions. */
  only?: Precision;
  /** A truth value is 0 or 1. The result may be out of range, and is wrapped afterwards. */
  fold?(a: number, b: number, type: Type): number | boolean;
}

const FLOAT = ['f32'] as const;
const SIGNED = ['i32', 'f32'] as const;
const WHOLE = ['u32', 'i32'] as const;
const NUMBER = [...WHOLE, 'f32'] as const;
const BITS = [...WHOLE, 'bool'] as const;
const ANY = [...NUMBER, 'bool'] as const;

const table = {
  '+': { takes: NUMBER, fold: (a, b) => a + b },
  '-': { takes: NUMBER, fold: (a, b) => a - b },
  '*': { takes: NUMBER, fold: (a, b, type) => (type === 'f32' ? a * b : Math.imul(a, b)) },
  '/': { takes: NUMBER, fold: (a, b, type) => (type === 'f32' ? a / b : Math.trunc(a / (b || 1))) },
  '%': { takes: WHOLE, fold: (a, b) => a % (b || 1) },
  '&': { takes: BITS, fold: (a, b) => a & b },
  '|': { takes: BITS, fold: (a, b) => a | b },
  '^': { takes: WHOLE, fold: (a, b) => a ^ b },
  '<<': { takes: WHOLE, fold: (a, b) => a << b },
  '>>': { takes: WHOLE, fold: (a, b, type) => (type === 'u32' ? a >>> b : a >> b) },
  '==': { takes: ANY, gives: 'bool', fold: (a, b) => a === b },
  '!=': { takes: ANY, gives: 'bool', fold: (a, b) => a !== b },
  '<': { takes: NUMBER, gives: 'bool', fold: (a, b) => a < b },
  '<=': { takes: NUMBER, gives: 'bool', fold: (a, b) => a <= b },
  negate: { takes: SIGNED, fold: (a) => -a },
  not: { takes: BITS, fold: (a, _, type) => (type === 'bool' ? !a : ~a) },
  /** The operands are WGSL's: the value if false, the value if true, and the condition. */
  select: { takes: ANY },
  /** To the instruction's type. Floats are rounded toward zero, and held within the range of an integer. */
  convert: { takes: ANY },
  /** Between a float and an integer. */
  bitcast: { takes: NUMBER, only: 'float32' },
  min: { takes: NUMBER, called: 2, fold: (a, b) => Math.min(a, b) },
  max: { takes: NUMBER, called: 2, fold: (a, b) => Math.max(a, b) },
  abs: { takes: SIGNED, called: 1, fold: Math.abs },
  sign: { takes: FLOAT, called: 1, fold: Math.sign },
  floor: { takes: FLOAT, called: 1, fold: Math.floor },
  ceil: { takes: FLOAT, called: 1, fold: Math.ceil },
  round: { takes: FLOAT, called: 1 },
  sqrt: { takes: FLOAT, called: 1, fold: Math.sqrt },
  reverseBits: { takes: ['u32'], called: 1 },
  exp: { takes: FLOAT, called: 1, only: 'float32', fold: Math.exp },
  log: { takes: FLOAT, called: 1, only: 'float32', fold: Math.log },
  log2: { takes: FLOAT, called: 1, only: 'float32', fold: Math.log2 },
  /** The upper and the lower 32 bits of a double, and the double with these upper bits and no others. */
  highWord: { takes: FLOAT, called: 1, gives: 'u32', only: 'float64' },
  lowWord: { takes: FLOAT, called: 1, gives: 'u32', only: 'float64' },
  fromHighWord: { takes: ['u32'], called: 1, gives: 'f32', only: 'float64' },
  multiplyHigh: { takes: ['u32'], called: 2, only: 'float64' },
  /** These four call JavaScript for each sample, which is exact and slow. Only a user's formula needs them. */
  pow: { takes: FLOAT, called: 2, only: 'float64' },
  remainder: { takes: FLOAT, called: 2, only: 'float64' },
  sin: { takes: FLOAT, called: 1, only: 'float64' },
  cos: { takes: FLOAT, called: 1, only: 'float64' },
} satisfies Record<string, Operation>;

export type OperationName = keyof typeof table;
export const operations: Record<OperationName, Operation> = table;

/** A number as a type holds it. Integers wrap around. */
export function wrapped(type: Type, value: number | boolean): number {
  const number = Number(value);
  if (type === 'f32') return number;
  if (type === 'bool') return Number(number !== 0);
  return type === 'u32' ? number >>> 0 : number | 0;
}

export function converted(from: Type, to: Type, value: number): number {
  if (from !== 'f32' || to === 'f32' || to === 'bool') return wrapped(to, value);
  const lowest = to === 'u32' ? 0 : -(2 ** 31);
  return wrapped(to, Math.min(Math.max(Math.trunc(value), lowest), lowest + 2 ** 32 - 1));
}
