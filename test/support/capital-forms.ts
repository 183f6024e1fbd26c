/** Exact laws of totals of claims and of discrete portfolios. */
import { findZero } from '../../src/math/roots.ts';

export const poisson = (mean) => ({ type: 'poisson', mean });
export const compound = (count, size, terms = {}) => ({ type: 'compound', count, size, ...terms });

/** Panjer's recursion, for a count's mean and variance and the chances of the sizes 0, 1, 2 and so on. */
export function panjer({ mean, variance = mean }, sizes, length) {
  const a = 1 - mean / variance;
  const b = mean ** 2 / variance - a;
  const none = a === 0 ? Math.exp(mean * (sizes[0] - 1)) : ((1 - a) / (1 - a * sizes[0])) ** ((a + b) / a);
  const chances = [none];
  for (let total = 1; total < length; total++) {
    let chance = 0;
    for (let size = 1; size <= Math.min(total, sizes.length - 1); size++)
      chance += (a + (b * size) / total) * sizes[size] * chances[total - size];
    chances.push(chance / (1 - a * sizes[0]));
  }
  return chances;
}

/** VaR, ES and the contributions to it of outcomes that are each a chance and a loss for every line. */
export function measuresOf(outcomes: { chance: number; losses: number[] }[], level: number) {
  const total = ({ losses }) => losses.reduce((a, b) => a + b);
  const chanceOf = (some) => some.reduce((sum, { chance }) => sum + chance, 0);
  const above = (loss) => outcomes.filter((one) => total(one) > loss);
  const quantile = outcomes
    .map(total)
    .sort((a, b) => a - b)
    .find((loss) => chanceOf(above(loss)) <= 1 - level);
  const tied = outcomes.filter((one) => total(one) === quantile);
  const filled = (1 - level - chanceOf(above(quantile))) / chanceOf(tied);
  const contributions = outcomes[0].losses.map((_, line) => {
    const of = (some) => some.reduce((sum, { chance, losses }) => sum + chance * losses[line], 0);
    return (of(above(quantile)) + filled * of(tied)) / (1 - level);
  });
  return [quantile, contributions.reduce((a, b) => a + b), ...contributions];
}

/** All the outcomes of independent defaults. */
export function defaultOutcomes(defaults: { probability: number; loss: number }[]) {
  return defaults.reduce(
    (outcomes, { probability, loss }) =>
      outcomes.flatMap(({ chance, losses }) => [
        { chance: chance * probability, losses: [...losses, loss] },
        { chance: chance * (1 - probability), losses: [...losses, 0] },
      ]),
    [{ chance: 1, losses: [] }],
  );
}

/** VaR and ES of a Poisson number of exponential claims of mean 1. Such a total passes x if more claims come than fit into x. */
export function poissonExponential(mean: number, level: number) {
  const chancesOf = (rate) => {
    let chance = Math.exp(-rate);
    return Array.from({ length: 400 }, (_, k) => (k === 0 ? chance : (chance *= rate / k)));
  };
  const counts = chancesOf(mean);
  const over = (x, weight) =>
    chancesOf(x).reduce(
      (sum, fitting, j) =>
        sum + fitting * counts.reduce((own, chance, k) => own + (k > j ? chance * weight(k - j) : 0), 0),
      0,
    );
  const quantile = findZero((x) => 1 - level - over(x, () => 1), mean, 1);
  return [quantile, quantile + over(quantile, (left) => left) / (1 - level)];
}
