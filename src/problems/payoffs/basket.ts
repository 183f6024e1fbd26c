/** The parts that payoffs on a weighted basket share. */
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { unitsOf, type Fixings } from './contract-fields.ts';
import type { LinearForm, Payoff } from './payoff.ts';

export interface Basket {
  units: number[];
  /** Its value at the spots. */
  today: number;
  /** The size of its largest term at the spots, or 1 if all are 0. */
  largestTerm: number;
  /** Defines `fn basket() -> f32`. */
  shader: ShaderPart;
  /** A weighted sum of the basket over the dates. */
  over(dateWeight: (date: number) => number, constant?: number): LinearForm;
  /** The basket at the last date. */
  last(): LinearForm;
}

export function setUpBasket(weights: number[] | undefined, { assets, times }: Fixings, fallback?: number): Basket {
  const dates = times.length;
  const units = unitsOf(weights, assets.length, fallback);
  const over: Basket['over'] = (dateWeight, constant = 0) => ({
    units: Float64Array.from(
      { length: dates * units.length },
      (_, at) => dateWeight(Math.floor(at / units.length)) * units[at % units.length],
    ),
    constant,
  });
  return {
    units,
    today: assets.reduce((total, { spot }, asset) => total + units[asset] * spot, 0),
    largestTerm: Math.max(...assets.map(({ spot }, asset) => Math.abs(units[asset]) * spot)) || 1,
    shader: { files: ['problems/payoffs/basket'], vectors: { basketUnits: units } },
    over,
    last: () => over((date) => (date === dates - 1 ? 1 : 0)),
  };
}

export interface Exercise extends Required<Pick<Payoff, 'outputs' | 'exercise'>> {
  /**
   * Defines `exerciseSign` and `fn moneyness(value: f32, output: u32) -> f32`, which is sign x (value - strike). Values
   * may be measured from `origin`, which saves digits.
   */
  shader(origin?: number): ShaderPart;
}

export function setUpExercise(right: 'call' | 'put', strikes: number[]): Exercise {
  const sign = right === 'call' ? 1 : -1;
  return {
    outputs: strikes.map((strike) => `${right} ${strike}`),
    exercise: { sign, strikes },
    shader: (origin = 0) => ({
      files: ['problems/payoffs/exercise'],
      scalars: { exerciseSign: sign },
      tables: { exerciseStrike: strikes.map((strike) => strike - origin) },
    }),
  };
}
