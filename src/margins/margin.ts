import * as z from 'zod';
import { fitCurve, type Curve } from '../math/curve.ts';
import type { Steps } from '../math/pace.ts';
import { exponentialOfScore } from '../math/scores.ts';
import { definer, type Component, type Definition } from '../pipeline/component.ts';
import { about, nameField } from '../pipeline/fields.ts';
import type { Knots } from './knots.ts';
import { LARGEST_SCALE, termFields } from './terms.ts';

/** Moments of the order `index` and above are infinite, and `field` decides it. */
export interface PowerTail {
  index: number;
  field: string;
  /** The field is one over the index. */
  inverted?: boolean;
  /** Which tails are heavy: the upper one unless `above` is false, and the lower one if `below` is true. */
  above?: boolean;
  below?: boolean;
}

/** The measured error of a law that was computed on a grid, for scores up to some size. */
export interface GridError {
  /** Of a quantile. */
  size: number;
  /** Of the chance of exceeding it, as a share of that chance. */
  share: number;
}

/**
 * The law of one risk before its terms. shaders/margins/<type>.wgsl defines its quantile at a normal score,
 * `fn <type>Margin(score: f32, p: vec3f, curve: u32) -> f32`, where `p` holds its `numbers` and
 * `marginCurveAt(curve, score)` reads its `curve`.
 */
export interface Margin {
  /** The type whose WGSL it uses, if not its own. One with `knots` uses that of `table`. */
  shader?: string;
  numbers: number[];
  /** It is read only where it is finite. */
  mean: number;
  curve?: Curve;
  knots?: Knots;
  tail?: PowerTail;
  /** Its largest jump from one value to the next. */
  leap?: number;
  gridError?(score: number): GridError;
  /** See `Problem`. */
  skippedWork?(): Steps<unknown>;
}

type WithCommon<Shape> = { name: typeof nameField } & Shape & typeof termFields;
type Common<Type extends string, Shape extends z.ZodRawShape> = z.ZodObject<
  { type: z.ZodLiteral<Type> } & WithCommon<Shape>,
  z.core.$strict
>;

/** Every margin also has a name, and the terms that loss.ts applies. */
export function defineMargin<Type extends string, Shape extends z.ZodRawShape, Context = void>(
  definition: Definition<Type, Shape, Context, Margin>,
): Component<Common<Type, Shape>, Context, Margin> {
  const parameters = { name: nameField, ...definition.parameters, ...termFields };
  return definer<Margin, Context>()({ ...definition, parameters } as never) as never;
}

/** No margin goes beyond this, so that a sum of them stays within float32. */
export const LARGEST_LOSS = 1e33;

export function scaleField(title: string, description: string): z.ZodNumber {
  return z
    .number()
    .min(1 / LARGEST_SCALE)
    .max(LARGEST_SCALE)
    .meta(about(title, { description, unit: 'currency', initial: 1 }));
}

export function locationField(title: string, description: string, initial = 0): z.ZodDefault<z.ZodNumber> {
  return z
    .number()
    .min(-LARGEST_SCALE)
    .max(LARGEST_SCALE)
    .default(initial)
    .meta(about(title, { description, unit: 'currency' }));
}

export function shapeField(lowest: number, highest: number, description: string, initial: number): z.ZodNumber {
  return z
    .number()
    .min(lowest)
    .max(highest)
    .meta(about('Shape', { description, slider: [0.5, 10, 0.1], initial }));
}

export function degreesField(description: string): z.ZodNumber {
  return z
    .number()
    .min(1)
    .max(1e9)
    .meta(about('Degrees of freedom', { description, slider: [1, 30, 0.5], initial: 4 }));
}

/** The logarithm of the standard exponential quantile. WGSL has no erfc, so shaders read it from this curve. */
export function exponentialLogCurve(): Curve {
  return fitCurve('exponential log', () => (score) => Math.log(exponentialOfScore(score)));
}
