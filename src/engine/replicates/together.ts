import { sum } from '../../math/matrix.ts';

/** What goes with a request for more samples or replicates. */
export interface Extension {
  signal?: AbortSignal;
  /** The sizes that will be asked for next, in order. Where points extend, one job computes them all. */
  ahead?: number[];
  /** Hears the share of the work that is done, and so that there may be new replicates. */
  onWork?(fraction: number): void;
}

/** Extends several things at once, so that their jobs share the wait for a GPU. Each is an equal share of the work. */
export async function together<Item>(
  items: Item[],
  extension: Extension,
  extend: (item: Item, own: Extension) => Promise<void>,
): Promise<void> {
  const shares = items.map(() => 0);
  const onWork = (at: number, share: number): void => {
    shares[at] = share;
    extension.onWork?.(sum(shares) / items.length);
  };
  await Promise.all(items.map((item, at) => extend(item, { ...extension, onWork: (share) => onWork(at, share) })));
}
