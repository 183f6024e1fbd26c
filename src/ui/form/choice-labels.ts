import { spelledOut } from './field.ts';

/** Words of the scenario whose label is more than their spelling. */
const LABELS = new Map(
  Object.entries({
    lhs: 'Latin hypercube',
    lcg: 'Linear congruential',
    pca: 'Principal components',
    lt: 'Linear transform',
    walk: 'Random walk',
    bridge: 'Brownian bridge',
  }),
);

export function choiceLabel(word: string): string {
  return LABELS.get(word) ?? spelledOut(word);
}
