import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { scratch } from '../support/cli.ts';

const stored = (name) => readFileSync(`test/fixtures/releases/7a52423/${name}`, 'utf8');
const exported = JSON.parse(stored('export.json'));
const { cli } = scratch({
  'scenario.json': exported.scenario,
  ...Object.fromEntries(['shard-1.json', 'shard-2.json'].map((name) => [name, stored(name)])),
});

async function printed(line) {
  const { code, stdout, stderr } = await cli(line);
  expect(code, stderr).toBe(0);
  return stdout;
}

/** Every field of the old rows but those that depend on the machine, with numbers to nine digits. */
function expectRows(rows, expected) {
  const loosely = (value) =>
    typeof value === 'number' ? expect.closeTo(value, 8 - Math.floor(Math.log10(Math.abs(value) || 1))) : value;
  const machine = ['seconds', 'efficiencyRatio', 'adapter', 'version'];
  const lasting = (row) =>
    Object.fromEntries(
      Object.entries(row)
        .filter(([field]) => !machine.includes(field))
        .map(([field, value]) => [field, Array.isArray(value) ? value.map(loosely) : loosely(value)]),
    );
  expect(rows).toMatchObject(expected.map(lasting));
}

describe('what the release 7a52423 wrote', () => {
  it('runs again from the scenario in its JSON export, with the same fields and values', async () => {
    const result = JSON.parse(await printed('run scenario.json --backend cpu --format json'));
    expect(Object.keys(result)).toEqual(expect.arrayContaining(Object.keys(exported)));
    expect(result.scenario).toEqual(exported.scenario);
    expectRows(result.rows, exported.rows);
  });

  it('has the same CSV columns in the same places, and the same values', async () => {
    const parse = (text) => Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true });
    const opened = (row) => ({ ...row, scenario: JSON.parse(row.scenario) });
    const [now, then] = [
      parse(await printed('run scenario.json --backend cpu --format csv')),
      parse(stored('export.csv')),
    ];
    expect(now.meta.fields.slice(0, then.meta.fields.length)).toEqual(then.meta.fields);
    expectRows(now.data.map(opened), then.data.map(opened));
  });

  it('merges its shards into the whole run', async () => {
    expectRows(JSON.parse(await printed('merge shard-2.json shard-1.json --format json')).rows, exported.rows);
  });
});
