import { expect, it } from 'vitest';
import { scratch } from '../support/cli.ts';
import { delimited, priceRows } from '../support/prices.ts';

const { cli } = scratch({ 'prices.csv': delimited([['Date', 'Acme', 'Bolt'], ...priceRows(100)]) });

it.concurrent('fit writes the terms of an autocallable', async () => {
  const { stdout } = await cli('fit prices.csv --payoff autocallable --maturity 2 --coupon 3% --memory --format json');
  const terms = { type: 'autocallable', maturity: 2, dates: 8, coupon: 0.03, memory: true, knockIn: 0.6 };
  expect(JSON.parse(stdout).problem.payoff).toMatchObject(terms);
});

it.concurrent.for([
  ['--knock-in 50%', '--knock-in: applies only with --payoff autocallable'],
  ['--payoff autocallable --strike 90%', '--strike: does not apply'],
])('fit refuses %s', async ([options, message]) => {
  expect(await cli(`fit prices.csv ${options}`)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});
