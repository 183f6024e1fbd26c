/** What each function and operator of the language means, in terms of a program's operations and states. */
import type { OperationName } from './operations.ts';
import type { ProgramBuilder } from './program.ts';

export interface Builtin {
  /** The fewest operands and the most. */
  takes: [number, number];
  make(program: ProgramBuilder, operands: number[], position: number): number;
}

const direct = (name: OperationName, count: number): Builtin => ({
  takes: [count, count],
  make: (program, operands) => program.apply(name, ...operands),
});

const binary = (make: (program: ProgramBuilder, a: number, b: number) => number): Builtin => ({
  takes: [2, 2],
  make: (program, [a, b]) => make(program, a, b),
});

const chained = (name: OperationName): Builtin => ({
  takes: [2, Infinity],
  make: (program, operands) => operands.reduce((a, b) => program.apply(name, a, b)),
});

const holds = (program: ProgramBuilder, a: number): number => program.apply('not', program.apply('not', a));
const both = (program: ProgramBuilder, a: number, b: number): number =>
  program.apply('choose', a, holds(program, b), program.number(0));
const either = (program: ProgramBuilder, a: number, b: number): number =>
  program.apply('choose', a, program.number(1), holds(program, b));

const unary = ['abs', 'sign', 'floor', 'ceil', 'sqrt', 'exp', 'log', 'sin', 'cos', 'atan', 'normalCdf', 'not'] as const;

/** Functions of values at one step. */
export const functions = new Map<string, Builtin>([
  ['+', direct('add', 2)],
  ['-', direct('subtract', 2)],
  ['*', direct('multiply', 2)],
  ['/', direct('divide', 2)],
  ['^', direct('power', 2)],
  ['unary -', direct('negate', 1)],
  ['<', direct('less', 2)],
  ['<=', direct('atMost', 2)],
  ['>', binary((program, a, b) => program.apply('less', b, a))],
  ['>=', binary((program, a, b) => program.apply('atMost', b, a))],
  ['==', direct('equal', 2)],
  ['!=', binary((program, a, b) => program.apply('not', program.apply('equal', a, b)))],
  ['&&', binary(both)],
  ['||', binary(either)],
  ['if', direct('choose', 3)],
  ['min', chained('min')],
  ['max', chained('max')],
  ['pow', direct('power', 2)],
  ['mod', direct('mod', 2)],
  ['ln', direct('log', 1)],
  ...unary.map((name) => [name, direct(name, 1)] as const),
]);

/** A small whole power by squaring, which is cheaper and more exact than through logarithms. */
export function wholePower(program: ProgramBuilder, base: number, exponent: number): number {
  if (exponent === 1) return base;
  const half = wholePower(program, base, exponent >> 1);
  const square = program.apply('multiply', half, half);
  return exponent % 2 ? program.apply('multiply', square, base) : square;
}

export const isFirst = (program: ProgramBuilder, position: number): number =>
  program.apply('equal', position, program.number(1));

type Join = (program: ProgramBuilder, old: number, value: number) => number;
const by =
  (name: OperationName): Join =>
  (program, old, value) =>
    program.apply(name, old, value);

/** Joins each step's value to a state, which starts from 0. */
const total = (program: ProgramBuilder, key: string, join: Join, value: number): { read: number; next: number } =>
  program.carry(`${key} ${value}`, (old) => join(program, old, value));

/** The same for a state that starts from the first step's value. */
const fold = (key: string, join: Join): Builtin => ({
  takes: [1, 1],
  make: (program, [value], position) =>
    program.carry(`${key} ${value}`, (old) =>
      program.apply('choose', isFirst(program, position), value, join(program, old, value)),
    ).next,
});

const over = (make: (program: ProgramBuilder, value: number, position: number) => number): Builtin => ({
  takes: [1, 1],
  make: (program, [value], position) => make(program, value, position),
});

const sum = (program: ProgramBuilder, value: number): number => total(program, 'sum', by('add'), value).next;

function first(program: ProgramBuilder, [condition, value, otherwise]: number[]): number {
  const met = total(program, 'any', either, condition);
  const kept = program.carry(`first ${condition} ${value}`, (old) => program.apply('choose', met.read, old, value));
  return program.apply('choose', met.next, kept.next, otherwise ?? program.apply('missing'));
}

/** Functions over the steps. Each gives its value over the steps so far; `position` counts those from 1. */
export const aggregates = new Map<string, Builtin>([
  ['sum', over(sum)],
  ['average', over((program, value, position) => program.apply('divide', sum(program, value), position))],
  ['count', over((program, value) => sum(program, holds(program, value)))],
  ['any', over((program, value) => total(program, 'any', either, value).next)],
  [
    'all',
    over((program, value) => program.apply('not', total(program, 'any', either, program.apply('not', value)).next)),
  ],
  ['product', fold('product', by('multiply'))],
  ['maximum', fold('maximum', by('max'))],
  ['minimum', fold('minimum', by('min'))],
  ['first', { takes: [2, 3], make: first }],
  [
    'at',
    {
      takes: [2, 2],
      make(program, [step, value], position) {
        const now = program.apply('equal', position, step);
        const kept = program.carry(`at ${step} ${value}`, (old) => program.apply('choose', now, value, old));
        return program.apply('choose', program.apply('less', position, step), program.apply('missing'), kept.next);
      },
    },
  ],
]);
