import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { usePage } from '../support/page.ts';
import { button, eventually, finished, result, saved, vanilla } from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const stored = (name) => readFileSync(`test/fixtures/releases/7a52423/${name}`, 'utf8');

it('opens a link of the release 7a52423, and gives its estimates', async () => {
  const exported = JSON.parse(stored('export.json'));
  const page = await open({ hash: stored('link.txt').trim().slice(1) });
  const { scenario, rows } = await result(page);
  expect(scenario).toEqual(exported.scenario);
  expect(rows.map(({ estimate }) => estimate)).toEqual(
    exported.rows.map(({ estimate }) => expect.closeTo(estimate, 8)),
  );
});

it('opens the runs that the release 7a52423 kept, whole', async () => {
  const kept = JSON.parse(stored('kept-runs.json'));
  const page = await open({ scenario: vanilla });
  await finished(page);
  await page.evaluate(async ({ database, store, entries }) => {
    const { target } = await new Promise((resolve) => (indexedDB.open(database).onsuccess = resolve));
    const transaction = target.result.transaction(store, 'readwrite');
    for (const [key, value] of entries) transaction.objectStore(store).put(value, key);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, kept);
  await page.reload();
  await finished(page);
  const { run } = kept.entries[0][1];
  const row = page.locator('.history tbody tr', { hasText: run.scenario.name });
  await button(row, /^Open run/).click();
  await eventually(() => saved(page)).toEqual(run.scenario);
  expect(await result(page)).toMatchObject(run.result);
});
