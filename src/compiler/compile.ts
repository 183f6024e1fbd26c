/** The passes in their order, from shader parts to WGSL or to WebAssembly. docs/compiler.md describes each. */
import { Recent } from '../math/recent.ts';
import { differentiate } from './derive/differentiate.ts';
import { lower } from './lower/lower.ts';
import { contentsOf, NumberLayout } from './numbers.ts';
import { walk, type Block } from './program/program.ts';
import { prune } from './program/prune.ts';
import { simplify, type Inline } from './program/simplify.ts';
import { splitArrays } from './program/split-arrays.ts';
import { atPrecision, entriesOf, type Precision, type ShaderPart } from './shader-part.ts';
import { specialFunctions } from './special.ts';
import { GENERATED, link } from './syntax/link.ts';
import { print } from './syntax/print.ts';
import { checkSubset } from './syntax/subset.ts';
import { unroll, type Unrolling } from './syntax/unroll.ts';
import { emitWasm } from './wasm/emit.ts';
import type { Executable } from './wasm/host.ts';
import { emitWgsl } from './wgsl/emit.ts';

/** A GPU wants arrays in registers. A processor has few of those, and wants short loops that stay in its caches. */
const UNROLLING: Record<Precision | 'eager', Unrolling> = {
  float32: { outer: 25, inner: 25, copies: 400 },
  eager: { outer: 50, inner: 50, copies: 500 },
  float64: { outer: 1, inner: 25, copies: 400 },
};

export function unrollingOf(precision: Precision, eager = false): Unrolling {
  return UNROLLING[eager && precision === 'float32' ? 'eager' : precision];
}

/** The samples of a call. More of them hide each other's latency, but very long programs take too long to optimize. */
const GANG = { usual: 8, long: 4, longProgram: 10_000 };

/**
 * Derivatives are sparse only where each asset has variables of its own, so a problem's loops are then all unrolled.
 */
const ofProblem = (file: string): boolean => file.startsWith('shaders/problems/') || file === GENERATED.file;

const isDifferentiated = (parts: ShaderPart[]): boolean => parts.some(({ slopes }) => slopes);

const isEager = (parts: ShaderPart[]): boolean => parts.some(({ unrollsEagerly }) => unrollsEagerly);

const inputsOf = (parts: ShaderPart[]): string[] => [...new Set(parts.flatMap(({ inputs }) => inputs ?? []))];

/** Everything about some parts that their code depends on. */
function structureOf(parts: ShaderPart[], contents: ReturnType<typeof contentsOf>, entries: string[]): string {
  const tables = contents.map(([table]) => table);
  const own = parts.map(({ files, code, constants, carried, inputs, buffers, rename }) => [
    files,
    code,
    constants,
    carried,
    inputs,
    buffers,
    rename,
  ]);
  return JSON.stringify([own, tables, entries, isDifferentiated(parts), isEager(parts)]);
}

/** The typed program of each entry. Special functions are still calls. */
export function programsOf(
  parts: ShaderPart[],
  precision: Precision,
  entries: string[],
): { programs: Block[]; files: Set<string> } {
  const { declarations, files } = link(parts);
  checkSubset(declarations);
  const unrolled = unroll(declarations, {
    ...unrollingOf(precision, isEager(parts)),
    whole: isDifferentiated(parts) ? ofProblem : undefined,
  });
  const environment = {
    precision,
    tables: contentsOf(parts).map(([table]) => table),
    carried: entriesOf(parts, 'carried'),
    inputs: inputsOf(parts),
    buffers: entriesOf(parts, 'buffers'),
  };
  return { programs: entries.map((entry) => lower(unrolled, environment, entry)), files };
}

function optimized(program: Block, inline?: Inline): Block {
  return prune(splitArrays(prune(simplify(program, inline))));
}

/** The programs that go to an emitter. WebAssembly has every special function inlined, and WGSL those of slopes. */
function finishedPrograms(
  parts: ShaderPart[],
  precision: Precision,
  entries: string[],
): { programs: Block[] } & Pick<CompiledWgsl, 'files' | 'keptSlopes'> {
  const { programs, files } = programsOf(parts, precision, entries);
  const tables = contentsOf(parts).map(([table]) => table);
  let keptSlopes = 0;
  const derived = (given: Block, asking: string): Block => {
    const ready = optimized(given, (name) => name !== 'secondSlope' && name.endsWith('Slope'));
    const { program, kept } = differentiate(ready, asking, tables, keptSlopes);
    keptSlopes = kept;
    return program;
  };
  const finished = programs
    .map((program) => (isDifferentiated(parts) ? ['slope', 'secondSlope'].reduce(derived, program) : program))
    .map((program) => optimized(program, (name) => precision === 'float64' || /slope/i.test(name)));
  return { programs: finished, files, keptSlopes };
}

export interface CompiledWgsl {
  /** For each entry; see wgsl/emit.ts. */
  codes: string[];
  /** What they all read through `numberWord` and `numberQuad`. */
  numbers: Uint32Array<ArrayBuffer>;
  /** The cells that derivatives take in the buffer that keeps them. */
  keptSlopes: number;
  /** The shader files that went in. */
  files: Set<string>;
}

const recentWgsl = new Recent<Omit<CompiledWgsl, 'numbers'> & { layout: NumberLayout }>(64);

export function toWgsl(given: ShaderPart[], entries: string[], { software = false } = {}): CompiledWgsl {
  const parts = [...atPrecision(given, 'float32'), specialFunctions('float32')];
  const contents = contentsOf(parts);
  const { layout, ...compiled } = recentWgsl.get(software + structureOf(parts, contents, entries), () => {
    const { programs, ...rest } = finishedPrograms(parts, 'float32', entries);
    const layout = new NumberLayout(programs, 'float32');
    return { codes: programs.map((program) => emitWgsl(program, layout, software)), layout, ...rest };
  });
  return { ...compiled, numbers: layout.pack(contents, ({ kind }) => (kind === 'quads' ? 16 : 4)) };
}

const recentWasm = new Recent<Omit<Executable, 'numbers'> & { layout: NumberLayout }>(64);
let modulesMade = 0;

export function toWasm(given: ShaderPart[], entries: string[]): Executable {
  const parts = [...atPrecision(given, 'float64'), specialFunctions('float64')];
  const contents = contentsOf(parts);
  const { layout, ...executable } = recentWasm.get(structureOf(parts, contents, entries), () => {
    const { programs, keptSlopes } = finishedPrograms(parts, 'float64', entries);
    const layout = new NumberLayout(programs, 'float64');
    let length = 0;
    walk(programs.flat(), () => length++);
    const signature = {
      gang: length > GANG.longProgram ? GANG.long : GANG.usual,
      inputs: inputsOf(parts),
      storages: [...new Set(entriesOf(parts, 'buffers').map(([, { storage }]) => storage))],
    };
    const module = emitWasm(Object.fromEntries(entries.map((entry, at) => [entry, programs[at]])), layout, signature);
    return { key: `${modulesMade++}`, module, layout, keptSlopes, ...signature };
  });
  return { ...executable, numbers: layout.pack(contents, () => 1) };
}

/** The text of a kernel that only the GPU runs, such as a sort. It may use bindings, atomics and barriers. */
export function toPlainWgsl(parts: ShaderPart[]): { code: string; files: Set<string> } {
  const { declarations, files } = link(parts);
  return { code: print(unroll(declarations, UNROLLING.float32)), files };
}
