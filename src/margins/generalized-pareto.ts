import { defineMargin, exponentialLogCurve, locationField, scaleField, shapeField } from './margin.ts';

/** Stands in for a shape of 0, the exponential law, from which it differs by less than rounding. */
const TINY_SHAPE = 1e-15;

export const generalizedPareto = defineMargin({
  type: 'generalized-pareto',
  title: 'Generalized Pareto',
  description: 'The law of excesses over a high threshold: (1 + shape (x - location) / scale)^(-1 / shape) exceed x.',
  parameters: {
    shape: shapeField(
      -10,
      10,
      'Xi. Larger is heavier. The mean needs less than 1, the variance less than 0.5.',
      0.25,
    ).meta({
      slider: [-0.5, 1, 0.01],
    }),
    scale: scaleField('Scale', 'The mean is location + scale / (1 - shape).').default(1),
    location: locationField('Location', 'The smallest value.'),
  },
  setUp: ({ shape, scale, location }) => {
    const xi = Math.abs(shape) < TINY_SHAPE ? -TINY_SHAPE : shape;
    return {
      numbers: [scale / xi, xi, location],
      mean: location + scale / (1 - shape),
      curve: exponentialLogCurve(),
      ...(xi > 0 && { tail: { index: 1 / xi, field: 'shape', inverted: true } }),
    };
  },
});
