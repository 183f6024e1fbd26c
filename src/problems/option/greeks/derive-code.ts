/** The WGSL that asks the compiler for an option's derivatives. */
import type { Input } from '../../market/inputs.ts';
import type { Estimator } from './estimators.ts';

/** A derivative by one or two inputs, each with the number of its direction in the kernel. */
export interface Wanted {
  inputs: Input[];
  directions: number[];
  estimator: Estimator;
  controlled: boolean;
  /** For a vega that is split, the directions of the spot and the dividend; see `Pivot`. */
  pivoted?: number[];
}

function expressionOf({ inputs, directions: [d, e], estimator, pivoted = [] }: Wanted): string {
  if (estimator === 'pathwise')
    return e === undefined ? `slope(value, ${d}u)` : `secondSlope(slope(value, ${d}u), ${e}u)`;
  if (estimator === 'smoothed') return `slope(smoothed, ${d}u)`;
  if (e !== undefined) {
    const [i, j] = inputs.map(({ assets }) => assets[0]);
    return `scoredCurvature(${i}u, ${j}u, vec2f(slope(parts.x, ${d}u), slope(parts.x, ${e}u)), value - parts.x)`;
  }
  if (!['volatility', 'correlation'].includes(inputs[0].kind)) return `slope(soft, ${d}u)`;
  return [
    `slope(fine, ${d}u)`,
    ...pivoted.map((direction, at) => `pivotMove(${at}u) * slope(soft - fine, ${direction}u)`),
  ].join(' + ');
}

const SHARED: Record<Estimator, string[]> = {
  pathwise: [],
  smoothed: ['let smoothed = discountOf(output) * softValue(output);'],
  likelihood: [
    'let parts = softParts(output, value);',
    'let soft = parts.x + scored(output, value - parts.x);',
    'let fine = parts.y + scored(output, value - parts.y);',
  ],
};

/** Defines `fn derive(output: u32, value: f32, control: f32)`, which sets the results of an output's derivatives. */
export function deriveCode(wanted: Wanted[]): string {
  const lines = wanted.flatMap((one, at) => [
    `result[OUTPUTS + ${at}u * WITH_GREEKS + output] = ${expressionOf(one)};`,
    ...(one.controlled
      ? [`result[MEANS + OUTPUTS + ${at}u * WITH_GREEKS + output] = slope(control, ${one.directions[0]}u);`]
      : []),
  ]);
  const shared = [...new Set(wanted.flatMap(({ estimator }) => SHARED[estimator]))];
  return `fn derive(output: u32, value: f32, control: f32) {\n${[...shared, ...lines].join('\n')}\n}`;
}
