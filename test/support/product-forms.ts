/** Closed forms of options that are watched at every instant, on one lognormal asset. */
import { blackScholes, cdf } from './closed-forms.ts';

const USUAL = { spot: 100, rate: 0.05, volatility: 0.2, maturity: 1 };

/** The discounted mean of `pays` on the paths that stay between two prices, from the density's reflections in them. */
export function stayingBetween(pays, low, high, market = {}) {
  const { spot, rate, volatility, maturity } = { ...USUAL, ...market };
  const [variance, drift] = [volatility ** 2 * maturity, (rate - volatility ** 2 / 2) * maturity];
  const [a, b] = [low, high].map((level) => Math.max(Math.min(Math.log(level / spot), 4), -4));
  const normal = (x) => Math.exp((-x * x) / (2 * variance)) / Math.sqrt(2 * Math.PI * variance);
  const step = (b - a) / 20_000;
  let total = 0;
  for (let x = a + step / 2; x < b; x += step) {
    let density = 0;
    for (let k = -4; k <= 4; k++) density += normal(x - 2 * k * (b - a)) - normal(x - 2 * a - 2 * k * (b - a));
    total += pays(spot * Math.exp(x)) * density * Math.exp((drift * x - drift ** 2 / 2) / variance);
  }
  return Math.exp(-rate * maturity) * total * step;
}

/** What 1 is worth that is paid when the price first falls to a level (Reiner and Rubinstein 1991). */
export function paidAtHit(level, market = {}) {
  const { spot, rate, volatility, maturity } = { ...USUAL, ...market };
  const mu = rate / volatility ** 2 - 0.5;
  const lambda = Math.sqrt(mu ** 2 + (2 * rate) / volatility ** 2);
  const deviation = volatility * Math.sqrt(maturity);
  const z = Math.log(level / spot) / deviation + lambda * deviation;
  return (level / spot) ** (mu + lambda) * cdf(z) + (level / spot) ** (mu - lambda) * cdf(z - 2 * lambda * deviation);
}

/** A call on the highest price, struck at or above the spot (Conze and Viswanathan 1991). */
export function lookbackCall(strike, market = {}) {
  const { spot, rate, volatility, maturity } = { ...USUAL, ...market };
  const deviation = volatility * Math.sqrt(maturity);
  const d = (Math.log(spot / strike) + rate * maturity) / deviation + deviation / 2;
  const power = (2 * rate) / volatility ** 2;
  const extra = cdf(d) - Math.exp(-rate * maturity) * (spot / strike) ** -power * cdf(d - power * deviation);
  return blackScholes({ spot, strike, rate, volatility, maturity }).price + (spot * extra) / power;
}

/** A put that may be exercised at equal steps, by a binomial tree. Averaging two sizes takes out its swing. */
export function bermudanPut(strike, dates, market = {}) {
  const { spot, rate, volatility, maturity } = { ...USUAL, ...market };
  const onTree = (between) => {
    const [steps, length] = [dates * between, maturity / dates / between];
    const move = volatility * Math.sqrt(length);
    const up = (Math.exp(rate * length) - Math.exp(-move)) / (2 * Math.sinh(move));
    const worth = (step, node) => Math.max(strike - spot * Math.exp((2 * node - step) * move), 0);
    const values = Float64Array.from({ length: steps + 1 }, (_, node) => worth(steps, node));
    for (let step = steps - 1; step >= 0; step--) {
      for (let node = 0; node <= step; node++) {
        values[node] = Math.exp(-rate * length) * (up * values[node + 1] + (1 - up) * values[node]);
        if (step > 0 && step % between === 0) values[node] = Math.max(values[node], worth(step, node));
      }
    }
    return values[0];
  };
  return (onTree(600) + onTree(601)) / 2;
}
