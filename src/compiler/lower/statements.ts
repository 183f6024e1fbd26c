/** Turns statements into instructions. A branch on a constant leaves only the side that is taken. */
import { refuse } from '../errors.ts';
import { constant, constantOf, type Value } from '../program/program.ts';
import { isExit } from '../syntax/subset.ts';
import { mayReturn, type Definition, type For, type FunctionDeclaration, type Statement } from '../syntax/tree.ts';
import { binary } from './builtins.ts';
import { ExpressionLowering } from './expressions.ts';
import type { Binding, Scope } from './scope.ts';
import { coerce, concrete, type Shape, type Term } from './types.ts';

export abstract class StatementLowering extends ExpressionLowering {
  #array({ name, type, value, at }: Definition, scope: Scope): Binding {
    const [element, size] = type?.template ?? [];
    const length = size && constantOf(this.term(size, scope).values[0]);
    if (!length || value) refuse({ at }, 'an array needs a constant length of at least 1, and starts from zeros');
    return { kind: 'variable', ...this.declare(name, this.shape(element, scope), length) };
  }

  protected define(definition: Definition, scope: Scope): Binding {
    const { kind, name, type, value } = definition;
    if (kind === 'var' && type?.name === 'array') return this.#array(definition, scope);
    const shape = type && this.shape(type, scope);
    let term = value && this.term(value, scope);
    if (term && (shape || kind !== 'const'))
      term = shape ? coerce(term, shape, definition) : concrete(term, definition);
    if (kind === 'const' && term!.values.some((scalar) => scalar.kind !== 'constant')) {
      refuse(definition, `the value of ${name} is not a constant`);
    }
    if (kind !== 'var') return { kind: 'term', term: term! };
    const variable = this.declare(name, shape ?? term!.shape);
    if (term) this.set(variable, term, definition);
    return { kind: 'variable', ...variable };
  }

  #exitIf(condition: Value): void {
    if (constantOf(condition) !== 0) this.builder.add({ kind: 'break', operands: [condition] });
  }

  /** `fill` adds the body. */
  #loop(node: Statement, fill: () => void): void {
    const body = this.builder.nested(fill);
    if (!body.some(({ kind }) => kind === 'break')) refuse(node, 'this loop never ends');
    this.builder.add({ kind: 'loop', body, operands: [] });
  }

  /**
   * The test comes once before the loop, and then at the end of each round. Engines move unchanging work out of such a
   * loop more readily, and SwiftShader would otherwise run the body once more with every lane switched off.
   */
  #for(node: For, outer: Scope): void {
    const { start, condition, update } = node;
    const header = outer.inner();
    if (start) this.#statement(start, header);
    const holds = (): Value => (condition ? this.condition(condition, header) : constant('bool', 1));
    const operands = [holds()];
    const body = this.builder.nested(() =>
      this.#loop(node, () => {
        this.#statements(node.body, header.inner());
        if (update) this.#statement(update, header);
        this.#exitIf(this.builder.operation('not', [holds()]));
      }),
    );
    this.builder.add({ kind: 'if', operands, body, otherwise: [] });
  }

  /** Calls `lower` for the side that is taken, or for both inside an `if`. */
  #branch(node: Extract<Statement, { kind: 'if' }>, condition: Value, lower: (side: Statement[]) => void): void {
    if (condition.kind === 'constant') return lower(condition.value ? node.body : node.otherwise);
    const [body, otherwise] = [node.body, node.otherwise].map((side) => this.builder.nested(() => lower(side)));
    this.builder.add({ kind: 'if', operands: [condition], body, otherwise });
  }

  #statement(node: Statement, scope: Scope): void {
    switch (node.kind) {
      case 'let':
      case 'const':
      case 'var':
        return scope.bind(node.name, node.at, this.define(node, scope));
      case 'call':
        return void this.call(node, scope);
      case 'assign': {
        const target = this.reference(node.target, scope);
        const old = node.operator ? this.get(target) : undefined;
        const term = this.term(node.value, scope);
        return this.set(target, old ? binary(this.site(node), node.operator, old, term) : term, node);
      }
      case 'if': {
        const condition = this.condition(node.condition, scope);
        if (isExit(node)) return this.#exitIf(condition);
        return this.#branch(node, condition, (side) => this.#statements(side, scope.inner()));
      }
      case 'for':
        return this.#for(node, scope);
      case 'loop':
        return this.#loop(node, () => {
          const inner = scope.inner();
          this.#statements(node.body, inner);
          const continuing = inner.inner();
          this.#statements(node.continuing, continuing);
          if (node.breakIf) this.#exitIf(this.condition(node.breakIf, continuing));
        });
      case 'block':
        return this.#statements(node.body, scope.inner());
    }
  }

  #statements(statements: Statement[], scope: Scope): void {
    for (const statement of statements) this.#statement(statement, scope);
  }

  /**
   * Statements that may return, then `rest` if they have not. What follows a branch that returns goes into both of its
   * sides, so a program needs no jumps.
   */
  #returning(
    statements: Statement[],
    scope: Scope,
    shape: Shape | undefined,
    rest: () => Term | undefined,
  ): Term | undefined {
    const at = statements.findIndex((statement) => mayReturn(statement));
    this.#statements(at < 0 ? statements : statements.slice(0, at), scope);
    if (at < 0) return rest();
    const node = statements[at];
    if (node.kind === 'return') {
      if (!node.value !== !shape) refuse(node, shape ? 'expected a value to return' : 'this function has no result');
      return node.value && coerce(this.term(node.value, scope), shape!, node);
    }
    const through = (side: Statement[]): Term | undefined =>
      this.#returning(side, scope.inner(), shape, () => this.#returning(statements.slice(at + 1), scope, shape, rest));
    if (node.kind !== 'if') return through((node as Extract<Statement, { kind: 'block' }>).body);
    const condition = this.condition(node.condition, scope);
    if (condition.kind === 'constant') return through(condition.value ? node.body : node.otherwise);
    const result = shape && this.declare('result', shape);
    this.#branch(node, condition, (side) => {
      const term = through(side);
      if (result) this.set(result, term!, node);
    });
    return result && this.get(result);
  }

  /** The body of a function, on the given operands. */
  protected body(declaration: FunctionDeclaration, operands: Term[], globals: Scope): Term | undefined {
    const { name, parameters, result, body, at } = declaration;
    const scope = globals.inner();
    parameters.forEach((parameter, place) => scope.bind(parameter.name, at, { kind: 'term', term: operands[place] }));
    const shape = result && this.shape(result, globals);
    return this.#returning(body, scope, shape, () => shape && refuse(declaration, `${name} can end without a value`));
  }
}
