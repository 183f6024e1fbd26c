/** A syntax tree back to WGSL. It serves the kernels that only the GPU runs, which need linking and unrolling alone. */
import type { Declaration, Definition, Expression, Statement } from './tree.ts';

const list = (expressions: Expression[]): string => expressions.map(expression).join(', ');
const attributes = (all: Expression[]): string => all.map((one) => `@${expression(one)} `).join('');

function expression(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return node.text;
    case 'name':
      return node.template ? `${node.name}<${list(node.template)}>` : node.name;
    case 'call':
      return `${expression(node.callee)}(${list(node.operands)})`;
    case 'unary':
      return `(${node.operator}${expression(node.operand)})`;
    case 'binary':
      return `(${expression(node.left)} ${node.operator} ${expression(node.right)})`;
    case 'index':
      return `${expression(node.base)}[${expression(node.index)}]`;
    case 'member':
      return `${expression(node.base)}.${node.member}`;
  }
}

function definition({ kind, space, name, type, value, ...node }: Definition): string {
  const head = `${attributes(node.attributes)}${kind}${space ? `<${list(space)}>` : ''} ${name}`;
  return `${head}${type ? `: ${expression(type)}` : ''}${value ? ` = ${expression(value)}` : ''}`;
}

function block(statements: Statement[], ending = ''): string {
  const lines = statements.map((one) => ('body' in one ? `${statement(one)}\n` : `${statement(one)};\n`));
  return `{\n${lines.join('')}${ending}}`;
}

/** Without a final semicolon. */
function statement(node: Statement): string {
  switch (node.kind) {
    case 'let':
    case 'const':
    case 'var':
      return definition(node);
    case 'call':
      return expression(node);
    case 'assign':
      return `${expression(node.target)} ${node.operator}= ${expression(node.value)}`;
    case 'if':
      return `if ${expression(node.condition)} ${block(node.body)}${node.otherwise.length > 0 ? ` else ${block(node.otherwise)}` : ''}`;
    case 'for': {
      const { start, condition, update } = node;
      const header = [start && statement(start), condition && expression(condition), update && statement(update)];
      return `for (${header.join('; ')}) ${block(node.body)}`;
    }
    case 'loop': {
      const exit = node.breakIf ? `break if ${expression(node.breakIf)};\n` : '';
      return `loop ${block(node.body, `continuing ${block(node.continuing, exit)}\n`)}`;
    }
    case 'block':
      return block(node.body);
    case 'return':
      return node.value ? `return ${expression(node.value)}` : 'return';
    case 'break':
      return 'break';
  }
}

function declaration(node: Declaration): string {
  if (node.kind === 'struct') {
    return `struct ${node.name} { ${node.fields.map(({ member, type }) => `${member}: ${expression(type)}`).join(', ')} }`;
  }
  if (node.kind !== 'fn') return `${definition(node)};`;
  const parameters = node.parameters.map((one) => `${attributes(one.attributes)}${one.name}: ${expression(one.type)}`);
  const result = node.result ? ` -> ${expression(node.result)}` : '';
  return `${attributes(node.attributes)}fn ${node.name}(${parameters.join(', ')})${result} ${block(node.body)}`;
}

export function print(declarations: Declaration[]): string {
  return `${declarations.map(declaration).join('\n')}\n`;
}
