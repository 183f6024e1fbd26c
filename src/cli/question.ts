import type { Question } from '../io/read/ambiguity.ts';
import { ScenarioError } from '../pipeline/errors.ts';

/** A value as it is typed in a shell. */
function typed(value: Question['choices'][number]['value']): string {
  const text = String(value);
  return /^[\p{L}\p{M}\d_.,:/+-]+$/u.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** More choices than this follow their option once, without their meanings. */
const MOST_EXPLAINED = 6;

/** Ends a fault of a file with the option that answers its question. */
export function withAnswers(
  { field, reason }: ScenarioError,
  { option, choices, overrules }: Question<string>,
): ScenarioError {
  const flag = `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
  const explained = choices.map(({ value, meaning }) => {
    const gloss = meaning.startsWith(`${value}, `) ? meaning.slice(`${value}, `.length) : meaning;
    return `${flag} ${typed(value)}${gloss === value ? '' : ` (${gloss})`}`;
  });
  const isBare = choices.length > MOST_EXPLAINED && choices.every(({ value, meaning }) => value === meaning);
  const answers = isBare
    ? `${flag} with one of ${choices.map(({ value }) => typed(value)).join(', ')}`
    : explained.join(' or ') || flag;
  return new ScenarioError(field, `${reason}. ${overrules ? 'If that is wrong, add' : 'Add'} ${answers}.`);
}

/** A fault of one of these fields, which are options of the command, under that option's flag. Any other stays as it is. */
export function underFlag(error: unknown, fields: string[]): unknown {
  const isOfOption = error instanceof ScenarioError && fields.includes(error.field);
  return isOfOption ? new ScenarioError(`--${error.field}`, error.reason) : error;
}
