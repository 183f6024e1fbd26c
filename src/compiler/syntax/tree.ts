/** The syntax tree. It covers the subset, and the bindings and attributes of the kernels that only the GPU runs. */
import type { Place } from '../errors.ts';

/** An identifier or a type, such as `array<f32, WIDTH>`. */
export interface Name {
  kind: 'name';
  at: Place;
  name: string;
  template?: Expression[];
}

export interface Call {
  kind: 'call';
  at: Place;
  callee: Name;
  operands: Expression[];
}

export type Expression =
  | Name
  | Call
  | { kind: 'literal'; at: Place; text: string }
  | { kind: 'unary'; at: Place; operator: string; operand: Expression }
  | { kind: 'binary'; at: Place; operator: string; left: Expression; right: Expression }
  | { kind: 'index'; at: Place; base: Expression; index: Expression }
  | { kind: 'member'; at: Place; base: Expression; member: string };

/** A `let`, `const` or `var`, in a function or outside one. */
export interface Definition {
  kind: 'let' | 'const' | 'var';
  at: Place;
  name: string;
  attributes: Expression[];
  /** What stands in `var<…>`. */
  space?: Expression[];
  type?: Name;
  value?: Expression;
}

/** A `while` is a `for` with only a condition. */
export interface For {
  kind: 'for';
  at: Place;
  start?: Statement;
  condition?: Expression;
  update?: Statement;
  body: Statement[];
  /** It is marked `// unroll`, or `// unroll if FLAG`. */
  unroll?: { flag?: string };
}

export type Statement =
  | Definition
  | Call
  | For
  /** `operator` is '' for plain assignment, and '+' for `+=` and `++`. */
  | { kind: 'assign'; at: Place; target: Expression; operator: string; value: Expression }
  | { kind: 'if'; at: Place; condition: Expression; body: Statement[]; otherwise: Statement[] }
  | { kind: 'loop'; at: Place; body: Statement[]; continuing: Statement[]; breakIf?: Expression }
  | { kind: 'block'; at: Place; body: Statement[] }
  | { kind: 'return'; at: Place; value?: Expression }
  | { kind: 'break'; at: Place };

export interface FunctionDeclaration {
  kind: 'fn';
  at: Place;
  name: string;
  attributes: Expression[];
  parameters: { name: string; type: Name; attributes: Expression[] }[];
  result?: Name;
  body: Statement[];
}

interface StructDeclaration {
  kind: 'struct';
  at: Place;
  name: string;
  fields: { member: string; type: Name }[];
}

export type Declaration = Definition | FunctionDeclaration | StructDeclaration;

export interface SourceFile {
  /** The files that its `// import` lines name. */
  imports: { at: Place; file: string }[];
  declarations: Declaration[];
}

/** The lists of statements directly inside a statement. */
export function bodiesOf(statement: Statement): Statement[][] {
  if (statement.kind === 'if') return [statement.body, statement.otherwise];
  if (statement.kind === 'loop') return [statement.body, statement.continuing];
  return 'body' in statement ? [statement.body] : [];
}

/** Whether a statement, or one inside it, passes a test. */
export function contains(statement: Statement, test: (inner: Statement) => boolean): boolean {
  return test(statement) || bodiesOf(statement).some((body) => body.some((inner) => contains(inner, test)));
}

export function mayReturn(statement: Statement): boolean {
  return contains(statement, ({ kind }) => kind === 'return');
}
