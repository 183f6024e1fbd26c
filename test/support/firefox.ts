import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { launch } from 'puppeteer-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { LAVAPIPE } from '../../scripts/adapters.ts';
import { scratch } from './cli.ts';
import { builtSite, serveSite } from './site.ts';
import { eventually } from './workbench.ts';

/** `FIREFOX`, else one on the PATH. Playwright drives only its own patched Firefox, so Puppeteer drives this one. */
function findFirefox() {
  const onPath = ['firefox-esr', 'firefox'].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const found = process.env.FIREFOX ?? onPath.find((path) => existsSync(path));
  if (!found) throw new Error('Firefox is not on the PATH; install it, or set FIREFOX to its program');
  return found;
}

/**
 * Call at the top of a test file. `open(hash)` opens the built site in a tab for one test, which an uncaught error or
 * a console error fails. `downloaded(extension, action)` gives the file that an action saves. With `lavapipe`, WebGPU
 * is turned on and runs there; without it, Firefox is as it comes.
 */
export function useFirefox({ lavapipe = false } = {}) {
  const { folder } = scratch();
  let site, browser;
  beforeAll(async () => {
    site = await serveSite(await builtSite());
    browser = await launch({
      browser: 'firefox',
      executablePath: findFirefox(),
      defaultViewport: { width: 1440, height: 900 },
      env: { ...process.env, ...(lavapipe && { VK_ICD_FILENAMES: LAVAPIPE }) },
      extraPrefsFirefox: {
        ...(lavapipe && { 'dom.webgpu.enabled': true, 'gfx.webgpu.ignore-blocklist': true }),
        // 2 is the folder that `browser.download.dir` names.
        'browser.download.folderList': 2,
        'browser.download.dir': folder,
        'browser.download.alwaysOpenPanel': false,
      },
    });
  }, 360_000);
  afterAll(async () => {
    await browser?.close();
    await site?.close();
  });

  async function open(hash = '') {
    const page = await browser.newPage();
    page.setDefaultTimeout(90_000);
    const faults = [];
    page.on('pageerror', (error) => faults.push(String(error)));
    page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${site.url}#${hash}`);
    return page;
  }

  async function downloaded(extension, action) {
    const earlier = readdirSync(folder);
    await action();
    // Firefox makes an empty file, and fills one that ends in .part to take its place.
    const find = () => {
      const name = readdirSync(folder).find((one) => one.endsWith(`.${extension}`) && !earlier.includes(one));
      return name ? readFileSync(join(folder, name)) : Buffer.alloc(0);
    };
    await eventually(() => find().length).toBeGreaterThan(0);
    return find();
  }

  return { open, downloaded };
}
