/**
 * A linked syntax tree to the typed program of one entry. Only what the entry reaches is lowered, so a branch that a
 * constant switches off may use names that no part declares.
 */
import { outsideSubset, refuse, type Place } from '../errors.ts';
import { SAMPLE_INDEX, type Block, type Routine, type Table, type Type, type Value } from '../program/program.ts';
import type { Precision, ShaderPart } from '../shader-part.ts';
import { GENERATED } from '../syntax/link.ts';
import type { Call, Declaration, FunctionDeclaration } from '../syntax/tree.ts';
import { Scope, type Binding } from './scope.ts';
import { StatementLowering } from './statements.ts';
import { coerce, shapeOf, termOf, type Term } from './types.ts';

/** What a kernel's parts declare besides their WGSL. */
export interface Environment {
  precision: Precision;
  tables: Table[];
  carried: [name: string, length: number][];
  inputs: string[];
  buffers: [name: string, buffer: NonNullable<ShaderPart['buffers']>[string]][];
}

const SPECIAL = 'shaders/special/';

const input = (name: string, type: Type): Value => ({ kind: 'input', name, type, operands: [] });

/** Lowers an entry, or one special function for it. */
class Lowering extends StatementLowering {
  readonly globals = new Scope((name, at) => this.#global(name, at));
  readonly #declarations: Map<string, Declaration>;
  readonly #environment: Environment;
  readonly #routines: Map<FunctionDeclaration, Routine>;
  /** The functions and constants that are being lowered, one inside the other. */
  readonly #open: Declaration[];
  readonly #isEntry: boolean;
  /** The declarations of private variables, which go before everything else. */
  readonly prelude: Block = [];

  constructor(declarations: Map<string, Declaration>, environment: Environment, caller?: Lowering) {
    super(environment.precision);
    this.#declarations = declarations;
    this.#environment = environment;
    this.#routines = caller ? caller.#routines : new Map();
    this.#open = caller ? caller.#open : [];
    this.#isEntry = !caller;
  }

  #inside<Result>(declaration: Declaration, at: Place, lower: () => Result): Result {
    if (this.#open.includes(declaration)) outsideSubset({ at }, `the recursion of ${declaration.name}`);
    this.#open.push(declaration);
    const result = lower();
    this.#open.pop();
    return result;
  }

  #declared(declaration: Declaration, at: Place): Binding {
    if (declaration.kind === 'fn') return { kind: 'function', declaration };
    if (declaration.kind !== 'struct')
      return this.#inside(declaration, at, () => this.define(declaration, this.globals));
    const scalars = declaration.fields.map(({ type }) => {
      const { name, scalars } = this.shape(type, this.globals);
      return name === scalars[0] ? scalars[0] : outsideSubset(type, 'a field that is not a scalar');
    });
    const members = declaration.fields.map(({ member }) => member);
    return { kind: 'struct', shape: { name: declaration.name, scalars, members } };
  }

  #provided(name: string): Binding | undefined {
    const { tables, carried, inputs, buffers } = this.#environment;
    const table = tables.find((one) => one.name === name);
    if (table) return { kind: 'table', table };
    if (!this.#isEntry) return undefined;
    if (name === SAMPLE_INDEX || inputs.includes(name)) return { kind: 'term', term: termOf(input(name, 'u32')) };
    const [, length] = carried.find(([own]) => own === name) ?? [];
    if (length !== undefined) return { kind: 'variable', ...this.declare(name, shapeOf('f32'), Math.max(length, 1)) };
    const [, buffer] = buffers.find(([own]) => own === name) ?? [];
    return buffer && { kind: 'variable', shape: shapeOf(buffer.type), variables: [{ name, ...buffer }] };
  }

  /** A global is set up when it is first used. */
  #global(name: string, at: Place): Binding | undefined {
    const declaration = this.#declarations.get(name);
    if (declaration?.kind === 'var' && !this.#isEntry)
      refuse({ at }, `a special function cannot use the variable ${name}`);
    let binding: Binding | undefined;
    const setUp = this.builder.nested(
      () => (binding = declaration ? this.#declared(declaration, at) : this.#provided(name)),
    );
    this.prelude.push(...setUp);
    if (binding) this.globals.bind(name, at, binding);
    return binding;
  }

  #routine(declaration: FunctionDeclaration, operands: Term[]): Routine {
    if (!this.#routines.has(declaration)) {
      const own = new Lowering(this.#declarations, this.#environment, this);
      const parameters = declaration.parameters.map(({ name }, at) => input(name, operands[at].values[0].type));
      const [result] = own.body(
        declaration,
        parameters.map((parameter) => termOf(parameter)),
        own.globals,
      )!.values;
      const derivative = this.#declarations.get(`${declaration.name}Slope`);
      const slope = derivative?.kind === 'fn' ? (): Routine => this.#routine(derivative, operands) : undefined;
      this.#routines.set(declaration, { name: declaration.name, parameters, body: own.builder.block, result, slope });
    }
    return this.#routines.get(declaration)!;
  }

  /** A special function of scalars stays a call. Any other function is inlined. */
  invoke(declaration: FunctionDeclaration, given: Term[], call: Pick<Call, 'at'>): Term | undefined {
    const { name, parameters, result, at } = declaration;
    if (given.length !== parameters.length)
      refuse(call, `${name} takes ${parameters.length}, not ${given.length} operands`);
    const terms = given.map((term, place) => coerce(term, this.shape(parameters[place].type, this.globals), call));
    const operands = terms.flatMap(({ values }) => values);
    const ofScalars =
      result && this.shape(result, this.globals).scalars.length === 1 && operands.length === terms.length;
    return this.#inside(declaration, call.at, () => {
      if (!ofScalars || !at.file.startsWith(SPECIAL)) return this.body(declaration, terms, this.globals);
      const routine = this.#routine(declaration, terms);
      return termOf(this.builder.add<Value>({ kind: 'call', type: routine.result.type, routine, operands }));
    });
  }
}

/** `entry` names a function without parameters. */
export function lower(declarations: Declaration[], environment: Environment, entry: string): Block {
  const byName = new Map(declarations.map((declaration) => [declaration.name, declaration]));
  const main = byName.get(entry);
  if (main?.kind !== 'fn') refuse({ at: GENERATED }, `there is no function ${entry}`);
  const lowering = new Lowering(byName, environment);
  lowering.invoke(main, [], main);
  return [...lowering.prelude, ...lowering.builder.block];
}
