import { Ambiguity } from '../io/read/ambiguity.ts';
import type { MarketOptions } from './choices.ts';

type Answer = string | { value: string | number; meaning: string };

/** A fault that an option settles, with the answers that the file suggests. */
export function ask(
  field: string,
  reason: string,
  option: keyof MarketOptions,
  answers: readonly Answer[] = [],
): Ambiguity<keyof MarketOptions> {
  const choices = answers.map((answer) => (typeof answer === 'string' ? { value: answer, meaning: answer } : answer));
  return new Ambiguity<keyof MarketOptions>(field, reason, { option, choices });
}
