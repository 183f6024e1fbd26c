import ExcelJS from 'exceljs';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { useFirefox } from '../support/firefox.ts';
import { linkTo } from '../support/page.ts';
import { eventually, vanilla } from '../support/workbench.ts';

const firefox = useFirefox();
const { open } = firefox;
const MODIFIER = process.platform === 'darwin' ? 'Meta' : 'Control';

const named = (role, name) => `::-p-aria([name="${name}"][role="${role}"])`;
const click = (page, name) => page.locator(named('button', name)).click();
const textOf = (page, selector) =>
  page
    .locator(selector)
    .map((element) => element.innerText)
    .wait();

async function pressWithModifier(page, key) {
  await page.keyboard.down(MODIFIER);
  await page.keyboard.press(key);
  await page.keyboard.up(MODIFIER);
}

async function enter(page, name, text) {
  await page.locator(named('textbox', name)).click();
  await pressWithModifier(page, 'a');
  await page.keyboard.type(text);
  await page.keyboard.press('Tab');
}

async function price(page) {
  await page.waitForSelector('.workbench[data-state=ended] .status ::-p-text(Finished)');
  return Number(await textOf(page, '.estimate'));
}

function exported(page, menu, item, extension, { downloaded } = firefox) {
  return downloaded(extension, async () => {
    await click(page, menu);
    await page.locator(`.menu:popover-open ${named('button', item)}`).click();
  });
}

const result = async (page, browser) =>
  JSON.parse(await exported(page, 'Export table: Results', 'Full table as JSON', 'json', browser));

/** What Ctrl-V pastes. */
async function pasted(page) {
  const box = await page.evaluateHandle(() => document.body.appendChild(document.createElement('textarea')));
  await box.focus();
  await pressWithModifier(page, 'v');
  const read = () => box.evaluate(({ value }) => value);
  await eventually(read).not.toBe('');
  return read();
}

it("opens pricing the papers' basket, on WebGPU if there is an adapter and in float64 if not", async () => {
  const page = await open();
  await price(page);
  const hasAdapter = await page.evaluate(async () => Boolean(await navigator.gpu?.requestAdapter()));
  const { backend, rows } = await result(page);
  expect(backend).toBe(hasAdapter ? 'gpu' : 'cpu');
  expect((await page.$('.webgpu-help')) === null).toBe(hasAdapter);
  // Scrambled Sobol points in SciPy give 5.6573, and one sample has a deviation of about 8.3.
  const atTheMoney = rows.filter(({ output }) => /\b100\b/.test(output));
  expect(atTheMoney.length).toBeGreaterThanOrEqual(4);
  for (const { estimate, samples, replicates } of atTheMoney)
    expect(Math.abs(estimate - 5.6573)).toBeLessThan((4 * 8.3) / Math.sqrt(samples * replicates));
});

it('prices an edit, and its link gives the same estimates', async () => {
  const page = await open(linkTo(vanilla));
  // Black and Scholes give these two prices.
  expect(await price(page)).toBeCloseTo(10.4506, 2);
  await enter(page, 'Strikes', '110');
  await eventually(() => price(page)).toBeCloseTo(6.0401, 2);
  const estimates = async (tab) => (await result(tab)).rows.map(({ estimate }) => estimate);
  const first = await estimates(page);

  await click(page, 'Link');
  await page.waitForSelector('::-p-text(Link copied.)');
  const other = await open(new URL(await pasted(page)).hash.slice(1));
  await price(other);
  expect(await estimates(other)).toEqual(first);
});

it('exports the table as CSV, as a workbook and to the clipboard, and a plot as PNG', async () => {
  const page = await open(linkTo(vanilla));
  await price(page);
  const csv = await exported(page, 'Export table: Results', 'Full table as CSV', 'csv');
  const { data } = Papa.parse(csv.toString(), { header: true, dynamicTyping: true, skipEmptyLines: true });
  expect(data.map(({ samples }) => samples)).toEqual([256, 1024, 4096, 256, 1024, 4096]);
  for (const row of data) expect(Math.abs(row.estimate - 10.450584)).toBeLessThan(4 * row.standardError);

  const workbook = await exported(page, 'Export table: Results', 'Full table as Excel', 'xlsx');
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(workbook)).worksheets;
  expect(sheet.getCell('E2').value).toBe(data[0].estimate);

  const png = await exported(page, 'Export plot: Error against samples', 'PNG', 'png');
  const colours = await page.evaluate(
    async (bytes) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(bytes)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
      context.drawImage(image, 0, 0);
      return new Set(new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer)).size;
    },
    [...png],
  );
  expect(colours).toBeGreaterThan(50);

  await click(page, 'Copy table: Results');
  await page.waitForSelector('::-p-text(Table copied.)');
  expect(await pasted(page)).toContain(`\t${data.at(-1).estimate}\t`);
});

it('opens every other tab and the manual, with no sideways scroll on a desktop or a phone', async () => {
  const page = await open(linkTo(vanilla));
  await price(page);
  const tabs = (await page.$$('nav a')).slice(1);
  expect(tabs.length).toBeGreaterThanOrEqual(5);
  const expectToFit = async () => {
    for (const width of [390, 1440]) {
      await page.setViewport({ width, height: 900 });
      await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
    }
  };
  await expectToFit();
  for (const tab of tabs) {
    const heading = await page.$('.view h2');
    await tab.click();
    await page.waitForFunction((old) => ![null, old].includes(document.querySelector('.view h2')), {}, heading);
    await expectToFit();
  }
  await click(page, 'Help');
  expect(await textOf(page, '.manual article')).toMatch(/price/);
});

describe.runIf(process.platform === 'linux')('with WebGPU turned on', () => {
  const withAdapter = useFirefox({ lavapipe: true });

  it('prices there, by Sobol points and by LHSD', async () => {
    const methods = [{ points: 'sobol' }, { points: 'random', lhsd: 'centre' }];
    const page = await withAdapter.open(linkTo({ ...vanilla, methods, samples: 4096 }));
    await price(page);
    const { backend, rows } = await result(page, withAdapter);
    expect(backend).toBe('gpu');
    expect(rows.map(({ estimate }) => estimate)).toEqual([expect.closeTo(10.4506, 2), expect.closeTo(10.4506, 2)]);
  });
});
