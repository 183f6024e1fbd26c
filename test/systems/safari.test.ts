/** Two habits of Safari, imitated in Chromium. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { axeViolations, copied, usePage } from '../support/page.ts';
import { builtSite } from '../support/site.ts';
import { box, button, enter, finished, saved, vanilla } from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const imitating = (habit) => (page) => page.addInitScript(habit);

describe('a clipboard that takes a write only while a click is being handled', () => {
  const before = imitating(() => {
    let click;
    addEventListener('click', (event) => (click = event), true);
    for (const name of ['write', 'writeText']) {
      const original = Clipboard.prototype[name];
      Clipboard.prototype[name] = function (content) {
        if (click?.eventPhase) return original.call(this, content);
        return Promise.reject(new DOMException('The request is not allowed.', 'NotAllowedError'));
      };
    }
  });

  it('gets the link to the newest edit', async () => {
    const page = await open({ scenario: vanilla, before });
    await expect(page.evaluate(() => navigator.clipboard.writeText('late'))).rejects.toThrow('not allowed');
    await enter(page, 'Seed', '7');
    await button(page, 'Link').click();
    await page.getByText('Link copied.').waitFor();
    const other = await open({ hash: new URL(await copied(page)).hash.slice(1) });
    expect(await saved(other)).toEqual({ ...vanilla, seed: 7 });
  });

  it('gets a table, whose writer has first to be fetched', async () => {
    const page = await open({ scenario: vanilla, before });
    await finished(page);
    await button(page, 'Copy table: Results').click();
    await page.getByText('Table copied.').waitFor();
    expect(await copied(page)).toMatch(/\tEstimate\t.*\t10\.4\d+\t/s);
  });

  it("gets the benchmark's report", async () => {
    const page = await open({ view: 'benchmark', before });
    await button(page, 'Run the benchmark').click();
    await button(page, 'Copy the report').click();
    await page.getByText('Report copied.').waitFor();
    expect(await copied(page)).toContain('| Basket, random points');
  });
});

describe('the link', () => {
  const refusals = {
    'refuses every write': () => {
      Clipboard.prototype.write = () => Promise.reject(new DOMException('Denied.', 'NotAllowedError'));
    },
    'is missing, as it is over plain HTTP': () => {
      delete Navigator.prototype.clipboard;
      delete globalThis.ClipboardItem;
    },
  };

  it.for(Object.keys(refusals))('is shown for copying by hand if the clipboard %s', async (refusal) => {
    const page = await open({ scenario: vanilla, before: imitating(refusals[refusal]) });
    await button(page, 'Link').click();
    const dialog = page.getByRole('dialog', { name: 'Copy the link' });
    await dialog.waitFor();
    expect(await page.getByText('Link copied.').count()).toBe(0);
    await page.keyboard.press('ControlOrMeta+c');
    expect(await copied(await open({ view: 'benchmark' }))).toBe(page.url());
    expect(await axeViolations(page)).toEqual([]);
    await button(dialog, 'Close').click();
    await box(page, 'Link').waitFor({ state: 'detached' });
    expect(await page.locator(':focus').innerText()).toBe('Link');
  });

  it('is copied in a browser that has no ClipboardItem', async () => {
    const page = await open({ scenario: vanilla, before: imitating(() => delete globalThis.ClipboardItem) });
    await button(page, 'Link').click();
    await page.getByText('Link copied.').waitFor();
    expect(await copied(page)).toBe(page.url());
  });

  it('leaves the clipboard alone, and says why, when the scenario is too large for it', async () => {
    // No compression makes the link short enough.
    const before = imitating(() => {
      globalThis.CompressionStream = function () {
        return new TransformStream({ flush: (controller) => controller.enqueue(new Uint8Array(500_000)) });
      };
    });
    const page = await open({ scenario: vanilla, before });
    await page.evaluate(() => navigator.clipboard.writeText('earlier'));
    await button(page, 'Link').click();
    await page.getByText('Link could not be copied: this scenario is too large').waitFor();
    expect([await copied(page), await page.getByRole('dialog').count()]).toEqual(['earlier', 0]);
  });
});

describe("a worker's entry, which runs again if a module imports it,", () => {
  it('is named in the built site only to start a worker', async () => {
    const assets = join(await builtSite(), 'assets');
    const chunks = readdirSync(assets).filter((name) => name.endsWith('.js'));
    const code = chunks.map((name) => readFileSync(join(assets, name), 'utf8')).join('\n');
    const start = /new Worker\(new URL\(.(?:\.\/)?([\w-]+\.js)./g;
    const entries = new Set(Array.from(code.matchAll(start), ([, name]) => name));
    const sources = readdirSync('src', { recursive: true }).filter((name) => /worker\.ts$/.test(name));
    const workers = sources.filter((name) =>
      /^serve\(|^expose\(taskRunner\)/m.test(readFileSync(`src/${name}`, 'utf8')),
    );
    expect(entries.size).toBe(workers.length);
    const rest = code.replace(start, '');
    expect([...entries].filter((name) => rest.includes(name))).toEqual([]);
  });

  it('runs once while Papers loads its kinds of table', async () => {
    const asked = [];
    const before = async (page) => {
      page.context().on('request', (request) => asked.push(request.url()));
      // With a query, the entry is not the module that an import of its file gives.
      await page.addInitScript(() => {
        globalThis.Worker = class extends Worker {
          constructor(address, options) {
            super(`${address}?entry`, options);
          }
        };
      });
    };
    const page = await open({ view: 'papers', before });
    await button(page, /Table 4\.5: Variances/).click();
    await page.getByText('0 of 8 lines match the paper, and 8 of 8 the reference.').waitFor();
    const entries = asked.filter((address) => address.endsWith('?entry')).map((address) => address.split('?')[0]);
    expect(entries.length).toBeGreaterThan(0);
    expect(asked.join()).toContain('exact-variances');
    expect(entries.filter((address) => asked.includes(address))).toEqual([]);
  });
});
