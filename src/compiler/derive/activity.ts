/** Finds which values need a derivative in which direction. A set of directions is a mask of bits. */
import {
  constantOf,
  indexOf,
  walk,
  type Block,
  type Instruction,
  type Table,
  type Value,
  type Variable,
} from '../program/program.ts';
import { isFlat } from './rules.ts';

/** What can have a derivative. A cell of a buffer counts as a variable of its own. */
type Subject = Value | Variable;

export interface Activity {
  /** The directions in which it moves, and in which that reaches a derivative that the program asks for. */
  directionsOf(subject: Subject): number[];
  /** The variable that a `get` or a `set` touches, unless it is a buffer that keeps no derivatives. */
  cellOf(access: Instruction & { variable: Variable }): Variable | undefined;
}

/** The direction of a call of the function that asks for derivatives. */
export function askedDirection(instruction: Instruction, asking: string): number | undefined {
  if (instruction.kind !== 'call' || instruction.routine.name !== asking) return undefined;
  const direction = constantOf(instruction.operands[1]);
  if (direction === undefined) throw new RangeError(`the direction of ${asking} must be a constant`);
  return direction;
}

/** An index modulo `period`, where it is a constant plus multiples of that. */
function residueOf(index: Value, period: number): number | undefined {
  if (index.kind === 'constant') return index.value % period;
  if (index.kind !== 'operation') return undefined;
  const [left, right] = index.operands.map((operand) => residueOf(operand, period));
  if (index.name === '*') return left === 0 || right === 0 ? 0 : undefined;
  return index.name === '+' && left !== undefined && right !== undefined ? (left + right) % period : undefined;
}

function mayMove({ moving }: Table, index: Value): boolean {
  const residue = residueOf(index, moving!.period);
  return residue === undefined || moving!.residues.includes(residue);
}

type Edges = Map<Subject, Subject[]>;

function connect(edges: Edges, from: Subject, to: Subject): void {
  if (!edges.has(from)) edges.set(from, []);
  edges.get(from)!.push(to);
}

function spread(masks: Map<Subject, bigint>, edges: Edges): void {
  const pending = new Set(masks.keys());
  for (const from of pending) {
    pending.delete(from);
    for (const to of edges.get(from) ?? []) {
      const before = masks.get(to) ?? 0n;
      const after = before | masks.get(from)!;
      if (after === before) continue;
      masks.set(to, after);
      pending.add(to);
    }
  }
}

/** `slopesOf` gives a table's derivatives by direction. */
export function findActivity(program: Block, asking: string, slopesOf: (table: Table) => Map<number, Table>): Activity {
  const cells = new Map<number, Variable>();
  const cellOf: Activity['cellOf'] = (access) => {
    const { variable } = access;
    if (!variable.storage) return variable;
    if (variable.used === undefined) return undefined;
    const position = constantOf(indexOf(access));
    if (position === undefined)
      throw new RangeError(`${variable.name} keeps derivatives, so its indices must be constants`);
    if (!cells.has(position)) cells.set(position, { ...variable });
    return cells.get(position);
  };
  const [moves, wanted] = [new Map<Subject, bigint>(), new Map<Subject, bigint>()];
  const [forward, backward]: Edges[] = [new Map(), new Map()];
  const mark = (masks: typeof moves, subject: Subject, direction: number): unknown =>
    masks.set(subject, (masks.get(subject) ?? 0n) | (1n << BigInt(direction)));
  const flow = (from: Subject | undefined, to: Subject | undefined): void => {
    if (from?.type !== 'f32' || to?.type !== 'f32') return;
    connect(forward, from, to);
    connect(backward, to, from);
  };
  walk(program, (one) => {
    const asked = askedDirection(one, asking);
    if (asked !== undefined) mark(wanted, one.operands[0], asked);
    else if (one.kind === 'get') flow(cellOf(one), one);
    else if (one.kind === 'set') flow(one.operands[0], cellOf(one));
    else if (one.kind === 'component') flow(one.operands[0], one);
    else if (one.kind === 'read') {
      for (const [direction, table] of slopesOf(one.table))
        if (mayMove(table, one.operands[0])) mark(moves, one, direction);
    } else if (one.kind === 'operation' || one.kind === 'call') {
      for (const [at, operand] of one.operands.entries()) if (!isFlat(one, at)) flow(operand, one);
    }
  });
  spread(moves, forward);
  spread(wanted, backward);
  const lists = new Map<bigint, number[]>();
  return {
    cellOf,
    directionsOf(subject) {
      const mask = (moves.get(subject) ?? 0n) & (wanted.get(subject) ?? 0n);
      if (!lists.has(mask))
        lists.set(
          mask,
          [...mask.toString(2)].reverse().flatMap((bit, at) => (bit === '1' ? [at] : [])),
        );
      return lists.get(mask)!;
    },
  };
}
