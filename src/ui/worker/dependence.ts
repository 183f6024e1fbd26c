/** In the worker: what the form asks about correlations and copulas. */
import { converted } from '../../copulas/convert.ts';
import { readCorrelation, repairCorrelation } from '../../io/correlation/index.ts';

export { converted, readCorrelation };

export interface NearestRequest {
  /** A model or a copula. */
  owner: { type: string } & Record<string, unknown>;
  /** Its field that holds the matrix. */
  key: string;
}

/** The nearest valid matrix. For rank correlations it is nearest in the correlations that they stand for. */
export function nearestMatrix({ owner, key }: NearestRequest): number[][] | undefined {
  if (key === 'correlation') return repairCorrelation(owner[key] as number[][])?.matrix;
  const correlation = repairCorrelation(converted(owner, key, 'correlation') as number[][])?.matrix;
  return correlation && (converted({ ...owner, [key]: undefined, correlation }, 'correlation', key) as number[][]);
}
