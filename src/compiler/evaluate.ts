import { toWasm } from './compile.ts';
import type { ShaderPart } from './shader-part.ts';
import { withMachine } from './wasm/machine.ts';

/**
 * Gives set-up code the values of WGSL in float64, so that it needs no copy of a formula in TypeScript. `body` is run
 * for each sample, reads that sample's `given[k]`, and sets `found[k]` for each k below `results`. The function takes
 * a list of samples for each given number, and gives one for each result.
 */
export function evaluator(
  parts: ShaderPart[],
  body: string,
  results = 1,
): (...given: ArrayLike<number>[]) => Float64Array[] {
  const buffers = { given: { storage: 'given', type: 'f32' }, found: { storage: 'found', type: 'f32' } } as const;
  const executable = toWasm([...parts, { code: `fn evaluate() {\n${body}\n}`, buffers }], ['evaluate']);
  return (...given) =>
    withMachine(executable, given[0]?.length ?? 1, { given: given.length, found: results }, (machine) => {
      given.forEach((numbers, k) => machine.write('given', k, numbers));
      machine.launch('evaluate', 0);
      return Array.from({ length: results }, (_, k) => machine.read('found', k).slice());
    });
}
