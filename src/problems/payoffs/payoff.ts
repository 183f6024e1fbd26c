import { definer } from '../../pipeline/component.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { Market } from '../market/market.ts';

/** A quantity that is linear in the prices: constant + the sum of units[date x assets + asset] x price. */
export interface LinearForm {
  units: Float64Array;
  constant: number;
}

/** scale x exp(the sum of exponents x growth), over all dates and assets. */
export interface GeometricMean {
  exponents: LinearForm;
  scale: number;
}

/** How far a form is above a level, or below it for a `side` of -1. */
export function beyond({ units, constant }: LinearForm, side: number, level: number): LinearForm {
  return { units: units.map((entry) => side * entry), constant: side * (constant - level) };
}

/**
 * A product: it declares its dates, sees the prices at them, and pays amounts on them. It knows nothing of the model.
 *
 * In WGSL it defines `fn payoffObserve(date: u32)`, called at each date in order from date 0, and
 * `fn payoffValue(output: u32) -> f32`, the amount paid on the last. Only `carried` arrays survive between calls. It
 * may read `ASSETS`, `dateCount`, `price[asset]`, `growth[asset]`, which is log(price / spot), and `spot(asset)`.
 */
export interface Payoff {
  /** Its dates, in years and increasing. If the first is 0, today's spot counts. */
  times: number[];
  outputs: string[];
  /** Which outputs are amounts to discount, where not all are. */
  discounted?: boolean[];
  /** How many of the leading outputs have Greeks, where not all do. */
  withGreeks?: number;
  /** It also pays on earlier dates, by calling `pay(date, output, amount)` or by its own use of `discountAt(date)`. */
  paysEarly?: boolean;
  /**
   * It is also watched at every instant, and defines `fn payoffWatch(step: u32)`; shaders/problems/option/watch.wgsl has
   * what that may call. It is `exact` if a bridge between its dates tells it all that it needs of a lognormal price.
   */
  watch?: { exact: boolean; drawsExtreme?: boolean };
  /**
   * Its holder may exercise at any later date, and also at the first, which is today, if `mayToday`. `payoffObserve`
   * and `payoffValue` then come from the option's exercise rule. The underlying is the sum of units x prices for a
   * `side` of 0, their highest for 1, and their lowest for -1.
   */
  earlyExercise?: { side: number; units: number[]; today: number; mayToday: boolean };
  /** It does not grow with the prices. */
  bounded?: boolean;
  /** What the strike is compared with or, failing that, a linear stand-in. Controls and drifts are built on it. */
  underlying: LinearForm;
  /** The side of each strike that pays, 1 for a call and -1 for a put. Absent where there is no such thing. */
  exercise?: { sign: 1 | -1; strikes: number[] };
  /**
   * Set if the payoff is exactly a ramp or a step in sign x (underlying - strike), or a ramp in the underlying's
   * geometric counterpart. That allows preintegration.
   */
  shape?: { kind: 'ramp' } | { kind: 'geometric'; mean: GeometricMean } | { kind: 'step'; cash: number };
  /**
   * The ways in which an output comes to pay, where that is not just by `underlying` passing the strike. A way is some
   * forms that are all positive. Importance sampling sends samples along each.
   */
  waysIn?(output: number): LinearForm[][];
  /** The payoff is continuous in the prices, so its Greeks are the means of its derivatives along the paths. */
  continuous?: boolean;
  /**
   * For one that jumps: defines `softObserve` and `softValue`, like its own two functions but continuous in the prices.
   * They spread each jump over a move of about `softWidth(date)` in one log price. Any such version gives right Greeks.
   */
  softened?(): ShaderPart[];
  /** Whether that version becomes the payoff itself as the widths fall to 0. It does if this is left out. */
  softensExactly?(): boolean;
  /** For one that jumps, on one asset: about where, as log(price / spot). It lowers the variance of vega. */
  jumpLevels?(): number[];
  /**
   * The inputs that it reads directly, besides future prices and today's decisions. The default is the spots if today
   * is a fixing, and otherwise none.
   */
  reads?: ('spot' | 'rate' | 'time')[];
  /** What it pays is known already, for all its outputs or for each. */
  settled?: boolean | boolean[];
  notes?: string[];
  /** The size of the numbers whose rounding reaches the payoff, where it is not that of the underlying. */
  magnitude?(output: number): number;
  /** The field to blame for a value that is not finite; see `Evaluator`. */
  guardedField?: string;
  shader(): ShaderPart[];
}

/** Every payoff's parameters include `scheduleFields`. */
export const definePayoff = definer<Payoff, Market>();
