import { describe, expect, it } from 'vitest';
import { calibrate } from '../../src/calibration/index.ts';
import { whyNotInto, withCalibratedAsset } from '../../src/calibration/into-scenario.ts';
import { readMarket } from '../../src/calibration/market/index.ts';
import { hestonPrices } from '../../src/calibration/models/heston-price.ts';
import { reportOf } from '../../src/calibration/tables.ts';
import { chain, EXPIRIES, forwardAt, layouts, RATE, skew, source, SPOT, TODAY } from '../support/chains.ts';

const fit = async (text, model, options) => calibrate(await readMarket([source(text)], undefined, options), model);
const assetOf = ({ scenario }) => scenario.problem.model.assets[0];

function hestonPrice(parameters, { strike, years, sign = 1 }, forward, rate) {
  const [outOfMoney] = hestonPrices(parameters, forward, years, [strike]);
  return Math.exp(-rate * years) * (outOfMoney + Math.max(sign * (forward - strike), 0));
}

describe('heston', () => {
  it.for([
    [
      'Andersen (2008), case I',
      { v0: 0.04, kappa: 0.5, theta: 0.04, xi: 1, rho: -0.9 },
      10,
      0,
      0,
      [27.724921, 13.08467, 2.8988274],
    ],
    [
      "Lewis's reference",
      { v0: 0.04, kappa: 4, theta: 0.25, xi: 1, rho: -0.5 },
      1,
      0.01,
      0.02,
      [26.774759, 16.070155, 9.0249135],
    ],
  ])('has the prices of %s', ([, parameters, years, rate, dividend, calls]) => {
    const forward = 100 * Math.exp((rate - dividend) * years);
    const prices = [80, 100, 120].map((strike) => hestonPrice(parameters, { strike, years }, forward, rate));
    expect(prices).toEqual(calls.map((call) => expect.closeTo(call, 5)));
  });

  it('finds the parameters that a chain was priced with', async () => {
    const known = { v0: 0.05, kappa: 2.5, theta: 0.08, xi: 0.9, rho: -0.65 };
    const options = chain((option) => hestonPrice(known, option, forwardAt(option.years), RATE));
    const calibration = await fit(layouts.long(options), 'heston');
    for (const [name, value] of Object.entries(known)) expect(assetOf(calibration)[name] / value).toBeCloseTo(1, 2);
    expect(reportOf(calibration).moved.rows).toEqual([]);
  });
});

describe('gbm', () => {
  it('has the volatility at each forward', async () => {
    const calibration = await fit(layouts.cboe(chain()), 'gbm');
    const values = calibration.smiles.map(({ years }) => expect.closeTo(skew(forwardAt(years), years), 3));
    expect(assetOf(calibration).volatility).toEqual({ times: EXPIRIES, values });
    expect(calibration.scenario.problem).toMatchObject({ valuationDate: TODAY, payoff: { maturity: EXPIRIES[2] } });
  });

  it('levels a total variance that would fall, and says which quotes moved', async () => {
    const calibration = await fit('T,90%,110%\n1Y,30,30\n2Y,20,20\n4Y,25,25', 'gbm', { spot: SPOT });
    // The total variances 0.09 and 0.08 meet at their mean.
    const values = [Math.sqrt(0.085), Math.sqrt(0.085 / 2), 0.25].map((value) => expect.closeTo(value, 3));
    expect(assetOf(calibration).volatility.values).toEqual(values);
    expect(reportOf(calibration).moved.rows.map(([expiry]) => expiry)).toEqual(['1 yr', '1 yr', '2 yr', '2 yr']);
  });
});

it('local volatility keeps few of the quotes of a chain, and prices all within their spreads', async () => {
  const strikes = Array.from({ length: 60 }, (_, i) => 1000 + 7 * i);
  const calibration = await fit(layouts.long(chain(undefined, [EXPIRIES[1]], strikes)), 'local-volatility');
  const { surface } = assetOf(calibration);
  const [{ years, fitted }] = calibration.smiles;
  expect(surface.strikes.length).toBeLessThanOrEqual(25);
  expect(surface.volatilities).toEqual([surface.strikes.map((strike) => expect.closeTo(skew(strike, years), 3))]);
  expect(fitted).toEqual(strikes.map((strike) => expect.closeTo(skew(strike, years), 3)));
  expect(reportOf(calibration).moved.rows).toEqual([]);
});

it('a calibrated asset takes one place in a basket of its own model', async () => {
  const { scenario } = await fit(layouts.long(chain()), 'gbm');
  const assets = [
    { spot: 1, volatility: 0.1 },
    { spot: 2, volatility: 0.2 },
  ];
  const basket = (type) => ({
    problem: { type: 'option', model: { type, assets, correlation: 0.3 }, payoff: { type: 'asian' } },
  });
  expect(withCalibratedAsset(basket('gbm'), scenario, 1).problem).toMatchObject({
    valuationDate: TODAY,
    model: { correlation: 0.3, rate: scenario.problem.model.rate, assets: [assets[0], { spot: SPOT }] },
    payoff: { type: 'asian' },
  });
  expect(whyNotInto(basket('heston'), scenario)).toContain('Set that to gbm');
});
