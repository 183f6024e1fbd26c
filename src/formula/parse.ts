/** Text to a syntax tree. jsep does the scanning and the precedence; this narrows it to the language of formulas. */
import jsep from 'jsep';
import { quoted } from '../pipeline/fields.ts';
import { errorAt } from './errors.ts';
import { NAME } from './fields.ts';
import { formulaLimits } from './limits.ts';

/** `at` is where the expression starts in the text. Operators are calls of their own symbol. */
export type Expression = { at: number } & (
  | { kind: 'number'; value: number }
  | { kind: 'name'; name: string; index?: Expression }
  | { kind: 'call'; name: string; operands: Expression[] }
);

export interface Syntax {
  definitions: { name: string; at: number; value: Expression }[];
  value: Expression;
}

type Node = jsep.CoreExpression & { at?: number; bracketed?: boolean };

/** The part of jsep's parser class that is used here, which its typings leave out. */
interface Scanner {
  expr: string;
  index: number;
  readonly char: string;
  throwError(reason: string): never;
  gobbleSpaces(): void;
  gobbleExpression(): Node | false;
  gobbleToken(): Node | false;
  gobbleBinaryOp(): string | false;
  gobbleGroup(): Node;
  gobbleArguments(closing: number): Node[];
}

const COMPARISONS = ['<', '<=', '>', '>=', '==', '!='];
const OPERATORS = ['+', '-', '*', '/', '&&', '||', ...COMPARISONS];
const LOOKALIKES: Record<string, string> = { '−': '-', '–': '-', '×': '*', '·': '*', '÷': '/' };

/** A subclass, because jsep's own settings are global and a program that uses this library may rely on them. */
class Parser extends (jsep as unknown as { Jsep: new (text: string) => Scanner }).Jsep {
  private nesting = 0;

  /** Moves past the pattern if it comes next, and gives its first group. */
  take(pattern: string): string | undefined {
    this.gobbleSpaces();
    const match = new RegExp(`^(?:${pattern})`, 'u').exec(this.expr.slice(this.index));
    this.index += match?.[0].length ?? 0;
    return match ? (match[1] ?? match[0]) : undefined;
  }

  expected(what: string): never {
    this.gobbleSpaces();
    if (this.char === '=') this.throwError('"=" only defines a name; to compare, write ==');
    this.throwError(`expected ${what}, but ${this.char ? `found ${quoted(this.char)}` : 'the formula ends'}`);
  }

  expression(): Node {
    return this.gobbleExpression() || this.expected('a value');
  }

  /** Powers are taken here so that they bind more tightly than a sign: -x^2 is -(x^2). */
  override gobbleToken(): Node {
    this.gobbleSpaces();
    const at = this.index;
    if (++this.nesting > formulaLimits.nesting) this.throwError(`is nested more than ${formulaLimits.nesting} deep`);
    let node = Object.assign(super.gobbleToken() || this.expected('a value'), { at }) as Node;
    if (node.type === 'Literal' && typeof node.value === 'number' && this.take('%')) node.value /= 100;
    if (this.take(String.raw`\^|\*\*`)) {
      node = { type: 'BinaryExpression', operator: '^', left: node, right: this.gobbleToken(), at };
    }
    this.nesting--;
    return node;
  }

  override gobbleBinaryOp(): string | false {
    const word = this.take(String.raw`(and|or)(?![\p{L}\d_])`);
    if (word) return word === 'and' ? '&&' : '||';
    const operator = super.gobbleBinaryOp();
    if (!operator || OPERATORS.includes(operator)) return operator;
    this.index -= operator.length;
    this.throwError(operator === '%' ? 'for a remainder, write mod(a, b)' : `${operator} is not an operator`);
  }

  override gobbleGroup(): Node {
    this.index++;
    const node = this.expression();
    if (!this.take('\\)')) this.expected('an operator or ")"');
    return { ...node, bracketed: true };
  }

