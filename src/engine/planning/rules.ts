/** The only place that knows which choices combine. Errors name a field of the method. */
import { ScenarioError } from '../../pipeline/errors.ts';
import { limits } from '../../pipeline/limits.ts';
import type { Method, Settings } from '../../pipeline/method.ts';
import type { BrownianDriver, Driver, Problem } from '../../pipeline/problem.ts';
import { isSupercube, pointSetSize, skippedPoints } from '../../points/coordinates.ts';
import { pointSets } from '../../points/index.ts';
import { driverOf } from '../kernel/pipeline.ts';

const DEFAULT_STRATA = 32;
const DEFAULT_LEADING = 32;

function refuse(field: keyof Method, reason: string): never {
  throw new ScenarioError(field, reason);
}

/** The dimensions of the points that a method needs. */
export function dimensionsOf(driver: Driver, settings: Settings): number {
  if (driver.kind === 'brownian') return driver.times.length * driver.scales.length;
  if (driver.kind === 'independent') return driver.steps * driver.width;
  // Tail sampling is not tuned yet; it adds a few dimensions at most.
  return driver.source({ ...settings, importance: undefined, stratify: undefined }, 2, undefined).dimensions;
}

function settlePoints(settings: Settings): void {
  const set = pointSets[settings.points];
  for (const option of new Set(Object.values(pointSets).flatMap(({ options }) => options ?? []))) {
    if (settings[option] === undefined || set.options?.includes(option)) continue;
    const owners = Object.values(pointSets).filter(({ options }) => options?.includes(option));
    refuse(option, `does not apply to ${set.type} points; it goes with ${owners.map(({ type }) => type).join(', ')}`);
  }
  if (settings.randomize && !set.randomizations.includes(settings.randomize)) {
    const fitting =
      set.randomizations.length > 0
        ? `use ${set.randomizations.join(', ')}`
        : 'they are random already, so leave it out';
    refuse('randomize', `"${settings.randomize}" makes no sense for ${set.type} points; ${fitting}`);
  }
  if (set.randomizations.length > 0) settings.randomize ??= set.randomizations[0];
  if (skippedPoints(settings) > limits.samples) refuse('start', `must be at most ${limits.samples} for a sequence`);
  if (settings.blockSize && settings.blockSizes) refuse('blockSizes', 'is given beside blockSize; keep one');
  if (settings.padding) settings.padAfter ??= DEFAULT_LEADING;
  if (settings.padAfter) settings.padding ??= 'random';
}

/** Bridges and principal components keep about a dozen numbers for each factor, and a kernel has room for 2,048. */
export const hasRoomForConstruction = ({ scales }: BrownianDriver): boolean => scales.length <= limits.assets;

function settleBrownian(settings: Settings, problem: Problem, driver: BrownianDriver): void {
  const { guide, guidesAreRough, whyNoDrift } = driver;
  if (settings.sampler) refuse('sampler', 'applies to copulas, and this problem has Brownian paths; use path');
  const aimed = (['importance', 'stratify', 'preintegrate'] as const).find((field) => settings[field]);
  if (!guide && (aimed || settings.path === 'lt')) {
    refuse(
      aimed ?? 'path',
      "aims at the payoff's steepest direction, and this model has no volatilities to find it by; use pca or bridge paths",
    );
  }
  if (guidesAreRough && settings.preintegrate)
    refuse('preintegrate', 'has a closed form only for lognormal prices, as under gbm without jumps or cash dividends');
  if (!hasRoomForConstruction(driver) && (settings.path ??= 'walk') !== 'walk') {
    refuse(
      'path',
      `${settings.path} has room for ${limits.assets} factors, and this model has ${driver.scales.length}; use walk`,
    );
  }
  // Random points gain nothing from a dearer construction.
  settings.path ??= settings.preintegrate ? 'lt' : pointSets[settings.points].evenOver === 'nowhere' ? 'walk' : 'pca';
  if (settings.importance && whyNoDrift) refuse('importance', whyNoDrift);
  if (settings.allocation === 'optimal') settings.strata ??= DEFAULT_STRATA;
  if (settings.strata) settings.allocation ??= 'proportional';
  if (settings.strata && settings.lhsd)
    refuse('strata', 'a set number of strata weights the samples, which ranks ignore; leave it or lhsd out');
  if (!settings.preintegrate || problem.whyNoPreintegration?.() !== undefined) return;
  if (settings.lhsd)
    refuse('preintegrate', 'leaves a direction out of the levels that lhsd would rank; choose one of them');
  for (const other of ['stratify', 'importance'] as const) {
    if (settings[other])
      refuse('preintegrate', `integrates exactly the direction that ${other} works on; choose one of them`);
  }
}

