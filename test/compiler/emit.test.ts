import { expect, it } from 'vitest';
import { toWasm, toWgsl } from '../../src/compiler/compile.ts';
import { evaluator } from '../../src/compiler/evaluate.ts';
import { withMachine } from '../../src/compiler/wasm/machine.ts';
import { main, partWith } from '../support/compiler.ts';

// test/long/random-programs.test.ts checks the values of both emitters at large.

const code = main('for (var i = 0u; i < count; i++) { out[i] = scale * list(i) + f32(sampleIndex); }');
const other = { scalars: { scale: 10 }, tables: { list: [4, 5, 6, 7, 8] } };

it('gives the same code for other numbers and longer tables', () => {
  const [one, two] = [{}, other].map((numbers) => [partWith(code, numbers)]);
  expect(toWasm(one, ['main']).module).toBe(toWasm(two, ['main']).module);
  expect(toWgsl(one, ['main']).codes).toBe(toWgsl(two, ['main']).codes);
  expect([...new Float32Array(toWgsl(two, ['main']).numbers.buffer)]).toEqual(expect.arrayContaining([10, 4, 8]));
});

it('reads a scalar as a uniform where the GPU uses it, and ends a loop with its test', () => {
  expect(toWgsl([partWith(code)], ['main']).codes[0]).toMatch(
    /loop \{[^]*bitcast<f32>\(header\[0\]\.[xyzw]\)[^]*continuing \{ break if/,
  );
});

it.each([1, 7, 8, 9, 100])('runs WebAssembly on %i samples, whole gangs or not', (samples) => {
  const found = withMachine(toWasm([partWith(code, other)], ['main']), samples, { out: 5 }, (machine) => {
    machine.launch('main', 2 ** 30 - samples, { count: 5 });
    return [...machine.read('out', 4)];
  });
  expect(found).toEqual(Array.from({ length: samples }, (_, at) => 80 + 2 ** 30 - samples + at));
});

it('reads no table for a lane that is switched off, whose index is out of all range', () => {
  const body = 'found[0] = 0.0; if (given[0] < 3.0) { found[0] = list(u32(given[0])); }';
  expect([...evaluator([{ tables: { list: [5, 6, 7] } }], body)([2, 4e8, 0])[0]]).toEqual([7, 0, 5]);
});

it('compiles a program of 60,000 operations, though a function may have only 50,000 locals', () => {
  const lines = 'x = x * 0.5 + given[0];\n'.repeat(20_000);
  expect(evaluator([], `var x = 0.0; ${lines} found[0] = x;`)([3])[0][0]).toBe(6);
});
