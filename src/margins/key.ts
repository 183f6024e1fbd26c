import { Recent } from '../math/recent.ts';
import { limits } from '../pipeline/limits.ts';

const LONG_LIST = 64;

const numbered = new Recent<number>(2 * limits.assets);
let lists = 0;

/** Identifies some parameters. A long list stands in it as a number, so that the keys of many terms on one table stay small. */
export function keyOf(...parameters: unknown[]): string {
  return JSON.stringify(parameters, (_, value) =>
    Array.isArray(value) && value.length > LONG_LIST ? numbered.get(JSON.stringify(value), () => lists++) : value,
  );
}
