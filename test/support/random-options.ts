/** Options with closed forms, over the whole range that a user may ask for, with their right Greeks. */
import fc from 'fast-check';
import { blackScholes, cdf } from './closed-forms.ts';

const between = (low, high) =>
  fc.integer({ min: 0, max: 10_000 }).map((share) => low + ((high - low) * share) / 10_000);
const spanning = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);

const draws = fc.noBias(
  fc.record({
    kind: fc.constantFrom('european', 'digital', 'barrier', 'formula', 'exchange', 'digital spread'),
    sign: fc.constantFrom(1, -1),
    spot: spanning(0.5, 5000),
    maturity: spanning(1 / 8760, 30),
    volatility: spanning(0.001, 2),
    ratio: spanning(0.7, 1.4),
    rate: between(-0.02, 0.1),
    dividend: between(0, 0.06),
    correlation: spanning(1e-4, 1.8).map((gap) => 1 - gap),
    // In deviations from the median.
    distance: fc.oneof(between(-2.5, 2.5), between(-0.01, 0.01)),
  }),
);

function oneAsset({ kind, sign, spot, maturity, volatility, rate, dividend, distance }) {
  const deviation = volatility * Math.sqrt(maturity);
  const level = spot * Math.exp((rate - dividend) * maturity - deviation ** 2 / 2 + distance * deviation);
  const [right, strike] = [sign > 0 ? 'call' : 'put', level * Math.exp(-sign * Math.min(deviation, 1))];
  const at = (market) => blackScholes({ ...market, strike: level, sign });
  // It is watched today only if it survives that.
  const times = sign * (spot - level) > 0 ? [0, maturity] : [maturity];
  const gap = (market) => at(market).price + sign * (level - strike) * at(market).digital;
  const [payoff, price] = {
    european: [{ type: kind, right, strikes: [level], maturity }, (market) => at(market).price],
    digital: [{ type: kind, right, strikes: [level], maturity }, (market) => at(market).digital],
    barrier: [
      {
        type: kind,
        right,
        strikes: [strike],
        barrier: level,
        direction: sign > 0 ? 'down' : 'up',
        knock: 'out',
        times,
      },
      gap,
    ],
    formula: [
      { type: kind, formula: `10 * all(price ${sign > 0 ? '>' : '<'} level)`, parameters: { level }, times },
      (market) => 10 * at(market).digital,
    ],
  }[kind];
  return {
    model: { type: 'gbm', rate, assets: [{ spot, volatility, dividend }] },
    payoff,
    price,
    deviation,
    market: { spot, volatility, rate, dividend, maturity },
  };
}

function twoAssets({ kind, spot, maturity, volatility, ratio, rate, dividend, correlation, distance }) {
  const other = volatility * (correlation > 0.99 ? 1 : ratio);
  const deviationOf = (at) =>
    Math.sqrt((at.volatility ** 2 + other ** 2 - 2 * at.correlation * at.volatility * other) * at.maturity);
  const market = { spot, volatility, rate, dividend, maturity, correlation };
  const deviation = deviationOf(market);
  market.second = spot * Math.exp(((other ** 2 - volatility ** 2) / 2 - dividend) * maturity + distance * deviation);
  const price = (at) => {
    const [first, width] = [at.spot * Math.exp(-at.dividend * at.maturity), deviationOf(at)];
    const gap = Math.log(first / at.second) / width;
    if (kind === 'exchange') return first * cdf(gap + width / 2) - at.second * cdf(gap - width / 2);
    return Math.exp(-at.rate * at.maturity) * cdf(gap + ((other ** 2 - at.volatility ** 2) * at.maturity) / 2 / width);
  };
  const assets = [
    { spot, volatility, dividend },
    { spot: market.second, volatility: other },
  ];
  const payoff = { type: kind === 'exchange' ? 'european' : 'digital', strikes: [0], maturity, weights: [1, -1] };
  return { model: { type: 'gbm', rate, assets, correlation }, payoff, price, deviation, market };
}

/** A five-point derivative, as a function of the market again. */
const slope = (of, field, step) => (at) => {
  const moved = (by) => of({ ...at, [field]: at[field] + by * step });
  return (8 * (moved(1) - moved(-1)) - (moved(2) - moved(-2))) / (12 * step);
};

function withGreeks({ model, payoff, price, deviation, market }) {
  const { spot, second, maturity, volatility, correlation } = market;
  const share = 0.003 * Math.min(deviation, 1);
  const delta = slope(price, 'spot', share * spot);
  const own = second ? ' 1' : '';
  const rows = {
    [`delta${own}`]: delta,
    [`gamma${own}`]: slope(delta, 'spot', share * spot),
    [`vega${own}`]: slope(price, 'volatility', share / Math.sqrt(maturity) / Math.max(1, volatility ** 2 * maturity)),
    rho: slope(price, 'rate', share / maturity),
    [`dividend${own}`]: slope(price, 'dividend', share / maturity),
    theta: (at) =>
      -slope(price, 'maturity', Math.min(0.003 * maturity, 5 * share) / Math.max(1, volatility ** 2 * maturity))(at),
    ...(second && {
      'correlation 1, 2': slope(price, 'correlation', (0.003 * (1 - correlation)) / Math.max(1, deviation ** 2)),
      'cross-gamma 1, 2': slope(delta, 'second', share * second),
    }),
  };
  const greeks = Object.keys(rows).map((name) => name.split(' ')[0]);
  return {
    problem: { type: 'option', model, payoff, greeks },
    values: Object.entries(rows).map(([name, of]) => [name, of(market)]),
  };
}

export function randomOptions(seed, count) {
  const possible = draws
    .map((draw) => (['exchange', 'digital spread'].includes(draw.kind) ? twoAssets(draw) : oneAsset(draw)))
    .filter(({ market: { second = 1 } }) => second > 1e-9 && second < 1e9);
  return fc.sample(possible, { seed, numRuns: count }).map(withGreeks);
}
