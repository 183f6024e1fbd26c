/** A paper's problems with their reference values, and whether an estimate agrees with one. */
import type { Row } from '../engine/results/result.ts';
import { studentFactor } from '../math/student.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { quoted, suggestion } from '../pipeline/fields.ts';
import type { Paper } from './format.ts';

export interface Reference {
  value: number;
  error: number;
}

/** The problem that an entry names in `field`, and the reference of each output if the paper has any. */
export function namedProblem(
  paper: Paper,
  name: string,
  field: string,
): { problem: object; references?: (Reference | undefined)[] } {
  const known = Object.keys(paper.problems);
  if (!known.includes(name)) {
    const hint = known.length > 0 ? suggestion(name, known) : 'the paper lists no problems';
    throw new ScenarioError(field, `${quoted(name)} is unknown; ${hint}`);
  }
  const { problem, values, standardErrors } = paper.problems[name];
  if (values && standardErrors && standardErrors.length !== values.length) {
    throw new ScenarioError(
      field,
      `has ${standardErrors.length} standard errors for ${values.length} reference values`,
    );
  }
  return {
    problem: problem as object,
    references: values?.map((value, i) => (value === null ? undefined : { value, error: standardErrors?.[i] ?? 0 })),
  };
}

/** With fewer replicates Student's tail is so wide that any estimate would agree. */
const FEWEST_CHECKED = 6;

/**
 * Whether an estimate is within four combined standard errors of its reference, and float32's share of it. Few
 * replicates give only a rough error, so the estimate's four are widened to the same tail of Student's law.
 */
export function agrees({ estimate, standardError, replicates }: Row, { value, error }: Reference): boolean | undefined {
  if (standardError === null || replicates < FEWEST_CHECKED) return undefined;
  const allowed = Math.hypot(studentFactor(replicates - 1, 4) * standardError, 4 * error);
  return Math.abs(estimate - value) <= allowed + 2e-6 * Math.abs(value);
}
