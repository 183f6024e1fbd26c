/** Prices under curves, jumps and Heston's model, written apart from the product's own code. */
import { cdf } from './closed-forms.ts';

/** Rate x time, or variance x time for a `power` of 2, of a curve or a number. */
export function totalOf(curve = 0, time, power = 1) {
  if (typeof curve === 'number') return curve ** power * time;
  const points = [[0, 0], ...curve.times.map((at, i) => [at, at * curve.values[i] ** power])];
  const next = points.findIndex(([at]) => at >= time);
  const [[t0, y0], [t1, y1]] = next < 0 ? points.slice(-2) : points.slice(Math.max(next - 1, 0));
  return y0 + ((y1 - y0) * (time - t0)) / (t1 - t0);
}

/** The integral of the product of two instantaneous volatilities. */
export function covarianceOf(first, second, time) {
  const knots = [first, second].flatMap((curve) => curve.times ?? []).filter((at) => at < time);
  const ends = [...new Set([...knots, time])].sort((a, b) => a - b);
  const over = (curve, at) => totalOf(curve, ends[at], 2) - totalOf(curve, ends[at - 1] ?? 0, 2);
  return ends.reduce((total, _, at) => total + Math.sqrt(over(first, at) * over(second, at)), 0);
}

function forwardOf({ rate }, { spot, dividend, volatility, quanto }, time) {
  const pull = quanto ? quanto.correlation * covarianceOf(volatility, quanto.volatility, time) : 0;
  return spot * Math.exp(totalOf(quanto?.rate ?? rate, time) - totalOf(dividend, time) - pull);
}

/** A call, or for a `digital` its chance of paying. */
function black(forward, strike, variance, digital) {
  const below = (Math.log(forward / strike) - variance / 2) / Math.sqrt(variance);
  return digital ? cdf(below) : forward * cdf(below + Math.sqrt(variance)) - strike * cdf(below);
}

/** The first asset for the second (Margrabe 1978), or a digital on its being worth more. */
export function exchangePrice({ model, payoff }) {
  const { assets, rate, correlation } = model;
  const time = payoff.times.at(-1);
  const [a, b] = assets.map(({ volatility }) => totalOf(volatility, time, 2));
  const variance = a + b - 2 * correlation * covarianceOf(assets[0].volatility, assets[1].volatility, time);
  const [first, second] = assets.map((asset) => forwardOf(model, asset, time));
  const value =
    payoff.type === 'digital'
      ? cdf((Math.log(first / second) - (a - b) / 2) / Math.sqrt(variance))
      : black(first, second, variance);
  return Math.exp(-totalOf(rate, time)) * value;
}

/** A call or a digital under gbm, with curves and Merton's (1976) series for jumps. */
export function mertonPrice({ model, payoff }) {
  const [[asset], time] = [model.assets, payoff.times.at(-1)];
  const { intensity = 0, mean = 0, deviation = 0 } = asset.jumps ?? {};
  const growth = Math.exp(mean + deviation ** 2 / 2);
  let [value, chance] = [0, Math.exp(-intensity * time)];
  for (let count = 0; count < 300; chance *= (intensity * time) / ++count) {
    const forward = forwardOf(model, asset, time) * Math.exp(-intensity * time * (growth - 1)) * growth ** count;
    const variance = totalOf(asset.volatility, time, 2) + count * deviation ** 2;
    value += chance * black(forward, payoff.strikes[0], variance, payoff.type === 'digital');
  }
  return Math.exp(-totalOf(model.rate, time)) * value;
}

/** A call or a digital with one cash dividend: Black's formula after it, integrated over the price before it. */
export function cashDividendPrice({ model, payoff }) {
  const [{ spot, volatility, cashDividends }] = model.assets;
  const [{ time, amount }, maturity] = [cashDividends[0], payoff.times.at(-1)];
  const [before, after] = [time, maturity - time].map((length) => [model.rate * length, volatility ** 2 * length]);
  let value = 0;
  for (let z = -9; z < 9; z += 0.01) {
    const price = spot * Math.exp(before[0] - before[1] / 2 + Math.sqrt(before[1]) * z) - amount;
    if (price > 0)
      value +=
        Math.exp((-z * z) / 2) *
        black(price * Math.exp(after[0]), payoff.strikes[0], after[1], payoff.type === 'digital');
  }
  return (Math.exp(-model.rate * maturity) * value * 0.01) / Math.sqrt(2 * Math.PI);
}

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const plus = (...terms) => terms.reduce(([a, b], [c, d]) => [a + c, b + d]);
const scaled = ([a, b], by) => [a * by, b * by];

/**
 * A call or a digital under Heston's model and any jumps, by Lewis's (2001) integral. The transform comes from its Riccati equation,
 * solved by Runge and Kutta's steps, so there is no branch of a logarithm to choose.
 */
