/**
 * The float64 back end's sort, which is written in WebAssembly directly: it works across samples, as no kernel does,
 * and takes a third of the time that it does in JavaScript.
 *
 * Each key gets a code from its place between the lowest and the highest. A radix sort puts the codes in order in two
 * passes without a branch, and insertion settles the few keys that share a code.
 */
import { control, encodeModule, f64, f64x2, I32, i32, i32x4, local, V128, v128, type Code } from './encoding.ts';

/** A code has this many more bits than the count of the keys, so that few of them share one. */
const SPARE_BITS = 8;
/** The counters of a longer digit would not stay in the cache. */
const LONGEST_DIGIT = 13;
/** Insertion gives up after this many moves a key. */
const MOST_MOVES = 16;

/** The parameters are addresses, but for the two sizes. `counters` has those of the low digit, then of the high one. */
const PARAMETERS = ['keys', 'count', 'digitBits', 'order', 'codes', 'halfway', 'counters'] as const;
const INTEGERS = ['at', 'end', 'index', 'counter', 'place', 'total', 'digitMask', 'highCounters'] as const;
const VECTORS = ['low', 'high', 'scale'] as const;
const NAMES = [...PARAMETERS, ...INTEGERS, ...VECTORS];
type Name = (typeof NAMES)[number];

const get = (name: Name): Code => local.get(NAMES.indexOf(name));
const set = (name: Name, value: Code): Code => local.set(NAMES.indexOf(name), value);
const plus = (name: Name, step: number): Code => i32.add(get(name), i32.const(step));
const times = (code: Code, factor: number): Code => i32.mul(code, i32.const(factor));
const doubles = (value: number): Code => v128.const(Float64Array.of(value, value));

/** Indices are kept as the byte offsets of words, so four times their value. */
const word = (list: Name, offset: Code): Code => i32.load(0, i32.add(get(list), offset));
const setWord = (list: Name, offset: Code, value: Code): Code => i32.store(0, i32.add(get(list), offset), value);
const keyAt = (offset: Code): Code => i32.add(get('keys'), times(offset, 2));

/** Runs `body` with `at` the offset of every `step`-th of `count` words, of which there is at least one. */
function forWords(count: Code, step: number, ...body: Code[]): Code {
  const next = [set('at', plus('at', 4 * step)), control.exitIf(i32.leU(get('end'), get('at')))];
  return [set('at', i32.const(0)), set('end', times(count, 4)), control.loop([body, next])];
}

function encode(): Code {
  const pair = (half: number): Code => v128.load(16 * half, keyAt(get('at')));
  const widen = (name: Name, extreme: typeof f64x2.pmin): Code =>
    set(name, extreme(get(name), extreme(pair(0), pair(1))));
  const join = (name: Name, extreme: typeof f64x2.pmin): Code =>
    set(name, extreme(get(name), i32x4.shuffle([2, 3, 0, 1], get(name))));
  const highest = i32x4.splat(i32.or(i32.shl(get('digitMask'), get('digitBits')), get('digitMask')));
  // Adding 2^52 leaves a rounded code in the lower word. The mask keeps that of a NaN within the counters.
  const rounded = (half: number): Code =>
    f64x2.add(f64x2.mul(f64x2.sub(pair(half), get('low')), get('scale')), doubles(2 ** 52));
  const codes = v128.and(i32x4.shuffle([0, 2, 4, 6], rounded(0), rounded(1)), highest);
  return [
    [set('low', doubles(Infinity)), set('high', doubles(-Infinity))],
    forWords(get('count'), 4, widen('low', f64x2.pmin), widen('high', f64x2.pmax)),
    [join('low', f64x2.pmin), join('high', f64x2.pmax)],
    set('scale', f64x2.div(f64x2.convertLowS(highest), f64x2.sub(get('high'), get('low')))),
    forWords(get('count'), 4, v128.store(0, i32.add(get('codes'), get('at')), codes)),
  ];
}

/** Adds 4 to the counter of a code's digit, and leaves its old value in `place`. */
function count(digit: 'low' | 'high', code: Code): Code {
  const value = digit === 'low' ? i32.and(code, get('digitMask')) : i32.shrU(code, get('digitBits'));
  return [
    set('counter', i32.add(get(digit === 'low' ? 'counters' : 'highCounters'), times(value, 4))),
    set('place', i32.load(0, get('counter'))),
    i32.store(0, get('counter'), plus('place', 4)),
  ];
}

