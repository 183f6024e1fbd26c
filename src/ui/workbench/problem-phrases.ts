import { counted } from '../../io/counted.ts';
import type { FullScenario } from '../../scenario/schema.ts';
import { Field } from '../form/field.ts';
import type { Schema } from '../form/schema.ts';
import { rounded } from '../kit/number-text.ts';
import { problemTitle } from '../kit/scenario-title.ts';

/** The problem in a few phrases. For an option they say whether today's spot is a fixing. */
export function problemPhrases(scenario: FullScenario, schema: Schema = {}): string[] {
  const { problem } = scenario;
  const title = problemTitle(scenario);
  if (problem.type === 'risk') {
    const family = Field.reading(scenario, schema).child('problem').child('copula').branch?.title;
    return [title, `copula: ${family ?? problem.copula.type}`];
  }
  if (problem.type !== 'option') return [title];
  const { times, maturity = times?.at(-1) ?? 0, dates = times?.length ?? 1 } = problem.payoff;
  return [
    title,
    `${rounded(maturity, 4)} ${maturity === 1 ? 'year' : 'years'}`,
    `${counted(dates, 'fixing')}, today's spot ${times?.[0] === 0 ? 'counted' : 'not counted'}`,
  ];
}
