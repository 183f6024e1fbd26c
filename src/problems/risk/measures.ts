import * as z from 'zod';
import { definer, family } from '../../pipeline/component.ts';
import { about, nameField } from '../../pipeline/fields.ts';
import type { Output } from '../../pipeline/problem.ts';
import { shortfall, shortfallInfluence, valueAtRisk, valueAtRiskInfluence } from './quantile-measures.ts';

/** One number about the total loss. It is the mean of a function of the loss, or it has a `tail`. */
export interface Measure extends Pick<Output, 'name' | 'tail'> {
  mean?: { shaderFunction: string; threshold: number };
  /** The risks whose mean it needs, and whose variance its interval needs. */
  moments: 'none' | 'all' | number;
  /** For one with a `tail`: what tail sampling should estimate well, given the value at risk at its level. */
  influence?(loss: number, valueAtRisk: number): number;
}

/** The context is the names of the risks. */
const defineMeasure = definer<Measure[], string[]>();

const threshold = z
  .number()
  .min(-1e30)
  .max(1e30)
  .meta(about('Threshold', { description: 'A size of the total loss.', unit: 'currency', initial: 10 }));

function levelField(initial: number): z.ZodNumber {
  const description = 'The share of outcomes that are no worse than the quantile.';
  return z
    .number()
    .gt(0)
    .max(1 - 1e-8)
    .meta(about('Level', { description, unit: 'percent', slider: [0.9, 0.999, 0.001], initial }));
}

const percent = (level: number): string => `${Number((100 * level).toPrecision(12))}%`;
const excess = (loss: number, over: number): number => Math.max(loss - over, 0);
const passes = (loss: number, over: number): number => (loss > over ? 1 : 0);

function meanOf(name: string, shaderFunction: string, over: number, moments: Measure['moments']): Measure[] {
  return [{ name, mean: { shaderFunction, threshold: over }, moments }];
}

const mean = defineMeasure({
  type: 'mean',
  title: 'Mean',
  description: 'The expected total loss.',
  parameters: { name: nameField },
  setUp: ({ name }) => meanOf(name || 'mean', 'riskWhole', 0, 'all'),
});

const stopLoss = defineMeasure({
  type: 'stop-loss',
  title: 'Stop-loss premium',
  description: 'The expected part of the total loss above a threshold.',
  parameters: { name: nameField, threshold },
  setUp: ({ name, threshold }) => meanOf(name || `stop-loss ${threshold}`, 'riskExcess', threshold, 'all'),
});

const probability = defineMeasure({
  type: 'probability',
  title: 'Probability',
  description: 'The chance that the total loss passes a threshold.',
  parameters: { name: nameField, threshold },
  setUp: ({ name, threshold }) => meanOf(name || `P(loss > ${threshold})`, 'riskPasses', threshold, 'none'),
});

const quantile = defineMeasure({
  type: 'var',
  title: 'Value at risk',
  description: 'The quantile of the total loss.',
  parameters: { name: nameField, level: levelField(0.995) },
  setUp: ({ name, level }) => [
    {
      name: name || `VaR ${percent(level)}`,
      tail: {
        level,
        estimate: (tail) => valueAtRisk(tail, level),
        influence: (tail) => valueAtRiskInfluence(tail, level),
      },
      moments: 'none',
      influence: passes,
    },
  ],
});

const expectedShortfall = defineMeasure({
  type: 'es',
  title: 'Expected shortfall',
  description: 'The mean of the quantiles above a level.',
  parameters: { name: nameField, level: levelField(0.99) },
  setUp: ({ name, level }) => [
    {
      name: name || `ES ${percent(level)}`,
      tail: {
        level,
        estimate: (tail) => shortfall(tail, level),
        influence: (tail) => shortfallInfluence(tail, level, 0),
      },
      moments: 'all',
      influence: excess,
    },
  ],
});

const contributions = defineMeasure({
  type: 'es-contribution',
  title: 'Contributions to expected shortfall',
  description: "Each risk's mean loss in the outcomes beyond the level. They add up to the expected shortfall.",
  parameters: { name: nameField, level: levelField(0.99) },
  setUp: ({ name, level }, risks) =>
    risks.map((risk, i) => ({
      name: `${name || `ES ${percent(level)}`} from ${risk}`,
      tail: {
        level,
        estimate: (tail) => shortfall(tail, level, 1 + i),
        influence: (tail) => shortfallInfluence(tail, level, 1 + i),
      },
      moments: i,
      // A contribution varies with the split of the loss as well as with its size.
      influence: (loss, over) => Math.hypot(excess(loss, over), (passes(loss, over) * over) / 2),
    })),
});

export const measures = family([quantile, expectedShortfall, stopLoss, probability, mean, contributions]);
