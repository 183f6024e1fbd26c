/**
 * What a scenario's fields held under other types and notations, so that changing back restores it. It goes with the
 * scenario through undo and redo, and is no part of a link or a file.
 */
import type { Scenario } from '../../scenario/schema.ts';

/** What a field held when the user left one of its variants, and what it then became. */
export interface Visit {
  path: readonly (string | number)[];
  /** Which choice was changed, where a field has several: its type, say, or the notation of its schedule. */
  choice: string;
  variant: unknown;
  value: unknown;
  became: unknown;
}

export interface Memory {
  /** Oldest first. */
  visits: Visit[];
  /** The whole scenario that each other type of problem had. */
  scenarios: Record<string, Scenario>;
  /** The scenario that its name was given to, unless the user has typed the name since. */
  named?: { scenario: Scenario; madeUp: boolean } | null;
}

const memories = new WeakMap<Scenario, Memory>();

export function memoryOf(scenario: Scenario): Memory {
  return memories.get(scenario) ?? { visits: [], scenarios: {} };
}

export function remember(scenario: Scenario, memory: Memory): Scenario {
  memories.set(scenario, memory);
  return scenario;
}
