import { gammaLogCurve } from './gamma-quantile.ts';
import { defineMargin, scaleField, shapeField } from './margin.ts';

export const gamma = defineMargin({
  type: 'gamma',
  title: 'Gamma',
  description: 'A skewed law with a light tail, and the mean shape x scale.',
  parameters: {
    shape: shapeField(1e-4, 1e9, '1 is the exponential law; larger is nearer the normal.', 2),
    scale: scaleField('Scale', 'The mean is shape x scale.').default(1),
  },
  setUp: ({ shape, scale }) => ({ numbers: [shape * scale], mean: shape * scale, curve: gammaLogCurve(shape) }),
});
