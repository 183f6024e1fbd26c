import { expect, it } from 'vitest';
import { chain, european, EXPIRIES, layouts, RATE, SPOT, STRIKES, TODAY, yearsTo } from '../support/chains.ts';
import { axeViolations, usePage } from '../support/page.ts';
import { button, enter, eventually, list, plot, result, saved, tableCells, vanilla } from '../support/workbench.ts';

const open = usePage({ webgpu: false });

async function drop(page, target, name, text) {
  const dataTransfer = await page.evaluateHandle(
    ([content, fileName]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], fileName));
      return transfer;
    },
    [text, name],
  );
  await page.getByText(target).dispatchEvent('drop', { dataTransfer });
}

it('leads from a chain among the price files to its smile, and to prices that are those of the chain', async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  const options = chain();
  options[0].bid += 5;
  await drop(page, 'Drop price files here', '<b>chain.json', layouts.yahoo(options));
  await button(page, 'Calibrate a model to it').click();
  await page.getByText('Quotes: <b>chain.json').waitFor();
  await eventually(() => tableCells(page, 'Dropped quotes')).toEqual([
    [EXPIRIES[0], 'call', 'crossed: the bid is above the ask', '1080'],
  ]);
  await list(page, 'Expiry').selectOption(EXPIRIES[2]);
  // A bar for each quote, the forward and the model.
  await eventually(() => plot(page, `Smile of ${EXPIRIES[2]}`).locator('.marks path').count()).toBe(STRIKES.length + 2);
  expect(await axeViolations(page)).toEqual([]);

  await button(page, 'Price in the workbench').click();
  await page.getByText('call 1230').first().waitFor({ state: 'attached' });
  const { scenario, rows } = await result(page);
  expect(scenario.problem).toMatchObject({ valuationDate: TODAY, model: { type: 'local-volatility' } });
  scenario.problem.payoff.strikes.forEach((strike, i) => {
    const price = european({ strike, years: yearsTo(EXPIRIES[2]), sign: 1 });
    expect(Math.abs(rows[i].estimate - price)).toBeLessThan(rows[i].high - rows[i].low + 0.05);
  });
});

it('asks for what a grid and a curve lack, keeps them past a reload, and sends the model to the open scenario', async () => {
  const page = await open({ view: 'data', scenario: vanilla });
  await button(page, 'Option quotes').click();
  await page.evaluate(
    (cells) => navigator.clipboard.writeText(cells),
    '\t90%\t100%\t110%\n3M\t24\t20\t18\n1Y\t23\t21\t19\n',
  );
  await page.getByLabel('Paste cells from a spreadsheet').press('ControlOrMeta+v');
  await page.getByRole('alert').getByText('Pasted: does not give the spot').waitFor();
  await list(page, 'Model').selectOption('GBM, at the money');
  await enter(page, 'Spot', String(SPOT));
  await page.getByText('gbm fits 6 quotes').waitFor();
  await drop(
    page,
    'Drop quotes and a yield curve here',
    'curves.csv',
    `Tenor,Euro area,Dollar\n1Y,1,${100 * RATE}\n2Y,1,${100 * RATE}\n`,
  );
  await button(page, 'Dollar').click();
  await page.getByText('gbm fits 6 quotes').waitFor();

  await page.reload();
  await button(page, 'Send to the open scenario').click();
  // The forwards lie between the strikes of 100% and 110%.
  const values = [0.2 - 0.2 * Math.expm1(RATE / 4), 0.21 - 0.2 * Math.expm1(RATE)].map((value) =>
    expect.closeTo(value, 6),
  );
  expect((await saved(page)).problem).toMatchObject({
    payoff: vanilla.problem.payoff,
    model: { rate: { values: [RATE, RATE] }, assets: [{ spot: SPOT, volatility: { times: [0.25, 1], values } }] },
  });
});
