import type * as z from 'zod';
import { ScenarioError, within } from '../pipeline/errors.ts';
import { quoted, suggestion } from '../pipeline/fields.ts';
import type { Problem, Purpose } from '../pipeline/problem.ts';
import { problems } from '../problems/index.ts';
import { scenarioSchema, type FullScenario, type ProblemParameters } from './schema.ts';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  number: 'a finite number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

function wording(issue: z.core.$ZodRawIssue): string | undefined {
  const { input } = issue;
  if (input === undefined) return 'is missing';
  const counted = Array.isArray(input) ? 'entries' : typeof input === 'string' ? 'characters' : undefined;
  const subject = counted ? `has ${(input as string).length} ${counted}` : `${quoted(input)} is out of range`;
  switch (issue.code) {
    case 'invalid_type':
      return `expected ${KINDS[issue.expected] ?? issue.expected}, got ${quoted(input)}`;
    case 'too_big':
      return `${subject}; ${issue.inclusive ? 'the limit is' : 'it must be below'} ${issue.maximum}`;
    case 'too_small':
      return `${subject}; it ${counted ? 'needs' : 'must be'} ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}`;
    case 'invalid_value':
      return `${quoted(input)} is unknown; ${suggestion(input, issue.values.map(String))}`;
    default:
      return undefined;
  }
}

/** What a branch of a union wanted, if the input was of another kind altogether. */
function wantedKind([issue]: Issue[]): string | undefined {
  if (issue.path.length > 0) return undefined;
  if (issue.code === 'invalid_value') return issue.values.map(quoted).join(' or ');
  if (issue.code !== 'invalid_type' || (issue.expected === 'int' && typeof issue.input === 'number')) return undefined;
  return KINDS[issue.expected] ?? issue.expected;
}

function firstError(issues: Issue[], parents: PropertyKey[]): ScenarioError {
  // A misspelt key also leaves the real one missing; the misspelling is the more useful to hear of.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
  const path = [...parents, ...issue.path];
  let reason = issue.message;
  if (issue.code === 'unrecognized_keys') path.push(issue.keys[0].slice(0, 100));
  if (issue.code === 'invalid_union' && issue.errors.length > 0 && issue.input !== undefined) {
    const branch = issue.errors.find((errors) => wantedKind(errors) === undefined);
    if (branch) return firstError(branch, path);
    reason = `expected ${[...new Set(issue.errors.map(wantedKind))].join(' or ')}, got ${quoted(issue.input)}`;
  }
  const field = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  return new ScenarioError(field.replace(/^\./, '') || 'scenario', reason);
}

/** Checks input against a schema, and throws a `ScenarioError` for the first fault. `field` is where the input sits. */
export function parseWith<Output>(schema: z.ZodType<Output>, input: unknown, field?: string): Output {
  // Without jitless, zod compiles its parsers with eval, which the page's content security policy forbids.
  const parsed = schema.safeParse(input, { error: wording, reportInput: true, jitless: true });
  if (!parsed.success) throw firstError(parsed.error.issues, field ? [field] : []);
  return parsed.data;
}

export function parseProblem(input: unknown): ProblemParameters {
  return parseWith(problems.schema, input, 'problem');
}

export function setUpProblem(parameters: ProblemParameters, purpose?: Purpose): Problem {
  return within('problem', () => problems.setUp(parameters, purpose));
}

/** Checks a scenario's fields and fills in its defaults. The planner checks that its choices combine. */
export function parseScenario(input: unknown): FullScenario {
  const scenario = parseWith(scenarioSchema, input);
  if (scenario.timeLimit !== undefined && scenario.tolerance === undefined) {
    throw new ScenarioError('timeLimit', 'applies only to a run with a tolerance; set one, or remove this');
  }
  return scenario;
}
