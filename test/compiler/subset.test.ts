import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parse } from '../../src/compiler/syntax/parse.ts';
import { checkSubset } from '../../src/compiler/syntax/subset.ts';

const check = (text, file = 'a.wgsl') => checkSubset(parse(text, file).declarations);

it.each([
  ['\n@compute @workgroup_size(1) fn f() {}', 'a.wgsl:2: an attribute'],
  ['\n\nvar<workgroup> tile: array<u32, 4>;', 'a.wgsl:3: a variable that is not private'],
  ['fn f() {\nloop { return; } }', 'a.wgsl:2: a return inside a loop'],
  ['fn f() { loop { if (a) { x = 1;\nbreak; } } }', 'a.wgsl:2: a break that is not alone'],
  ['fn f() { loop { if (a) { if (b) {\nbreak; } } } }', 'a.wgsl:2: a break that is not alone'],
])('refuses %j', (text, start) =>
  expect(() => check(text)).toThrow(new RegExp(`^${start}.* is outside the WGSL subset`)),
);

it('takes every shader outside shaders/gpu, and refuses a kernel from there with its line', () => {
  const checkFile = (file) => check(readFileSync(`shaders/${file}`, 'utf8'), file);
  const files = readdirSync('shaders', { recursive: true }).filter((name) => /^(?!gpu).*\.wgsl$/.test(name));
  expect(files.length).toBeGreaterThan(70);
  files.forEach(checkFile);
  expect(() => checkFile('gpu/sums.wgsl')).toThrow(/^gpu\/sums.wgsl:18: an attribute/);
});
