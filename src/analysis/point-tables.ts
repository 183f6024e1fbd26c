/** Points and their discrepancies as tables. The page's main thread loads this, so it imports only types. */
import type { Provenance, Table } from '../io/export/index.ts';
import type { Settings } from '../pipeline/method.ts';

export interface Points {
  /** A label made from the settings. */
  name: string;
  settings: Settings;
  samples: number;
  dimensions: number;
  seed: number;
  replicate: number;
  /** The dimensions that `columns` hold, counted from 0. */
  axes: number[];
  /** From 0 up to 1, in steps of 2^-32. */
  columns: Float64Array[];
  backend: string;
  adapter: string;
  notes: string[];
}

export interface Discrepancies {
  /** The exact star discrepancy of the first of two chosen dimensions, of the second, and of the pair. */
  starX: number;
  starY?: number;
  star?: number;
  /**
   * The same three over all boxes. The pair of a large set has bounds in place of its value, and a note that says so.
   */
  extremeX: number;
  extremeY?: number;
  extreme?: number;
  extremeAtLeast?: number;
  extremeAtMost?: number;
  extremeNote?: string;
  /** Over all dimensions. */
  l2Star?: number | null;
  centred?: number | null;
  /** The same, divided by the root mean square for as many random points. */
  l2StarOverRandom?: number | null;
  centredOverRandom?: number | null;
  /** Why some are missing. */
  note?: string;
}

export function pointsProvenance(sets: Points[]): Provenance {
  const described = sets.map(({ settings, samples, dimensions, replicate }) => ({
    method: settings,
    samples,
    dimensions,
    replicate,
  }));
  const [{ seed, backend, adapter }] = sets;
  return { scenario: sets.length === 1 ? described[0] : described, seed, backend, adapter };
}

/** One row a point. */
export function pointsTable(points: Points): Table {
  return {
    title: `${points.name} points`,
    columns: points.axes.map((axis) => ({ key: `x${axis + 1}`, decimals: 10 })),
    rows: Array.from({ length: points.samples }, (_, i) => points.columns.map((column) => column[i])),
    notes: points.notes,
    provenance: pointsProvenance([points]),
  };
}

/** A header and one line a point, and nothing else, so that any program reads it as a matrix. */
export function* pointsCsv({ axes, columns, samples }: Points): Generator<string> {
  yield `${axes.map((axis) => `x${axis + 1}`).join(',')}\n`;
  const lines = Math.ceil(2 ** 16 / columns.length);
  for (let from = 0; from < samples; from += lines) {
    const length = Math.min(lines, samples - from);
    yield Array.from({ length }, (_, i) => `${columns.map((column) => column[from + i]).join(',')}\n`).join('');
  }
}

type Figure = Exclude<keyof Discrepancies, 'note' | 'extremeNote'> | 'centredSquared';

/** The extreme discrepancies come last, so that the older columns keep their places in a CSV file. */
function figureTitles(pair: number[]): Record<Figure, string> {
  const [x, y] = pair.map((axis) => `x${axis + 1}`);
  return {
    starX: `Star, ${x}`,
    starY: `Star, ${y}`,
    star: `Star, ${x} and ${y}`,
    l2Star: 'L2-star',
    l2StarOverRandom: 'L2-star / random',
    centred: 'Centred',
    centredOverRandom: 'Centred / random',
    centredSquared: 'Centred, squared',
    extremeX: `Extreme, ${x}`,
    extremeY: `Extreme, ${y}`,
    extreme: `Extreme, ${x} and ${y}`,
    extremeAtLeast: `Extreme, ${x} and ${y}, at least`,
    extremeAtMost: `Extreme, ${x} and ${y}, at most`,
  };
}

/** One row a set. `pair` holds the dimensions of the star and extreme discrepancies, counted from 0. */
export function discrepancyTable(sets: Points[], found: Partial<Discrepancies>[], pair = [0, 1]): Table {
  const titles = figureTitles(pair);
  const absent: Figure[] = sets[0].dimensions > 1 ? [] : ['starY', 'star', 'extremeY', 'extreme'];
  if (!found.some(({ extremeNote }) => extremeNote)) absent.push('extremeAtLeast', 'extremeAtMost');
  const shown = (Object.keys(titles) as Figure[]).filter((key) => !absent.includes(key));
  return {
    title: 'Discrepancies',
    columns: [
      { key: 'points', title: 'Points' },
      { key: 'samples', title: 'Samples' },
      { key: 'dimensions', title: 'Dimensions' },
      ...shown.map((key) => ({ key, title: titles[key], digits: key.endsWith('Random') ? 3 : 5 })),
    ],
    rows: sets.map(({ name, samples, dimensions }, i) => {
      const { centred } = found[i] ?? {};
      const figures = { ...found[i], centredSquared: centred ? centred ** 2 : null };
      return [name, samples, dimensions, ...shown.map((key) => figures[key] ?? null)];
    }),
    notes: [...new Set(found.flatMap(({ note, extremeNote }) => [note ?? [], extremeNote ?? []].flat()))],
    provenance: pointsProvenance(sets),
  };
}
