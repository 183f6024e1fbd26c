/**
 * Forward differentiation in many directions at once. It is sparse: a value gets a derivative only in the directions
 * that move it, so the deltas of a basket cost one multiplication an asset and not one for each pair.
 *
 * Where many directions move a value through a few others, as the quotes of a surface do through its spline, the value
 * gets only its derivatives by those few. Those in each direction are put together where they are needed.
 */
import { Builder } from '../program/builder.ts';
import {
  constant,
  type Block,
  type Effect,
  type Instruction,
  type Table,
  type Value,
  type Variable,
} from '../program/program.ts';
import { askedDirection, findActivity, type Activity } from './activity.ts';
import { isFlat, ONE, ruleOf, ZERO, type Applied, type Rule } from './rules.ts';

type Access = Instruction & { variable: Variable };

/** A value takes partial derivatives where it has this many times more directions than sources. */
const FEWER = 2;

class Differentiator extends Builder {
  /** The cells that derivatives take in the buffer that keeps them, past those in use. */
  kept: number;
  readonly #asking: string;
  readonly #slopesOf: (table: Table) => Map<number, Table>;
  readonly #activity: Activity;
  readonly #copies = new Map<Value, Value>();
  readonly #slopes = new Map<Value, Map<number, Value>>();
  /** For a value without slopes of its own: its derivatives by some values that have them. */
  readonly #partials = new Map<Value, Map<Value, Value>>();
  /** For each direction, the variable that holds a variable's derivative, or the index of a cell's. */
  readonly #homes = new Map<Variable, Map<number, Variable | Value>>();

  constructor(program: Block, asking: string, tables: Table[], kept: number) {
    super();
    const slopes = new Map<string, Map<number, Table>>();
    for (const table of tables) {
      const [, of, direction] = /^(.+)'(\d+)$/.exec(table.name) ?? [];
      if (of) slopes.set(of, (slopes.get(of) ?? new Map()).set(Number(direction), table));
    }
    this.kept = kept;
    this.#asking = asking;
    this.#slopesOf = ({ name }) => slopes.get(name) ?? new Map();
    this.#activity = findActivity(program, asking, this.#slopesOf);
  }

  #slope(value: Value, direction: number): Value | undefined {
    const partials = this.#partials.get(value);
    if (!partials) return this.#slopes.get(value)?.get(direction);
    let total: Value | undefined;
    for (const [source, partial] of partials) {
      const slope = this.#slope(source, direction);
      const term = slope && this.operation('*', [slope, partial]);
      total = total && term ? this.operation('+', [total, term]) : (total ?? term);
    }
    return total;
  }

  /** Gives a value its derivatives by the sources of its operands, if they are few enough for that to save work. */
  #takesPartials(value: Value, rule: Rule, directions: number): boolean {
    const ofOperands = value.operands.map((operand, at) => {
      if (isFlat(value as Applied, at)) return undefined;
      return this.#partials.get(operand) ?? (this.#slopes.has(operand) ? new Map([[operand, ONE]]) : undefined);
    });
    const sources = [...new Set(ofOperands.flatMap((partials) => [...(partials?.keys() ?? [])]))];
    if (FEWER * sources.length > directions) return false;
    const partialBy = (source: Value): Value => rule(ofOperands.map((partials) => partials?.get(source)));
    this.#partials.set(value, new Map(sources.map((source) => [source, partialBy(source)])));
    return true;
  }

  /** The variable and the index of the derivative of what an access touches. */
  #home(access: Access, index: Value[], direction: number): { variable: Variable; operands: Value[] } {
    const cell = this.#activity.cellOf(access)!;
    if (!this.#homes.has(cell)) this.#homes.set(cell, new Map());
    const homes = this.#homes.get(cell)!;
    if (!homes.has(direction))
      homes.set(direction, cell.storage ? constant('u32', cell.used! + this.kept++) : { ...cell });
    const home = homes.get(direction)!;
    return 'kind' in home ? { variable: access.variable, operands: [home] } : { variable: home, operands: index };
  }

  #value(value: Value, operands: Value[]): void {
    const asked = askedDirection(value, this.#asking);
    if (asked !== undefined) return void this.#copies.set(value, this.#slope(value.operands[0], asked) ?? ZERO);
    const copy = this.add({ ...value, operands });
    this.#copies.set(value, copy);
    const directions = this.#activity.directionsOf(value);
    if (directions.length === 0) return;
    const rule = copy.kind === 'operation' || copy.kind === 'call' ? ruleOf(this, copy) : undefined;
    if (rule && this.#takesPartials(value, rule, directions.length)) return;
    const slopeOf = (direction: number): Value => {
      if (value.kind === 'get') return this.add({ ...value, ...this.#home(value, operands, direction) });
      if (value.kind === 'read')
        return this.add({ ...value, operands, table: this.#slopesOf(value.table).get(direction)! });
      if (value.kind === 'component')
        return this.add({ ...value, operands: [this.#slope(value.operands[0], direction)!] });
      return rule!(value.operands.map((operand) => this.#slope(operand, direction)));
    };
    this.#slopes.set(value, new Map(directions.map((direction) => [direction, slopeOf(direction)])));
  }

  #effect(effect: Effect, operands: Value[]): void {
    const inner = (block: Block): Block => this.nested(() => this.copy(block));
    if (effect.kind === 'loop') return void this.add({ ...effect, body: inner(effect.body) });
    if (effect.kind === 'if')
      return void this.add({ ...effect, operands, body: inner(effect.body), otherwise: inner(effect.otherwise) });
    this.add({ ...effect, operands });
    if (effect.kind === 'break') return;
    const cell = this.#activity.cellOf(effect);
    for (const direction of cell ? this.#activity.directionsOf(cell) : []) {
      const { variable, operands: index } = this.#home(effect, operands.slice(1), direction);
      const stored = effect.kind === 'set' ? [this.#slope(effect.operands[0], direction) ?? ZERO] : [];
      this.add({ kind: effect.kind, variable, operands: [...stored, ...index] });
    }
  }

  copy(block: Block): void {
    for (const instruction of block) {
      const operands = instruction.operands.map((operand) => this.#copies.get(operand) ?? operand);
      if ('type' in instruction) this.#value(instruction, operands);
      else this.#effect(instruction, operands);
    }
  }
}

/**
 * Replaces each call of `asking` by the derivative that it asks for. That of the table `name` in direction 3 is the
 * table `name'3`, or 0 if there is none. `kept` counts the cells of a buffer that derivatives have taken.
 */
export function differentiate(
  program: Block,
  asking: string,
  tables: Table[],
  kept = 0,
): { program: Block; kept: number } {
  const differentiator = new Differentiator(program, asking, tables, kept);
  differentiator.copy(program);
  return { program: differentiator.block, kept: differentiator.kept };
}
