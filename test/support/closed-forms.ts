import erfc from '@stdlib/math-base-special-erfc';

export const cdf = (x) => erfc(-x / Math.SQRT2) / 2;
const density = (x) => Math.exp((-x * x) / 2) / Math.sqrt(2 * Math.PI);

/** Black and Scholes with a dividend yield. The sign is 1 for a call and -1 for a put. */
export function blackScholes({
  spot = 100,
  strike = 100,
  rate = 0.05,
  dividend = 0,
  volatility = 0.2,
  maturity = 1,
  sign = 1,
}) {
  const deviation = volatility * Math.sqrt(maturity);
  const d1 = (Math.log(spot / strike) + (rate - dividend) * maturity) / deviation + deviation / 2;
  const [carry, discount] = [Math.exp(-dividend * maturity), Math.exp(-rate * maturity)];
  const digital = discount * cdf(sign * (d1 - deviation));
  return {
    price: sign * (spot * carry * cdf(sign * d1) - strike * digital),
    delta: sign * carry * cdf(sign * d1),
    gamma: (carry * density(d1)) / (spot * deviation),
    vega: spot * carry * density(d1) * Math.sqrt(maturity),
    rho: sign * strike * maturity * digital,
    digital,
  };
}

/** A call on the geometric mean of one asset at equal steps over a year (Kemna and Vorst 1990). */
export function geometricAsianCall({ spot = 100, strike = 100, rate = 0.05, volatility = 0.2, dates }) {
  const variance = (volatility ** 2 * (dates + 1) * (2 * dates + 1)) / (6 * dates ** 2);
  const growth = ((rate - volatility ** 2 / 2) * (dates + 1)) / (2 * dates) + variance / 2;
  return blackScholes({ spot, strike, rate, dividend: rate - growth, volatility: Math.sqrt(variance) }).price;
}

/** The price of a closed form, then its delta, gamma, vega and rho by small differences. */
export function withGreeks(price, at = { spot: 100, volatility: 0.2, rate: 0.05 }) {
  const moved = (field, by) => price({ ...at, [field]: at[field] + by });
  const slope = (field, step) => (moved(field, step) - moved(field, -step)) / (2 * step);
  const gamma = (moved('spot', 0.01) - 2 * price(at) + moved('spot', -0.01)) / 0.01 ** 2;
  return [price(at), slope('spot', 1e-3), gamma, slope('volatility', 1e-5), slope('rate', 1e-5)];
}

/**
 * A one-year call on equal shares of three independent assets with the spot 100: Black and Scholes for the last,
 * integrated over the others by the trapezoid rule, which converges very fast for smooth functions of normals.
 */
export function independentBasketCall(volatilities, strike, rate = 0.05) {
  const step = 0.02;
  const nodes = Array.from({ length: 901 }, (_, i) => (i - 450) * step);
  const [first, second] = volatilities.map((volatility) =>
    nodes.map((z) => 100 * Math.exp(rate - volatility ** 2 / 2 + volatility * z)),
  );
  const last = (rest) =>
    rest > 0 ? blackScholes({ strike: rest, rate, volatility: volatilities[2] }).price : 100 - rest * Math.exp(-rate);
  const mean = (term) => nodes.reduce((total, z, i) => total + step * density(z) * term(i), 0);
  return mean((i) => mean((j) => last(3 * strike - first[i] - second[j]))) / 3;
}

/** The discounted mean of a function of the price after half a year, by the midpoint rule between two prices. */
export function overHalfYear(value, from = 20, to = 400) {
  const score = (price) => (Math.log(price / 100) - 0.015) / (0.2 * Math.SQRT1_2);
  const step = (score(to) - score(from)) / 20_000;
  let total = 0;
  for (let z = score(from) + step / 2; z < score(to); z += step)
    total += value(100 * Math.exp(0.015 + 0.2 * Math.SQRT1_2 * z)) * density(z);
  return total * step * Math.exp(-0.025);
}
