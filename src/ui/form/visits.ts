/** Moves a field between its variants, and keeps in the memory what each one held. */
import { withValue, type Field } from './field.ts';
import { memoryOf, type Visit } from './memory.ts';

const MOST_VISITS = 400;

export function isSame(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

export function visitsOf({ form, path }: Field, choice: string): Visit[] {
  return memoryOf(form.scenario).visits.filter((visit) => visit.choice === choice && isSame(visit.path, path));
}

/** Sets a field as one step to undo, and replaces the visits of one of its choices. */
export function setWithVisits(field: Field, value: unknown, choice: string, visits: Visit[]): void {
  const { scenario, change } = field.form;
  const memory = memoryOf(scenario);
  const own = visitsOf(field, choice);
  const all = [...memory.visits.filter((visit) => !own.includes(visit)), ...visits].slice(-MOST_VISITS);
  change(withValue(scenario, field.path, value), undefined, { ...memory, visits: all });
}

type Values = Record<string, unknown>;

/** Alternative ways to give one setting through an object's `keys`, such as equal steps or a list of times. */
export interface Notations {
  parent: Field;
  choice: string;
  keys: string[];
  current: unknown;
  /** The variants say different things, so an edit of one leaves the others as they were. */
  independent?: boolean;
}

function currentValues({ parent, keys }: Notations): Values {
  return Object.fromEntries(keys.map((key) => [key, parent.child(key).given]));
}

/**
 * The earlier variants that can be restored. An edit since the last switch makes them stale, unless they are
 * `independent`.
 */
export function liveVisits(notations: Notations): Visit[] {
  const visits = visitsOf(notations.parent, notations.choice);
  return notations.independent || isSame(visits.at(-1)?.became, currentValues(notations)) ? visits : [];
}

export function recalled(notations: Notations, variant: unknown): Values | undefined {
  return liveVisits(notations).findLast((visit) => visit.variant === variant)?.value as Values | undefined;
}

/** Goes to another variant: as it was left, or else with the values that `convert` gives. Other keys are emptied. */
export function switchNotation(notations: Notations, variant: unknown, convert: () => Values): void {
  const { parent, choice, keys, current } = notations;
  const values = recalled(notations, variant) ?? convert();
  const became = Object.fromEntries(keys.map((key) => [key, values[key]]));
  const visit = { path: parent.path, choice, variant: current, value: currentValues(notations), became };
  setWithVisits(parent, parent.merged(became), choice, [...liveVisits(notations), visit]);
}
