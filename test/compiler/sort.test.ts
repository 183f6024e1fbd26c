import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toWasm } from '../../src/compiler/compile.ts';
import { withMachine } from '../../src/compiler/wasm/machine.ts';
import { main, partWith } from '../support/compiler.ts';

const executable = toWasm([partWith(main(''))], ['main']);

function check(keys) {
  const expected = Uint32Array.from(keys.keys()).sort((a, b) => keys[a] - keys[b] || a - b);
  withMachine(executable, keys.length, { out: 1 }, (machine) => {
    machine.write('out', 0, keys);
    expect(machine.order('out', 0).findIndex((index, rank) => index !== expected[rank])).toBe(-1);
    machine.rank('out', 0);
    expect(machine.read('out', 0).findIndex((rank, index) => expected[rank] !== index)).toBe(-1);
  });
}

it('sorts and ranks any keys, with ties by index', () => {
  const key = fc.oneof(
    fc.integer({ min: -2, max: 2 }),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.constant(-0),
  );
  const close = fc.double({ min: 1, max: 1 + 1e-12, noNaN: true });
  const lists = fc.oneof(...[key, close].map((one) => fc.array(one, { minLength: 1, maxLength: 200, size: 'max' })));
  fc.assert(fc.property(lists, check), { seed: 1, numRuns: 500 });
});

it.each([
  ['evenly spread', (i) => Math.sin(i)],
  ['all equal', () => 3],
  ['falling', (i) => -i],
  ['crowded by one far outlier', (i) => (i === 77 ? 1e33 : Math.sin(i))],
])('sorts 100,003 keys that are %s', (_, key) => check(Float64Array.from({ length: 100_003 }, (_, i) => key(i))));
