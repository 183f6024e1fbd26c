/** Text to a syntax tree, by recursive descent. */
import { outsideSubset } from '../errors.ts';
import { Tokens } from './tokens.ts';
import type { Declaration, Definition, Expression, For, Name, SourceFile, Statement } from './tree.ts';

/** The binary operators, the loosest first. */
const LEVELS = ['||', '&&', '|', '^', '&', '== != < <= > >=', '<< >>', '+ -', '* / %'].map((level) => level.split(' '));
const SUMS = LEVELS.findIndex((level) => level.includes('+'));
/** After these names, `<` opens a list and does not compare. */
const TEMPLATED = /^(array|atomic|bitcast|ptr|vec[234]|mat[234]x[234]|texture_\w+)$/;
const UNSUPPORTED = 'switch continue discard alias override enable requires diagnostic const_assert'.split(' ');

class Parser extends Tokens {
  name(): Name {
    const { at } = this.next;
    const name = this.word();
    const templated = TEMPLATED.test(name) && this.accept('<');
    return { kind: 'name', at, name, ...(templated && { template: this.list('>', () => this.expression(SUMS)) }) };
  }

  primary(): Expression {
    const { kind, text, at } = this.next;
    if (kind === 'number' || text === 'true' || text === 'false')
      return { kind: 'literal', at, text: this.take().text };
    if (this.accept('(')) {
      const inner = this.expression();
      this.expect(')');
      return inner;
    }
    if (kind !== 'word') this.expected('a value');
    const callee = this.name();
    return this.accept('(') ? { kind: 'call', at, callee, operands: this.list(')', () => this.expression()) } : callee;
  }

  unary(): Expression {
    const { text, at } = this.next;
    if (['-', '!', '~', '&', '*'].includes(text)) {
      return { kind: 'unary', at, operator: this.take().text, operand: this.unary() };
    }
    for (let base = this.primary(); ;) {
      if (this.accept('.')) base = { kind: 'member', at, base, member: this.word() };
      else if (this.accept('[')) {
        base = { kind: 'index', at, base, index: this.expression() };
        this.expect(']');
      } else return base;
    }
  }

  expression(loosest = 0): Expression {
    for (let left = this.unary(); ;) {
      const { text, at } = this.next;
      const level = LEVELS.findIndex((operators) => operators.includes(text));
      if (level < loosest) return left;
      left = { kind: 'binary', at, operator: this.take().text, left, right: this.expression(level + 1) };
    }
  }

  attributes(): Expression[] {
    const attributes = [];
    while (this.accept('@')) attributes.push(this.primary());
    return attributes;
  }

  typed(): Name {
    this.expect(':');
    return this.name();
  }

  definition(attributes: Expression[] = []): Definition | undefined {
    const { text: kind, at } = this.next;
    if (UNSUPPORTED.includes(kind)) outsideSubset({ at }, `"${kind}"`);
    if (kind !== 'let' && kind !== 'const' && kind !== 'var') return undefined;
    this.take();
    const space = this.accept('<') ? this.list('>', () => this.name()) : undefined;
    const name = this.word();
    const type = this.next.text === ':' ? this.typed() : undefined;
    const value = this.accept('=') ? this.expression() : undefined;
    if (!value && (kind !== 'var' || !type)) this.expected('"="');
    return { kind, at, name, attributes, space, type, value };
  }

  /** A definition, an assignment or a call, without its semicolon. */
  simple(): Statement {
    const definition = this.definition();
    if (definition) return definition;
    const target = this.unary();
    if (target.kind === 'call') return target;
    const { text, at } = this.next;
    if (!/^(\+\+|--|([-+*/%&|^]|<<|>>)?=)$/.test(text)) this.expected('an assignment');
    this.take();
    const value: Expression = text.endsWith('=') ? this.expression() : { kind: 'literal', at, text: '1' };
    return { kind: 'assign', at, target, operator: text.slice(0, -1), value };
  }

  /** The statements before one of some tokens, which is left for the caller. */
  until(...ends: string[]): Statement[] {
    const statements = [];
    while (!ends.includes(this.next.text)) statements.push(this.statement());
    return statements;
  }

  block(): Statement[] {
    this.expect('{');
    const statements = this.until('}');
    this.take();
    return statements;
  }

  /** What stands before `end`, if anything does. */
  optional<Part>(end: string, part: () => Part): Part | undefined {
    const found = this.next.text === end ? undefined : part();
    this.expect(end);
    return found;
  }

  forLoop(at: For['at']): For {
    this.expect('(');
    const start = this.optional(';', () => this.simple());
    const condition = this.optional(';', () => this.expression());
    const update = this.optional(')', () => this.simple());
    this.expect('{');
    const unroll = this.next.kind === 'unroll' ? { flag: this.take().text.split(' if ')[1] } : undefined;
    const body = this.until('}');
    this.take();
    return { kind: 'for', at, start, condition, update, body, unroll };
  }

  loop(at: For['at']): Statement {
    this.expect('{');
    const body = this.until('}', 'continuing');
    let continuing: Statement[] = [];
    let breakIf;
    if (this.accept('continuing')) {
      this.expect('{');
      continuing = this.until('}', 'break');
      if (this.accept('break')) {
        this.expect('if');
        breakIf = this.expression();
        this.expect(';');
      }
      this.expect('}');
    }
    this.expect('}');
    return { kind: 'loop', at, body, continuing, breakIf };
  }

  statement(): Statement {
    const { text, at } = this.next;
    if (text === '{') return { kind: 'block', at, body: this.block() };
    if (this.accept('for')) return this.forLoop(at);
    if (this.accept('while')) return { kind: 'for', at, condition: this.expression(), body: this.block() };
    if (this.accept('loop')) return this.loop(at);
    if (this.accept('return')) return { kind: 'return', at, value: this.optional(';', () => this.expression()) };
    if (this.accept('if')) {
      const [condition, body] = [this.expression(), this.block()];
      const otherwise = !this.accept('else') ? [] : this.next.text === 'if' ? [this.statement()] : this.block();
      return { kind: 'if', at, condition, body, otherwise };
    }
    const statement: Statement = this.accept('break') ? { kind: 'break', at } : this.simple();
    this.expect(';');
    return statement;
  }

  declaration(): Declaration {
    const { at } = this.next;
    const attributes = this.attributes();
    if (this.accept('struct')) {
      const name = this.word();
      this.expect('{');
      return { kind: 'struct', at, name, fields: this.list('}', () => ({ member: this.word(), type: this.typed() })) };
    }
    if (this.accept('fn')) {
      const name = this.word();
      this.expect('(');
      const parameters = this.list(')', () => ({
        attributes: this.attributes(),
        name: this.word(),
        type: this.typed(),
      }));
      const result = this.accept('->') ? this.name() : undefined;
      return { kind: 'fn', at, name, attributes, parameters, result, body: this.block() };
    }
    const definition = this.definition(attributes) ?? this.expected('a declaration');
    this.expect(';');
    return definition;
  }
}

export function parse(source: string, file: string): SourceFile {
  const parser = new Parser(source, file);
  const declarations = [];
  while (parser.next.kind !== 'end') declarations.push(parser.declaration());
  return { imports: parser.imports, declarations };
}
