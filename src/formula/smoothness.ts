/** How a formula depends on the market: where it jumps, and what it reads besides the prices to come. */
import type { OperationName } from './operations.ts';
import type { Instruction, Program } from './program.ts';

/** What may be true of a value, as bits. */
export const Trait = {
  /** It depends on the market. */
  moves: 1,
  /** It does so other than through decisions, so it is not flat between its jumps. */
  glides: 2,
  /** It reads today's spots, or the rate, other than through the prices to come. */
  spot: 4,
  rate: 8,
  /** It may touch 0. */
  zero: 16,
  /** It may stay at 0, or go below. */
  negative: 32,
  /** It may have no value yet, as `at` has none before its date. */
  missing: 64,
} as const;
export const OF_MARKET = Trait.moves | Trait.glides;
const ANY_SIGN = Trait.zero | Trait.negative;
/** The traits of a sum of prices that may be short as well as long. */
export const OF_SPREAD = OF_MARKET | ANY_SIGN;

type Operation = Extract<Instruction, { kind: 'operation' }>;
export type Leaf = Extract<Instruction, { kind: 'number' | 'input' }>;

/** Their values are whole numbers, so they are flat wherever they do not jump. */
export const DECISIONS: OperationName[] = ['less', 'atMost', 'equal', 'not', 'sign', 'floor', 'ceil'];

export interface Smoothness {
  /** The operations at which it can jump, by register. One is `gliding` unless its operands are whole counts. */
  jumps: Map<number, { operation: Operation; gliding: boolean }>;
  /** Apart from those it has a bounded slope: no pole, no root at 0, and no missing value beside a jump. */
  tame: boolean;
  reads: ('spot' | 'rate')[];
}

function signOf({ name, operands }: Operation, [a, b, c]: number[]): number {
  switch (name) {
    case 'exp':
    case 'normalCdf':
    case 'missing':
      return 0;
    case 'add':
      return ((a | b) & Trait.negative ? ANY_SIGN : a & b) & ANY_SIGN;
    case 'multiply':
      return operands[0] === operands[1] ? a & Trait.zero : (a | b) & ANY_SIGN;
    case 'divide':
    case 'min':
      return (a | b) & ANY_SIGN;
    case 'max':
      return a & b & Trait.zero ? ANY_SIGN : 0;
    case 'choose':
      return (b | c) & ANY_SIGN;
    case 'sqrt':
    case 'power':
      return a & ANY_SIGN;
    default:
      return ANY_SIGN;
  }
}

function isSingular({ name }: Operation, [a, b]: number[]): boolean {
  const may = (traits: number, trait: number): boolean => !!(traits & Trait.moves && traits & trait);
  if (name === 'divide' || name === 'mod') return may(b, Trait.zero);
  if (name === 'sqrt') return may(a, Trait.negative);
  return (name === 'log' || name === 'power') && may(a, Trait.zero);
}

/** `traitsOf` tells numbers and inputs apart. With `fromToday` the first step is at time 0, and its decisions are final. */
export function smoothnessOf(program: Program, traitsOf: (leaf: Leaf) => number, fromToday: boolean): Smoothness {
  const found: Smoothness = { jumps: new Map(), tame: true, reads: [] };
  const ofOperation = (operation: Operation, operands: number[], today: boolean): number => {
    const { name, register } = operation;
    const all = operands.reduce((a, b) => a | b, name === 'missing' ? Trait.missing : 0);
    const decides = DECISIONS.includes(name);
    const jumps = (name === 'choose' ? operands[0] : decides || name === 'mod' ? all : 0) & Trait.moves;
    if (jumps) found.jumps.set(register, { operation, gliding: !!(all & Trait.glides) });
    if (isSingular(operation, operands) || (jumps && all & Trait.missing)) found.tame = false;
    const dropped = ANY_SIGN | (decides ? Trait.glides : 0) | (decides && today ? Trait.spot : 0);
    return (all & ~dropped) | signOf(operation, operands);
  };
  const through = (instructions: Instruction[], states: number[], today = false): Map<number, number> => {
    const traits = new Map<number, number>();
    const ofOne = (one: Instruction): number => {
      if (one.kind === 'state') return states[one.state];
      if (one.kind === 'operation')
        return ofOperation(
          one,
          one.operands.map((operand) => traits.get(operand)!),
          today,
        );
      if (one.kind === 'number') return traitsOf(one) | (one.value > 0 ? 0 : ANY_SIGN);
      return traitsOf(one) | (today && traitsOf(one) & Trait.moves ? Trait.spot : 0);
    };
    for (const one of instructions) traits.set(one.register, ofOne(one));
    return traits;
  };
  const stepped = (states: number[], today = false): number[] => {
    const traits = through(program.step, states, today);
    return program.states.map((register) => traits.get(register)!);
  };
  const start = program.states.map(() => 0);
  let states = stepped(fromToday ? stepped(start, true) : start);
  for (let before = ''; before !== String(states);) {
    before = String(states);
    states = stepped(states).map((traits, at) => traits | states[at]);
  }
  // What is missing before its date is there by the end.
  const ended = states.map((traits) => traits & ~Trait.missing);
  const traits = through(program.finish, ended);
  const result = program.results.reduce((all, register) => all | traits.get(register)!, 0);
  return { ...found, reads: (['spot', 'rate'] as const).filter((name) => result & Trait[name]) };
}
