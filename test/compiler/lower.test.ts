import { expect, it } from 'vitest';
import { evaluator } from '../../src/compiler/evaluate.ts';
import { instructionsOf, lowered, main, outline } from '../support/compiler.ts';

it('inlines functions, splits vectors, and leaves out the branch that a constant switches off', () => {
  const code = `fn twice(v: vec2f) -> vec2f { return v * scale; }
    ${main('if (FLOAT64) { out[0] = twice(vec2f(list(count), 1.0)).x; } else { undeclared(); }')}`;
  expect(outline(lowered(code))).toEqual(['read list', 'read scale', '*', 'set out']);
});

it('keeps special functions and tables by their names, for derivatives to be taken by', () => {
  expect(outline(lowered(main('out[0] = normalCdf(scale * toNormal(sampleIndex));')))).toEqual([
    'read scale',
    'toNormal',
    '*',
    'normalCdf',
    'set out',
  ]);
});

it.each([
  ['1 / 2 + 1.0 / 4', 0.25],
  ['f32(0u - 1u)', 2 ** 32 - 1],
  ['f32(i32(0x80000000u) >> 31u)', -1],
  ['f32(u32(-3.5f) + u32(3.9))', 3],
  ['0x1.8p-1 + 0x1p2f + f32(0x1f)', 35.75],
  ['dot(vec3f(vec2f(1.0, 2.0).yx, 3.0), vec3f(10.0))', 60],
])('works out %s', (text, value) => {
  expect(instructionsOf(lowered(main(`out[0] = ${text};`))).at(-1).operands[0]).toMatchObject({
    kind: 'constant',
    value,
  });
});

it('returns early, and looks at the right of && only where it must', () => {
  const code = `var<private> calls: f32;
    fn counted() -> bool { calls += 1.0; return true; }
    fn size(x: f32) -> f32 { if (x < 0.0) { if (x < -5.0) { return 100.0; } calls += 10.0; } return x; }`;
  const body = 'found[0] = size(given[0]) + f32(given[0] > 0.0 && counted()); found[1] = calls;';
  expect(evaluator([{ code }], body, 2)([-9, -1, 2]).map((values) => [...values])).toEqual([
    [100, -1, 3],
    [0, 10, 1],
  ]);
});

it.each([
  ['out[0] = tanh(1.0);', 'tanh is neither declared nor a built-in function of the WGSL subset'],
  ['out[0] = scael;', 'scael is not declared'],
  ['out[0] = count;', 'expected f32, but found u32'],
  ['let x = count + 1.5;', 'expected u32, but found f32'],
  ['let x: u32 = -1;', '-1 does not fit u32'],
  ['let x = 1.0; x = 2.0;', 'expected a variable'],
  ['let x = 1; let x = 2;', 'x is declared twice'],
  ['let x = max(1.0);', 'max takes 2, not 1 operands'],
  ['let x = scale % 2.0;', '"%" of f32 is outside'],
  ['let x = vec2f().z;', 'vec2f has no member z'],
  ['var m: mat2x2f;', 'the type mat2x2f, here, is outside'],
  ['var x = 1.0; let p = &x;', 'a pointer is outside'],
  ['var a: array<f32, 2>; let b = a;', 'a whole array as a value is outside'],
  ['var a: array<f32, 2>; a[2] = 1.0;', 'the index 2 is outside an array of 2'],
  ['var v = vec2f(); out[0] = v[count];', 'an index into anything but an array variable is outside'],
  ['let x = bitcast<u32>(scale);', 'a bitcast of a float, whose bits differ in float64, is outside'],
  ['const x = scale;', 'the value of x is not a constant'],
  ['main();', 'the recursion of main is outside'],
  ['loop {}', 'this loop never ends'],
])('refuses %s with its line', (body, reason) =>
  expect(() => lowered(main(body))).toThrow(`generated code:2: ${reason}`),
);

it('names the line in a shader file, where the mistake is in one', () => {
  expect(() => evaluator([{ files: ['problems/payoffs/european'] }], 'payoffObserve(0u);')).toThrow(
    'shaders/problems/payoffs/european.wgsl:2: lastBasket is not declared',
  );
});
