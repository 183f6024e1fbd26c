/** Words for a method: its label, and what a reader of its rows should know. */
import { significant } from '../../math/significant.ts';
import type { Settings } from '../../pipeline/method.ts';
import { pointSets } from '../../points/index.ts';
import type { Size } from '../../points/point-set.ts';

const LISTED = 6;

function shortList(values: number[], separator: string): string {
  return (values.length > LISTED ? [...values.slice(0, LISTED - 1), '…'] : values).join(separator);
}

/** For example `sobol + pca + control geometric`. Defaults that say nothing are left out. */
export function methodLabel(settings: Settings): string {
  if (settings.name) return settings.name;
  const { points, randomize, generator, multiplier, blockSize, padAfter, path, lhsd, control, strata } = settings;
  const details = [
    randomize !== pointSets[points].randomizations[0] && (randomize === 'none' ? 'unrandomized' : randomize),
    settings.centred && 'centred',
    settings.tent && 'tent',
    (generator ?? multiplier) && `a = ${generator ?? multiplier}`,
    settings.increment && `b = ${settings.increment}`,
    settings.start !== undefined && `from ${settings.start}`,
    settings.cuts && shortList(settings.cuts, ' x '),
    blockSize && `blocks of ${blockSize}`,
    settings.blockSizes && `blocks of ${shortList(settings.blockSizes, ', ')}`,
    padAfter && `${settings.padding} after ${padAfter}`,
  ].filter(Boolean);
  return [
    details.length > 0 ? `${points} (${details.join(', ')})` : points,
    (path !== 'walk' || points !== 'random') && path,
    settings.sampler,
    lhsd && `lhsd ${lhsd}`,
    settings.antithetic && 'antithetic',
    control && `control ${control}`,
    settings.importance && 'importance',
    settings.stratify && (strata ? `${strata} ${settings.allocation} strata` : 'stratify'),
    settings.thresholds &&
      `thresholds ${shortList(
        settings.thresholds.map((level) => significant(level, 9)),
        ', ',
      )}`,
    settings.preintegrate && 'preintegrate',
  ]
    .filter(Boolean)
    .join(' + ');
}

const BIASED = 'biased at finite samples; more samples reduce the bias, more replicates do not.';

export function methodNotes(settings: Settings, size: Size): string[] {
  return [
    ...(pointSets[settings.points].notes?.(settings, size) ?? []),
    settings.lhsd && `LHSD is ${BIASED}`,
    settings.centred && `Centred Latin hypercube points are ${BIASED}`,
    settings.control && `A fitted control variate is ${BIASED}`,
  ].filter((note) => typeof note === 'string');
}

export function stepsNote(steps: number): string {
  return `Paths have ${steps} steps. Their error is measured against longer steps, and counts in the interval.`;
}

export function levelsNote([base, ...gaps]: Record<'samples' | 'steps', number>[]): string {
  const corrections = gaps.map(({ samples, steps }) => `${samples} of ${steps}`).join(', ');
  return (
    `Multilevel sampling: a replicate has ${base.samples} paths of ${base.steps} steps, corrected by ${corrections}. ` +
    'The error that the shortest steps leave is measured, and counts in the interval.'
  );
}
