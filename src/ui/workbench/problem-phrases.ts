import { counted } from '../../io/counted.ts';
import type { FullScenario } from '../../scenario/schema.ts';
import { Field } from '../form/field.ts';
import type { Schema } from '../form/schema.ts';
import { rounded } from '../kit/number-text.ts';
import { problemTitle } from '../kit/scenario-title.ts';
import { yearsOf } from '../kit/time-text.ts';

/** The problem in a few phrases. For an option they say whether today's spot is a fixing. */
export function problemPhrases(scenario: FullScenario, schema: Schema = {}): string[] {
  const { problem } = scenario;
  const title = problemTitle(scenario);
  const typeOf = (key: string): string | undefined =>
    Field.reading(scenario, schema).child('problem').child(key).branch?.title;
  if (problem.type === 'risk') return [title, `copula: ${typeOf('copula') ?? problem.copula.type}`];
  if (problem.type !== 'option') return [title];
  const { payoff, model, valuationDate } = problem;
  const { times, maturity = times?.at(-1) ?? 0, dates = times?.length ?? 1 } = payoff;
  const term =
    typeof maturity === 'string' ? `to ${maturity}` : `${rounded(maturity, 4)} ${maturity === 1 ? 'year' : 'years'}`;
  return [
    title,
    ...(model.type === 'gbm' ? [] : [typeOf('model') ?? model.type]),
    valuationDate ? `from ${valuationDate}${typeof maturity === 'string' ? '' : ','} ${term}` : term,
    `${counted(dates, 'fixing')}, today's spot ${yearsOf(times?.[0], valuationDate) === 0 ? 'counted' : 'not counted'}`,
  ];
}
