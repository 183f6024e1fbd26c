import { defineMargin, degreesField, locationField, scaleField } from './margin.ts';
import { studentQuantileCurve } from './student-quantile.ts';

export const student = defineMargin({
  type: 'student',
  title: 'Student t',
  description: 'A symmetric law with two power tails.',
  parameters: {
    degrees: degreesField('Fewer is heavier. The mean needs more than 1, the variance more than 2.'),
    location: locationField('Location', 'The centre of the law.'),
    scale: scaleField('Scale', 'Multiplies the standard t.').default(1),
  },
  setUp: ({ degrees, location, scale }) => ({
    numbers: [location, scale, degrees],
    mean: location,
    curve: studentQuantileCurve(degrees),
    tail: { index: degrees, field: 'degrees', below: true },
  }),
});
