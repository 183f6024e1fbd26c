/** Resolves a formula's names, checks it, and turns it into a program. */
import { ScenarioError } from '../pipeline/errors.ts';
import { quoted, suggestion } from '../pipeline/fields.ts';
import { errorAt } from './errors.ts';
import { aggregates, functions, isFirst, wholePower, type Builtin } from './functions.ts';
import { formulaLimits } from './limits.ts';
import { parseFormula, type Expression, type Syntax } from './parse.ts';
import { ProgramBuilder, type Program } from './program.ts';
import { constantValue } from './values.ts';

/** What a name stands for. */
export type Meaning =
  /** The same at every step. `origin` tells it from other numbers. */
  | { value: number; origin: string }
  /** An input, which changes from step to step. `today` is its value before the first; `step` fixes it at one. */
  | { input: number; today?: number; step?: number }
  /** An aggregate of an input, such as the average of the basket. */
  | { aggregate: string; input: number };

/** The names of one kind of formula. Input 0 is always the position of the step, counted from 1. */
export interface Vocabulary {
  steps: number;
  /** What a step is called: date or coordinate. */
  noun: string;
  /** Whether an input outside every aggregate means its last value. Otherwise it is refused there. */
  lastByDefault: boolean;
  /** For suggestions. */
  names: string[];
  /** Nothing for an unknown name, and a reason for a known one that is misused. */
  meaning(name: string, index?: number, schedule?: string): Meaning | string | undefined;
  /** For a payoff: the input that carries a payment to the last date. */
  carry?: number;
  /**
   * Where the steps are those of several schedules: each one's number of steps, and the inputs that say whether a step is
   * one of them and how many of them there have been. The formula's own is named ''.
   */
  schedules?: Map<string, { steps: number; gate: number; position: number }>;
}

/**
 * When an expression is evaluated: after the last step (`end`), at each `step`, at each step with running aggregates
 * (`soFar`), or before the first (`today`).
 */
type Scope = 'end' | 'step' | 'soFar' | 'today';
type Call = Extract<Expression, { kind: 'call' }>;

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E }));
const FUNCTION_NAMES = [...functions.keys(), ...aggregates.keys(), 'previous', 'soFar', 'until', 'pay', 'on'].filter(
  (name) => /^\w+$/.test(name),
);
const LARGEST_WHOLE_POWER = 16;

class Checker {
  readonly program = new ProgramBuilder();
  private position = this.program.input(0);
  private schedule = '';
  private readonly definitions = new Map<string, { value: Expression; end: number; made: Map<string, number> }>();
  private readonly text: string;
  private readonly parameters: Map<string, number>;
  private readonly vocabulary: Vocabulary;
  private depth = 0;

  constructor(text: string, parameters: Record<string, number>, vocabulary: Vocabulary) {
    this.text = text;
    this.parameters = new Map(Object.entries(parameters));
    this.vocabulary = vocabulary;
    this.follow('');
  }

  /** Makes the functions over the steps run over those of a schedule. */
  private follow(schedule: string): void {
    const own = this.vocabulary.schedules?.get(schedule);
    this.schedule = schedule;
    if (own) [this.program.gate, this.position] = [own.gate, own.position].map((input) => this.program.input(input));
  }

  refuse({ at }: { at: number }, reason: string): never {
    throw errorAt(this.text, at, reason);
  }

  define({ name, at, value }: Syntax['definitions'][number]): void {
    if (this.definitions.has(name)) this.refuse({ at }, `${quoted(name)} is defined twice`);
    if (this.parameters.has(name)) this.refuse({ at }, `${quoted(name)} is already a parameter`);
    // The most lenient scope, so that a mistake is found even in a definition that is never used.
    const made = new Map([['soFar ', this.value(value, 'soFar')]]);
    this.definitions.set(name, { value, end: lastTokenAt(value), made });
  }

  value(expression: Expression, scope: Scope): number {
    if (++this.depth > formulaLimits.depth) {
      this.refuse(expression, `is more than ${formulaLimits.depth} operations deep`);
    }
    const register =
      expression.kind === 'number'
        ? this.program.number(expression.value, `literal ${expression.at}`)
        : expression.kind === 'name'
          ? this.name(expression, scope)
          : this.call(expression, scope);
    if (this.program.instructions.length > formulaLimits.operations) {
      this.refuse(expression, `needs more than ${formulaLimits.operations} operations`);
    }
    this.depth--;
    return register;
  }

