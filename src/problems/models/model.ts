import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { Motion } from '../../paths/construction.ts';
import { definer } from '../../pipeline/component.ts';
import type { Settings } from '../../pipeline/method.ts';
import type { CopulaDriver } from '../../pipeline/problem.ts';
import type { Note } from '../../pipeline/notes.ts';
import type { Input, Market } from '../market/market.ts';

export interface ModelContext {
  market: Market;
  /** The times at which the payoff needs prices: positive and increasing, in years. */
  fixings: Float64Array;
}

/** Brownian factors, as many as the model has `scales`. It reads their levels, or their moves since the last step. */
type BrownianFactors = Omit<Motion, 'times'> & { kind: 'brownian'; reads: 'levels' | 'increments' };

/**
 * How prices move about the market's forwards. In WGSL it defines `fn modelStep(step: u32)`, which sets
 * `growth[asset]` to log(price / spot). It reads a Brownian factor as `factor(j)`, and a copula's score as `row[j]`.
 * The option declares `ASSETS`, `growth` and `factor`.
 */
export interface Model {
  /** The ends of its steps. They are the fixings and any times that it needs between them. */
  times: Float64Array;
  driver: BrownianFactors | CopulaDriver;
  /**
   * Declares that log(price / forward) is exactly volatility x level - volatility^2 t / 2, with one Brownian factor
   * for each asset and a step for each fixing. The geometric control, preintegration and every method that aims at a
   * strike rest on that, and are refused without it.
   */
  lognormal?: { volatilities: number[]; motion: Motion };
  /** About how much each log price deviates in a year. It sizes the steps of Greeks and decides notes, never a value. */
  typicalVolatilities: number[];
  /** Its own numbers that Greeks differentiate by. The market has the rest. */
  inputs: Input[];
  /** The same for the correlation of each pair of assets, with their matrix, unless its prices are lognormal. */
  correlations?(): { matrix: Float64Array; inputs: Input[] } | undefined;
  notes?(settings: Settings): Note[];
  /** See `EvaluatorOptions` for `rankQuantiles`. */
  shader(rankQuantiles?: Float64Array): ShaderPart[];
}

export const defineModel = definer<Model, ModelContext>();
