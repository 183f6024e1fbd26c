import { refuse, type Place } from '../errors.ts';
import type { Table, Variable } from '../program/program.ts';
import type { FunctionDeclaration } from '../syntax/tree.ts';
import type { Shape, Term } from './types.ts';

/** What a name stands for. A variable that holds vectors or structs is one of the program's for each component. */
export type Binding =
  | { kind: 'term'; term: Term }
  | { kind: 'variable'; shape: Shape; variables: Variable[] }
  | { kind: 'table'; table: Table }
  | { kind: 'function'; declaration: FunctionDeclaration }
  | { kind: 'struct'; shape: Shape };

export class Scope {
  readonly #own = new Map<string, Binding>();
  readonly #outer: (name: string, at: Place) => Binding | undefined;

  /** `outer` finds the names that are not this scope's own. */
  constructor(outer: (name: string, at: Place) => Binding | undefined) {
    this.#outer = outer;
  }

  find(name: string, at: Place): Binding | undefined {
    return this.#own.get(name) ?? this.#outer(name, at);
  }

  bind(name: string, at: Place, binding: Binding): void {
    if (this.#own.has(name)) refuse({ at }, `${name} is declared twice`);
    this.#own.set(name, binding);
  }

  inner(): Scope {
    return new Scope((name, at) => this.find(name, at));
  }
}
