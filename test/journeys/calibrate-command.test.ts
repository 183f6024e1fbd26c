import { expect, it } from 'vitest';
import { chain, european, layouts, SPOT, TODAY, yearsTo } from '../support/chains.ts';
import { scratch } from '../support/cli.ts';

const options = chain((option) => european(option, 0.25));
const { cli } = scratch({ 'chain.csv': layouts.yfinance(options), 'rates.csv': 'Tenor,Rate\n1Y,4%\n2Y,4%\n' });

it.concurrent('calibrate prints a scenario whose run gives the prices of the chain', async () => {
  const { stdout } = await cli(
    `calibrate chain.csv --rates rates.csv --spot ${SPOT} --date ${TODAY} --model gbm --format json`,
  );
  const { strikes, maturity } = JSON.parse(stdout).problem.payoff;
  const { rows } = JSON.parse((await cli('run - --backend cpu --format json', { input: stdout })).stdout);
  expect(rows).toHaveLength(3);
  rows.forEach(({ estimate, standardError }, i) => {
    const price = european({ strike: strikes[i], years: yearsTo(maturity), sign: 1 }, 0.25);
    expect(Math.abs(estimate - price)).toBeLessThan(4 * standardError + 0.01);
  });
});

it.concurrent.for([
  [
    'calibrate chain.csv',
    `chain.csv: does not give the date of its quotes. Add --date ${TODAY} (the day of its latest trade).`,
  ],
  ['fit chain.csv', 'Give it to `calibrate`'],
])('%s says what to do', async ([line, message]) => {
  expect(await cli(line)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
