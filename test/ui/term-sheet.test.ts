import { expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { scenarioJsonSchema } from '../../src/scenario/json-schema.ts';
import { numberAt } from '../../src/scenario/number-at.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { stepDownLevels, stepDownOf } from '../../src/ui/form/autocall-levels.ts';
import { withTarget } from '../../src/ui/workbench/sweep-targets.ts';
import { fixingsPerYear, solutionText, unknownsOf } from '../../src/ui/workbench/unknowns.ts';

it('writes a step-down as levels, and tells it from other lists', () => {
  const terms = { first: 2, start: 1, step: 0.05 };
  expect(stepDownLevels(terms, 5)).toEqual([null, 1, 0.95, 0.9, 0.85]);
  expect(stepDownOf([null, 1, 0.95, 0.9, 0.85])).toEqual(terms);
  for (const levels of [[], [null, null], [null, 1], [1, 0.9, null], [1, 0.9, 0.9]])
    expect(stepDownOf(levels)).toBeUndefined();
});

it.each([
  ['term-sheet', ['problem.payoff.coupon', 'problem.payoff.autocall[1]']],
  ['worst-of', ['problem.model.assets[*].spot', 'problem.model.correlation[0][2]']],
  ['dated-basket', ['problem.payoff.strikes[0]']],
])('in %s, has solve move just the places that a sweep would', (id, some) => {
  const scenario = checkScenario(presets.find((preset) => preset.id === id).scenario);
  const unknowns = unknownsOf(scenarioJsonSchema(), scenario);
  expect(unknowns.map(({ field }) => field)).toEqual(expect.arrayContaining(some));
  for (const unknown of unknowns) {
    const swept = withTarget(scenario, unknown, 0.123);
    const solved = numberAt(scenario, unknown.field).with(0.123);
    expect(solved.problem.model, unknown.field).toEqual(swept.problem.model);
    expect(swept.problem.payoff, unknown.field).toMatchObject(solved.problem.payoff);
  }
});

it('states a coupon a year by the time between fixings, and an open end in words', () => {
  expect(fixingsPerYear({ payoff: { maturity: 3, dates: 6 } })).toBe(2);
  expect(fixingsPerYear({ payoff: { times: [0.01, 0.26, 0.51] } })).toBe(4);
  expect(solutionText({ value: 0.02, low: 0.019, high: 0.021 }, true, 4)).toEqual({
    value: '8.00% ± 0.40%',
    interval: '7.60% to 8.40%',
  });
  expect(solutionText({ value: 2, low: 1, high: null }, false).interval).toBe('1 to no bound');
});
