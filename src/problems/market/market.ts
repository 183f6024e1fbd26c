import type { ShaderPart } from '../../compiler/shader-part.ts';
import { ScenarioError } from '../../pipeline/errors.ts';

/** A number that a Greek differentiates by. */
export interface Input {
  kind: 'spot' | 'volatility' | 'rate' | 'dividend' | 'time' | 'correlation';
  /** The assets that it belongs to: none, one or a pair. */
  assets: number[];
  /** Where the user typed it: the way from the scenario's `model`, such as `['assets', 2, 'sigma']`. */
  field?: (string | number)[];
  value: number;
  /** For one that is no single field: the model's parameters with it moved. */
  moved?(model: object, by: number): object;
}

/** An input for this field of each asset. */
export function assetInputs<Field extends string>(
  kind: Input['kind'],
  assets: Record<Field, number>[],
  field: Field,
): Input[] {
  return assets.map((own, asset) => ({ kind, assets: [asset], field: ['assets', asset, field], value: own[field] }));
}

/** What is known today, whatever the model. Times are in years. Nothing else derives these from rates and dividends. */
export interface Market {
  assets: { name?: string; spot: number }[];
  discount(time: number): number;
  forward(asset: number, time: number): number;
  /** The continuously compounded rate from today to a time. */
  zeroRate(time: number): number;
  inputs: Input[];
  /** Where a Greek has moved this market, the one that was quoted. A payoff takes its terms and today's decisions from it. */
  quoted?: Market;
  /**
   * Defines `fn forwardGrowth(step: u32, asset: u32) -> f32`: log(forward / spot) at `times[step]`, plus that time
   * times a model's own drift for the asset. Taking the two together saves a kernel an operation at every step.
   */
  shader(times: Float64Array, drifts: number[]): ShaderPart;
}

/** A scenario keeps the market's fields in its `model`. */
interface Quotes {
  rate: number;
  assets: { name?: string; spot: number; dividend: number }[];
}

/** Keeps forwards and discount factors within e^20 of 1, and so prices within the range of float32. */
const LARGEST_GROWTH = 20;

/** A market with one rate, and one dividend yield for each asset. */
export function flatMarket({ rate, assets }: Quotes): Market {
  const carries = assets.map(({ dividend }) => rate - dividend);
  return {
    assets: assets.map(({ name, spot }) => ({ name, spot })),
    discount: (time) => Math.exp(-rate * time),
    forward: (asset, time) => assets[asset].spot * Math.exp(carries[asset] * time),
    zeroRate: () => rate,
    inputs: [
      ...assetInputs('spot', assets, 'spot'),
      ...assetInputs('dividend', assets, 'dividend'),
      { kind: 'rate', assets: [], field: ['rate'], value: rate },
    ],
    shader: (times, drifts) => ({
      files: ['problems/market'],
      vectors: { growthRate: carries.map((carry, asset) => carry + drifts[asset]) },
      tables: { stepTime: times },
    }),
  };
}

/** Refuses a market whose forwards or discount factor at a maturity are out of range. */
export function checkRange({ assets, discount, forward }: Market, maturity: number): void {
  const factors = [discount(maturity), ...assets.map(({ spot }, asset) => forward(asset, maturity) / spot)];
  const growth = Math.max(...factors.map((factor) => Math.abs(Math.log(factor))));
  // The logarithm may be a rounding above a growth that is exactly at the limit.
  if (growth > LARGEST_GROWTH * (1 + 1e-12)) {
    const reason = `with the dividends it compounds to e^${growth.toFixed(1)} over ${maturity} years`;
    throw new ScenarioError('rate', `${reason}; the limit is e^${LARGEST_GROWTH}`);
  }
}