function sortCodes(): Code {
  const digits = plus('digitMask', 1);
  const startsOf = (counters: Name): Code => [
    set('total', i32.const(0)),
    forWords(
      digits,
      1,
      set('place', word(counters, get('at'))),
      setWord(counters, get('at'), get('total')),
      set('total', i32.add(get('total'), get('place'))),
    ),
  ];
  return [
    control.fill(get('counters'), i32.const(0), times(digits, 8)),
    forWords(
      get('count'),
      1,
      set('index', word('codes', get('at'))),
      count('low', get('index')),
      count('high', get('index')),
    ),
    [startsOf('counters'), startsOf('highCounters')],
    forWords(get('count'), 1, count('low', word('codes', get('at'))), setWord('halfway', get('place'), get('at'))),
    forWords(
      get('count'),
      1,
      set('index', word('halfway', get('at'))),
      count('high', word('codes', get('index'))),
      setWord('order', get('place'), get('index')),
    ),
  ];
}

/** Leaves in the first counter the moves that it did not use, which are none if it gave up. */
function settle(): Code {
  const before = word('order', plus('place', -4));
  const insert = control.loop([
    control.exitIf(i32.eqz(get('place'))),
    control.exitIf(i32.eqz(f64.lt(f64.load(0, keyAt(get('index'))), f64.load(0, keyAt(before))))),
    control.exitIf(i32.eqz(get('total'))),
    setWord('order', get('place'), before),
    [set('place', plus('place', -4)), set('total', plus('total', -1))],
    setWord('order', get('place'), get('index')),
  ]);
  return [
    set('total', times(get('count'), MOST_MOVES)),
    forWords(get('count'), 1, set('index', word('order', get('at'))), set('place', get('at')), insert),
    setWord('counters', i32.const(0), get('total')),
  ];
}

/** The exports are `sort`, which fills `order`, and `rank`, which then replaces each key by its place there. */
export function sortModule(): Uint8Array<ArrayBuffer> {
  const locals = [...INTEGERS.map(() => I32), ...VECTORS.map(() => V128)];
  const sort = [
    set('digitMask', i32.sub(i32.shl(i32.const(1), get('digitBits')), i32.const(1))),
    set('highCounters', i32.add(get('counters'), times(plus('digitMask', 1), 4))),
    [encode(), sortCodes(), settle()],
  ];
  const place = f64.convertS(i32.shrU(get('at'), i32.const(2)));
  const rank = forWords(get('count'), 1, f64.store(0, keyAt(word('order', get('at'))), place));
  return encodeModule(
    [
      { name: 'sort', locals, body: sort },
      { name: 'rank', locals, body: rank },
    ],
    PARAMETERS.length,
    [],
  );
}

/** The scratch memory for sorting `count` keys. */
export function sortBytes(count: number): number {
  return 3 * listBytes(count) + (8 << LONGEST_DIGIT);
}

const listBytes = (count: number): number => 16 * Math.ceil(count / 4) + 64;

/** Sorts and ranks keys in a memory. After the last key, copies of it must fill up a multiple of four. */
export class Sorter {
  readonly #entries: Record<string, (...parameters: number[]) => void>;
  readonly #memory: WebAssembly.Memory;
  readonly #count: number;
  readonly #scratch: number[];

  /** `scratch` is the address of `sortBytes(count)` bytes. */
  constructor(
    entries: Record<string, (...parameters: number[]) => void>,
    memory: WebAssembly.Memory,
    count: number,
    scratch: number,
  ) {
    this.#entries = entries;
    this.#memory = memory;
    this.#count = count;
    this.#scratch = [0, 1, 2, 3].map((list) => scratch + list * listBytes(count));
  }

  #call(entry: string, keys: number): void {
    const digitBits = Math.min(Math.ceil((Math.log2(this.#count) + SPARE_BITS) / 2), LONGEST_DIGIT);
    this.#entries[entry](keys, this.#count, digitBits, ...this.#scratch);
  }

  /** Gives four times the index of each key, in ascending order of the keys, and equal keys by index. */
  #sort(keys: number): Uint32Array {
    this.#call('sort', keys);
    const { buffer } = this.#memory;
    const order = new Uint32Array(buffer, this.#scratch[0], this.#count);
    if (new Uint32Array(buffer, this.#scratch[3], 1)[0] > 0) return order;
    // A far outlier has left most keys with a few codes.
    const values = new Float64Array(buffer, keys, this.#count);
    return order.sort((a, b) => values[a / 4] - values[b / 4] || a - b);
  }

  /** The indices of the keys at this address in ascending order, equal keys by index. */
  order(keys: number): Uint32Array {
    return this.#sort(keys).map((offset) => offset / 4);
  }

  /** Replaces the keys at this address by their ranks, from 0. */
  rank(keys: number): void {
    this.#sort(keys);
    this.#call('rank', keys);
  }
}
