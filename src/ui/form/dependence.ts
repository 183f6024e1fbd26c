import type { Field } from './field.ts';
import type { Notations } from './visits.ts';
import { alternativesOf } from './schema.ts';

/** The fields by which a copula's strength can be given, its own parameter first. Other objects have none. */
export function dependenceOf(copula: Field): (Notations & { current: string }) | undefined {
  const keys = alternativesOf(copula.branch ?? {}).flat();
  if (!keys.includes('tau')) return undefined;
  return {
    parent: copula,
    // A conversion holds for one family and one number of degrees.
    choice: `dependence ${copula.child('type').value} ${copula.child('degrees').value}`,
    keys,
    current: keys.find((key) => copula.child(key).given !== undefined) ?? keys[0],
  };
}
