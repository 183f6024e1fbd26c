import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Steps } from '../math/pace.ts';
import { definer } from './component.ts';
import type { Branches, Exercise } from './exercise.ts';
import type { Control, Sampler, Settings } from './method.ts';
import type { Note } from './notes.ts';
import type { Evaluator, ReplicateEstimate, Source, Tail } from './stages.ts';

/** A portfolio before its treaties, what they pay, and what is left. */
export type View = 'gross' | 'ceded' | 'net';

/** One number that a problem asks for: a price at one strike, or a risk measure. */
export interface Output {
  name: string;
  /** The size of the numbers whose rounding reaches the result, such as the basket behind a payoff. */
  magnitude?: number;
  /** An absolute error that no run can go below. */
  resolution?: number;
  /** Where the outputs have views, each view is evaluated apart, on the same samples. */
  view?: View;
  /** The most that a law computed on a grid may move a value. */
  gridError?(value: number): number;
  /**
   * Present for a measure of the sorted losses. Any other output is the mean of a result. One that is `pooled` is found
   * from all replicates together, so it has no bias from their size.
   */
  tail?: { level: number; pooled?: boolean; estimate(tail: Tail): ReplicateEstimate; influence(tail: Tail): Influence };
  /** The variance is infinite, so the row gets no interval. Give the reason in `notes`. */
  infiniteVariance?: boolean;
  /** 0 if a sample's value can jump as its path moves, and 1 if only its derivatives can. */
  jumpsAt?: 0 | 1;
  /** About how far a rare event of the model moves a sample's value, however small the values that are seen. */
  leap?: number;
  /** It is known for certain, so even a value of 0 has an interval. */
  settled?: boolean;
  /** How skewed the replicates may be, for a heavy tail. A few of them cannot show it. */
  skewness?(samples: number, settings: Settings): number;
  lastStratum?(samples: number, settings: Settings): LastStratum | undefined;
  notes?(samples: number, settings: Settings): Note[];
}

/**
 * To first order, a quantile measure errs as the mean of a function of the samples does. This gives that function for one
 * sample of some tail results. It is 0 for a loss that is not beyond the quantile.
 */
export type Influence = (results: Float64Array[], sample: number) => number;

/** The law of the one sample that evenly spread points put furthest out. It can make most of a replicate's error. */
export interface LastStratum {
  skewness: number;
  /** As a multiple of a plain sample's variance, if every sample paid. */
  variance: number;
}

/**
 * A smooth stand-in for an output as a function of the Brownian levels, positive where the output is. Drifts and
 * directions are tuned on it; a poor guide costs variance, never bias. It fills `gradient` if one is passed.
 */
export type Guide = (levels: Float64Array, gradient?: Float64Array) => number;

/** The columns are correlated standard Brownian motions at `times`, which are positive and increasing. */
export interface BrownianDriver {
  kind: 'brownian';
  times: Float64Array;
  /** The lower-triangular factor of the correlation, row by row. */
  factor: Float64Array;
  /** How much each motion matters, such as its volatility. Principal components are those of the scaled motions. */
  scales: Float64Array;
  /** Without one, no method can aim at an output: there is no drift, stratified direction or `lt`. */
  guide?(output: number): Guide;
  /** The separate ways in which an output comes to pay, where `guide` blurs them. On a way, all its guides are positive. */
  waysIn?(output: number): Guide[][];
  /** The guides only resemble the problem, so nothing can be integrated along them. */
  guidesAreRough?: boolean;
  /** The output is large in other places than the guides say too, so a drift must leave some samples alone. */
  guidesMiss?: boolean;
  /** Rare paths carry the value, so samples without a drift do not show their own error. */
  needsDrift?: boolean;
  /** Why a drift cannot be tuned on the guide, if it cannot. */
  whyNoDrift?: string;
}

/** Runs a small simulation with random points on the run's back end, and gives every sample's weight and results, view after view. */
export type Pilot = (samples: number, tuning: unknown) => Promise<{ results: Float64Array[]; weights: Float64Array }>;

/** The columns are the normal scores of copula samples, so both tails keep their precision. */
export interface CopulaDriver {
  kind: 'copula';
  /** The samplers that it has, the default first. */
  samplers: readonly Sampler[];
  /** The outputs often rest on the far tail of one sample, so `"auto"` tries `stratify`. */
  tailDecides?: boolean;
  /** Why `lhsd` cannot follow tail sampling, if it cannot. */
  whyNoRankedTail?: string;
  /** Tunes `importance` or `stratify`. The tuning is plain data, and is handed back to `source`. */
  tune(
    settings: Settings,
    samples: number,
    pilot: Pilot,
    outputs: Output[],
  ): Promise<{ tuning: unknown; notes: Note[] }>;
  source(settings: Settings, samples: number, tuning: unknown): Source;
}

