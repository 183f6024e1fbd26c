import * as z from 'zod';
import { fitCurve, type Curve } from '../math/curve.ts';
import { exponentialOfScore } from '../math/scores.ts';
import { definer } from '../pipeline/component.ts';
import { about } from '../pipeline/fields.ts';

/**
 * The law of one risk. shaders/margins/<type>.wgsl defines its quantile at a normal score,
 * `fn <type>Margin(score: f32, p: vec3f, curve: u32) -> f32`, where `p` holds its `numbers` and
 * `marginCurveAt(curve, score)` reads its `curve`.
 */
export interface Margin {
  numbers: number[];
  /** It is read only where the variance is finite. */
  mean: number;
  curve?: Curve;
  /** Moments of this order and above are infinite, and this field decides it. */
  tail?: { index: number; field: string };
}

export const defineMargin = definer<Margin>();

/** No margin goes beyond this, so that a sum of them stays within float32. */
export const LARGEST_LOSS = 1e33;

const LARGEST_SCALE = 1e15;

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
