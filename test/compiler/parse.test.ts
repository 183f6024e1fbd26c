import { expect, it } from 'vitest';
import { parse } from '../../src/compiler/syntax/parse.ts';

const valueOf = (text) => parse(`const x = ${text};`, 'a.wgsl').declarations[0].value;
const bracketed = (node) =>
  node.kind === 'binary'
    ? `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`
    : (node.name ?? node.kind);

it.each([
  ['a - b - c * d', '((a - b) - (c * d))'],
  ['a < b + c && d || e', '(((a < (b + c)) && d) || e)'],
  ['(a | b) >> c', '((a | b) >> c)'],
  ['-a.x[1] * bitcast<vec2<u32>>(b)', '(unary * call)'],
])('groups %s', (text, grouped) => expect(bracketed(valueOf(text))).toBe(grouped));

it('reads the two directives, and no other comment, in a file with Windows line ends', () => {
  const source = [
    '// import a/b',
    '// unrolled, it is quicker',
    '/* two',
    'lines */ fn f() {',
    'for (;;) { // unroll if SHORT',
    '}}',
  ];
  const { imports, declarations } = parse(source.join('\r\n'), 'a.wgsl');
  expect(imports.map(({ file }) => file)).toEqual(['a/b']);
  expect(declarations[0].body).toMatchObject([{ kind: 'for', unroll: { flag: 'SHORT' }, at: { line: 5 } }]);
});

it.each([
  ['fn f() {\n  let x = 1\n}', 'a.wgsl:3: expected ";", but found "}"'],
  ['fn f() {\n\n  x + 1;\n}', 'a.wgsl:3: expected an assignment, but found "+"'],
  ['fn f() {', 'a.wgsl:1: expected a value, but found the end of the file'],
  ['fn f() {\n  switch x { default {} }\n}', 'a.wgsl:2: "switch" is outside the WGSL subset'],
  ['fn f() { loop {\n  continue;\n} }', 'a.wgsl:2: "continue" is outside the WGSL subset'],
  ['\noverride A = 1;', 'a.wgsl:2: "override" is outside the WGSL subset'],
])('names the file and line of %j', (source, message) => expect(() => parse(source, 'a.wgsl')).toThrow(message));
