/** What a risk measure's interval cannot promise. */
import type { Loss } from '../../margins/loss.ts';
import { sum } from '../../math/matrix.ts';
import { normalQuantile } from '../../math/normal.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Settings } from '../../pipeline/method.ts';
import { FEW_BEYOND, present, type Note } from '../../pipeline/notes.ts';
import type { Output } from '../../pipeline/problem.ts';
import { isFirstAxisEven } from '../../points/evenness.ts';
import type { Measure } from './measures.ts';
import { tailMass } from './quantile-measures.ts';

/** Under this tail index, no widening makes an interval hold. */
const BARELY_FINITE = 2.4;

/** A margin that stops growing at a size above this has met the cap that keeps it within float32. */
const VAST = 1e17;

/** Pickands' index of the heaviest tail that has a variance. */
const STEEPEST = 0.5;

function isWeighted({ importance, stratify, allocation }: Settings): boolean {
  return Boolean(importance || (stratify && allocation !== 'proportional'));
}

/**
 * A margin around the largest of so many samples: how far that varies, and Pickands' index, which is 1 / shape for a
 * power tail and 0 for an exponential one.
 */
function largestOf({ at, hasAtoms }: Loss, samples: number): { spread: number; index: number } {
  const [near, middle, far] = [2, 4, 8].map((rarity) => at(-normalQuantile(1 / (rarity * samples))));
  const index = Math.max(Math.log2((far - middle) / (middle - near)) || 0, 0);
  // Next to an atom the ratio says nothing of the tail.
  return { spread: far - near, index: hasAtoms ? Math.min(index, STEEPEST) : index };
}

/**
 * The skewness of the replicates: that of a sum of each risk's largest loss. Evenly spread points remove the rest of the
 * error, so those losses skew them more. The coverage study sets the numbers.
 */
function skewnessOf(risks: Loss[], samples: number, settings: Settings): number {
  const even = isFirstAxisEven(settings) || settings.lhsd;
  const largest = risks.map((risk) => largestOf(risk, samples));
  const third = sum(largest.map(({ spread, index }) => spread ** 3 * (even ? 2 + 9 * index : 6 * index)));
  return third / Math.hypot(...largest.map(({ spread }) => spread)) ** 3 || 0;
}

function quantileNote({ level, pooled }: NonNullable<Measure['tail']>, samples: number, settings: Settings): Note {
  const beyond = tailMass(samples, level);
  if (isWeighted(settings) || beyond >= FEW_BEYOND) {
    if (pooled) return 'The loss may have atoms, so this is found from all replicates together, not as their mean.';
    return 'Quantile measures are slightly biased at finite n. More samples shrink the bias; more replicates do not.';
  }
  const needed = Math.ceil(FEW_BEYOND / tailMass(1, level) - 1e-6);
  const message =
    `Fewer than ten samples (${significant(beyond, 2)}) lie beyond this level, so the estimate is biased and its ` +
    `interval cannot be trusted. Use at least ${needed} samples, or stratify.`;
  return { code: 'few-samples', message };
}

/** Refuses a measure that does not exist, and gives the notes of one that does. Errors name a field of the problem. */
export function cautions(
  measure: Measure,
  risks: Loss[],
): Required<Pick<Output, 'infiniteVariance' | 'skewness' | 'notes'>> {
  const { name, moments, tail, knownFrom } = measure;
  const involved = risks
    .map((risk, i) => ({ ...risk, i }))
    .filter(({ i }) => (typeof moments === 'number' ? moments === i : moments !== 'none'));
  const [heaviest] = involved
    .flatMap(({ tail, i }) => (tail && (tail.above || moments !== 'upper') ? [{ ...tail, i }] : []))
    .sort((a, b) => a.index - b.index);
  const given = heaviest && significant(heaviest.inverted ? 1 / heaviest.index : heaviest.index, 12);
  if (heaviest?.index <= 1) {
    throw new ScenarioError(
      `margins[${heaviest.i}].${heaviest.field}`,
      `${given} gives this risk an infinite mean, so "${name}" does not exist; it must be ${heaviest.inverted ? 'below' : 'above'} 1, or ask for var or probability`,
    );
  }
  const varying = moments === 'means' ? [] : involved;
  const index = (varying.length > 0 && heaviest?.index) || Infinity;
  if (tail) {
    const score = -normalQuantile((1 - tail.level) / risks.length);
    const vast = risks.findIndex(({ at }) => at(score) > VAST && at(score) === at(score + 1));
    if (vast >= 0)
      throw new ScenarioError(`margins[${vast}]`, `is so heavy that "${name}" is beyond the range of float32`);
  }
  return {
    infiniteVariance: index <= 2,
    skewness: (samples, settings) => skewnessOf(varying, samples, settings),
    notes: (samples, settings) =>
      present([
        knownFrom
          ? "This follows from each risk's own law in float64, with no sampling."
          : tail && quantileNote(tail, samples, settings),
        index > 2 &&
          index < BARELY_FINITE && {
            code: 'unseen-tail',
            message: `Risk ${heaviest.i + 1} has a heavy tail, whose variance is barely finite, so the interval may be too narrow on its high side. Stratify, or add replicates.`,
          },
        index <= 2 && {
          code: 'infinite-variance',
          message: `Risk ${heaviest.i + 1} has infinite variance (${heaviest.field} ${given}), so there is no interval, and the estimate is more often too low than too high.`,
        },
      ]),
  };
}