export function hestonPrice({ model, payoff }) {
  const [[asset], time, [strike]] = [model.assets, payoff.times.at(-1), payoff.strikes];
  const { v0, kappa, theta, xi, rho } = asset;
  const { intensity = 0, mean: jump = 0, deviation = 0 } = asset.jumps ?? {};
  const forward = forwardOf(model, asset, time);
  const SPACING = 0.125;
  let [call, chance] = [0, 0];
  for (let u = SPACING / 2; u < 120; u += SPACING) {
    const pull = [(rho * xi) / 2 - kappa, rho * xi * u];
    const slope = (b) => plus([-(u * u + 0.25) / 2, 0], times(pull, b), scaled(times(b, b), xi ** 2 / 2));
    const steps = 20 + Math.ceil(2 * (kappa + u * xi) * time);
    let [b, area] = [
      [0, 0],
      [0, 0],
    ];
    for (let step = 0, h = time / steps; step < steps; step++) {
      const stages = [b];
      for (const share of [0.5, 0.5, 1]) stages.push(plus(b, scaled(slope(stages.at(-1)), share * h)));
      const mean = (of) => plus(...stages.map((stage, at) => scaled(of(stage), (h * [1, 2, 2, 1][at]) / 6)));
      [b, area] = [
        plus(b, mean(slope)),
        plus(
          area,
          mean((stage) => stage),
        ),
      ];
    }
    const power = [0.5, u];
    const [growth, turn] = plus(scaled(power, jump), scaled(times(power, power), deviation ** 2 / 2));
    const ofJump = plus(
      scaled([Math.cos(turn), Math.sin(turn)], Math.exp(growth)),
      [-1, 0],
      scaled(power, 1 - Math.exp(jump + deviation ** 2 / 2)),
    );
    const [size, angle] = plus(scaled(b, v0), scaled(area, kappa * theta), scaled(ofJump, intensity * time), [
      0,
      u * Math.log(forward / strike),
    ]);
    const weight = (Math.exp(size) * SPACING * Math.sqrt(forward * strike)) / (Math.PI * (u * u + 0.25));
    call -= weight * Math.cos(angle);
    chance += (weight * (Math.cos(angle) / 2 + u * Math.sin(angle))) / strike;
    if (size < -25) break;
  }
  return Math.exp(-totalOf(model.rate, time)) * (payoff.type === 'digital' ? chance : forward + call);
}

/** Today moves toward every time of a problem. */
function later(value, by, key) {
  if (Array.isArray(value)) return value.map((one) => later(one, by, key));
  if (typeof value === 'number') return key === 'times' || key === 'time' ? value - by : value;
  return value && typeof value === 'object'
    ? Object.fromEntries(Object.entries(value).map(([name, own]) => [name, later(own, by, name)]))
    : value;
}

/** The value of each row of a problem, by its name, from small moves of the scenario itself. */
export function valueOfRow(price, problem, output) {
  const [, greek, asset = 1, point] = /: ([a-z-]+)(?: (\d)(?:, \d)?)?(?: at (.*))?$/.exec(output) ?? [];
  const shifted = (curve = 0, by) =>
    typeof curve === 'number'
      ? curve + by
      : { ...curve, values: curve.values.map((own, at) => own + (!point || `${curve.times[at]}` === point ? by : 0)) };
  const at = (by) => {
    const moved = greek === 'theta' ? later(problem, by) : structuredClone(problem);
    const [{ model }, own] = [moved, moved.model.assets[asset - 1]];
    if (greek === 'delta' || greek === 'gamma') own.spot += by;
    if (greek === 'rho') model.rate = shifted(model.rate, by);
    if (greek === 'dividend') own.dividend = shifted(own.dividend, by);
    if (greek === 'correlation') model.correlation += by;
    if (greek === 'vega' && model.type === 'gbm') own.volatility = shifted(own.volatility, by);
    if (greek === 'vega' && model.type === 'heston')
      for (const field of ['v0', 'theta']) own[field] = (Math.sqrt(own[field]) + by) ** 2;
    return price(moved);
  };
  if (!greek) return at(0);
  return greek === 'gamma' ? (at(0.02) - 2 * at(0) + at(-0.02)) / 0.02 ** 2 : (at(1e-5) - at(-1e-5)) / 2e-5;
}

/** A shifted lognormal price has a skew and a closed form: its calls are Black's, with the shift added to both sides. */
export function shiftedCall(strike, time, { spot = 100, shift = 80, volatility = 0.13 } = {}) {
  return black(spot + shift, strike + shift, volatility ** 2 * time);
}

/** Its implied volatilities, by bisection. */
export function shiftedSurface(expiries = [0.25, 0.5, 1], strikes = [60, 70, 80, 90, 100, 110, 120, 135, 150]) {
  const implied = (time, strike) => {
    let [low, high] = [0.01, 1];
    while (high - low > 1e-10) {
      const middle = (low + high) / 2;
      if (black(100, strike, middle ** 2 * time) < shiftedCall(strike, time)) low = middle;
      else high = middle;
    }
    return low;
  };
  return {
    times: expiries,
    strikes,
    volatilities: expiries.map((time) => strikes.map((strike) => implied(time, strike))),
  };
}
