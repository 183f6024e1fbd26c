import { sensitivityReport, type SensitivityReport } from '../../../analysis/analyze.ts';
import { dependenceMap, type DependenceMap, type DependenceRequest } from '../../../analysis/dependence.ts';
import type { AnalysisOptions } from '../../../analysis/integrand.ts';
import { regressionReport, type RegressionReport } from '../../../analysis/regression-report.ts';
import type { AnalysisRequest } from '../../../analysis/request.ts';
import type { Scores } from '../../../lattice/ranking.ts';
import type { SearchRequest } from '../../../lattice/request.ts';
import { searchLattice, type SearchResult } from '../../../lattice/search.ts';
import { serve, type TaskContext } from '../../kit/serve.ts';
import type { BackendChoice } from '../../kit/view.ts';

export interface Question {
  scenario: unknown;
  request: AnalysisRequest;
  backend: BackendChoice;
}

export interface Searched {
  result: SearchResult;
  /** The competing generators up to n / 2, and their values. */
  field?: { generators: Uint32Array; values: Float64Array };
}

const PROGRESS_MILLISECONDS = 100;

function optionsOf({ signal, report }: TaskContext<number>, backend?: BackendChoice): AnalysisOptions {
  let last = 0;
  const onProgress = (fraction: number): void => {
    if (performance.now() - last < PROGRESS_MILLISECONDS) return;
    last = performance.now();
    report(fraction);
  };
  return { backend, signal, onProgress };
}

/** Choosing another generator to compare, or another subset, must not repeat a long search. */
let latest: { key: string; scores?: Scores } | undefined;

export const tasks = {
  async search(
    { request, regression }: { request: SearchRequest; regression?: RegressionReport },
    context: TaskContext<number>,
  ): Promise<Searched> {
    const key = JSON.stringify([{ ...request, compare: [], subsets: [] }, regression?.variance]);
    const kept = (latest = latest?.key === key ? latest : { key });
    const result = await searchLattice(request, {
      ...optionsOf(context),
      regression,
      scores: kept.scores,
      onScores: (scores) => (kept.scores = scores),
    });
    if (!kept.scores) return { result };
    const { cycle, scores, competes, offset, sign } = kept.scores;
    const generators = cycle.filter((_, place) => competes(place));
    const values = scores.filter((_, place) => competes(place)).map((score) => offset + sign * score);
    return { result, field: { generators, values } };
  },
  regression: ({ scenario, request, backend }: Question, context: TaskContext<number>): Promise<RegressionReport> =>
    regressionReport(scenario, request, optionsOf(context, backend)),
  sensitivity: ({ scenario, request, backend }: Question, context: TaskContext<number>): Promise<SensitivityReport> =>
    sensitivityReport(scenario, request, optionsOf(context, backend)),
  dependence: (
    { request, backend }: { request: DependenceRequest; backend: BackendChoice },
    context: TaskContext<number>,
  ): Promise<DependenceMap> => dependenceMap(request, optionsOf(context, backend)),
};

serve(tasks);
