import { expect, it } from 'vitest';
import { presets } from '../../src/scenario/presets/index.ts';
import { scenarioSchema } from '../../src/scenario/schema.ts';
import { walkForm } from '../support/form-walk.ts';
import { usePage } from '../support/page.ts';
import { box } from '../support/workbench.ts';

const open = usePage({ webgpu: false });
/** A default that has been typed in equals one that was left out. */
const withDefaults = (scenario) => scenarioSchema.safeParse(scenario).data ?? scenario;

const STARTS = [
  'barrier',
  'worst-of-note',
  'spread',
  'capital',
  'variance-gamma-basket',
  'dated-basket',
  'heston-asian',
  'local-volatility',
  'term-sheet',
  'american',
  'insurer',
];

it.each(STARTS.map((id, at) => [id, at + 1]))(
  'from the preset %s, every change and its reverse give back the same scenario',
  async (id, seed) => {
    const { title, scenario } = presets.find((preset) => preset.id === id);
    const page = await open({ scenario: { ...scenario, name: title, samples: 16, tolerance: undefined } });
    await box(page, 'Seed').waitFor();
    const records = await page.evaluate(walkForm, { seed, stops: 60 });
    for (const { changes, before, after } of records)
      expect(withDefaults(after), changes.join('; ')).toEqual(withDefaults(before));
    expect(records.filter(({ changed }) => changed).length).toBeGreaterThan(50);
  },
);
