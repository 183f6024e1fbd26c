/** A paper's problems with their reference values. */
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
