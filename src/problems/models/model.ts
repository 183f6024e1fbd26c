import type { ShaderPart } from '../../compiler/shader-part.ts';
import { withIndependent } from '../../math/matrix.ts';
import type { Steps } from '../../math/pace.ts';
import type { Motion } from '../../paths/construction.ts';
import { definer } from '../../pipeline/component.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { CopulaDriver } from '../../pipeline/problem.ts';
import type { Note } from '../../pipeline/notes.ts';
import type { Input } from '../market/inputs.ts';
import type { Market } from '../market/market.ts';
import type { TermStructure } from '../market/term-structure.ts';

export interface ModelContext {
  market: Market;
  /** The times at which prices are needed, by the payoff or for a cash dividend: positive and increasing, in years. */
  fixings: Float64Array;
  /** How often a model with a `grid` halves its usual steps. A negative level doubles them. */
  level: number;
  /** The payoff is watched between the fixings too; see `Payoff`. Unless that is exact, the model must have a `grid`. */
  watch?: { exact: boolean };
  /** The option asks for vega. */
  withVega?: boolean;
  /** It may leave out work that only decides how it runs, such as a fit; see `skippedWork`. */
  checksOnly?: boolean;
  /** Where a Greek has moved some inputs: the model as it was quoted. It keeps its choices, such as its number of steps. */
  quoted?: Model;
  /** The model before the move. It is given only if the move is so small that a first-order update is enough. */
  near?: Model;
}

/** Brownian factors, as many as the model has `scales`. It reads their levels, or their moves since the last step. */
export type BrownianFactors = Omit<Motion, 'times'> & { kind: 'brownian'; reads: 'levels' | 'increments' };

/** The steps of a model whose paths are not exact; see time-grid.ts. */
export interface TimeGrid {
  /** The steps at level 0 between each two times that must be met. */
  counts: number[];
  byHand: boolean;
}

/** A time up to a fixing, and the weight that a log price's move over it has in a geometric mean. */
export type Period = Record<'length' | 'weight', number>;

/** The law of a geometric mean of a price over its forwards. */
export interface MeanLaw {
  /** Its prices are right to rounding. */
  isExact: boolean;
  /** The undiscounted call on `scale` times the mean, or the put for a `sign` of -1. */
  price(scale: number, strike: number, sign: number): number;
}

/**
 * How prices move about the market's forwards. In WGSL it defines `fn modelStep(step: u32)`, which sets
 * `growth[asset]` to log(price / spot) as if there were no cash dividends, and `volatility[asset]` to that of the
 * step, which is 0 for a price that only jumps. It reads a Brownian factor as `factor(j)`,
 * and a copula's score as `row[j]`. The option declares `ASSETS`, `growth` and `factor`.
 */
export interface Model {
  /** The ends of its steps. They are the fixings and any times that it needs between them. */
  times: Float64Array;
  /** Present if its steps have an error, which the engine then measures. */
  grid?: TimeGrid;
  driver: BrownianFactors | CopulaDriver;
  /**
   * About how far each log price moves with the factor of the same number, by step and then asset. Drifts and
   * directions are tuned on them, and are refused without them.
   */
  volatilities?: Float64Array;
  /**
   * Declares that the log prices move by exactly those volatilities, and that there are no other factors. The geometric
   * control, preintegration and likelihood ratios rest on that.
   */
  lognormal?: boolean;
  /** For one asset that is not lognormal: the law that the geometric control rests on. */
  meanLaw?(periods: Period[]): MeanLaw;
  /** Where its volatilities are not random: the exact drift that they give each quanto asset. */
  quantoDrifts?: TermStructure[];
  /** About how much each log price deviates in a year. It sizes the steps of Greeks and decides notes, never a value. */
  typicalVolatilities: number[];
  /** Its own numbers that Greeks differentiate by. The market has the rest. */
  inputs: Input[];
  /** The kinds of input whose derivatives along a path are wrong, or too wild to average. They take differences. */
  roughIn?: Input['kind'][];
  /** Where a price can jump: by about what share of itself. */
  leap?: number;
  /** The inputs for the correlation of each pair of assets, with their matrix, unless its factors are Brownian. */
  correlations?(): { matrix: Float64Array; inputs: Input[] } | undefined;
  /** `grows` says that the payoff may grow with a price. */
  notes?(settings: Settings, grows: boolean): Note[];
  /** Does the work that `checksOnly` leaves out, and remembers it. A model without this leaves none out. */
  skippedWork?(): Steps<void>;
  /** Does the slow work that models `near` this one share, and remembers it. */
  prepareSlopes?(): Steps<void>;
  /** See `EvaluatorOptions` for `rankQuantiles`. */
  shader(rankQuantiles?: Float64Array): ShaderPart[];
}

export const defineModel = definer<Model, ModelContext>();

/** The factor of the correlation of the first few Brownian motions, which are the assets'. */
export function leadingFactor({ factor, scales }: BrownianFactors, size: number): Float64Array {
  return new Float64Array(size * size).map(
    (_, cell) => factor[Math.floor(cell / size) * scales.length + (cell % size)],
  );
}

/** A model with a last Brownian factor that it does not read itself. */
export function withExtraFactor(model: Model): Model {
  const { driver } = model;
  if (driver.kind !== 'brownian') return model;
  const scales = Float64Array.of(...driver.scales, 0);
  return { ...model, driver: { ...driver, factor: withIndependent(driver.factor, 1), scales } };
}

export function infiniteVarianceNote(asset: number): Note {
  return {
    code: 'infinite-variance',
    message: `The price of asset ${asset + 1} has infinite variance, so the interval of a payoff that grows with it cannot be trusted.`,
  };
}
