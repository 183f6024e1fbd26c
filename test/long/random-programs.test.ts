import fc from 'fast-check';
import { expect, it } from 'vitest';
import { toWasm } from '../../src/compiler/compile.ts';
import { withMachine } from '../../src/compiler/wasm/machine.ts';
import { QUADS, randomProgram, RESULTS, WORDS } from '../support/random-programs.ts';
import { gpuOrFail, onColumns } from '../support/raw-gpu.ts';

const SAMPLES = 21;
const PROGRAMS = Number(import.meta.env.VITE_PROGRAMS ?? 30);

const partOf = (code) => ({
  code,
  tables: { word: WORDS },
  quads: { quad: QUADS },
  buffers: { results: { storage: 'columns', type: 'u32' } },
});

async function onAdapter(code, numbers) {
  const launch = async (gpu, launcher) =>
    launcher.launch(await gpu.program(code, 'main'), { paths: SAMPLES, span: SAMPLES }, { count: SAMPLES, cost: 1 });
  return [...new Uint32Array(await onColumns(new Uint32Array(RESULTS * SAMPLES), launch, { numbers }))];
}

/** The text as it stands, so that the adapter's own compiler says what it means. */
function asWritten(gpu, code) {
  return onAdapter(`${code} ${gpu.link({ files: ['gpu/launch'] }).code}
    var<private> sampleIndex: u32;
    var<private> results: array<u32, ${RESULTS}>;
    var<private> words = array(${Array.from(WORDS, (word) => `${word}u`)});
    var<private> floats = array<f32, 16>(${QUADS});
    fn word(at: u32) -> u32 { return words[at]; }
    fn quad(at: u32) -> vec4f { return vec4f(floats[4u * at], floats[4u * at + 1u], floats[4u * at + 2u], floats[4u * at + 3u]); }
    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3u) {
      if (id.x >= ${SAMPLES}u) { return; }
      sampleIndex = id.x;
      run();
      for (var at = 0u; at < ${RESULTS}u; at++) { setColumnWord(at * ${SAMPLES}u + id.x, results[at]); }
      countFinished(id.x);
    }`);
}

const inWasm = (code) =>
  withMachine(toWasm([partOf(code)], ['run']), SAMPLES, { columns: RESULTS }, (machine) => {
    machine.launch('run', 0);
    return Array.from({ length: RESULTS }, (_, row) => [...machine.read('columns', row)]).flat();
  });

it('gives a random program the same values as written, as emitted WGSL and as WebAssembly', async () => {
  const gpu = await gpuOrFail();
  let varied = 0;
  const property = fc.asyncProperty(fc.noShrink(fc.noBias(fc.gen())), async (generate) => {
    const code = randomProgram((below) => generate(fc.nat, below - 1));
    const expected = await asWritten(gpu, code);
    const { codes, numbers } = gpu.compileStages([partOf(code)], ['run']);
    expect(await onAdapter(codes[0], numbers), code).toEqual(expected);
    expect(inWasm(code), code).toEqual(expected);
    varied += new Set(expected).size > SAMPLES;
  });
  await fc.assert(property, { seed: 1, numRuns: PROGRAMS });
  expect(varied).toBeGreaterThan(PROGRAMS / 2);
});