/** The columns are the coordinates themselves, as uniforms or as standard normals. */
export interface IndependentDriver {
  kind: 'independent';
  steps: number;
  width: number;
  margin: 'uniform' | 'normal';
}

export type Driver = BrownianDriver | CopulaDriver | IndependentDriver;

/** Some inputs of a problem, each by its number, and how far it is moved. */
export type Shift = [input: number, by: number][];

/** The inputs of a first or a second derivative. */
export type Derivative = number[];

/** The derivatives that a problem asks for. */
export interface Sensitivities {
  /** How many of the leading outputs have them. */
  outputs: number;
  rows: { name: string; inputs: Derivative }[];
  /** Whether the kernel can give a derivative itself. The rest are differences. */
  inKernel(derivative: Derivative, preintegrated: boolean): boolean;
  /** Whether the kernel can give it for a smoothed version of the problem, which spreads each jump over some width. */
  smoothed(derivative: Derivative): boolean;
  /** The widest that is worth trying. */
  widestSmoothing: number;
  /** How many first derivatives one kernel has room for. A second one counts twice. */
  capacity(preintegrated: boolean): number;
  /** The move of an input over which an output changes shape. */
  scaleOf(input: number, output: number): number;
  /** The farthest that a difference may move an input. */
  reachOf(input: number): number;
  /** What drives the problem under a shift. Throws a `ScenarioError` if the shifted problem is impossible. */
  driverAt(shift: Shift): Driver;
}

export interface EvaluatorOptions {
  control?: Control;
  view?: View;
  /** Preintegrate the standard normal that moves each level by this much, and that the columns then leave out. */
  loadings?: Float64Array;
  /**
   * Under centred LHSD a column takes only these values, times its deviation, so a dear function of it can be listed
   * by rank. The kernel then has the ranks of `row` in `rowRanks`.
   */
  rankQuantiles?: Float64Array;
  /** Samples carry likelihood ratios. */
  weighted?: boolean;
  /** Evaluate the problem with some inputs moved, on the paths of the problem itself. */
  shift?: Shift;
  /** Each adds a result for every output that has derivatives, after those of the outputs and of the derivatives before it. */
  derivatives?: Derivative[];
  /** Those derivatives are of the version that is smoothed over this width. */
  smoothing?: number;
  /** Evaluate the problem with the time steps of this many levels below, on the paths of the problem itself. */
  coarser?: number;
  /** For early exercise: the fitted rule, and the branches that the samples are, if they are not whole paths. */
  rule?: unknown;
  branches?: Branches;
}

/** The time steps of a problem whose paths are not exact. Each level halves the steps of the one below. */
export interface TimeSteps {
  /** The problem's own level, which is 0 as it is set up, and those that there are. */
  level: number;
  coarsest: number;
  finest: number;
  /** The user has set the steps, so the finest level is 0. */
  byHand: boolean;
  stepsAt(level: number): number;
  at(level: number): Problem;
}

/** A problem, checked and ready to plan. Setting one up is cheap, or is remembered; `evaluator` and `source` do the heavy work. */
export interface Problem {
  driver: Driver;
  outputs: Output[];
  sensitivities?: Sensitivities;
  timeSteps?: TimeSteps;
  exercise?: Exercise;
  /** Why a control variate is not available, or nothing if it is. A problem without this has none. */
  whyNoControl?(control: Control): string | undefined;
  /** Why preintegration along `loadings` is not possible, or nothing if it is. A problem without this has none. */
  whyNoPreintegration?(loadings?: Float64Array): string | undefined;
  /** One that takes long to set up comes in steps. */
  evaluator(options: EvaluatorOptions): Evaluator | Steps<Evaluator>;
  /** For a problem with assets: what defines `fn movePrices(step: u32)`, which reads `row` and sets `price`. */
  prices?: { assets: number; shader(): ShaderPart[] };
  /** Where a `check` has skipped slow work: does that work, and remembers it for the next set-up. */
  skippedWork?(): Steps<void>;
}

/** About how many times larger an output is than one of its derivatives, and so are their errors. */
export function scaleOf({ sensitivities }: Problem, derivative: Derivative, output: number): number {
  return derivative.reduce((product, input) => product * sensitivities!.scaleOf(input, output), 1);
}

/** The views of a problem's outputs. Without any, that is one which is undefined. */
export function viewsOf({ outputs }: Problem): (View | undefined)[] {
  return [...new Set(outputs.map(({ view }) => view))];
}

/** A problem that is set up for a `check` skips slow work that cannot fail. It can run only if it has no `skippedWork`. */
export type Purpose = 'check' | void;

export const defineProblem = definer<Problem, Purpose>();
