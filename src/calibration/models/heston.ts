/** Fits Heston's model by least squares in implied volatility. */
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { impliedDeviation } from '../../math/black.ts';
import { significant } from '../../math/significant.ts';
import { ScenarioError } from '../../pipeline/errors.ts';
import type { Market, Smile } from '../quotes.ts';
import { atTheMoney, halfSpread, spreadOut, type Fitter } from './fitted.ts';
import { hestonPrices, type HestonParameters } from './heston-price.ts';

const BOUNDS = { v0: [1e-4, 25], kappa: [0.01, 50], theta: [1e-4, 25], xi: [0.01, 10], rho: [-0.99, 0.99] };
const NAMES = Object.keys(BOUNDS) as (keyof HestonParameters)[];
/** Slow and fast reversion, since the sum of squares may have a valley for each. */
const STARTS = [
  { kappa: 1, xi: 0.5, rho: -0.6 },
  { kappa: 8, xi: 2, rho: -0.3 },
];
/** Of a chain, about `MOST_QUOTES` are fitted, each within `FARTHEST` of its own deviations from the forward. */
const FARTHEST = 2.5;
const MOST_QUOTES = 300;
/**
 * Shorter smiles are shaped by jumps and news, and would drive kappa and xi to their bounds. They are left out if three
 * others remain.
 */
const SHORTEST_DAYS = 14;
/** About the model's own error in volatility. A quote whose half-spread is wider counts less. */
const MODEL_ERROR = 0.01;
/** Below this share of the forward, a Fourier price is mostly rounding. */
const SMALLEST_PRICE = 1e-10;
const STEPS_A_ROUND = 4;
const MOST_ROUNDS = 20;

/** The search is over logarithms, and the inverse hyperbolic tangent of rho. */
const searched = (value: number, i: number): number => (NAMES[i] === 'rho' ? Math.atanh(value) : Math.log(value));

function parametersAt(place: number[]): HestonParameters {
  const [v0, kappa, theta, xi] = place.map(Math.exp);
  return { v0, kappa, theta, xi, rho: Math.tanh(place[4]) };
}

function volatilitiesOf(parameters: HestonParameters, { forward, years }: Smile, strikes: number[]): number[] {
  return hestonPrices(parameters, forward, years, strikes).map((price, j) => {
    const bounded = Math.min(Math.max(price, SMALLEST_PRICE * forward), 0.999 * Math.min(forward, strikes[j]));
    return impliedDeviation(bounded, forward, strikes[j], strikes[j] < forward ? -1 : 1) / Math.sqrt(years);
  });
}

function fittedSmiles({ smiles, isGrid }: Market): Smile[] {
  if (isGrid) return smiles;
  const thinned = smiles.map((smile) => {
    const { forward, years, points } = smile;
    const near = points.filter(
      ({ strike, volatility }) => Math.abs(Math.log(strike / forward)) <= FARTHEST * volatility * Math.sqrt(years),
    );
    return { ...smile, points: spreadOut(smile, near, Math.max(7, Math.floor(MOST_QUOTES / smiles.length))) };
  });
  const all = thinned.filter(({ points }) => points.length > 0);
  const longer = all.filter(({ years }) => Math.round(365 * years) >= SHORTEST_DAYS);
  return longer.length >= 3 ? longer : all;
}

/**
 * The library also takes steps that make things worse, and never stops early. So it runs in short rounds from the best
 * place yet.
 */
function descend(
  smiles: Smile[],
  start: HestonParameters,
  onRound: (round: number) => void,
): { place: number[]; error: number } {
  const points = smiles.flatMap((smile) => smile.points);
  const scales = points.map((point) => Math.hypot(halfSpread(point), MODEL_ERROR));
  // The errors are scaled here, since the library's steps and its sum of squares apply weights in opposite ways.
  const data = { x: [...points.keys()], y: points.map(({ volatility }, i) => volatility / scales[i]) };
  let cached = { key: '', values: [0] };
  const model = (place: number[]): ((index: number) => number) => {
    const own = (smile: Smile): number[] =>
      volatilitiesOf(
        parametersAt(place),
        smile,
        smile.points.map(({ strike }) => strike),
      );
    if (cached.key !== String(place)) cached = { key: String(place), values: smiles.flatMap(own) };
    const { values } = cached;
    return (index) => values[index] / scales[index];
  };
  const [minValues, maxValues] = [0, 1].map((end) => NAMES.map((name, i) => searched(BOUNDS[name][end], i)));

  const options = {
    minValues,
    maxValues,
    gradientDifference: 1e-4,
    maxIterations: STEPS_A_ROUND,
    errorTolerance: 1e-9,
  };
  let best = { place: NAMES.map((name, i) => searched(start[name], i)), error: Infinity };
  for (let round = 0, damping = 100; round < MOST_ROUNDS; round++) {
    const found = levenbergMarquardt(data, model, { ...options, initialValues: best.place, damping });
    const gain = best.error - found.parameterError;
    best = { place: found.parameterValues, error: found.parameterError };
    onRound(round);
    if (gain < 1e-5 * best.error + 1e-6 && (gain > 0 || damping > 1e3)) break;
    damping = gain > 0 ? Math.max(damping / 100, 0.01) : damping * 1000;
  }
  return best;
}

export const fitHeston: Fitter = (market, onProgress) => {
  const smiles = fittedSmiles(market);
  const count = smiles.flatMap(({ points }) => points).length;
  if (count < NAMES.length)
    throw new ScenarioError(
      'model',
      `heston has five parameters, and there are only ${count} quotes near the money; use gbm`,
    );
  const [v0, theta] = [smiles[0], smiles.at(-1)!].map((smile) => Math.max(atTheMoney(smile) ** 2, BOUNDS.v0[0]));
  const fits = STARTS.map((start, i) =>
    descend(smiles, { v0, theta, ...start }, (round) => onProgress((i + 1 - 0.6 ** (round + 1)) / STARTS.length)),
  );
  const best = parametersAt(fits.reduce((a, b) => (b.error < a.error ? b : a)).place);
  for (const name of NAMES) best[name] = significant(best[name], 6);
  const atBounds = NAMES.filter((name) => BOUNDS[name].includes(best[name]));
  return {
    fields: { ...best },
    parameters: { ...best },
    volatilities: (smile, strikes) => volatilitiesOf(best, market.smiles[smile], strikes),
    notes: [
      ...atBounds.map((name) => `The search ended at its bound for ${name}, ${best[name]}.`),
      ...(market.isGrid
        ? []
        : [
            `Heston is fitted to ${count} quotes within ${FARTHEST} deviations of the forward, from the expiry ${smiles[0].expiry} on. Errors are those of all quotes.`,
          ]),
      ...(smiles.length < 2
        ? ['One expiry cannot tell v0, kappa and theta apart, so trust the model only there.']
        : []),
    ],
  };
};
