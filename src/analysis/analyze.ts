import { integrandOf, originAfter, type AnalysisOptions, type Subject } from './integrand.ts';
import { partOf } from '../math/pace.ts';
import { regressionReport, type RegressionReport } from './regression-report.ts';
import { checkAnalysis, type AnalysisRequest } from './request.ts';
import { groupsOf, sobolIndices, type Sensitivity } from './sensitivity.ts';

export type SensitivityReport = Subject & Sensitivity;

export interface Analysis extends RegressionReport {
  /** Null if the request skipped it. */
  sensitivity: Sensitivity | null;
}

/** The default budget, in coordinates over all evaluations. It takes some seconds without a GPU. */
const MOST_COORDINATES = 2 ** 28;
/** Evaluations of a replicate besides one for each group. */
const OTHER_EVALUATIONS = 24;
/** The part of the progress that the regression takes when the Sobol indices follow it. */
const REGRESSION_PART = 0.3;

/** The Sobol indices and effective dimensions of a scenario's problem. */
export async function sensitivityReport(
  scenario: unknown,
  input: AnalysisRequest = {},
  options: AnalysisOptions = {},
): Promise<SensitivityReport> {
  const request = checkAnalysis(input);
  const integrand = integrandOf(scenario, request, options);
  const { dimensions, replicates } = integrand.subject;
  const singles = request.indices || (dimensions <= 100 ? dimensions : 32);
  const evaluations = replicates * (groupsOf(dimensions, singles).length + OTHER_EVALUATIONS);
  const samples =
    request.samples ?? integrand.samplesUpTo(Math.min(2 ** 16, MOST_COORDINATES / (evaluations * dimensions)));
  const sensitivity = await sobolIndices(integrand, { samples, replicates, singles, share: request.share }, options);
  return { ...integrand.subject, ...sensitivity };
}

/**
 * Where the variance of a scenario's problem sits: its quasi-regression, its Sobol indices and its effective
 * dimensions. Bad input is a `ScenarioError` that names a field of the scenario or of the request.
 */
export async function analyze(
  scenario: unknown,
  request: AnalysisRequest = {},
  options: AnalysisOptions = {},
): Promise<Analysis> {
  const skipped = request.indices === 0;
  const regression = await regressionReport(scenario, request, partOf(options, 0, skipped ? 1 : REGRESSION_PART));
  if (skipped) return { ...regression, sensitivity: null };
  const report = await sensitivityReport(scenario, request, partOf(options, REGRESSION_PART, 1));
  const { samples, indices, additiveShare, meanDimension, effectiveDimension } = report;
  return {
    ...regression,
    ...originAfter(regression, report),
    sensitivity: { samples, indices, additiveShare, meanDimension, effectiveDimension },
  };
}
