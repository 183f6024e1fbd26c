import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { canHoldWork, holdWork, releaseWork } from '../support/held-work.ts';
import { choose, downloaded, usePage } from '../support/page.ts';
import {
  button,
  enter,
  eventually,
  finished,
  plot,
  price,
  result,
  smallBasket,
  vanilla,
} from '../support/workbench.ts';

describe.each([
  { webgpu: true, backend: 'gpu', label: /WebGPU\s+\S/ },
  { webgpu: false, backend: 'cpu', label: /CPU\s+\S/ },
])('on the $backend back end', ({ webgpu, backend, label }) => {
  const open = usePage({ webgpu });

  it("opens pricing the papers' basket, and keeps what had finished when stopped", async () => {
    const page = await open({ before: canHoldWork });
    await eventually(() => page.locator('table.results tbody tr').count()).toBeGreaterThanOrEqual(3);
    expect(await page.locator('.summary-head').textContent()).toMatch(
      /10 assets.*250 fixings, today's spot not counted/,
    );
    expect(await page.locator('.adapter > button').innerText()).toMatch(label);
    expect(await page.getByText('How to turn it on').count()).toBe(webgpu ? 0 : 1);

    await holdWork(page);
    await enter(page, 'Sizes', '100, 20000');
    await eventually(() => page.locator('table.results').textContent()).toContain('100 × 8');
    await page.getByText(/Running: /).waitFor();
    await button(page, 'Stop').click();
    await releaseWork(page);
    await page.getByText('Stopped; what had finished is kept').waitFor();
    const kept = JSON.parse((await downloaded(page, () => choose(page, 'Export table: Results', 'JSON'))).text);
    expect(kept.backend).toBe(backend);
    // Scrambled Sobol points in SciPy give 5.6573, and one sample has a deviation of about 8.3.
    const row = kept.rows.find(({ output }) => /\b100\b/.test(output));
    expect(Math.abs(row.estimate - 5.6573)).toBeLessThan((4 * 8.3) / Math.sqrt(row.samples * row.replicates));
  });

  it('follows a slider, and downloads the new price as CSV', async () => {
    const page = await open({ scenario: vanilla });
    expect(await price(page)).toBeCloseTo(10.4506, 2);
    expect(await page.locator('.winner').textContent()).toMatch(/sobol/i);

    await page.getByRole('slider', { name: 'Volatility' }).fill('0.4');
    expect(await price(page)).toBeCloseTo(18.023, 1);
    const { name, text } = await downloaded(page, () => choose(page, 'Export table: Results', 'Full table as CSV'));
    const { data } = Papa.parse(text, { header: true, dynamicTyping: true, skipEmptyLines: true });
    expect(name).toBe('european-on-1-asset-results-full.csv');
    expect(data.map(({ samples }) => samples)).toEqual([256, 1024, 4096, 256, 1024, 4096]);
    for (const row of data) expect(Math.abs(row.estimate - 18.02295)).toBeLessThan(4 * row.standardError);
    expect(data[0]).toMatchObject({ backend, seed: 1 });
    expect(JSON.parse(data[0].scenario).problem.model.assets[0].volatility).toBe(0.4);
  });

  it('draws the points before and after the rank step, which alone has one in each stratum', async () => {
    const page = await open({ scenario: smallBasket });
    await finished(page);
    const binHeights = async (title) => {
      const bars = plot(page, title).locator('.marks rect');
      await bars.first().waitFor({ state: 'attached' });
      return new Set(await bars.evaluateAll((all) => all.slice(0, 16).map((bar) => bar.getAttribute('height'))));
    };
    expect((await binHeights('Before the rank step')).size).toBeGreaterThan(1);
    expect((await binHeights('After the rank step')).size).toBe(1);
    await enter(page, 'Up', '12');
    await plot(page, 'After the rank step').getByText('C at date 4').waitFor();

    await plot(page, 'Sample paths').getByRole('img').press('ArrowRight');
    expect(await plot(page, 'Sample paths').locator('.tip').textContent()).toContain('Median 100');
  });
});