  private name(expression: Extract<Expression, { kind: 'name' }>, scope: Scope): number {
    const { name, index } = expression;
    const { program, vocabulary } = this;
    const defined = this.definitions.get(name);
    // A definition holds from its end on, so that it may use an earlier meaning of its own name.
    const definition = defined && defined.end < expression.at ? defined : undefined;
    if (index && (definition || this.parameters.has(name))) this.refuse(index, `${quoted(name)} is not a list`);
    if (definition) {
      const key = `${scope} ${this.schedule}`;
      if (!definition.made.has(key)) definition.made.set(key, this.value(definition.value, scope));
      return definition.made.get(key)!;
    }
    if (this.parameters.has(name)) return program.number(this.parameters.get(name)!, `parameter ${name}`);
    if (index && !(index.kind === 'number' && Number.isInteger(index.value))) {
      this.refuse(index, 'an index must be a plain whole number');
    }
    const meaning = vocabulary.meaning(name, index?.kind === 'number' ? index.value : undefined, this.schedule);
    if (meaning === undefined) {
      if (CONSTANTS.has(name) && !index) return program.number(CONSTANTS.get(name)!);
      if (vocabulary.schedules?.has(name)) this.refuse(expression, `${name} is a schedule; write on(${name}, …)`);
      if (FUNCTION_NAMES.includes(name)) this.refuse(expression, `${name} is a function; write ${name}(…)`);
      const known = [...this.parameters.keys(), ...this.definitions.keys(), ...vocabulary.names];
      this.refuse(expression, `${quoted(name)} is neither a parameter nor a known name; ${suggestion(name, known)}`);
    }
    if (typeof meaning === 'string') this.refuse(expression, meaning);
    if ('value' in meaning) return program.number(meaning.value, `name ${meaning.origin}`);

    const input = program.input(meaning.input);
    if ('aggregate' in meaning) return this.aggregate(expression, meaning.aggregate, [input], scope);
    if (meaning.step !== undefined)
      return this.aggregate(expression, 'at', [program.number(meaning.step), input], scope);
    if (scope === 'today') return program.number(meaning.today ?? 0, `today ${meaning.input}`);
    if (scope === 'end' && !vocabulary.lastByDefault) {
      this.refuse(
        expression,
        `${name} changes with the ${vocabulary.noun}, so it must be inside sum, product or the like`,
      );
    }
    return this.settle(input, scope);
  }

  /** A value of the steps as `scope` sees it: after the last step, only states are left. */
  private settle(register: number, scope: Scope): number {
    if (scope !== 'end') return register;
    const { program } = this;
    const state =
      program.states.find(({ next }) => next === register) ?? program.carry(`last ${register}`, () => register);
    return state.read;
  }

  private aggregate(expression: Expression & { name: string }, name: string, operands: number[], scope: Scope): number {
    const { noun, schedules } = this.vocabulary;
    const { steps } = schedules?.get(this.schedule) ?? this.vocabulary;
    const step = name === 'at' ? constantValue(this.program.build(operands[0])) : undefined;
    if (name === 'at' && !(step !== undefined && Number.isInteger(step) && step >= 1 && step <= steps)) {
      const given = step === undefined ? `changes with the ${noun}` : `is ${step}`;
      this.refuse(expression, `the ${noun} must be a whole number from 1 to ${steps}, but ${given}`);
    }
    if (scope === 'today')
      this.refuse(expression, `has no value before the first ${noun}; give previous a second operand`);
    if (scope === 'step' && step !== 1) {
      this.refuse(
        expression,
        `is not known until a later ${noun}; for its value up to each ${noun}, put it in soFar(…)`,
      );
    }
    return this.settle(aggregates.get(name)!.make(this.program, operands, this.position), scope);
  }

  private checkOperandCount(call: Call, [fewest, most]: Builtin['takes']): void {
    const given = call.operands.length;
    if (given >= fewest && given <= most) return;
    const wanted = fewest === most ? `${fewest}` : most === Infinity ? `${fewest} or more` : `${fewest} or ${most}`;
    const twins: Record<string, string> = { max: 'maximum', min: 'minimum', maximum: 'max', minimum: 'min' };
    const hint = twins[call.name] ? `; did you mean ${twins[call.name]}?` : '';
    this.refuse(call, `${call.name} takes ${wanted} ${most === 1 ? 'operand' : 'operands'}, not ${given}${hint}`);
  }

