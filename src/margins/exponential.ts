import { ScenarioError } from '../pipeline/errors.ts';
import { defineMargin, exponentialLogCurve, scaleField } from './margin.ts';

export const exponential = defineMargin({
  type: 'exponential',
  title: 'Exponential',
  description: 'The chance of exceeding x is exp(-x / scale).',
  parameters: {
    scale: scaleField('Scale', 'The mean. It is 1 if neither it nor the rate is given.').optional(),
    rate: scaleField('Rate', 'One over the mean. Give it in place of the scale.')
      .optional()
      .meta({ unit: undefined, initial: undefined }),
  },
  setUp: ({ scale, rate }) => {
    if (scale !== undefined && rate !== undefined) throw new ScenarioError('rate', 'is given beside scale; keep one');
    const mean = scale ?? 1 / (rate ?? 1);
    return { numbers: [mean], mean, curve: exponentialLogCurve() };
  },
});
