import * as z from 'zod';
import type { Loss } from '../../margins/loss.ts';
import { sum } from '../../math/matrix.ts';
import { normalQuantile } from '../../math/normal.ts';
import { significant } from '../../math/significant.ts';
import { definer, family } from '../../pipeline/component.ts';
import { about, nameField } from '../../pipeline/fields.ts';
import type { Output } from '../../pipeline/problem.ts';
import type { ReplicateEstimate, Tail } from '../../pipeline/stages.ts';
import { poolOf } from './bands.ts';
import { shortfall, shortfallInfluence, valueAtRisk, valueAtRiskInfluence } from './quantile-measures.ts';

/** One number about the total loss. It is the mean of a function of the loss, or it has a `tail`. */
export interface Measure extends Pick<Output, 'name' | 'tail'> {
  mean?: { shaderFunction: string; threshold: number };
  /**
   * Whose moments must be finite: the mean for the measure, and the variance for its interval. They are those of `all`
   * the risks, of their `upper` tails, or of the risk with this index. With `means`, no variance is needed.
   */
  moments: 'none' | 'means' | 'upper' | 'all' | number;
  /** It follows from the laws of these risks alone, with no sampling. */
  knownFrom?: number[];
  /** For one with a `tail`: what tail sampling should estimate well, given the value at risk at its level. */
  influence?(loss: number, valueAtRisk: number): number;
}

export interface Portfolio {
  risks: Loss[];
  names: string[];
  /** The loss may have atoms, so quantile measures are found from all replicates together. */
  pooled: boolean;
}

const defineMeasure = definer<Measure[], Portfolio>();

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

const percent = (level: number): string => `${significant(100 * level, 12)}%`;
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
  setUp: ({ name, threshold }) => meanOf(name || `stop-loss ${threshold}`, 'riskExcess', threshold, 'upper'),
});

const probability = defineMeasure({
  type: 'probability',
  title: 'Probability',
  description: 'The chance that the total loss passes a threshold.',
  parameters: { name: nameField, threshold },
  setUp: ({ name, threshold }) => meanOf(name || `P(loss > ${threshold})`, 'riskPasses', threshold, 'none'),
});

/** The quantile times `sign`, plus `offset`. */
function quantileTail({ pooled }: Portfolio, level: number, offset = 0, sign = 1): Measure['tail'] {
  return {
    level,
    pooled,
    estimate(tail) {
      const own = valueAtRisk(tail, level);
      const value = offset + sign * own.value;
      return pooled
        ? { ...own, value, bias: 0, pool: { ...poolOf(tail, level, 'quantile'), offset, sign } }
        : { ...own, value };
    },
    influence(tail) {
      const influence = valueAtRiskInfluence(tail, level);
      return (results, sample) => sign * influence(results, sample);
    },
  };
}

function shortfallTail({ pooled }: Portfolio, level: number, result: number): Measure['tail'] {
  return {
    level,
    pooled,
    estimate: (tail) => ({
      ...shortfall(tail, level, result),
      ...(pooled && { pool: poolOf(tail, level, 'mean', result) }),
    }),
    influence: (tail) => shortfallInfluence(tail, level, result),
  };
}

const quantile = defineMeasure({
  type: 'var',
  title: 'Value at risk',
  description: 'The quantile of the total loss.',
  parameters: { name: nameField, level: levelField(0.995) },
  setUp: ({ name, level }, portfolio) => [
    { name: name || `VaR ${percent(level)}`, tail: quantileTail(portfolio, level), moments: 'none', influence: passes },
  ],
});

const expectedShortfall = defineMeasure({
  type: 'es',
  title: 'Expected shortfall',
  description: 'The mean of the quantiles above a level.',
  parameters: { name: nameField, level: levelField(0.99) },
  setUp: ({ name, level }, portfolio) => [
    {
      name: name || `ES ${percent(level)}`,
      tail: shortfallTail(portfolio, level, 0),
      moments: 'upper',
      influence: excess,
    },
  ],
});

const contributions = defineMeasure({
  type: 'es-contribution',
  title: 'Contributions to expected shortfall',
  description: "Each risk's mean loss in the outcomes beyond the level. They add up to the expected shortfall.",
  parameters: { name: nameField, level: levelField(0.99) },
  setUp: ({ name, level }, portfolio) =>
    portfolio.names.map((risk, i) => ({
      name: `${name || `ES ${percent(level)}`} from ${risk}`,
      tail: shortfallTail(portfolio, level, 1 + i),
      moments: i,
      // A contribution varies with the split of the loss as well as with its size.
      influence: (loss, over) => Math.hypot(excess(loss, over), (passes(loss, over) * over) / 2),
    })),
});

function capitalOf(name: string, portfolio: Portfolio, level: number): Measure {
  const expected = sum(portfolio.risks.map((risk) => risk.mean));
  return { name, tail: quantileTail(portfolio, level, -expected), moments: 'means', influence: passes };
}

const capital = defineMeasure({
  type: 'capital',
  title: 'Capital',
  description: 'The value at risk less the mean.',
  parameters: { name: nameField, level: levelField(0.995) },
  setUp: ({ name, level }, portfolio) => [capitalOf(name || `capital ${percent(level)}`, portfolio, level)],
});

/** Where a level is exactly at a gap, the quantile is its lower side, whichever way its score was rounded. */
const JUST_BELOW = 1e-10;

const diversification = defineMeasure({
  type: 'diversification',
  title: 'Diversification',
  description: "Each risk's capital on its own, the portfolio's capital, and how much less that is than their sum.",
  parameters: { name: nameField, level: levelField(0.995) },
  setUp({ name, level }, portfolio) {
    const { risks, names } = portfolio;
    const label = name || percent(level);
    const quantiles = risks.map(({ at }) => at(normalQuantile(level) - JUST_BELOW));
    const alone = (title: string, lines: number[]): Measure => {
      const value = sum(lines.map((i) => quantiles[i] - risks[i].mean));
      const estimate = ({ samples }: Tail): ReplicateEstimate => ({ value, plainVariance: 0, hits: samples });
      const tail = { level, pooled: true, estimate, influence: () => () => 0 };
      return { name: `stand-alone ${label} ${title}`, tail, moments: 'means', knownFrom: lines };
    };
    return [
      ...names.map((risk, i) => alone(`of ${risk}`, [i])),
      alone('in all', [...risks.keys()]),
      capitalOf(`diversified ${label}`, portfolio, level),
      // The means cancel.
      { name: `diversification ${label}`, tail: quantileTail(portfolio, level, sum(quantiles), -1), moments: 'none' },
    ];
  },
});

export const measures = family([
  quantile,
  expectedShortfall,
  stopLoss,
  probability,
  mean,
  contributions,
  capital,
  diversification,
]);
