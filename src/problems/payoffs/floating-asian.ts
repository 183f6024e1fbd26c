import { averageOption } from './asian.ts';
import { averageForm, pastFixingsField } from './average.ts';
import { setUpBasket, setUpExercise } from './basket.ts';
import { fixingsOf, rightField, scheduleFields, weightsField } from './contract-fields.ts';
import { definePayoff } from './payoff.ts';

/** The last basket less the average is itself a weighted sum of the fixings, so this is an Asian with strike 0. */
export const floatingAsian = definePayoff({
  type: 'floating-asian',
  title: 'Floating-strike Asian',
  description: 'A call or put on the basket at the last date, struck at its average.',
  parameters: { right: rightField, ...scheduleFields, weights: weightsField, pastFixings: pastFixingsField },
  setUp({ right, weights, pastFixings, ...schedule }, market) {
    const fixings = fixingsOf(schedule, market);
    const average = averageForm(weights, fixings, pastFixings);
    const last = setUpBasket(weights, fixings).last();
    const spread = { units: last.units.map((units, at) => units - average.units[at]), constant: -average.constant };
    return { ...averageOption(spread, setUpExercise(right, [0]), fixings), outputs: [right] };
  },
});
