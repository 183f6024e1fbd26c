import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { quoteColumns, rowsOf, sampleVolatility } from '../support/layouts.ts';
import { axeViolations, usePage } from '../support/page.ts';
import { delimited, priceRows } from '../support/prices.ts';
import {
  button,
  enter,
  eventually,
  list,
  plot,
  result,
  saved,
  smallBasket,
  tableCells,
  vanilla,
} from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const rows = priceRows(100);

async function paste(page, text) {
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
  await page.getByLabel('Paste cells from a spreadsheet').press('ControlOrMeta+v');
}

it('leads from a dropped file and a chosen workbook to a worst-of price with Greeks', async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  const quotes = delimited([
    ['Date', 'Open', 'Close'],
    ...rows.map(([date, price], i) => [date, rows[i - 1]?.[1] ?? price, price]),
  ]);
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], '<b>Acme.csv'));
    return transfer;
  }, quotes);
  await page.getByText('Drop price files here').dispatchEvent('drop', { dataTransfer });
  await button(page, 'Remove <b>Acme.csv').waitFor();
  const book = new ExcelJS.Workbook();
  book
    .addWorksheet('Prices')
    .addRows([['Datum', 'Schluss'], ...rows.map(([date, , price]) => [new Date(date), price])]);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose files').click()]);
  await chooser.setFiles({
    name: 'Bolt.xlsx',
    mimeType: 'application/octet-stream',
    buffer: await book.xlsx.writeBuffer(),
  });

  // The volatilities are NumPy's.
  await eventually(() => tableCells(page, 'What was read')).toMatchObject([
    ['<b>Acme', expect.any(String), '24.56%', '100', 'Close', '<b>Acme.csv', ''],
    ['Bolt', expect.any(String), '20.54%', '100', 'Schluss', 'Bolt.xlsx', ''],
  ]);
  expect(await tableCells(page, 'What was left out')).toEqual([['<b>Acme.csv', 'column "Open"', '"Close" is used']]);
  await eventually(() => plot(page, 'Prices').locator('.marks path').count()).toBe(2);
  await page.getByRole('heading', { name: /^Copulas/ }).waitFor();
  expect(await axeViolations(page)).toEqual([]);

  await button(page, 'Worst-of').click();
  await enter(page, 'Rate', '3');
  await button(page, 'Price in the workbench').click();
  await page.getByText('call 100: rho').first().waitFor({ state: 'attached' });
  const { scenario, rows: results } = await result(page);
  expect(scenario.problem).toMatchObject({
    model: { rate: 0.03, assets: rows[99].slice(1).map((spot) => ({ spot })) },
    payoff: { type: 'worst-of' },
  });
  // Stulz's closed form for a call on the smaller of two assets, from QuantLib.
  expect(Math.abs(results[0].estimate - 5.221094)).toBeLessThan(4 * results[0].standardError + 1e-5);
  expect(results.map(({ output }) => output)).toContain('call 100: vega Bolt');
});

it('asks about pasted cells that are ambiguous, names a fault, and lets a series be left out', async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  await paste(page, 'Date\tA\tB\n01/02/2024\t10\t5\n01/03/2024\t11\t6\n01/04/2024\t12\t4\n');
  await button(page, 'day first, 2024-02-01').click();
  await page.getByText('from 2024-02-01 to 2024-04-01, at 12 a year').waitFor();

  await button(page, 'Leave out A').click();
  await eventually(async () => (await tableCells(page, 'What was read')).map(([name]) => name)).toEqual(['B']);

  await paste(page, 'Just\tsome\nwords\there');
  await page.getByRole('alert').getByText('Pasted 2: has fewer than two rows of prices').waitFor();
  await button(page, 'Remove Pasted 2').click();
  await page.getByText('at 12 a year').waitFor();
});

const volatilityText = (prices) => `${(100 * sampleVolatility(prices)).toFixed(2)}%`;
const fittedAssets = async (page) => (await tableCells(page, 'What was read')).map((row) => [row[0], row[2]]);

it('shows the role of each column, and lets the keyboard change it, the window and the kind of data', async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  const quotes = quoteColumns();
  const header = ['Dia', '<i>a</i>', 'b', 'c', 'd', 'e', 'f'];
  const keys = ['date', 'open', 'high', 'low', 'close', 'volume', 'return'];
  await paste(page, delimited(rowsOf(quotes, keys, header), '\t'));
  await eventually(() => fittedAssets(page)).toEqual([['Pasted', volatilityText(quotes.close)]]);
  const roles = () => page.locator('.file-grid thead option:checked').allTextContents();
  expect(await roles()).toEqual(['Date', 'Not used', 'Not used', 'Not used', 'Asset', 'Not used', 'Not used']);
  expect(await axeViolations(page)).toEqual([]);

  await list(page, 'Role of <i>a</i>').press('ArrowUp');
  await eventually(() => fittedAssets(page)).toEqual([
    ['<i>a</i>', volatilityText(quotes.open)],
    ['d', volatilityText(quotes.close)],
  ]);
  await page.keyboard.press('ArrowDown');
  await page.getByLabel('From', { exact: true }).fill(quotes.date[60]);
  const recent = volatilityText(quotes.close.slice(60));
  await eventually(() => fittedAssets(page)).toEqual([['d', recent]]);
  await page.reload();
  await eventually(() => fittedAssets(page)).toEqual([['d', recent]]);

  await list(page, 'Role of d').selectOption('Not used');
  await page.getByRole('alert').getByText('Pasted: has no column that is chosen as an asset').waitFor();
  await list(page, 'Role of f').selectOption('Asset');
  await list(page, 'Kind of data').selectOption('Returns, 0.01 is 1%');
  await eventually(() => fittedAssets(page)).toEqual([['f', volatilityText(quotes.close.slice(59))]]);
  await button(page, 'Reset my choices').click();
  await eventually(() => fittedAssets(page)).toEqual([['Pasted', recent]]);
});

it('sends a series without dates into the open scenario, which keeps its product, and undoes that', async () => {
  const page = await open({ view: 'data', scenario: smallBasket });
  await paste(page, delimited([['B', 'C'], ...rows.map(([, ...prices]) => prices)], '\t'));
  await button(page, '252 a year, daily').click();
  await page.getByText('This updates 2 of its 3 assets').waitFor();
  await button(page, 'Send to the open scenario').click();
  const { model } = smallBasket.problem;
  const fitted = ['B', 'C'].map((name, j) => ({
    name,
    spot: rows[99][j + 1],
    volatility: expect.closeTo(sampleVolatility(rows.map((row) => row[j + 1])), 12),
  }));
  expect(await saved(page)).toMatchObject({
    ...smallBasket,
    problem: { ...smallBasket.problem, model: { rate: 0.04, assets: [model.assets[0], ...fitted] } },
  });
  await page.getByRole('button', { name: /^Undo/ }).click();
  expect(await saved(page)).toMatchObject(smallBasket);
});
