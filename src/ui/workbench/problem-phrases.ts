import { counted } from '../../io/counted.ts';
import type { FullScenario } from '../../scenario/schema.ts';
import { Field } from '../form/field.ts';
import type { Schema } from '../form/schema.ts';
import { rounded } from '../kit/number-text.ts';
import { problemTitle } from '../kit/scenario-title.ts';
import { timeText, yearsOf } from '../kit/time-text.ts';

/** The problem in a few phrases. For an option they say whether today's spot is a fixing. */
export function problemPhrases(scenario: FullScenario, schema: Schema = {}): string[] {
  const { problem } = scenario;
  const title = problemTitle(scenario);
  const typeOf = (key: string): string | undefined =>
    Field.reading(scenario, schema).child('problem').child(key).branch?.title;
  if (problem.type === 'risk') return [title, `copula: ${typeOf('copula') ?? problem.copula.type}`];
  if (problem.type !== 'option') return [title];
  const { payoff, model, valuationDate } = problem;
  const { times, payment, maturity = times?.at(-1) ?? 0, dates = times?.length ?? 1 } = payoff;
  const term =
    typeof maturity === 'string' ? `to ${maturity}` : `${rounded(maturity, 4)} ${maturity === 1 ? 'year' : 'years'}`;
  const span = valuationDate ? `from ${valuationDate}${typeof maturity === 'string' ? '' : ','} ${term}` : term;
  const watched = 'monitoring' in payoff && payoff.monitoring;
  const spotCounts = watched === 'continuous' || yearsOf(times?.[0], valuationDate) === 0;
  const schedule =
    payoff.type === 'bermudan'
      ? counted(dates, 'exercise date')
      : counted(dates, 'fixing') +
        (payoff.type === 'autocallable' ? '' : `, today's spot ${spotCounts ? 'counted' : 'not counted'}`);
  return [
    title,
    ...(model.type === 'gbm' ? [] : [typeOf('model') ?? model.type]),
    ...(yearsOf(maturity, valuationDate) === 0 ? ['expires today'] : [span, schedule]),
    ...(watched === 'daily' || watched === 'continuous' ? [`${watched} monitoring`] : []),
    ...(payment === undefined
      ? []
      : [`paid ${typeof payment === 'string' ? `on ${payment}` : `at ${timeText(payment)}`}`]),
  ];
}
