/** What a kind of table provides. The file kinds/NAME.ts is found by its name, and exports its kind as `kind`. */
import type * as z from 'zod';
import type { Paper } from './format.ts';

/** One quantity of a line, as printed, as computed here, and as it should be. */
export interface Figure {
  printed?: number | string | null;
  ours?: number | null;
  /** The standard error of ours, where its digits stop. */
  error?: number | null;
  /** The significant digits of ours where it has no error: 3 unless set. Whole numbers are shown in full. */
  digits?: number;
  reference?: number | null;
  /** Absent where there is nothing to compare, or too little to tell. */
  matchesPaper?: boolean;
  matchesReference?: boolean;
  /** The printed figure is known to be wrong, or of another problem, so differing from it fails nothing. */
  disputed?: boolean;
}

/** One line of a table. Every line of a table has the same keys and figures, by their headings. */
export interface Line {
  /** What tells it from the others, such as `{ Method: 'LHSD', Samples: 4096 }`. */
  keys: Record<string, string | number>;
  figures: Record<string, Figure>;
  /** These three are set by `judge`, and absent where nothing can be checked. */
  matchesPaper?: boolean;
  matchesReference?: boolean;
  /** Whether ours agrees with what it should be. */
  agrees?: boolean;
  /** Why the paper is off here, or what else a reader must know. */
  remarks?: string[];
  /** What one click loads into the workbench. */
  scenario?: object;
}

export interface ReproduceOptions {
  backend?: 'auto' | 'gpu' | 'cpu';
  signal?: AbortSignal;
  /** In place of the paper's, for a quicker look or a sharper one. */
  replicates?: number;
  seed?: number;
  /** Only the lines with the table's smallest number of samples. */
  small?: boolean;
}

export interface Work extends ReproduceOptions {
  /** A line that is not wanted need not be filled. */
  wants(line: Line): boolean;
  /** Call after changing lines. `source` says what computed them, such as the adapter; float64 unless given. */
  report(fraction: number, source?: string): void;
}

/** The `source` of a run or an analysis, for `Work.report`. */
export function sourceOf({ backend, adapter }: { backend: string; adapter: string }): string {
  return `${backend}, ${adapter}`;
}

/** A table that is ready to run. Making one is cheap: its lines hold what is printed, and `fill` adds ours in place. */
export interface Reproduction {
  lines: Line[];
  fill(work: Work): Promise<void>;
}

export interface Kind<Shape extends z.ZodRawShape = z.ZodRawShape> {
  /** The fields that its tables have besides `tableFields`. */
  parameters: Shape;
  /** Throws a `ScenarioError` whose field is relative to the table. */
  setUp(table: z.output<z.ZodObject<Shape>>, paper: Paper): Reproduction;
}

export function defineKind<Shape extends z.ZodRawShape>(kind: Kind<Shape>): Kind<Shape> {
  return kind;
}
