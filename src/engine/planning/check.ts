import { giveWay, paced } from '../../math/pace.ts';
import { ScenarioError, within } from '../../pipeline/errors.ts';
import { methodSchema, type Settings } from '../../pipeline/method.ts';
import type { Problem, Purpose } from '../../pipeline/problem.ts';
import { parseProblem, parseScenario, parseWith, setUpProblem } from '../../scenario/parse.ts';
import type { FullScenario, ProblemParameters } from '../../scenario/schema.ts';
import { preparedProblems, sourceOf } from '../kernel/pipeline.ts';
import { candidatesFor } from './auto.ts';
import { checkSamples, resolveMethod } from './rules.ts';

export interface Checked {
  /** With every default filled in, those of the methods too. */
  scenario: FullScenario;
  problem: Problem;
  methods: (Settings | 'auto')[];
}

/** Sets a problem up to run, and gives way during its slow work. */
export async function prepareProblem(parameters: ProblemParameters, signal?: AbortSignal): Promise<Problem> {
  await giveWay(signal);
  let problem = setUpProblem(parameters, 'check');
  if (problem.skippedWork) {
    await paced(problem.skippedWork(), { signal });
    problem = setUpProblem(parameters);
  }
  preparedProblems.set(parameters, problem);
  return problem;
}

function checkMethods(scenario: FullScenario, problem: Problem): Checked {
  const unbounded = problem.outputs.find((output) => output.infiniteVariance);
  if (unbounded && scenario.tolerance !== undefined) {
    throw new ScenarioError(
      'tolerance',
      `${unbounded.name} has an infinite variance, so no interval can be held to it`,
    );
  }
  const methods = scenario.methods.map((method, at) => {
    const settings = method === 'auto' ? method : within(`methods[${at}]`, () => resolveMethod(problem, method));
    if (scenario.tolerance === undefined) {
      const limiting: Settings = settings === 'auto' ? { points: 'sobol' } : settings;
      for (const samples of [scenario.samples].flat()) checkSamples(problem, limiting, samples);
    } else if (settings !== 'auto' && settings.randomize === 'none') {
      throw new ScenarioError(
        `methods[${at}].randomize`,
        'unrandomized points give no interval to hold to a tolerance',
      );
    }
    return settings;
  });
  return { scenario: { ...scenario, methods }, problem, methods };
}

export function checkAndSetUp(input: unknown, purpose?: Purpose): Checked {
  const scenario = parseScenario(input);
  return checkMethods(scenario, setUpProblem(scenario.problem, purpose));
}

/** The same for a run that can be cancelled. */
export async function prepareScenario(input: unknown, signal?: AbortSignal): Promise<Checked> {
  const scenario = parseScenario(input);
  return checkMethods(scenario, await prepareProblem(scenario.problem, signal));
}

/** Checks all that can be checked without running, and fills in the defaults. Throws a `ScenarioError`. */
export function checkScenario(input: unknown): FullScenario {
  return checkAndSetUp(input, 'check').scenario;
}

/** Without a pilot run, `"auto"` stands for its first candidate. */
export function settingsFor(problem: Problem | number, method: unknown): Settings {
  return method === 'auto' && typeof problem !== 'number'
    ? candidatesFor(problem).methods[0]
    : resolveMethod(problem, parseWith(methodSchema, method));
}

/** A method's settings for a problem. Errors name a field of the method. */
export function checkMethod(problem: unknown, method: unknown): Settings {
  return settingsFor(setUpProblem(parseProblem(problem), 'check'), method);
}

/** The dimensions of the points, and the columns that they become: `steps` rows of `width`. */
export function shapeOf(
  parameters: unknown,
  method: unknown = {},
): { dimensions: number; steps: number; width: number } {
  const problem = setUpProblem(parseProblem(parameters));
  const settings = { ...settingsFor(problem, method), importance: undefined, stratify: undefined };
  const { dimensions, steps, width } = sourceOf(problem.driver, { settings, samples: 2, tuning: {} });
  return { dimensions, steps, width };
}
