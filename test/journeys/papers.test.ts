import { expect, it } from 'vitest';
import { axeViolations, choose, downloaded, usePage } from '../support/page.ts';

const open = usePage();

it('reruns a table beside the printed figures, and loads a line into the workbench', async () => {
  const page = await open({ view: 'papers' });
  const view = page.locator('.papers');
  const status = view.getByRole('status');
  await view.getByRole('heading', { name: /Table 3: Asian call/ }).waitFor();
  expect(await status.innerText()).toBe('Not run yet.');
  await view.getByRole('button', { name: 'Table 8: Latin supercube, Sobol' }).click();
  await status.getByText('takes minutes').waitFor();
  await view.getByText('leave out most of the error').waitFor();
  const heading = await view.getByRole('columnheader', { name: 'Printed' }).last().boundingBox();
  const deviation = await view.getByRole('cell', { name: '0.00031' }).first().boundingBox();
  expect([heading.x, heading.width]).toEqual([deviation.x, deviation.width]);
  expect(await axeViolations(page)).toEqual([]);

  await view.getByRole('textbox', { name: 'Replicates' }).fill('8');
  await view.getByRole('button', { name: 'Table 3: Asian call' }).click();
  await status.getByText('48 of 48 lines match the paper, and 48 of 48 the reference.').waitFor({ timeout: 500_000 });

  const cells = await view.locator('tbody tr').first().getByRole('cell').allInnerTexts();
  const [printed, ours, , reference] = cells.slice(4);
  expect([printed, reference]).toEqual(['6.057', '6.05506']);
  expect(Math.abs(ours - reference)).toBeLessThan(0.07);
  const { text } = await downloaded(page, () => choose(page, /Export table: Packham/, 'CSV'));
  expect(text).toMatch(/^Problem,Method,Samples,Output,Estimate: printed,Estimate: ours/);

  await view
    .getByRole('button', { name: /Open in the workbench: 64 dates.*, LHSD, /, exact: false })
    .first()
    .click();
  await view.waitFor({ state: 'detached' });
  await page
    .getByText(/^4\.0\d+/)
    .first()
    .waitFor();
}, 600_000);

it('keeps the chosen table in the address, and marks where the paper is off', async () => {
  const page = await open({ view: 'papers' });
  const view = page.locator('.papers');
  await view.getByRole('button', { name: 'Table 4.5: Variances' }).click();
  await view.getByText('0 of 8 lines match the paper, and 8 of 8 the reference.').waitFor();
  const cells = await view.locator('tbody tr').first().getByRole('cell').allInnerTexts();
  expect(cells.slice(-3, -1)).toEqual(['no', 'yes']);
  expect(await view.locator('tbody tr').first().locator('mark').count()).toBe(4);
  expect(await axeViolations(page)).toEqual([]);

  expect(page.url()).toMatch(/view=papers&table=taniguchi-4\.5$/);
  await page.reload();
  await view.getByRole('heading', { name: /Table 4\.5/ }).waitFor();
  await view.getByText("Master's thesis, University of Waterloo").waitFor();

  await page.goto(page.url().replace('taniguchi-4.5', 'nobody-1'));
  await view.getByRole('alert').getByText('"nobody-1", which is not in the list').waitFor();
});
