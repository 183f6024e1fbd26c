import * as z from 'zod';
import { sum } from '../math/matrix.ts';
import { SCORE_LIMIT, scoreOfTail } from '../math/scores.ts';
import { significant } from '../math/significant.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import { defineMargin, type Margin } from './margin.ts';
import { LARGEST_SCALE } from './terms.ts';

/** Probabilities that were rounded for print add up to 1 this nearly. They are scaled to do so exactly. */
const ROUNDED = 1e-3;

const value = z.number().min(-LARGEST_SCALE).max(LARGEST_SCALE);
const chance = z.number().min(0).max(1);

/** The law of some values, each with its weight. */
function discrete(outcomes: [value: number, weight: number][]): Margin {
  const sorted = outcomes.filter(([, weight]) => weight > 0).sort(([a], [b]) => b - a);
  const total = sum(sorted.map(([, weight]) => weight));
  const [scores, values] = [[SCORE_LIMIT], [sorted[0][0]]];
  let [beyond, leap] = [0, 0];
  for (const [next, weight] of sorted) {
    const last = values.at(-1)!;
    if (next < last) {
      const score = Math.min(
        Math.max(scoreOfTail(Math.min(beyond / total, 1 - 1e-16), true), -SCORE_LIMIT),
        SCORE_LIMIT,
      );
      scores.push(score, score);
      values.push(last, next);
      leap = Math.max(leap, last - next);
    }
    beyond += weight;
  }
  const knots = { scores: [...scores, -SCORE_LIMIT].reverse(), values: [...values, values.at(-1)!].reverse() };
  return { numbers: [], mean: sum(sorted.map(([one, weight]) => one * weight)) / total, knots, leap };
}

export const table = defineMargin({
  type: 'table',
  title: 'Table of values',
  description: "Listed outcomes, such as a catastrophe model's years.",
  parameters: {
    values: z
      .array(value)
      .min(1)
      .max(limits.tableValues)
      .meta(about('Values', { description: 'The outcomes, in any order.', unit: 'currency', initial: [0, 1, 10] })),
    probabilities: z
      .array(chance)
      .max(limits.tableValues)
      .optional()
      .meta(about('Probabilities', { description: 'One for each value. Without them all are equally likely.' })),
    years: z
      .int()
      .min(1)
      .optional()
      .meta(about('Years', { description: 'How many years were simulated. Those that are not listed had no loss.' })),
  },
  setUp({ values, probabilities, years }) {
    const { length } = values;
    if (!probabilities) {
      const empty = (years ?? length) - length;
      if (empty < 0)
        throw new ScenarioError('years', `${years} is fewer than the ${length} values; give one total a year`);
      return discrete([[0, empty], ...values.map((one): [number, number] => [one, 1])]);
    }
    if (years !== undefined) throw new ScenarioError('years', 'is given beside probabilities; keep one');
    if (probabilities.length !== length)
      throw new ScenarioError('probabilities', `has ${probabilities.length} entries for ${length} values`);
    const total = sum(probabilities);
    if (Math.abs(total - 1) > ROUNDED) {
      const remedy = total < 1 ? '; list a value of 0 for the rest' : '';
      throw new ScenarioError('probabilities', `add up to ${significant(total, 6)}, not 1${remedy}`);
    }
    return discrete(values.map((one, at) => [one, probabilities[at]]));
  },
});

export const defaultEvent = defineMargin({
  type: 'default',
  title: 'Default',
  description: 'One loss that happens with some probability, and otherwise none.',
  parameters: {
    probability: chance.meta(
      about('Probability', { description: 'The chance of the loss.', unit: 'percent', initial: 0.01 }),
    ),
    loss: value.meta(about('Loss', { description: 'What is lost in a default.', unit: 'currency', initial: 100 })),
  },
  setUp: ({ probability, loss }) =>
    discrete([
      [loss, probability],
      [0, 1 - probability],
    ]),
});
