const PREFIX = 'supercube.1.';

/** A browser may refuse storage altogether. */
function stored(name: string): string | null {
  try {
    return localStorage.getItem(PREFIX + name);
  } catch {
    return null;
  }
}

/** A small choice that lasts across visits, or the first of `choices`. */
export function readPreference<Value extends string>(name: string, choices: readonly Value[]): Value {
  const value = stored(name);
  return choices.find((choice) => choice === value) ?? choices[0];
}

export function readNumberPreference(name: string): number | undefined {
  return Number(stored(name)) || undefined;
}

export function writePreference(name: string, value: string): void {
  try {
    localStorage.setItem(PREFIX + name, value);
  } catch {
    // The choice still holds until the page is closed.
  }
}