  override gobbleArguments(closing: number): Node[] {
    const bracket = String.fromCharCode(closing);
    const operands = [this.expression()];
    while (this.take(',')) operands.push(this.expression());
    if (!this.take(`\\${bracket}`)) this.expected(`an operator, "," or "${bracket}"`);
    return operands;
  }
}

function convert(text: string, source: jsep.Expression, depth = 0): Expression {
  const node = source as Node;
  if (depth > formulaLimits.depth) {
    let start = node;
    while (start.at === undefined) start = (start.left ?? start.test) as Node;
    throw errorAt(text, start.at, `is more than ${formulaLimits.depth} operations deep`);
  }
  const call = (name: string, parts: jsep.Expression[]): Expression => {
    const operands = parts.map((part) => convert(text, part, depth + 1));
    return { kind: 'call', name, operands, at: node.at ?? operands[0].at };
  };
  const at = node.at ?? 0;
  switch (node.type) {
    case 'Literal':
      if (typeof node.value !== 'number' && typeof node.value !== 'boolean') break;
      // Otherwise max(x, 1,000) would pass for max(x, 1, 0).
      if (/^0\d/.test(node.raw)) throw errorAt(text, at, 'write numbers without thousands separators or leading zeros');
      if (Number(node.value) <= formulaLimits.number) return { kind: 'number', value: Number(node.value), at };
      throw errorAt(text, at, `a number may be at most ${formulaLimits.number}`);
    case 'Identifier':
      return { kind: 'name', name: node.name, at };
    case 'MemberExpression':
      if (!node.computed || node.optional || node.object.type !== 'Identifier') break;
      return { kind: 'name', name: node.object.name as string, index: convert(text, node.property, depth + 1), at };
    case 'CallExpression':
      if (node.callee.type === 'Identifier' && !node.optional) return call(node.callee.name as string, node.arguments);
      throw errorAt(text, at, 'only a function can be followed by "("; to multiply, write *');
    case 'UnaryExpression':
      if (node.operator === '+') return convert(text, node.argument, depth + 1);
      if (node.operator === '~') break;
      return call(node.operator === '-' ? 'unary -' : 'not', [node.argument]);
    case 'BinaryExpression': {
      const compares = (part: jsep.Expression): boolean => COMPARISONS.includes(part.operator as string);
      const whole = call(node.operator, [node.left, node.right]);
      if (!compares(node) || [node.left, node.right].every((side) => side.bracketed || !compares(side))) return whole;
      throw errorAt(text, whole.at, 'comparisons cannot be chained; write a < b and b < c');
    }
    case 'ConditionalExpression':
      return call('if', [node.test, node.consequent, node.alternate]);
  }
  throw errorAt(text, at, 'expected a number, a name, name[number] or a function');
}

/** Parses `name = value; ... value`. Throws a `ScenarioError` that points at the character. */
export function parseFormula(text: string): Syntax {
  // Each replacement keeps the length, so that positions still point into the text.
  const plain = text
    .replace(/#.*|\s/g, (blank) => ' '.repeat(blank.length))
    .replace(/[−–×·÷]/g, (sign) => LOOKALIKES[sign]);
  const parser = new Parser(plain);
  const definitions: Syntax['definitions'] = [];
  try {
    for (;;) {
      parser.gobbleSpaces();
      const at = parser.index;
      const name = parser.take(String.raw`(${NAME})\s*=(?!=)`);
      const value = convert(text, parser.expression());
      if (name === undefined) {
        if (parser.take(String.raw`;?\s*$`) === undefined) parser.expected('an operator');
        return { definitions, value };
      }
      definitions.push({ name, at, value });
      if (!parser.take(';')) parser.expected(`";" and then the formula's value`);
    }
  } catch (error) {
    const { index, description } = error as { index?: number; description?: string };
    if (index === undefined || description === undefined) throw error;
    const reason = description.startsWith('Variable names')
      ? 'a name cannot follow a number directly; to multiply, write *'
      : description[0].toLowerCase() + description.slice(1, 100);
    throw errorAt(text, Math.min(index, text.length), reason);
  }
}
