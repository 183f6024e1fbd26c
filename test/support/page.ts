import { readFile } from 'node:fs/promises';
import { deflateSync } from 'node:zlib';
import axe from 'axe-core';
import { chromium } from 'playwright';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { noAdapterFlags, webGpuFlags } from '../../scripts/chromium.ts';
import { builtSite, serveSite } from './site.ts';

const PATIENCE_MS = 90_000;

/** The part of an address that holds a scenario, made without the page's own encoder. */
export function linkTo(scenario) {
  return `s=1.${deflateSync(JSON.stringify(scenario)).toString('base64url')}`;
}

/**
 * Call at the top of a test file. It gives `open({ view, scenario, hash, before, ...contextOptions })`, which opens
 * the built site in a fresh profile for one test. An uncaught error, a console error (such as a breach of the content
 * security policy) or a request to another origin fails that test. `build` gives the folder of another site.
 */
export function usePage({ webgpu = true, build = builtSite } = {}) {
  let site, browser;
  beforeAll(async () => {
    site = await serveSite(await build());
    browser = await chromium.launch({
      executablePath: process.env.CHROMIUM,
      args: [...webGpuFlags, ...(webgpu ? [] : noAdapterFlags)],
    });
  }, 4 * PATIENCE_MS);
  afterAll(async () => {
    await browser?.close();
    await site?.close();
  }, PATIENCE_MS);

  return async function open({ view, scenario, hash, before, ...options } = {}) {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      locale: 'en-US',
      permissions: ['clipboard-read', 'clipboard-write'],
      serviceWorkers: 'block',
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    context.on('weberror', (error) => faults.push(String(error.error().stack)));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('request', (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(site.url)) faults.push(`asked for ${request.url()}`);
    });
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    }, PATIENCE_MS);
    const page = await context.newPage();
    await before?.(page);
    await page.goto(
      `${site.url}#${hash ?? [scenario && linkTo(scenario), view && `view=${view}`].filter(Boolean).join('&')}`,
    );
    return page;
  };
}

/** Opens a menu by its button's name, such as `Export table: Results`, and chooses an item. */
export async function choose(page, menu, item) {
  await page
    .getByRole('button', { name: menu, exact: typeof menu === 'string' })
    .first()
    .click();
  await page.locator('.menu:popover-open').getByRole('button', { name: item }).first().click();
}

/** The file that an action downloads. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download'), action()]);
  const bytes = await readFile(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
}

/** The text on the clipboard. Windows puts CRLF there, which comes back as LF. */
export async function copied(page) {
  return (await page.evaluate(() => navigator.clipboard.readText())).replaceAll('\r\n', '\n');
}

/** What axe finds wrong with the page as it stands, one line a fault. */
export async function axeViolations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'], preload: false }));
  return violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );
}
