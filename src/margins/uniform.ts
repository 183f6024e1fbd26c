import { ScenarioError } from '../pipeline/errors.ts';
import { defineMargin, exponentialLogCurve, locationField } from './margin.ts';

export const uniform = defineMargin({
  type: 'uniform',
  title: 'Uniform',
  description: 'Every value between two bounds is as likely.',
  parameters: {
    low: locationField('Low', 'The smallest value.'),
    high: locationField('High', 'The largest value.', 1),
  },
  setUp: ({ low, high }) => {
    if (high <= low) throw new ScenarioError('high', `${high} must be above low, which is ${low}`);
    return {
      numbers: [low, high - low],
      mean: (low + high) / 2,
      curve: exponentialLogCurve(),
    };
  },
});
