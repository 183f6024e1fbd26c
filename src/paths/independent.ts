import type { IndependentDriver } from '../pipeline/problem.ts';
import type { Source } from '../pipeline/stages.ts';

/** No dependence: each column is its coordinate, as a uniform or a standard normal. */
export function independentSource({ steps, width, margin }: IndependentDriver): Source {
  return {
    dimensions: steps * width,
    steps,
    width,
    margin,
    weighted: false,
    shader: () => [{ files: ['paths/independent'] }],
  };
}
