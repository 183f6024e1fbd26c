import { brotliCompressSync, gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { scenarioJsonSchema } from '../../src/scenario/json-schema.ts';
import { axeViolations, choose, downloaded, usePage } from '../support/page.ts';
import { box, button, enter, eventually, finished, plot, price, smallBasket, vanilla } from '../support/workbench.ts';

const open = usePage();

it('loads under 300 kB compressed for the whole workbench, under a content security policy', async () => {
  const files = new Set();
  // The end of the run asks for the parts below the first screen. They are held back until the rest has been counted.
  const held = [];
  const isBelow = (url) => /\/(method-detail|sweep|solve-card|value-card|history)-[\w-]{8}\.js$/.test(url);
  const before = async (page) => {
    page.context().on('request', (request) => files.add(request.url().split('#')[0]));
    await page.route(isBelow, (route) => held.push(route));
  };
  const page = await open({ before });
  await finished(page);
  expect(await page.locator('table.results tbody tr').count()).toBeGreaterThanOrEqual(4);
  const compressed = async (compress, urls) => {
    const bodies = await Promise.all(urls.map(async (url) => (await fetch(url)).arrayBuffer()));
    return bodies.reduce((total, bytes) => total + compress(bytes).length, 0);
  };
  expect([...files].join()).toMatch(/engine-worker.*leading-data/);
  const first = [...files].filter((url) => !isBelow(url));
  expect(await compressed(gzipSync, first)).toBeLessThan(300_000);
  await eventually(() => held.length).toBe(5);
  await Promise.all(held.map((route) => route.continue()));
  await page.evaluate(() => document.querySelector('sc-method-detail').scrollIntoView());
  await page.getByRole('heading', { name: 'Sweep' }).waitFor();
  await page.getByRole('heading', { name: 'Inside one method' }).waitFor();
  expect(await compressed(brotliCompressSync, [...files])).toBeLessThan(300_000);
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toContain("default-src 'self'");
  expect(policy.match(/script-src[^;]*/g)).toEqual(["script-src 'self' 'wasm-unsafe-eval'"]);
});

it('publishes the JSON Schema beside the page', async () => {
  const page = await open({ view: 'benchmark' });
  const published = await (await fetch(new URL('scenario.schema.json', page.url()))).json();
  expect(published).toEqual(scenarioJsonSchema());
});

it('works offline after the first visit, with what is loaded on demand', async () => {
  const page = await open({ scenario: vanilla, serviceWorkers: 'allow' });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.context().setOffline(true);
  await page.reload();
  await enter(page, 'Strikes', '110');
  expect(await price(page)).toBeCloseTo(6.0401, 2);
  expect((await downloaded(page, () => choose(page, 'Export table: Results', 'Excel'))).name).toBe(
    'european-on-1-asset-results.xlsx',
  );
  await page.getByRole('link', { name: 'Benchmark' }).click();
  await button(page, 'Run the benchmark').waitFor();
});

it('has no fault that axe finds, and no sideways scroll, light and dark at three widths', async () => {
  const page = await open({ scenario: smallBasket });
  await finished(page);
  await plot(page, 'Sample paths').waitFor();
  for (const [width, theme] of [
    [1440, 'Light'],
    [1024, 'Dark'],
    [390, 'Dark'],
  ]) {
    await page.setViewportSize({ width, height: 900 });
    await choose(page, 'Theme', theme);
    await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    expect(await axeViolations(page)).toEqual([]);
  }
});

it('goes from a slider to a download by keyboard alone', async () => {
  const page = await open({ scenario: vanilla });
  await finished(page);
  const tabTo = async (target) => {
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      expect(presses).toBeLessThan(100);
      await page.keyboard.press('Tab');
    }
  };
  await tabTo(page.getByRole('slider', { name: 'Strikes' }));
  for (let step = 0; step < 10; step++) await page.keyboard.press('ArrowRight');
  expect(await box(page, 'Strikes').inputValue()).toBe('110');
  expect(await price(page)).toBeCloseTo(6.0401, 2);
  await tabTo(button(page, 'Export table: Results'));
  await page.keyboard.press('Enter');
  await page.keyboard.press('ArrowUp');
  expect(await page.locator(':focus').innerText()).toBe('Full table as JSON');
  await page.keyboard.press('ArrowDown');
  expect((await downloaded(page, () => page.keyboard.press('Enter'))).name).toBe('european-on-1-asset-results.csv');
});

it('measures the adapter against float64, and copies the report', async () => {
  const page = await open({ view: 'benchmark' });
  // Stopped before the worker has named its adapter.
  const afterStop = await button(page, 'Run the benchmark').evaluate(async (element) => {
    element.click();
    await element.closest('sc-benchmark-view').updateComplete;
    element.click();
    await new Promise((resolve) => setTimeout(resolve));
    return element.innerText;
  });
  expect(afterStop).toBe('Run the benchmark');
  await button(page, 'Run the benchmark').click();
  await button(page, 'Copy the report').click();
  await page.getByText('Report copied.').waitFor();
  await button(page, 'Stop').click();
  const report = await page.evaluate(() => navigator.clipboard.readText());
  const [gpu, cpu, speedUp, difference] = /Basket, random points.*/.exec(report)[0].split('|').slice(1).map(Number);
  expect(speedUp / (gpu / cpu)).toBeCloseTo(1, 0);
  expect(difference).toBeGreaterThan(0);
  expect(difference).toBeLessThan(1e-4);
  expect(await axeViolations(page)).toEqual([]);
});
