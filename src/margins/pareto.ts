import { defineMargin, exponentialLogCurve, LARGEST_LOSS, scaleField, shapeField } from './margin.ts';

export const pareto = defineMargin({
  type: 'pareto',
  title: 'Pareto',
  description: 'A power tail: the chance of exceeding x is (1 + x / scale)^-shape.',
  parameters: {
    shape: shapeField(0.1, 1e6, 'Smaller is heavier. The mean needs more than 1, the variance more than 2.', 3),
    scale: scaleField('Scale', 'The mean is scale / (shape - 1).').default(1),
  },
  setUp: ({ shape, scale }) => {
    const cap = Math.log(LARGEST_LOSS / Math.max(scale, 1));
    return {
      numbers: [scale, 1 / shape, cap],
      mean: scale / (shape - 1),
      curve: exponentialLogCurve(),
      tail: { index: shape, field: 'shape' },
    };
  },
});
