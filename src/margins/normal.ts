import { defineMargin, locationField, scaleField } from './margin.ts';

export const normal = defineMargin({
  type: 'normal',
  title: 'Normal',
  description: 'The bell curve.',
  parameters: {
    mu: locationField('Mean', 'The centre of the law.'),
    sigma: scaleField('Deviation', 'The standard deviation.').default(1),
  },
  setUp: ({ mu, sigma }) => ({ numbers: [mu, sigma], mean: mu }),
});
