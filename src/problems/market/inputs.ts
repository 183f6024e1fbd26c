/** The numbers of a scenario that Greeks differentiate by. */
import type { Calendar } from './dates.ts';
import type { Curve } from './term-structure.ts';

/** The keys that lead from the scenario's `model` to a field, such as `['assets', 2, 'sigma']`. */
export type FieldPath = (string | number)[];

export interface Input {
  kind: 'spot' | 'volatility' | 'rate' | 'dividend' | 'time' | 'correlation';
  /** The assets that it belongs to: none, one or a pair. */
  assets: number[];
  /** Where the user typed it. Where that is a list or a table, all its numbers move together. */
  field?: FieldPath;
  value: number;
  /** For one point of a curve or a surface: what its row's name ends in. */
  point?: string;
  /** The farthest that it may move, where that is less than its kind allows. */
  reach?: number;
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

/** The whole of a curve, and then each of its points. */
export function curveInputs(kind: Input['kind'], assets: number[], field: FieldPath, curve: Curve): Input[] {
  if (typeof curve === 'number') return [{ kind, assets, field, value: curve }];
  const { times, values } = curve;
  return [
    { kind, assets, field: [...field, 'values'], value: Math.min(...values) },
    ...values.map((value, at) => ({ kind, assets, field: [...field, 'values', at], value, point: `at ${times[at]}` })),
  ];
}

/** The same for implied volatilities, which may move only so far that the total variance still rises. */
export function volatilityInputs(asset: number, curve: Curve, calendar: Calendar): Input[] {
  const inputs = curveInputs('volatility', [asset], ['assets', asset, 'volatility'], curve);
  if (typeof curve === 'number') return inputs;
  const roots = calendar.schedule(curve.times, '').map(Math.sqrt);
  const deviations = [0, ...roots.map((root, at) => root * curve.values[at]), Infinity];
  const reaches = roots.map((root, at) => {
    const room = Math.min(deviations[at + 1] - deviations[at], deviations[at + 2] - deviations[at + 1]);
    return root === 0 ? 1 : Math.max(room, 0) / root / 2;
  });
  return inputs.map((input, at) => ({ ...input, reach: at === 0 ? Math.min(...reaches) : reaches[at - 1] }));
}
