import { averageForm, averageShader, averageWeightsField, pastFixingsField } from './average.ts';
import { setUpExercise, type Exercise } from './basket.ts';
import { fixingsOf, scheduleFields, strikeFields, type Fixings } from './contract-fields.ts';
import { definePayoff, type LinearForm, type Payoff } from './payoff.ts';

/** A call or put on a weighted sum of the fixings. */
export function averageOption(average: LinearForm, { outputs, exercise, shader }: Exercise, fixings: Fixings): Payoff {
  return {
    times: fixings.times,
    outputs,
    exercise,
    underlying: average,
    shape: { kind: 'ramp' },
    continuous: true,
    shader() {
      const { part, origin } = averageShader(average, fixings);
      return [part, shader(origin), { files: ['problems/payoffs/asian'], carried: { average: 1 } }];
    },
  };
}

export const asian = definePayoff({
  type: 'asian',
  title: 'Asian',
  description: "A call or put on the basket's arithmetic average over the fixings.",
  parameters: { ...strikeFields, ...scheduleFields, weights: averageWeightsField, pastFixings: pastFixingsField },
  setUp({ right, strikes, weights, pastFixings, ...schedule }, market) {
    const fixings = fixingsOf(schedule, market);
    return averageOption(averageForm(weights, fixings, pastFixings), setUpExercise(right, strikes), fixings);
  },
});
