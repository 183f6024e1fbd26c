import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkMethod, checkScenario } from '../../src/engine/planning/check.ts';
import { methodLabel } from '../../src/engine/planning/describe.ts';
import { aggregates as knownAggregates, functions } from '../../src/formula/functions.ts';
import { scenarioJsonSchema } from '../../src/scenario/json-schema.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { differences } from '../../src/ui/form/differences.ts';
import { Field, withValue } from '../../src/ui/form/field.ts';
import { aggregates, CONSTANTS, FUNCTIONS, PAYOFF_FUNCTIONS, PAYOFF_NAMES } from '../../src/ui/form/formula-words.ts';
import { labelOfPath } from '../../src/ui/form/labels.ts';
import { spelledMethod, spelledNote } from '../../src/ui/rows/method-words.ts';
import { gbmOption } from '../support/cases.ts';
import { readMarkdown } from '../support/markdown.ts';

const schema = scenarioJsonSchema();
const preset = (name) => presets.find(({ id }) => id === name).scenario;

it.each([
  ['worst-of', 'problem.model.correlation', 'Correlation'],
  ['worst-of', 'problem.model.correlation[0][2]', 'Correlation, Industrials, Technology'],
  ['worst-of', 'problem.model.assets[1].volatility', 'Asset 2, volatility'],
  ['worst-of', 'problem.payoff.strikes[0]', 'Strikes, entry 1'],
  ['worst-of', 'problem.payoff.type', 'Payoff type'],
  ['worst-of', 'problem.model', 'Model'],
  ['worst-of', 'sede', 'sede'],
  ['capital', 'problem.margins[3].shape', 'Risk 4, shape'],
  ['capital', 'problem.copula.tau', "Kendall's tau"],
  ['capital', 'methods[1].lhsd', 'Method 2, LHSD'],
])('in %s, calls %s by its label', (id, path, label) => {
  expect(labelOfPath(new Field({ scenario: preset(id), change() {} }, schema), path)).toBe(label);
});

it.each([
  [['problem', 'copula'], { type: 'frank', tau: 0.3 }, ['Copula Gumbel → Frank']],
  [['problem', 'copula', 'survival'], false, []],
  [['problem', 'measures', 0, 'level'], 0.999, ['Measure 1, level 99.5% → 99.9%']],
  [['methods'], ['auto'], ['Methods 2 → 1']],
  [['methods', 0, 'points'], 'lhs', ['Method 1, points Random → Latin hypercube']],
  [['name'], 'Other', []],
])('words the change of %j to %j', (path, value, expected) => {
  expect(differences(schema, preset('capital'), withValue(preset('capital'), path, value))).toEqual(expected);
});

it("spells out every preset's methods, and keeps them apart", () => {
  for (const { scenario } of presets) {
    const methods = scenario.methods.filter((method) => method !== 'auto' && !method.name);
    const names = methods.map((method) => spelledMethod(methodLabel(checkMethod(scenario.problem, method))));
    expect(new Set(names).size).toBe(methods.length);
    expect(names.join()).not.toMatch(/\+|\b(lhsd?|pca|lt)\b/);
  }
  expect(spelledNote('Auto chose sobol + lt: random is worse.')).toBe(
    'Auto chose "Sobol points, linear transform": random is worse.',
  );
});

it('has help for every function of the formula language, and for no name that it lacks', () => {
  const helped = [...FUNCTIONS, ...PAYOFF_FUNCTIONS, ...aggregates('date')].map(({ name }) => name);
  const known = [...functions.keys(), ...knownAggregates.keys(), 'previous', 'soFar', 'until', 'pay', 'on'];
  expect(helped.toSorted()).toEqual(known.filter((name) => /^\w+$/.test(name)).toSorted());
  const formula = [...PAYOFF_NAMES, ...CONSTANTS].map(({ usage }) => usage).join(' + ');
  const problem = { ...gbmOption(), payoff: { type: 'formula', formula, maturity: 1 } };
  expect(() => checkScenario({ problem })).not.toThrow();
});

it('points every help button at a page and a heading that the manual has', () => {
  const code = readdirSync('src/ui', { recursive: true })
    .filter((name) => name.endsWith('.ts'))
    .map((name) => readFileSync(`src/ui/${name}`, 'utf8'))
    .join('\n');
  const named = Array.from(
    code.matchAll(/(?:helpButton\([^,]+, |topic[:=] ?)['"]([\w#-]+)['"]/g),
    ([, topic]) => topic,
  );
  const ofSections = Array.from(/const TOPICS[^}]+/.exec(code)[0].matchAll(/: '(.+)',/g), ([, topic]) => topic);
  expect(Math.min(named.length, ofSections.length)).toBeGreaterThan(8);
  for (const [page, anchor] of [...named, ...ofSections].map((topic) => topic.split('#'))) {
    const heading = anchor ? `## ${anchor.replaceAll('-', ' ')}\n` : '# ';
    expect(readMarkdown(`docs/${page}.md`).toLowerCase()).toContain(heading);
  }
});
