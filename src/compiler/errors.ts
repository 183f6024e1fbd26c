/** Where something stands in the source. */
export interface Place {
  file: string;
  line: number;
}

/** WGSL that the compiler does not take. The message is `file:line: reason`. */
class ShaderError extends Error {
  override readonly name = 'ShaderError';

  constructor({ file, line }: Place, reason: string) {
    super(`${file}:${line}: ${reason}`);
  }
}

export function refuse({ at }: { at: Place }, reason: string): never {
  throw new ShaderError(at, reason);
}

export function outsideSubset(node: { at: Place }, what: string): never {
  refuse(node, `${what} is outside the WGSL subset; see docs/compiler.md`);
}
