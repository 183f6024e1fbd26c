/**
 * The ways into the money. A far basket gets there when all its assets rise, when one of them soars, or by anything
 * between. One drift samples one of these so well that the others are never seen, in the error either.
 */
import { dot, pairsOf } from '../math/matrix.ts';
import { mapInSteps, type Steps } from '../math/pace.ts';
import type { BrownianDriver, Guide } from '../pipeline/problem.ts';
import type { Drift } from './drift.ts';
import { findJointPeak, findPeak, origin, peakAlong, type Climb, type Peak } from './peak.ts';

/** Nearer than this many deviations, plain samples find every way themselves. */
const FAR = 1.5;
/** A drift serves the paths within this many deviations of it. */
const SERVED = 1.5;
/** A way that is this much lower than the highest, in logarithms, has no part in the value. */
const NEGLIGIBLE = 11;
/**
 * Around a single peak the height falls by distance^2 / 2. If it falls by only distance^2 / 4, distant paths make most
 * of one drift's variance. So a sum takes several drifts if it falls to some other way by less than this x distance^2.
 */
const FLAT = 0.3;
/** The most ways of one basket, and the ways from which more are sought. */
const MOST = { ways: 48, followed: 6 };
/** The share of the samples that keep their own law, so that no weight is above its inverse. */
export const DEFENSIVE = 0.1;
/** A way's share of the samples goes with this power of its part of the value, which is only roughly known. */
const SHARE_POWER = 0.6;

function squaredDistance(a: Peak, b: Peak): number {
  return dot(a.tilt, a.levels) + dot(b.tilt, b.levels) - 2 * dot(a.tilt, b.levels);
}

/** The highest first, without those that a higher one serves. */
function* distinct(peaks: (Peak | undefined)[], served: number): Steps<Peak[]> {
  const found = peaks.filter((peak): peak is Peak => !!peak?.found).sort((a, b) => b.height - a.height);
  const kept: Peak[] = [];
  for (const peak of found) {
    if (peak.height > found[0].height - NEGLIGIBLE && kept.every((other) => squaredDistance(peak, other) > served ** 2))
      kept.push(peak);
    yield;
  }
  return kept;
}

/** The ways of one sum of prices: each asset alone, the climbs from there, and what lies between those. */
function* waysOfSum(driver: BrownianDriver, guide: Guide, main: Peak): Steps<Peak[]> {
  const width = driver.scales.length;
  const { gradient } = origin(driver, guide);
  function* along<Start>(starts: Iterable<Start>, headingOf: (start: Start) => Float64Array): Steps<Climb[]> {
    const peaks: Climb[] = [];
    for (const start of starts) {
      const peak = yield* peakAlong(driver, guide, headingOf(start));
      if (peak) peaks.push(peak);
    }
    return peaks;
  }
  const alone = yield* along(driver.scales.keys(), (asset) =>
    gradient.map((entry, at) => (at % width === asset ? entry : 0)),
  );
  alone.sort((a, b) => b.height - a.height);
  const climbed = yield* along(alone.slice(0, 2 * MOST.followed), ({ next }) => next);
  const ways = yield* distinct([main, ...alone, ...climbed], SERVED);
  const [highest, ...others] = ways;
  if (!others.some((way) => highest.height - way.height < FLAT * squaredDistance(way, highest)))
    return [main.found ? main : highest].filter(Boolean);
  const ends = (yield* distinct([main, ...alone], SERVED)).slice(0, MOST.followed);
  const between = yield* along(pairsOf(ends.length), ([i, j]) =>
    ends[i].tilt.map((entry, at) => entry + ends[j].tilt[at]),
  );
  return (yield* distinct([...ways, ...between], SERVED)).slice(0, MOST.ways);
}

/** Whether an output's one sum of prices may have several ways. This is cheap, and the search for them is not. */
export function maySplit(driver: BrownianDriver, output: number): boolean {
  return driver.scales.length > 1 && (!!driver.needsDrift || origin(driver, driver.guide!(output)).distance > FAR);
}

/** The ways of an output, the highest first. `main` is the peak of its guide. */
export function* waysOf(driver: BrownianDriver, output: number, main: Peak): Steps<Peak[]> {
  const ways = driver.waysIn?.(output) ?? [];
  if (ways.flat().length <= 1) {
    if (maySplit(driver, output)) return yield* waysOfSum(driver, driver.guide!(output), main);
    return main.found ? [main] : [];
  }
  const peaks: (Peak | undefined)[] = [];
  for (const guides of ways)
    peaks.push(yield* guides.length === 1 ? findPeak(driver, guides[0]) : findJointPeak(driver, guides));
  return yield* distinct(peaks, SERVED / 3);
}

/** A drift for each way. If there are several, or with `defensive`, a last drift of 0 leaves some samples alone. */
export function mixtureOf(ways: Peak[], defensive: boolean): Drift[] {
  const drifts = ways.map(({ tilt, height }) => ({ tilt, share: Math.exp(SHARE_POWER * (height - ways[0].height)) }));
  if (!defensive && ways.length === 1) return drifts;
  const total = drifts.reduce((sum, { share }) => sum + share, 0);
  return [...drifts, { tilt: new Float64Array(ways[0].tilt.length), share: (total * DEFENSIVE) / (1 - DEFENSIVE) }];
}

/** The drifts without their part along the normal that is preintegrated, which has this gradient and these loadings. */
export function withoutPreintegrated(drifts: Drift[], gradient: Float64Array, loadings: Float64Array): Steps<Drift[]> {
  const deviation = dot(gradient, loadings);
  return mapInSteps(drifts, ({ tilt, share }) => {
    const along = dot(tilt, loadings) / deviation;
    return { share, tilt: tilt.map((entry, at) => entry - along * gradient[at]) };
  });
}
