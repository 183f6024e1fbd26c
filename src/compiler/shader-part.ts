/** What `f32` stands for: itself on the GPU, and a double in WebAssembly. */
export type Precision = 'float32' | 'float64';

/**
 * What one component adds to a kernel. Structure (`files`, `code`, `constants`, the names of everything, the
 * lengths of `vectors` and `carried`) is compiled. Numbers go into memory, so changing them never recompiles.
 */
export interface ShaderPart {
  /** Files under shaders/, without `.wgsl`. Their `// import` lines pull in more, each once. */
  files?: string[];
  /** WGSL that the component generated. */
  code?: string;
  /** Each becomes a `const`, of type u32 or bool. */
  constants?: Record<string, number | boolean>;
  /** Each becomes a read-only f32. */
  scalars?: Record<string, number>;
  /** Each becomes a read-only u32. */
  integers?: Record<string, number>;
  /** Each becomes `fn name(i: u32) -> f32`. On the GPU, one that is read at a constant index is a uniform. */
  vectors?: Record<string, ArrayLike<number>>;
  /** Each becomes `fn name(i: u32)`, giving u32 for a `Uint32Array` and f32 otherwise. Every call reads memory. */
  tables?: Record<string, Uint32Array | Float64Array | number[]>;
  /** Each becomes `fn name(i: u32) -> vec4f`, which reads four numbers for little more than the price of one. */
  quads?: Record<string, Float64Array | number[]>;
  /**
   * Each becomes a private `array<f32, length>`, zero at first. Whatever a step leaves for a later one must be here,
   * because the rank step interrupts paths and keeps only these.
   */
  carried?: Record<string, number>;
  /** Each becomes a read-only u32, which the back end sets for each launch. */
  inputs?: string[];
  /**
   * Each becomes an array of the sample's own, in a storage that outlives the launch. Two may share a storage. One may
   * say how many cells are `used`, and then keeps their derivatives after them.
   */
  buffers?: Record<string, { storage: string; type: 'f32' | 'u32'; used?: number }>;
  /**
   * Makes the kernel answer `slope(x, direction)`. `spot'3` holds the derivative of the numbers `spot` in direction 3,
   * and `spot'3'4` that of those in direction 4. Which of them are 0 is structure; in `tables` and `quads`, by index
   * modulo `period`.
   */
  slopes?: { period: number; numbers: Record<string, Float64Array> };
  /**
   * The GPU unrolls the kernel's marked loops up to twice their usual length. That takes about three times as long to
   * compile.
   */
  unrollsEagerly?: boolean;
  /** More of this part, where it differs with the precision. */
  byPrecision?(precision: Precision): ShaderPart;
  /**
   * `[from, to]` renames the identifiers of this part that start with `from` (or with its capitals), so that one
   * file can serve twice in a kernel. Imported files are shared and stay as they are.
   */
  rename?: [string, string];
}

export function atPrecision(parts: ShaderPart[], precision: Precision): ShaderPart[] {
  return parts.flatMap(({ byPrecision, ...part }) =>
    byPrecision ? [part, { ...byPrecision(precision), rename: part.rename }] : [part],
  );
}

export function renamed(name: string, rename: ShaderPart['rename']): string {
  if (!rename) return name;
  const capitals = rename.map((prefix) => prefix.replace(/[A-Z]/g, '_$&').toUpperCase());
  const [from, to] = name.startsWith(rename[0]) ? rename : capitals;
  return name.startsWith(from) ? to + name.slice(from.length) : name;
}

type Named = 'constants' | 'scalars' | 'integers' | 'vectors' | 'tables' | 'quads' | 'carried' | 'buffers';

/** One kind of entry of all the parts, by its name in the kernel. */
export function entriesOf<Kind extends Named>(
  parts: ShaderPart[],
  kind: Kind,
): [string, NonNullable<ShaderPart[Kind]>[string]][] {
  const entries = parts.flatMap((part) =>
    Object.entries(part[kind] ?? {}).map(([name, value]) => [renamed(name, part.rename), value] as const),
  );
  return [...new Map(entries)] as never;
}

/** Rows of `length` numbers, each padded with zeros to whole quads. */
export function inQuads(rows: Float64Array, length: number): Float64Array {
  const stride = 4 * Math.ceil(length / 4);
  const padded = new Float64Array((rows.length / length) * stride);
  for (let row = 0; row * length < rows.length; row++)
    padded.set(rows.subarray(row * length, (row + 1) * length), row * stride);
  return padded;
}
