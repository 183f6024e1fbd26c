/** Keeps a scenario's name true as the scenario is edited. */
import type { Scenario } from '../../scenario/schema.ts';
import { presets } from '../session/presets.ts';
import { presetScenario } from '../session/scenario-input.ts';
import { differences } from './differences.ts';
import { withValue } from './field.ts';
import { memoryOf, remember, type Memory } from './memory.ts';
import type { Schema } from './schema.ts';

/** Marks a scenario whose name the page made up, as it does for a fit or a line of a paper. */
export function withMadeUpName(scenario: Scenario): Scenario {
  return remember(scenario, { ...memoryOf(scenario), named: { scenario, madeUp: true } });
}

function namedBy(scenario: Scenario): Memory['named'] {
  const { named } = memoryOf(scenario);
  if (named !== undefined || scenario.name === undefined) return named;
  const preset = presets.find(({ title }) => title === scenario.name);
  return { scenario: preset ? presetScenario(preset) : scenario, madeUp: !!preset };
}

/** Whether the problem or the methods are no longer those that the name was given to. */
export function outgrewName(schema: Schema, scenario: Scenario, named = memoryOf(scenario).named): boolean {
  return !!named && differences(schema, named.scenario, scenario, ['problem', 'methods']).length > 0;
}

/** The scenario after an edit. A name that the page made up goes when it no longer fits, and returns when it does. */
export function afterEdit(schema: Schema, before: Scenario, after: Scenario, memory: Memory): Scenario {
  const named = after.name === before.name ? namedBy(before) : null;
  const name = !named?.madeUp ? after.name : outgrewName(schema, after, named) ? undefined : named.scenario.name;
  return remember(withValue(after, ['name'], name), { ...memory, named });
}
