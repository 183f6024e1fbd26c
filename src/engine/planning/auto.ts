/** The method "auto": candidates from the problem's structure, and a short pilot where there are several. */
import { FEW_HITS, intervalOf } from '../../estimators/interval.ts';
import type { Method, Settings } from '../../pipeline/method.ts';
import type { Problem } from '../../pipeline/problem.ts';
import { SOBOL_DIMENSIONS } from '../../points/joe-kuo/direction-numbers.ts';
import { MethodRun } from '../replicates/method-run.ts';
import { methodLabel } from './describe.ts';
import { dimensionsOf, hasRoomForConstruction, resolveMethod } from './rules.ts';
import { tunePlans, type RunContext } from './tune.ts';

const PILOT_SAMPLES = 512;
const PILOT_REPLICATES = [-10, -11, -12, -13, -14, -15, -16, -17];
/** A later candidate must cut the variance by this much, as a pilot's variances are rough. */
const MARGIN = 1.5;
const LONG_PATH = 64;

function byStructure(problem: Problem, preintegrable: boolean): { methods: Method[]; reason: string } {
  const { driver } = problem;
  if (driver.kind === 'independent')
    return { methods: [{}], reason: 'scrambled Sobol points suit most functions of the cube' };
  if (driver.kind === 'copula') {
    return driver.tailDecides
      ? { methods: [{}, { stratify: true }], reason: 'tail strata help where the outputs depend on large losses' }
      : { methods: [{}], reason: 'the copula is sampled by inversion, so Sobol points keep their gain' };
  }
  if (preintegrable) {
    return {
      methods: [{ path: 'lt', preintegrate: true }],
      reason:
        'the payoff is monotone in one direction, and integrating that out leaves a smooth function for Sobol points',
    };
  }
  const roomy = hasRoomForConstruction(driver);
  const drifted: Method[] =
    driver.whyNoDrift || !driver.guide ? [] : [{ path: roomy ? 'lt' : 'walk', importance: true }];
  if (driver.guide && driver.needsDrift && !driver.whyNoDrift)
    return { methods: drifted, reason: 'rare paths carry much of the value, and only a drift finds them' };
  if (!roomy)
    return { methods: [{ path: 'walk' }, ...drifted], reason: 'the model has too many factors for other paths' };
  const bridged: Method[] = driver.times.length > 1 ? [{ path: 'bridge' }] : [];
  if (!driver.guide) return { methods: [{ path: 'pca' }, ...bridged], reason: 'no direction is known to matter most' };
  if (driver.guidesAreRough) {
    // Paths of many small steps leave even points less to gain, and a control more.
    const control = (['geometric', 'underlying'] as const).find((own) => !problem.whyNoControl?.(own));
    const plain: Method = { path: 'bridge' };
    const bridges: Method[] = control ? [plain, { ...plain, control }] : [plain];
    // A control that bends as the payoff does also cancels most of the steps' error, which a pilot does not see.
    if (control === 'geometric') bridges.reverse();
    // A drift does not aim at jumps, and makes those that it misses weigh more.
    const aimed = problem.outputs.some(({ leap }) => leap) ? [] : drifted;
    return {
      methods: [...bridges, { path: 'lt' }, ...aimed],
      reason: 'the prices are not lognormal',
    };
  }
  return { methods: [{ path: 'lt' }, ...bridged, ...drifted], reason: 'the payoff cannot be preintegrated' };
}

/** The methods worth trying, the likeliest first. */
export function candidatesFor(
  problem: Problem,
  preintegrable = !!problem.whyNoPreintegration && !problem.whyNoPreintegration(),
): { methods: Settings[]; reason: string } {
  const { methods, reason } = byStructure(problem, preintegrable && problem.driver.kind === 'brownian');
  const dimensions = dimensionsOf(problem.driver, resolveMethod(problem, { points: 'random' }));
  const padding: Method = dimensions > SOBOL_DIMENSIONS - 8 ? { padAfter: 2048 } : {};
  return { methods: methods.map((method) => resolveMethod(problem, { ...method, ...padding })), reason };
}

/**
 * The `score` is the geometric mean of the variances, times the work that they take. Clocks play no part, so the choice
 * repeats. `widest` is the pilot's own largest half-width.
 */
async function pilot(
  context: RunContext,
  settings: Settings,
  samples: number,
): Promise<Record<'score' | 'widest', number>> {
  const methodRun = new MethodRun(
    { ...context, isPilot: true, problem: { ...context.problem, sensitivities: undefined } },
    settings,
  );
  await methodRun.extend(samples, PILOT_REPLICATES);
  const intervals = methodRun.rows().map(({ estimates }) => intervalOf(estimates));
  const logVariances = intervals.map(({ standardDeviation, floor, hits }) => {
    // A candidate that hardly saw an output pay has not seen its variance either.
    return standardDeviation === null || hits < FEW_HITS
      ? 100 - Math.log1p(hits)
      : 2 * Math.log(Math.max(standardDeviation, floor, 1e-300));
  });
  // Over many steps, a principal component's rotations cost about as much as all the rest of a path.
  const { driver } = context.problem;
  const cost = settings.path === 'lt' && driver.kind === 'brownian' && driver.times.length > LONG_PATH ? 2 : 1;
  const plans = settings.importance && context.problem.driver.kind === 'brownian' ? logVariances.length : 1;
  return {
    score: cost * plans * Math.exp(logVariances.reduce((a, b) => a + b) / logVariances.length),
    widest: Math.max(...intervals.map(({ halfWidth, hits }) => (hits < FEW_HITS ? Infinity : halfWidth!))),
  };
}

export async function chooseMethod(context: RunContext, tolerance = 0): Promise<{ settings: Settings; note: string }> {
  const { problem } = context;
  let { methods, reason } = candidatesFor(problem);
  if (
    methods[0].preintegrate &&
    !(await tunePlans(context, methods[0], 2)).every(({ plan }) => plan.settings.preintegrate)
  ) {
    ({ methods, reason } = candidatesFor(problem, false));
  }
  let best = methods[0];
  if (methods.length > 1) {
    const samples = problem.driver.kind === 'copula' ? 8 * PILOT_SAMPLES : PILOT_SAMPLES;
    let lowest = Infinity;
    const tried: Settings[] = [];
    for (const settings of methods) {
      const { score, widest } = await pilot(context, settings, samples);
      tried.push(settings);
      if (score * MARGIN < lowest) [best, lowest] = [settings, score];
      // Paths of many steps make further pilots dearer than the run that they could shorten.
      if (problem.timeSteps && !problem.sensitivities && widest < tolerance) break;
    }
    const others = tried.filter((settings) => settings !== best).map(methodLabel);
    reason +=
      others.length > 0
        ? `, and in a pilot run ${others.join(' and ')} did no better`
        : ', and its pilot run met the tolerance';
  }
  return { settings: best, note: `Auto chose ${methodLabel(best)}: ${reason}.` };
}
