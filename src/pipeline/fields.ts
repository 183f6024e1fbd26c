import { closest, distance } from 'fastest-levenshtein';
import * as z from 'zod';
import { limits } from './limits.ts';

/** What the form and the JSON Schema say of a field. Attach it with `.meta(about(...))`. */
export interface Description {
  /** One line of help. */
  description: string;
  /** Shown beside the number. With `percent`, the form shows 0.2 as 20%. */
  unit?: string;
  /** The range of its slider: lowest, highest, step. The schema's own bounds may be wider. */
  slider?: [number, number, number];
  /** A sensible value for the form to start from, where the field has no default. */
  initial?: unknown;
  /** The word that a choice means when it is left out, where that must not be written into the scenario. */
  implied?: string;
  /** Whether the form puts an optional field under "More settings". If left out, the form goes by its kind. */
  folded?: boolean;
  /** The form gives a new object this field, though it is optional. */
  prefilled?: boolean;
}

export function about(title: string, description: Description): Record<string, unknown> {
  return { title, ...description };
}

/** A value as an error message quotes it: short, and with strings told from numbers. */
export function quoted(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (value !== null && typeof value === 'object') return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

/** The end of a message about an unknown word: the nearest known one, and the choices if none is near. */
export function suggestion(word: unknown, known: readonly string[]): string {
  const choices = `the choices are ${known.join(', ')}`;
  if (typeof word !== 'string' || word.length > 100) return choices;
  const nearest = known.find((key) => word.length > 2 && key.startsWith(word)) ?? closest(word, known);
  const near = nearest.startsWith(word) || distance(word, nearest) <= Math.max(2, word.length / 3);
  return near ? `did you mean "${nearest}"?` : `the nearest is "${nearest}", and ${choices}`;
}

/** An object whose unknown keys are errors that suggest the nearest known key. */
export function fields<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? `unknown key; ${suggestion(issue.keys[0], Object.keys(shape))}` : undefined,
  }) as z.ZodObject<Shape, z.core.$strict>;
}

/** A label that the user chooses. It is only ever shown as text. */
export const nameField = z
  .string()
  .max(limits.nameLength)
  .optional()
  .meta(about('Name', { description: 'A label for tables and plots.' }));

/** One correlation for every pair, or a matrix. Check it with `correlationFactor`. */
export const correlationField = z
  .union([z.number().min(-1).max(1), z.array(z.array(z.number()).max(limits.assets)).max(limits.assets)])
  .meta(about('Correlation', { description: 'One number for every pair, or a matrix.', slider: [-1, 1, 0.01] }));
