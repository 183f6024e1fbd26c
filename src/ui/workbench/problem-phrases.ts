import { counted } from '../../io/counted.ts';
import type { FullScenario } from '../../scenario/schema.ts';
import { Field } from '../form/field.ts';
import type { Schema } from '../form/schema.ts';
import { rounded } from '../kit/number-text.ts';
import { problemTitle } from '../kit/scenario-title.ts';
import { yearsOf } from '../kit/time-text.ts';
import type { Option } from './value-curve.ts';

const yearsText = (years: number): string => `${rounded(years, 4)} ${years === 1 ? 'year' : 'years'}`;

/** When an option ends and is watched. Where today's spot could be a fixing, they say whether it is. */
function schedulePhrases({ payoff, valuationDate }: Option): string[] {
  const { type, times, maturity = times?.at(-1) ?? 0, dates = times?.length ?? 1 } = payoff;
  if (yearsOf(maturity, valuationDate) === 0) return ['expires today'];
  const term = typeof maturity === 'string' ? `to ${maturity}` : yearsText(maturity);
  const span = valuationDate ? `from ${valuationDate}${typeof maturity === 'string' ? '' : ','} ${term}` : term;
  const fixings = counted(dates, type === 'bermudan' ? 'exercise date' : 'fixing');
  const watched = 'monitoring' in payoff && payoff.monitoring;
  if (watched === 'daily' || watched === 'continuous') return [span, fixings, `${watched} monitoring`];
  if (type === 'bermudan' || type === 'autocallable') return [span, fixings];
  return [span, `${fixings}, today's spot ${yearsOf(times?.[0], valuationDate) === 0 ? 'counted' : 'not counted'}`];
}

function riskPhrases(margins: Extract<FullScenario['problem'], { type: 'risk' }>['margins']): string[] {
  const sizes = margins.flatMap((margin) => (margin.type === 'compound' ? [margin.size] : []));
  const treaties = [...margins, ...sizes]
    .flatMap(({ layer, quotaShare }) => [layer, quotaShare])
    .filter(Boolean).length;
  return [
    ...(sizes.length > 0 ? [`${sizes.length} compound`] : []),
    ...(treaties > 0 ? [`${treaties} ${treaties === 1 ? 'treaty' : 'treaties'}`] : []),
  ];
}

/** The problem in a few phrases. */
export function problemPhrases(scenario: FullScenario, schema: Schema = {}): string[] {
  const { problem } = scenario;
  const title = problemTitle(scenario);
  const typeOf = (key: string): string | undefined =>
    Field.reading(scenario, schema).child('problem').child(key).branch?.title;
  if (problem.type === 'risk')
    return [title, ...riskPhrases(problem.margins), `copula: ${typeOf('copula') ?? problem.copula.type}`];
  if (problem.type !== 'option') return [title];
  const { payoff, model } = problem;
  const paid = typeof payoff.payment === 'number' ? `in ${yearsText(payoff.payment)}` : `on ${payoff.payment}`;
  return [
    title,
    ...(model.type === 'gbm' ? [] : [typeOf('model') ?? model.type]),
    ...schedulePhrases(problem),
    ...(payoff.payment === undefined ? [] : [`paid ${paid}`]),
  ];
}
