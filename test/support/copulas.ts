import { copulas } from '../../src/copulas/index.ts';
import { copulaSource } from '../../src/copulas/source.ts';
import { normalCdf } from '../../src/math/normal.ts';
import { columnsAt } from './stages.ts';

export function makeCopula(parameters: object, dimension: number) {
  return copulas.setUp(copulas.schema.parse(parameters), dimension);
}

/** The float64 scores that each of these lists of coordinates gives. */
export function scoresAt(copula: ReturnType<typeof makeCopula>, sampler, points: number[][]) {
  return columnsAt(copulaSource({ copula }, { points: 'random', sampler }, 1), points);
}

export function toUniforms(scores: ArrayLike<number>) {
  return Float64Array.from(scores, (score) => normalCdf(score));
}

/** The weighted share of samples that lie below `corner` in every column. */
export function empiricalCopula(columns: Float64Array[], corner: number[], weights?: ArrayLike<number>) {
  let total = 0;
  for (let i = 0; i < columns[0].length; i++) {
    if (columns.every((column, j) => column[i] <= corner[j])) total += weights?.[i] ?? 1;
  }
  return total / columns[0].length;
}

const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const product = (values: number[]) => values.reduce((total, value) => total * value, 1);

/** The distribution functions as textbooks print them, which is good enough for moderate parameters. */
export const textbook: Record<string, (u: number[], parameter: number) => number> = {
  independent: product,
  clayton: (u, theta) => Math.max(sum(u.map((x) => x ** -theta - 1)) + 1, 0) ** (-1 / theta),
  gumbel: (u, theta) => Math.exp(-(sum(u.map((x) => (-Math.log(x)) ** theta)) ** (1 / theta))),
  frank: (u, theta) =>
    -Math.log(1 + product(u.map((x) => Math.exp(-theta * x) - 1)) / (Math.exp(-theta) - 1) ** (u.length - 1)) / theta,
  joe: (u, theta) => 1 - (1 - product(u.map((x) => 1 - (1 - x) ** theta))) ** (1 / theta),
  amh: (u, theta) => (1 - theta) / (product(u.map((x) => (1 - theta * (1 - x)) / x)) - theta),
  fgm: (u, alpha) => product(u) * (1 + alpha * product(u.map((x) => 1 - x))),
  'amh-product': (u, alpha) => product(u) / (1 - alpha * product(u.map((x) => 1 - x))),
};

/** A problem whose columns are the scores of this copula. */
export function copulaProblem(copula: object, dimension: number) {
  return { type: 'risk', margins: Array(dimension).fill({ type: 'uniform' }), copula, measures: [{ type: 'mean' }] };
}