function settleDependence(settings: Settings, problem: Problem | number): void {
  const driver = driverOf(problem);
  if (settings.thresholds && driver.kind !== 'copula')
    refuse('thresholds', 'apply to copulas, and this problem has none');
  if (driver.kind === 'brownian') return settleBrownian(settings, problem as Problem, driver);
  for (const field of ['path', 'preintegrate'] as const) {
    if (settings[field]) refuse(field, 'applies to Brownian paths, and this problem has none');
  }
  const tailField = settings.importance ? 'importance' : settings.stratify ? 'stratify' : undefined;
  if (driver.kind === 'independent') {
    if (settings.sampler) refuse('sampler', 'applies to copulas, and this problem has none');
    if (tailField)
      refuse(tailField, 'needs Brownian paths or a copula to work on; for this problem use lhs or Sobol points');
    return;
  }
  if (tailField && settings.lhsd && driver.whyNoRankedTail)
    refuse('lhsd', `${driver.whyNoRankedTail}; leave it or ${tailField} out`);
  if (settings.stratify) settings.allocation ??= 'optimal';
  // Under tail sampling the conditional sampler takes fewer dimensions, and never rejects.
  settings.sampler ??= tailField && driver.samplers.includes('conditional') ? 'conditional' : driver.samplers[0];
  if (!driver.samplers.includes(settings.sampler)) {
    refuse(
      'sampler',
      `this copula has no "${settings.sampler}" sampler with these parameters; use ${driver.samplers.join(', ')}`,
    );
  }
  const { thresholds = [] } = settings;
  if (settings.thresholds && !tailField) refuse('thresholds', 'apply only with importance or stratify');
  const falling = thresholds.findIndex((threshold, k) => threshold <= thresholds[k - 1]);
  if (falling >= 0)
    refuse('thresholds', `must increase, but ${thresholds[falling]} follows ${thresholds[falling - 1]}`);
}

/** Fills in a method's defaults for a problem, or refuses it with the reason. */
export function resolveMethod(problem: Problem | number, method: Method): Settings {
  const chosen = Object.entries(method).filter(([, value]) => value !== undefined && value !== false);
  const settings: Settings = { points: 'sobol', ...Object.fromEntries(chosen) };
  for (const field of ['strata', 'allocation'] as const) {
    if (settings[field] && method.stratify === false) refuse(field, 'applies only with stratify');
    if (settings[field]) settings.stratify = true;
  }
  settlePoints(settings);
  settleDependence(settings, problem);
  if (settings.control) {
    const available = typeof problem !== 'number' && problem.whyNoControl;
    const reason = available ? available(settings.control) : 'this problem has no control variate';
    if (reason) refuse('control', reason);
  }
  const set = pointSets[settings.points];
  const size = pointSetSize(settings, { samples: 2, dimensions: dimensionsOf(driverOf(problem), settings) });
  if (size.dimensions > (set.maxDimensions ?? Infinity)) {
    refuse(
      'points',
      `${set.type} points have ${set.maxDimensions} dimensions and ${size.dimensions} are needed; set blockSize or padAfter`,
    );
  }
  set.check?.(settings, size);
  return settings;
}

/** The fewest and the most samples that a replicate can have, with the reason for each. */
export function sampleRange(problem: Problem | number, settings: Settings): Record<'least' | 'most', [number, string]> {
  const sorted = typeof problem !== 'number' && problem.outputs.some(({ tail }) => tail);
  return {
    least: settings.strata ? [settings.strata, 'one for each stratum'] : settings.lhsd ? [2, 'to rank'] : [1, ''],
    most: settings.lhsd
      ? [limits.rankedSamples, 'LHSD ranks']
      : sorted
        ? [limits.sortedSamples, 'a quantile measure sorts']
        : [limits.samples, 'a replicate has'],
  };
}

export function checkSamples(problem: Problem | number, settings: Settings, samples: number): void {
  const { least, most } = sampleRange(problem, settings);
  if (samples < least[0])
    throw new ScenarioError('samples', `${samples} is too few; it takes at least ${least[0]}, ${least[1]}`);
  if (samples > most[0]) {
    throw new ScenarioError(
      'samples',
      `${samples} is too many; ${most[1]} at most ${most[0]}, so add replicates instead`,
    );
  }
}

/** A run can grow by adding points to the replicates that it has. */
export function isExtensible(problem: Problem, settings: Settings): boolean {
  const { points, padding, lhsd, stratify, importance } = settings;
  const tuned = stratify || problem.exercise || (importance && problem.driver.kind === 'copula');
  const whole = isSupercube(settings) || padding === 'lhs' || lhsd || tuned || problem.outputs.some(({ tail }) => tail);
  return pointSets[points].extensible && !whole;
}

export function isPlain({
  points,
  lhsd,
  control,
  antithetic,
  importance,
  stratify,
  preintegrate,
  padding,
}: Settings): boolean {
  return (
    points === 'random' &&
    padding !== 'lhs' &&
    !(lhsd || control || antithetic || importance || stratify || preintegrate)
  );
}
