/** Checks the types of expressions, and turns them into instructions. */
import { outsideSubset, refuse, type Place } from '../errors.ts';
import { Builder } from '../program/builder.ts';
import { constant, constantOf, type Table, type Type, type Value, type Variable } from '../program/program.ts';
import type { Precision } from '../shader-part.ts';
import type { Call, Expression, FunctionDeclaration, Name } from '../syntax/tree.ts';
import { binary, bitcast, builtin, construct, unary, type Site } from './builtins.ts';
import type { Scope } from './scope.ts';
import { coerce, concrete, literalTerm, shapeOf, termOf, type Shape, type Term } from './types.ts';

/** What can be assigned to: some variables, at an index if they are arrays. */
export interface Reference {
  shape: Shape;
  variables: Variable[];
  index: Value[];
}

const BOOL = shapeOf('bool');

/** The shape of a member or a swizzle, and where its scalars are in the whole. */
function memberOf(shape: Shape, node: { at: Place; member: string }): { shape: Shape; places: number[] } {
  const { members, scalars } = shape;
  const places = members ? [members.indexOf(node.member)] : Array.from(node.member, (letter) => 'xyzw'.indexOf(letter));
  const isScalar = !members && scalars.length === 1;
  if (isScalar || places.length > 4 || places.some((place) => place < 0 || place >= scalars.length)) {
    refuse(node, `${shape.name} has no member ${node.member}`);
  }
  return { shape: shapeOf(scalars[places[0]], places.length), places };
}

export abstract class ExpressionLowering {
  readonly builder = new Builder();
  readonly precision: Precision;

  constructor(precision: Precision) {
    this.precision = precision;
  }

  protected abstract invoke(declaration: FunctionDeclaration, operands: Term[], call: Call): Term | undefined;

  protected site({ at }: { at: Place }): Site {
    return { builder: this.builder, precision: this.precision, at };
  }