  private on(call: Call, scope: Scope): number {
    this.checkOperandCount(call, [2, 2]);
    const [[named, inside], outer] = [call.operands, this.schedule];
    const names = [...(this.vocabulary.schedules?.keys() ?? [])].filter(Boolean);
    if (named.kind !== 'name' || !names.includes(named.name)) {
      const known = names.length > 0 ? `one of ${names.join(', ')}` : 'and the payoff has no schedules';
      this.refuse(named, `on takes the name of a schedule first, ${known}`);
    }
    this.follow(named.name);
    const value = this.value(inside, scope);
    this.follow(outer);
    return value;
  }

  /** 1 up to and including the first step at which a condition holds. The condition sees running values. */
  private unstopped(condition: Expression): number {
    const { program } = this;
    const stopped = aggregates.get('any')!.make(program, [this.value(condition, 'soFar')], this.position);
    return program.apply('not', program.states.find(({ next }) => next === stopped)!.read);
  }

  private until(call: Call, scope: Scope): number {
    this.checkOperandCount(call, [1, 1]);
    return scope === 'today' ? this.program.number(1) : this.settle(this.unstopped(call.operands[0]), scope);
  }

  /** A payment is made when it is known, so it sees running values. */
  private pay(call: Call, scope: Scope): number {
    const { program, vocabulary } = this;
    if (vocabulary.carry === undefined) this.refuse(call, 'pay is for the payoff of an option');
    this.checkOperandCount(call, [1, 2]);
    const [amount, stop] = call.operands;
    const carried = program.apply('multiply', this.value(amount, 'soFar'), program.input(vocabulary.carry));
    const paid = stop ? program.apply('choose', this.unstopped(stop), carried, program.number(0)) : carried;
    return this.aggregate(call, 'sum', [paid], scope);
  }

  /** A definition's value after the last step. */
  output(name: string): number | undefined {
    return this.definitions.has(name) ? this.name({ kind: 'name', name, at: Infinity }, 'end') : undefined;
  }

  private call(call: Call, scope: Scope): number {
    const { name, operands } = call;
    const { program } = this;
    const inner = scope === 'soFar' ? 'soFar' : 'step';
    if (name === 'soFar') {
      this.checkOperandCount(call, [1, 1]);
      return this.settle(this.value(operands[0], scope === 'today' ? scope : 'soFar'), scope);
    }
    if (name === 'on') return this.on(call, scope);
    if (name === 'until') return this.until(call, scope);
    if (name === 'pay') return this.pay(call, scope);
    if (name === 'previous') {
      this.checkOperandCount(call, [1, 2]);
      if (scope === 'today')
        this.refuse(call, 'reaches back before the start; give the outer previous a second operand');
      const value = this.value(operands[0], inner);
      const before = operands[1] ? this.value(operands[1], inner) : this.value(operands[0], 'today');
      const { read } = program.carry(`previous ${value}`, () => value);
      return this.settle(program.apply('choose', isFirst(program, this.position), before, read), scope);
    }
    const builtin = functions.get(name) ?? aggregates.get(name);
    if (!builtin) this.refuse(call, `${quoted(name)} is not a function; ${suggestion(name, FUNCTION_NAMES)}`);
    this.checkOperandCount(call, builtin.takes);
    const values = operands.map((operand) => this.value(operand, aggregates.has(name) ? inner : scope));
    if (aggregates.has(name)) return this.aggregate(call, name, values, scope);
    const exponent = name === '^' && operands[1].kind === 'number' ? operands[1].value : 0;
    if (Number.isInteger(exponent) && exponent >= 1 && exponent <= LARGEST_WHOLE_POWER) {
      return wholePower(program, values[0], exponent);
    }
    return builtin.make(program, values, this.position);
  }
}

function lastTokenAt(expression: Expression): number {
  return expression.kind === 'call' ? lastTokenAt(expression.operands.at(-1)!) : expression.at;
}

/** Throws a `ScenarioError` for the field `formula` that points at the character. `outputs` names some definitions. */
export function checkFormula(
  text: string,
  parameters: Record<string, number>,
  vocabulary: Vocabulary,
  outputs: string[] = [],
): Program {
  const { definitions, value } = parseFormula(text);
  const checker = new Checker(text, parameters, vocabulary);
  definitions.forEach((definition) => checker.define(definition));
  const further = (name: string, at: number): number => {
    const register = checker.output(name);
    if (register !== undefined) return register;
    throw new ScenarioError(
      `outputs[${at}].name`,
      `the formula does not define ${quoted(name)}; write ${name} = …; before its value`,
    );
  };
  const program = checker.program.build(checker.value(value, 'end'), ...outputs.map(further));
  if (program.states.length > formulaLimits.states) {
    checker.refuse(value, `keeps ${program.states.length} values along the way; the limit is ${formulaLimits.states}`);
  }
  return program;
}
