/** The stored form of a paper: one JSON file under data/, which docs/papers.md describes. */
import * as z from 'zod';
import { fields } from '../pipeline/fields.ts';

const slug = z.string().regex(/^[a-z0-9]+([-.][a-z0-9]+)*$/, 'must be lower-case words or numbers joined by hyphens');

/** A figure as the paper has it. Text keeps trailing zeros; null is a figure that the paper leaves out. */
export const printedField = z.union([
  z.number(),
  z.string().regex(/^-?\d+(\.\d+)?(e[-+]?\d+)?$/i, 'must spell a number'),
  z.null(),
]);

/** The fields that tables of every kind have. The kind checks the others. */
export const tableFields = {
  id: slug,
  /** The name of a file under kinds/. */
  kind: slug.default('runs'),
  title: z.string(),
  description: z.string(),
  /** Where the paper is off, and why: one line each. */
  remarks: z.array(z.string()).default([]),
  /** It takes minutes without a GPU, so it runs only when asked for. */
  long: z.boolean().default(false),
  /** A log-log plot of the figure `y` against the key `x`, with a curve for each combination of the other keys. */
  plot: fields({ x: z.string(), y: z.string(), panels: z.string().optional() }).optional(),
};

/** How many replicates the references of deviations and ratios rest on. They are exact unless it is set. */
export const referenceReplicatesField = z.int().min(2).optional();

export const paperSchema = fields({
  version: z.literal(1),
  /** Authors and year. */
  citation: z.string(),
  title: z.string(),
  /** The full citation. */
  publication: z.string().optional(),
  /** The problems that its tables name. `values` and `standardErrors` are references, one for each output. */
  problems: z
    .record(
      z.string(),
      fields({
        problem: z.unknown(),
        values: z.array(z.number().nullable()).optional(),
        standardErrors: z.array(z.number()).optional(),
      }),
    )
    .default({}),
  tables: z.array(z.looseObject(tableFields)).min(1),
});

export type Paper = z.output<typeof paperSchema>;
export type PaperTable = Paper['tables'][number];
