/** Resolves a formula's names, checks it, and turns it into a program. */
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
  meaning(name: string, index?: number): Meaning | string | undefined;
}

/** Where an expression is evaluated: after the last step, at each step, at each with running aggregates, or before any. */
type Scope = 'end' | 'step' | 'soFar' | 'today';
type Call = Extract<Expression, { kind: 'call' }>;

const CONSTANTS = new Map(Object.entries({ pi: Math.PI, e: Math.E }));
const FUNCTION_NAMES = [...functions.keys(), ...aggregates.keys(), 'previous', 'soFar'].filter((name) =>
  /^\w+$/.test(name),
);
const LARGEST_WHOLE_POWER = 16;

class Checker {
  readonly program = new ProgramBuilder();
  private readonly position = this.program.input(0);
  private readonly definitions = new Map<string, { value: Expression; end: number; made: Map<Scope, number> }>();
  private readonly text: string;
  private readonly parameters: Map<string, number>;
  private readonly vocabulary: Vocabulary;
  private depth = 0;

  constructor(text: string, parameters: Record<string, number>, vocabulary: Vocabulary) {
    this.text = text;
    this.parameters = new Map(Object.entries(parameters));
    this.vocabulary = vocabulary;
  }

  refuse({ at }: { at: number }, reason: string): never {
    throw errorAt(this.text, at, reason);
  }

  define({ name, at, value }: Syntax['definitions'][number]): void {
    if (this.definitions.has(name)) this.refuse({ at }, `${quoted(name)} is defined twice`);
    if (this.parameters.has(name)) this.refuse({ at }, `${quoted(name)} is already a parameter`);
    // The most lenient scope, so that a mistake is found even in a definition that is never used.
    const made = new Map<Scope, number>([['soFar', this.value(value, 'soFar')]]);
    this.definitions.set(name, { value, end: lastPosition(value), made });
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
      if (!definition.made.has(scope)) definition.made.set(scope, this.value(definition.value, scope));
      return definition.made.get(scope)!;
    }
    if (this.parameters.has(name)) return program.number(this.parameters.get(name)!, `parameter ${name}`);
    if (index && !(index.kind === 'number' && Number.isInteger(index.value))) {
      this.refuse(index, 'an index must be a plain whole number');
    }
    const meaning = vocabulary.meaning(name, index?.kind === 'number' ? index.value : undefined);
    if (meaning === undefined) {
      if (CONSTANTS.has(name) && !index) return program.number(CONSTANTS.get(name)!);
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
    return (program.states.find(({ next }) => next === register) ?? program.carry(`last ${register}`, () => register))
      .read;
  }

  private aggregate(expression: Expression & { name: string }, name: string, operands: number[], scope: Scope): number {
    const { noun, steps } = this.vocabulary;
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

  private count(call: Call, [fewest, most]: Builtin['takes']): void {
    const given = call.operands.length;
    if (given >= fewest && given <= most) return;
    const wanted = fewest === most ? `${fewest}` : most === Infinity ? `${fewest} or more` : `${fewest} or ${most}`;
    const twins: Record<string, string> = { max: 'maximum', min: 'minimum', maximum: 'max', minimum: 'min' };
    const hint = twins[call.name] ? `; did you mean ${twins[call.name]}?` : '';
    this.refuse(call, `${call.name} takes ${wanted} ${most === 1 ? 'operand' : 'operands'}, not ${given}${hint}`);
  }

  private call(call: Call, scope: Scope): number {
    const { name, operands } = call;
    const { program } = this;
    const inner = scope === 'soFar' ? 'soFar' : 'step';
    if (name === 'soFar') {
      this.count(call, [1, 1]);
      return this.settle(this.value(operands[0], scope === 'today' ? scope : 'soFar'), scope);
    }
    if (name === 'previous') {
      this.count(call, [1, 2]);
      if (scope === 'today')
        this.refuse(call, 'reaches back before the start; give the outer previous a second operand');
      const value = this.value(operands[0], inner);
      const before = operands[1] ? this.value(operands[1], inner) : this.value(operands[0], 'today');
      const { read } = program.carry(`previous ${value}`, () => value);
      return this.settle(program.apply('choose', isFirst(program, this.position), before, read), scope);
    }
    const builtin = functions.get(name) ?? aggregates.get(name);
    if (!builtin) this.refuse(call, `${quoted(name)} is not a function; ${suggestion(name, FUNCTION_NAMES)}`);
    this.count(call, builtin.takes);
    const values = operands.map((operand) => this.value(operand, aggregates.has(name) ? inner : scope));
    if (aggregates.has(name)) return this.aggregate(call, name, values, scope);
    const exponent = name === '^' && operands[1].kind === 'number' ? operands[1].value : 0;
    if (Number.isInteger(exponent) && exponent >= 1 && exponent <= LARGEST_WHOLE_POWER) {
      return wholePower(program, values[0], exponent);
    }
    return builtin.make(program, values, this.position);
  }
}

function lastPosition(expression: Expression): number {
  return expression.kind === 'call' ? lastPosition(expression.operands.at(-1)!) : expression.at;
}

/** Throws a `ScenarioError` for the field `formula` that points at the character. */
export function checkFormula(text: string, parameters: Record<string, number>, vocabulary: Vocabulary): Program {
  const { definitions, value } = parseFormula(text);
  const checker = new Checker(text, parameters, vocabulary);
  definitions.forEach((definition) => checker.define(definition));
  const program = checker.program.build(checker.value(value, 'end'));
  if (program.states.length > formulaLimits.states) {
    checker.refuse(value, `keeps ${program.states.length} values along the way; the limit is ${formulaLimits.states}`);
  }
  return program;
}
