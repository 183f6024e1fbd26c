import { logFactorial } from '../math/factorial.ts';
import { defineMargin, exponentialLogCurve, scaleField, shapeField } from './margin.ts';

export const weibull = defineMargin({
  type: 'weibull',
  title: 'Weibull',
  description: 'The chance of exceeding x is exp(-(x / scale)^shape).',
  parameters: {
    shape: shapeField(0.1, 1e6, '1 is the exponential law; smaller is heavier.', 1.5),
    scale: scaleField('Scale', '63% of losses are smaller than this.').default(1),
  },
  setUp: ({ shape, scale }) => ({
    numbers: [scale, 1 / shape],
    mean: scale * Math.exp(logFactorial(1 / shape)),
    curve: exponentialLogCurve(),
  }),
});
