import { expect, it } from 'vitest';
import { fitHistory } from '../../src/io/fit/index.ts';
import { marketRiskScenario } from '../../src/io/fit/market-risk.ts';
import { defaultPortfolio } from '../../src/io/fit/product.ts';
import { readPrices } from '../../src/io/prices/index.ts';
import { delimited, priceRows } from '../support/prices.ts';

const rows = priceRows(100);
const fit = fitHistory(await readPrices([{ name: 'f', content: delimited([['Date', 'A', 'B'], ...rows]) }]));

function problemOf(sizes, copula?, unit = 'amount') {
  const positions = Object.entries(sizes).map(([asset, size]) => ({ asset, size, unit }));
  return marketRiskScenario(fit, { ...defaultPortfolio, positions, copula }).problem;
}

it("values shares at the last price, and scales NumPy's volatility to the horizon", () => {
  const value = -3 * rows[99][1];
  const sigma = expect.closeTo(0.24556558811795 * Math.sqrt(10 / 252), 12);
  expect(problemOf({ A: -3 }, undefined, 'shares').margins).toMatchObject([{ shift: value, weight: -value, sigma }]);
});

it('turns the copula of the returns into that of the losses', () => {
  const rho = (sizes) => problemOf(sizes, 'gaussian').copula.correlation[0][1];
  expect(rho({ A: 1, B: 1 })).toBeGreaterThan(0.2);
  expect(rho({ A: 1, B: -1 })).toBe(-rho({ A: 1, B: 1 }));
  // Clayton's returns fall together, so long positions lose together.
  expect(problemOf({ A: 1, B: 1 }, 'clayton').copula).toMatchObject({ type: 'clayton', survival: true });
  expect(problemOf({ A: -1, B: -1 }, 'clayton').copula).toEqual({ type: 'clayton', theta: expect.any(Number) });
  expect(problemOf({ A: -1, B: 1 }, 'clayton').copula).toMatchObject({ type: 'clayton', flip: [2] });
});

it('refuses an unknown asset, and no position at all', () => {
  expect(() => problemOf({ C: 1 })).toThrow('the files have no series "C"');
  expect(() => problemOf({ A: 0 })).toThrow('all are 0');
});