describe('the workbench', () => {
  const open = usePage({ webgpu: false });

  it('fits slopes near -1/2 for random points and -1 for Sobol, and explains its plots by keyboard', async () => {
    const page = await open({ scenario: { ...vanilla, samples: [64, 256, 1024, 4096], replicates: 64 } });
    await finished(page);
    const legend = await plot(page, 'Error against samples').locator('.legend li').allTextContents();
    const [random, sobol] = legend.map((text) => Number(/slope −([\d.]+)/.exec(text)[1]));
    expect(Math.abs(random - 0.5)).toBeLessThan(0.12);
    expect(Math.abs(sobol - 1)).toBeLessThan(0.2);
    for (const title of ['Error against time', '95% intervals', 'Replicates', 'Normal Q-Q plot']) {
      await plot(page, title).getByRole('img').press('ArrowRight');
      expect(await plot(page, title).locator('.tip').textContent()).toMatch(/\d/);
    }
    await plot(page, 'Replicates').getByRole('img').focus();
    await plot(page, 'Normal Q-Q plot').getByRole('img').press('ArrowLeft');
    expect(await plot(page, 'Normal Q-Q plot').locator('.tip').textContent()).toContain('Rank 64 of 64');
  });

  it('sweeps the strike on common random numbers', async () => {
    const page = await open({ scenario: vanilla });
    await finished(page);
    await enter(page, 'From', '99,99');
    await enter(page, 'To', '100.01');
    await enter(page, 'Steps', '3');
    await button(page, 'Run sweep').click();
    await eventually(() => plot(page, 'Variance ratio against strike').locator('.marks path[transform]').count()).toBe(
      6,
    );
    const { rows } = JSON.parse((await downloaded(page, () => choose(page, 'Export table: Sweep', 'JSON'))).text);
    const random = rows.filter(({ method }) => method === rows[0].method);
    expect(random.map(({ value }) => value)).toEqual([99.99, 100, 100.01]);
    // The slope in the strike is -exp(-rT) N(d2) = -0.532. On fresh points its error would be about 10.
    expect((random[2].estimate - random[0].estimate) / 0.02).toBeCloseTo(-0.532, 1);
  });

  it('compares the next run with a pinned one', async () => {
    const page = await open({ scenario: vanilla });
    await finished(page);
    await button(page, 'Pin').click();
    await enter(page, 'Strikes', '110');
    await finished(page);
    // Black and Scholes give 6.0401 at this strike.
    expect(await page.locator('.pinned-line').textContent()).toMatch(/10\.4[45].*−4\.4[01]/s);
    await plot(page, '95% intervals').getByText('Pinned:').waitFor();
  });

  it('runs an automatic method to a tolerance, with Greeks', async () => {
    const page = await open({ scenario: { ...vanilla, methods: [{ points: 'random' }] } });
    await button(page, 'Add automatic choice').click();
    await button(page, 'Remove method 1').click();
    await button(page, 'To a tolerance').click();
    await enter(page, 'Tolerance', '');
    await page.getByRole('alert').getByText('enter a number').waitFor();
    await enter(page, 'Tolerance', '0,01');
    await button(page, 'Delta').click();
    const { rows } = await result(page);
    expect(rows[0].high - rows[0].estimate).toBeLessThanOrEqual(0.01);
    expect(rows.find(({ output }) => /delta/i.test(output)).estimate).toBeCloseTo(0.6368, 2);
  });
});

describe('a tolerance that float32 cannot meet', () => {
  const open = usePage({ webgpu: true });

  it('names the processor in the bar when a run has moved there', async () => {
    const page = await open({ scenario: { problem: vanilla.problem, tolerance: 1e-6 } });
    expect(await price(page)).toBeCloseTo(10.450584, 5);
    expect(await page.locator('.adapter > button').innerText()).toMatch(/CPU\s+float64/);
    expect(await page.getByText('Moved to float64').count()).toBeGreaterThan(0);
  });
});
