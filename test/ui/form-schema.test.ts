import { describe, expect, it } from 'vitest';
import { checkScenario } from '../../src/engine/planning/check.ts';
import { scenarioJsonSchema } from '../../src/scenario/json-schema.ts';
import { presets } from '../../src/scenario/presets/index.ts';
import { Field } from '../../src/ui/form/field.ts';
import { branchesOf, kindOf, tagOf } from '../../src/ui/form/schema.ts';
import { changeType } from '../../src/ui/form/type-change.ts';
import { sweepTargets, usualRange, withTarget } from '../../src/ui/workbench/sweep-targets.ts';

const schema = scenarioJsonSchema();

/** Every scenario that choosing types from the drop-down lists leads to, with the choices made. */
function* choices(scenario, path, label) {
  let next;
  const root = new Field({ scenario, change: (changed) => (next = changed) }, schema);
  const field = path.reduce((parent, key) => parent.child(key), root);
  if (kindOf(field.schema) === 'rows') yield* choices(scenario, [...path, 0], label);
  if (kindOf(field.schema) !== 'family') return;
  for (const member of branchesOf(field.schema)) {
    changeType(field, tagOf(member));
    const name = `${label} ${field.id} = ${tagOf(member)}`;
    yield [name, next];
    for (const key of Object.keys(member.properties)) yield* choices(next, [...path, key], name);
  }
}

function* leaves(node, path) {
  yield [path, node];
  for (const branch of branchesOf(node))
    if (kindOf(node) === 'family' || branch.properties) yield* fieldsOf(branch, `${path}(${tagOf(branch)})`);
  if (kindOf(node) === 'group') yield* fieldsOf(node, path);
  if (kindOf(node) === 'rows') yield* [...leaves(node.items, path)].slice(1);
}

function* fieldsOf({ properties }, path) {
  for (const [key, node] of Object.entries(properties)) if (key !== 'type') yield* leaves(node, `${path}.${key}`);
}

describe('the form', () => {
  it('starts every problem, model, payoff, copula, margin and measure from valid values', () => {
    const all = [...choices({ problem: {} }, ['problem'], '')];
    const refused = all.flatMap(([name, scenario]) => {
      try {
        return checkScenario(scenario) && [];
      } catch (error) {
        return `${name}: ${error.message}`;
      }
    });
    expect(refused).toEqual([]);
    expect(all.length).toBeGreaterThan(50);
  });

  it('has an editor, a title and help for every field of a problem', () => {
    const fields = [...leaves(schema.properties.problem, 'problem')].slice(1);
    expect(
      fields.filter(([, node]) => kindOf(node) === 'other' || !node.title || !node.description).map(([path]) => path),
    ).toEqual([]);
    expect(fields.length).toBeGreaterThan(100);
  });
});

describe('a sweep', () => {
  const scenario = checkScenario(presets[0].scenario);
  const targets = sweepTargets(schema, scenario);

  it('scales a column of the assets at once, and leaves the scenario as it was', () => {
    const swept = withTarget(
      scenario,
      targets.find(({ label }) => label === 'Volatility of all assets, scaled'),
      2,
    );
    expect(swept.problem.model.assets.map(({ volatility }) => volatility)).toEqual(
      scenario.problem.model.assets.map(({ volatility }) => expect.closeTo(2 * volatility, 12)),
    );
    expect(scenario).toEqual(checkScenario(presets[0].scenario));
  });

  it('shifts a curve or a surface as a whole, and scales cash dividends', () => {
    const swept = (id, label, value) => {
      const own = checkScenario(presets.find((preset) => preset.id === id).scenario);
      const target = sweepTargets(schema, own).find((one) => one.label === label);
      return withTarget(own, target, value).problem.model;
    };
    expect(swept('dated-basket', 'Rate curve shift', 0.01).rate.values).toEqual([0.052, 0.049, 0.045]);
    expect(swept('dated-basket', 'Cash dividends of asset 1, scaled', 0.5).assets[0].cashDividends).toMatchObject([
      { amount: 1.2 },
      { amount: 0.8 },
    ]);
    expect(swept('local-volatility', 'Surface shift', -0.01).assets[0].surface.volatilities[0]).toEqual([
      0.26, 0.2, 0.17,
    ]);
  });

  it('starts from ranges that the basket accepts', () => {
    expect(targets.map(({ label }) => label)).toEqual(
      expect.arrayContaining(['Strike', 'Correlation', 'Rate', 'Dates']),
    );
    for (const target of targets) {
      for (const end of usualRange(target))
        expect(() => checkScenario(withTarget(scenario, target, end))).not.toThrow();
    }
  });
});
