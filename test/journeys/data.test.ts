import ExcelJS from 'exceljs';
import { expect, it } from 'vitest';
import { axeViolations, usePage } from '../support/page.ts';
import { delimited, priceRows } from '../support/prices.ts';
import { button, enter, eventually, plot, result, tableCells, vanilla } from '../support/workbench.ts';

const open = usePage({ webgpu: false });
const rows = priceRows(100);

async function paste(page, text) {
  await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
  await page.getByLabel('Paste cells from a spreadsheet').press('ControlOrMeta+v');
}

it('leads from a dropped file and a chosen workbook to a worst-of price with Greeks', async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  const quotes = delimited([['Date', 'Open', 'Close'], ...rows.map(([date, price]) => [date, 1, price])]);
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
