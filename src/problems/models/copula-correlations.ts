import type { Copula } from '../../copulas/copula.ts';
import { pairsOf } from '../../math/matrix.ts';
import type { Input } from '../market/inputs.ts';
import type { Model } from './model.ts';

/** The correlations of a model's `copula`, where that is Gaussian or t and joins all its moves. */
export function copulaCorrelations(
  given: { type: string },
  { dimension, tau }: Copula,
  otherCopula: unknown,
): ReturnType<Required<Model>['correlations']> {
  if (otherCopula || !['gaussian', 't'].includes(given.type)) return undefined;
  const indices = [...Array(dimension).keys()];
  const rows = indices.map((i) => indices.map((j) => (i === j ? 1 : Math.sin((Math.PI / 2) * tau(i, j)))));
  const inputs = pairsOf(dimension).map(([i, j]): Input => ({
    kind: 'correlation',
    assets: [i, j],
    value: rows[i][j],
    moved(model, by) {
      const moved = rows[i][j] + by;
      const correlation = rows.with(i, rows[i].with(j, moved)).with(j, rows[j].with(i, moved));
      return { ...model, copula: { ...given, tau: undefined, spearman: undefined, correlation } };
    },
  }));
  return { matrix: Float64Array.from(rows.flat()), inputs };
}
