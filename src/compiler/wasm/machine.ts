/** Runs modules. A thread has one memory for all of them, so each use must end before the next begins. */
import { Recent } from '../../math/recent.ts';
import { hostFunctions, type Executable } from './host.ts';
import { sortBytes, Sorter, sortModule } from './sort.ts';

const PAGE_BYTES = 2 ** 16;
/** All that 32-bit addresses reach. */
export const MOST_BYTES = 2 ** 32 - PAGE_BYTES;
/** A memory cannot shrink, so one that has grown past this is dropped after its use. */
const KEPT_BYTES = 2 ** 27;

type Entries = Record<string, (...parameters: number[]) => void>;

const modules = new Recent<WebAssembly.Module>(64);
let current: { memory: WebAssembly.Memory; instances: Recent<Entries>; loaded?: Executable } | undefined;

/** One use of a module, for some samples. */
export interface Machine {
  /** One row of a storage: a number for each sample. The view lasts only as long as this use. */
  read(storage: string, row: number): Float64Array;
  write(storage: string, row: number, numbers: ArrayLike<number>): void;
  /** The samples in ascending order of a row that a launch has filled, equal numbers by index. */
  order(storage: string, row: number): Uint32Array;
  /** Replaces such a row by its ranks, from 0. */
  rank(storage: string, row: number): void;
  /** Takes the samples through an entry. The first of them has the index `firstSample`. */
  launch(entry: string, firstSample: number, inputs?: Record<string, number>): void;
}

/**
 * The doubles in a row: whole gangs, and an odd number of cache lines, without which a sample's numbers could lie a
 * power of two apart and evict each other from the cache.
 */
function rowLength(samples: number, gang: number): number {
  return 8 * (Math.ceil((Math.ceil(samples / gang) * gang) / 8) | 1);
}

/** The memory that a use takes, with `rows` rows in all. */
export function bytesFor({ numbers, gang }: Executable, samples: number, rows: number): number {
  return numbers.byteLength + sortBytes(samples) + 8 * rows * rowLength(samples, gang);
}

function compiled(key: string, bytes: () => Executable['module']): WebAssembly.Module {
  try {
    return modules.get(key, () => new WebAssembly.Module(bytes()));
  } catch (cause) {
    const needs = "WebAssembly with SIMD, and 'wasm-unsafe-eval' in any content security policy";
    throw new Error(`float64 needs ${needs} (${(cause as Error).message})`, { cause });
  }
}

/** Calls `use` with a module ready to run, and so many rows of each storage. Their contents are arbitrary at first. */
export function withMachine<Result>(
  executable: Executable,
  samples: number,
  rows: Record<string, number>,
  use: (machine: Machine) => Result,
): Result {
  const { key, module, numbers, gang, inputs, storages } = executable;
  const rowBytes = 8 * rowLength(samples, gang);
  const starts = new Map<string, number>();
  let end = numbers.byteLength;
  for (const storage of storages) {
    starts.set(storage, end);
    end += rowBytes * (rows[storage] ?? 0);
  }
  const scratch = end;
  end += sortBytes(samples);
  current ??= { memory: new WebAssembly.Memory({ initial: 1 }), instances: new Recent(64) };
  const { memory, instances } = current;
  if (end > memory.buffer.byteLength) memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
  if (current.loaded !== executable) new Uint32Array(memory.buffer, 0, numbers.length).set(numbers);
  current.loaded = executable;
  if (end > KEPT_BYTES) current = undefined;
  const host = { ...hostFunctions, memory };
  const entriesOf = (name: string, bytes: () => Executable['module']): Entries =>
    instances.get(name, () => new WebAssembly.Instance(compiled(name, bytes), { host }).exports as Entries);
  const entries = entriesOf(key, () => module);
  const sorter = new Sorter(entriesOf('sort', sortModule), memory, samples, scratch);
  const addressOf = (storage: string, row: number): number => starts.get(storage)! + row * rowBytes;
  const whole = (storage: string, row: number): Float64Array =>
    new Float64Array(memory.buffer, addressOf(storage, row), rowBytes / 8);
  // The spare lanes of the last gang repeat the last sample, so that they too stay within every table.
  const pad = (row: Float64Array): void => void row.fill(row[samples - 1], samples);
  return use({
    read: (storage, row) => whole(storage, row).subarray(0, samples),
    write(storage, row, numbers) {
      whole(storage, row).set(numbers);
      pad(whole(storage, row));
    },
    order: (storage, row) => sorter.order(addressOf(storage, row)),
    rank(storage, row) {
      sorter.rank(addressOf(storage, row));
      pad(whole(storage, row));
    },
    launch(name, firstSample, given = {}) {
      const rest = [...inputs.map((input) => given[input] ?? 0), ...starts.values()];
      const parameters = [0, rowBytes, firstSample, firstSample + samples - 1, ...rest];
      // An engine swaps in optimized code only between calls, so the loop over gangs is here and not in the module.
      const entry = entries[name];
      for (let done = 0; done < samples; done += gang) {
        parameters[0] = 8 * done;
        parameters[2] = firstSample + done;
        entry(...parameters);
      }
    },
  });
}
