import { expect, it } from 'vitest';
import { linkTo, usePage } from '../support/page.ts';
import {
  box,
  button,
  enter,
  eventually,
  finished,
  openFile,
  price,
  result,
  saved,
  smallBasket,
  vanilla,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const estimates = async (page) => (await result(page)).rows.map(({ estimate }) => estimate);
const kept = (page) => () => page.locator('.history tbody tr').count();

it('reproduces a run from its link, to the bit', async () => {
  const page = await open({ scenario: smallBasket });
  await enter(page, 'Seed', '0');
  await button(page, 'Link').click();
  await page.getByText('Link copied.').waitFor();
  const link = new URL(await page.evaluate(() => navigator.clipboard.readText()));
  const first = await estimates(page);
  const other = await open({ hash: link.hash.slice(1) });
  expect(await estimates(other)).toEqual(first);
  expect(await box(other, 'Seed').inputValue()).toBe('0');
});

it('undoes and redoes, saves and opens, and loses nothing to a damaged link or file', async () => {
  const page = await open({ scenario: vanilla });
  await enter(page, 'Rate', '3');
  await enter(page, 'Maturity', '2');
  const edited = await saved(page);
  await button(page, 'Undo').click();
  await page.keyboard.press('ControlOrMeta+z');
  expect(await saved(page)).toEqual(vanilla);
  await button(page, 'Redo').click();
  expect([await box(page, 'Rate').inputValue(), await box(page, 'Maturity').inputValue()]).toEqual(['3', '1']);

  await openFile(page, JSON.stringify(edited));
  await eventually(() => box(page, 'Maturity').inputValue()).toBe('2');
  await openFile(page, '{ "problem": ');
  await page.getByText(/mine\.json could not be opened: .*line 1/).waitFor();
  await page.evaluate((hash) => (location.hash = hash), linkTo(smallBasket).slice(0, -9));
  await page.getByText('The link could not be opened: it is damaged').waitFor();
  expect(await saved(page)).toEqual(edited);
});

it('goes back through views without undoing an edit, and back from a link to what it replaced', async () => {
  const page = await open({ scenario: vanilla });
  const tab = (name) => page.getByRole('navigation').getByRole('link', { name, exact: true });
  await tab('Points').click();
  await tab('Workbench').click();
  await enter(page, 'Rate', '3');
  await eventually(() => page.url()).not.toContain(linkTo(vanilla));
  const edited = await saved(page);
  await page.goBack();
  await eventually(() => tab('Points').getAttribute('aria-current')).toBe('page');
  await page.goBack();
  expect(await saved(page)).toEqual(edited);
  await eventually(() => page.url()).not.toContain(linkTo(vanilla));
  await page.reload();
  expect(await saved(page)).toEqual(edited);

  await page.evaluate((hash) => (location.hash = hash), linkTo({ ...vanilla, seed: 7 }));
  await eventually(() => box(page, 'Seed').inputValue()).toBe('7');
  await page.goBack();
  await eventually(() => saved(page)).toEqual(edited);
  await page.goForward();
  await eventually(() => box(page, 'Seed').inputValue()).toBe('7');
});

it('keeps runs and the pinned run across a reload', async () => {
  const page = await open({ scenario: vanilla });
  const first = await result(page);
  await button(page, 'Pin').click();
  const address = page.url();
  await enter(page, 'Strikes', '110');
  await finished(page);
  await eventually(() => page.url()).not.toBe(address);
  await page.reload();
  expect(await price(page)).toBeCloseTo(6.0401, 2);
  await page.locator('.pinned-line').waitFor();
  await eventually(kept(page)).toBe(2);
  await button(page, 'Open run 2').click();
  // The same times show that it was not run again.
  expect(await result(page)).toEqual(first);
  expect(await box(page, 'Strikes').inputValue()).toBe('100');
  await button(page, 'Delete run 1').click();
  await eventually(kept(page)).toBe(1);
});

it('says so when the store is full, and goes on', async () => {
  const fillStore = () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('No room', 'QuotaExceededError');
    };
  };
  const page = await open({ scenario: vanilla, before: (fresh) => fresh.addInitScript(fillStore) });
  await page.getByText("This browser's storage is full").waitFor();
  await enter(page, 'Strikes', '110');
  expect(await price(page)).toBeCloseTo(6.0401, 2);
  await eventually(kept(page)).toBe(2);
});

it('takes files dropped on the page: a scenario to the workbench, and prices to the Data view', async () => {
  const page = await open({ scenario: vanilla });
  const drop = ([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
  };
  await finished(page);
  const crowded = structuredClone(vanilla);
  crowded.problem.model.assets = new Array(50_000).fill({ spot: 1, volatility: 0 });
  await page.evaluate(drop, ['crowded.json', JSON.stringify(crowded)]);
  await page.getByRole('alert').getByText('has 50000 entries; the limit is 100').waitFor();
  await page.getByText('has too many entries to show').waitFor();

  const days = Array.from({ length: 28 }, (_, day) => `2024-02-${String(day + 1).padStart(2, '0')},${100 + (day % 3)}`);
  await page.evaluate(drop, ['acme.csv', ['Date,Close', ...days].join('\n')]);
  await page.locator('sc-data-view').getByText('acme.csv').first().waitFor();
  await page.evaluate(drop, ['mine.json', JSON.stringify({ ...vanilla, seed: 7 })]);
  await eventually(() => box(page, 'Seed').inputValue()).toBe('7');
});
