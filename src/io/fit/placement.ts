/** Where fitted assets go in a scenario that has assets already. The page's main thread reads this, so it is light. */
import type { Scenario } from '../../scenario/schema.ts';

type Fields = Record<string, unknown>;

export interface OpenOption extends Fields {
  model: Fields & { assets: Fields[] };
  payoff?: Fields;
}

/** One asset of the result, with its place among the scenario's assets, among the fitted ones, or among both. */
export interface Place {
  old?: number;
  fitted?: number;
}

/** The problem of a scenario that has assets. It may be in the middle of an edit, and so invalid in other ways. */
export function openOption({ problem }: Scenario): OpenOption | undefined {
  const option = problem as unknown as Partial<OpenOption>;
  const assets = option.type === 'option' && option.model?.assets;
  return Array.isArray(assets) && assets.every((asset) => asset instanceof Object) ? (option as OpenOption) : undefined;
}

export const isNamed = (asset: Fields, name: string): boolean =>
  String(asset.name).toLowerCase() === name.toLowerCase();

/**
 * A fitted asset takes the place of the one with its name, or else the next free place. If all are found by name, the
 * scenario's other assets stay. Otherwise the fitted ones are all that it will have.
 */
export function placesOf(names: string[], { model: { assets } }: OpenOption): Place[] {
  const places: Place[] = assets.map((_, old) => ({ old }));
  const strangers = [...names.keys()].filter((fitted) => {
    const namesake = places.find((place, old) => place.fitted === undefined && isNamed(assets[old], names[fitted]));
    if (namesake) namesake.fitted = fitted;
    return !namesake;
  });
  if (strangers.length === 0) return places;
  for (const fitted of strangers) {
    const free = places.find((place) => place.fitted === undefined);
    if (free) free.fitted = fitted;
    else places.push({ fitted });
  }
  return places.filter(({ fitted }) => fitted !== undefined);
}
