import { formulaProblem } from '../../src/problems/formula.ts';
import { setUpMarket } from '../../src/problems/market/market.ts';
import { formulaPayoff } from '../../src/problems/payoffs/formula.ts';
import { paidOn, resultsAt } from './stages.ts';

/** The float64 value of a formula problem at one point. */
export function valueAt(formula, point = [0.5], fields = {}) {
  const parameters = formulaProblem.schema.parse({ type: 'formula', formula, dimensions: point.length, ...fields });
  return resultsAt(
    formulaProblem.setUp(parameters).evaluator({}).shader(),
    point.map((coordinate) => [coordinate]),
  )[0];
}

const market = setUpMarket({
  rate: 0.05,
  assets: [
    { name: 'Gold', spot: 100, dividend: 0 },
    { name: 'Oil', spot: 50, dividend: 0 },
  ],
});

export function payoffOf(formula, fields = {}, dates = 4) {
  return formulaPayoff.setUp(
    formulaPayoff.schema.parse({ type: 'formula', formula, maturity: 2, dates, ...fields }),
    market,
  );
}

/** The float64 value of a formula payoff on a path of the two assets' prices. */
export function payoffOn(formula, path, fields = {}) {
  return paidOn(payoffOf(formula, fields, path.length), market, path)[0];
}
