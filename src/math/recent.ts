import type { Steps } from './pace.ts';

/** Remembers the values of the `capacity` keys that were used last. */
export class Recent<Value> {
  readonly #values = new Map<string, Value>();
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  get(key: string, make: () => Value): Value {
    const value = this.#values.has(key) ? (this.#values.get(key) as Value) : make();
    this.#values.delete(key);
    this.#values.set(key, value);
    if (this.#values.size > this.#capacity) this.#values.delete(this.#values.keys().next().value as string);
    return value;
  }

  /** The same for a value that takes steps. Nothing is kept of steps that are dropped before their end. */
  *getInSteps(key: string, make: () => Steps<Value>): Steps<Value> {
    const value = this.#values.has(key) ? (this.#values.get(key) as Value) : yield* make();
    return this.get(key, () => value);
  }
}

/** A function that keeps all its answers. */
export function memoized<Value, Key = number>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key)!;
  };
}

/** Computes a value once for each object, and keeps it as long as that lives. */
export function remembered<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, make(key));
    return values.get(key)!;
  };
}