  /** The type that a name spells, unless it is an array or none. */
  #shapeIn(node: Name, scope: Scope): Shape | undefined {
    const binding = scope.find(node.name, node.at);
    if (binding) return binding.kind === 'struct' ? binding.shape : undefined;
    if (/^(bool|[uif]32)$/.test(node.name)) return shapeOf(node.name as Type);
    const [, size, letter] = /^vec([234])([uif]?)$/.exec(node.name) ?? [];
    if (!size || (!letter && !node.template)) return undefined;
    return shapeOf(letter ? (`${letter}32` as Type) : this.shape(node.template![0], scope).scalars[0], Number(size));
  }

  shape(node: Expression, scope: Scope): Shape {
    if (node.kind !== 'name') refuse(node, 'expected a type');
    return this.#shapeIn(node, scope) ?? outsideSubset(node, `the type ${node.name}, here,`);
  }

  declare(name: string, shape: Shape, length?: number): Reference {
    const variables = shape.scalars.map((type) => ({ name, type, length }));
    for (const variable of variables) this.builder.add({ kind: 'declare', variable, operands: [] });
    return { shape, variables, index: [] };
  }

  get({ shape, variables, index }: Reference): Term {
    const values = variables.map((variable) =>
      this.builder.add<Value>({ kind: 'get', type: variable.type, variable, operands: index }),
    );
    return { shape, values };
  }

  set({ shape, variables, index }: Reference, term: Term, node: { at: Place }): void {
    const { values } = coerce(term, shape, node);
    variables.forEach((variable, at) => this.builder.add({ kind: 'set', variable, operands: [values[at], ...index] }));
  }

  #index(node: Expression, scope: Scope, length = Infinity): Value {
    const { shape, values } = concrete(this.term(node, scope), node);
    if (shape.name !== 'u32' && shape.name !== 'i32') refuse(node, `an index must be u32 or i32, not ${shape.name}`);
    const known = constantOf(values[0]) ?? 0;
    if (known < 0 || known >= length) refuse(node, `the index ${known} is outside an array of ${length}`);
    return this.builder.operation('convert', values, 'u32');
  }

  reference(node: Expression, scope: Scope): Reference {
    if (node.kind === 'member') {
      const { shape, variables, index } = this.reference(node.base, scope);
      const member = memberOf(shape, node);
      return { shape: member.shape, variables: member.places.map((place) => variables[place]), index };
    }
    const base = node.kind === 'index' ? node.base : node;
    const binding = base.kind === 'name' ? scope.find(base.name, base.at) : undefined;
    if (base.kind === 'name' && !binding) refuse(node, `${base.name} is not declared`);
    const [first] = binding?.kind === 'variable' ? binding.variables : [];
    const isArray = first?.length !== undefined || first?.storage !== undefined;
    if (node.kind === 'index' && !isArray) outsideSubset(node, 'an index into anything but an array variable');
    if (binding?.kind !== 'variable') refuse(node, 'expected a variable');
    if (node.kind !== 'index' && isArray) outsideSubset(node, 'a whole array as a value');
    return { ...binding, index: node.kind === 'index' ? [this.#index(node.index, scope, first.length)] : [] };
  }

  #read(table: Table, operands: Value[]): Term {
    const read = this.builder.add<Value>({ kind: 'read', type: table.type, table, operands });
    if (table.kind !== 'quads') return termOf(read);
    return termOf(
      ...[0, 1, 2, 3].map((index) =>
        this.builder.add<Value>({ kind: 'component', type: 'f32', index, operands: [read] }),
      ),
    );
  }

  /** Gives nothing for a function without a result. */
  call(node: Call, scope: Scope): Term | undefined {
    const { callee } = node;
    if (callee.name === 'array') outsideSubset(node, 'a whole array as a value');
    const operands = node.operands.map((operand) => this.term(operand, scope));
    const shape = this.#shapeIn(callee, scope);
    if (shape) return construct(this.site(node), shape, operands);
    const binding = scope.find(callee.name, callee.at);
    if (binding?.kind === 'function') return this.invoke(binding.declaration, operands, node);
    if (binding?.kind === 'table' && binding.table.kind !== 'scalar') {
      if (operands.length !== 1) refuse(node, `${callee.name} takes one index`);
      return this.#read(binding.table, coerce(operands[0], shapeOf('u32'), node).values);
    }
    if (binding) refuse(node, `${callee.name} is not a function`);
    if (callee.name === 'bitcast' && callee.template)
      return bitcast(this.site(node), this.shape(callee.template[0], scope), operands);
    return builtin(this.site(node), callee.name, operands);
  }

  condition(node: Expression, scope: Scope): Value {
    return coerce(this.term(node, scope), BOOL, node).values[0];
  }

  /** `&&` and `||` look at their right side only where the left does not decide. */
  #logical(node: Extract<Expression, { kind: 'binary' }>, scope: Scope): Term {
    const left = this.condition(node.left, scope);
    const undecided = node.operator === '&&' ? left : this.builder.operation('not', [left]);
    if (undecided.kind === 'constant') return termOf(undecided.value ? this.condition(node.right, scope) : left);
    const result = this.declare('holds', BOOL);
    this.set(result, termOf(left), node);
    const body = this.builder.nested(() => this.set(result, this.term(node.right, scope), node.right));
    this.builder.add({ kind: 'if', operands: [undecided], body, otherwise: [] });
    return this.get(result);
  }

  term(node: Expression, scope: Scope): Term {
    switch (node.kind) {
      case 'literal':
        return literalTerm(node.text, node);
      case 'call':
        return this.call(node, scope) ?? refuse(node, `${node.callee.name} gives no value`);
      case 'unary':
        return unary(this.site(node), node.operator, this.term(node.operand, scope));
      case 'binary':
        if (node.operator === '&&' || node.operator === '||') return this.#logical(node, scope);
        return binary(this.site(node), node.operator, this.term(node.left, scope), this.term(node.right, scope));
      case 'index':
        return this.get(this.reference(node, scope));
      case 'member': {
        const whole = this.term(node.base, scope);
        const { shape, places } = memberOf(whole.shape, node);
        return { shape, values: places.map((place) => whole.values[place]) };
      }
      case 'name': {
        const binding = scope.find(node.name, node.at);
        if (binding?.kind === 'term') return binding.term;
        if (binding?.kind === 'table' && binding.table.kind === 'scalar')
          return this.#read(binding.table, [constant('u32', 0)]);
        return this.get(this.reference(node, scope));
      }
    }
  }
}
