import { uniforms } from './prices.ts';

/** Rows of a date, a building's loss and its contents' loss, which is often 0. They cover 2018 to 2021. */
export function claimRows(count, seed = 1) {
  const uniform = uniforms(seed);
  const pareto = (scale) => Math.round(100 * scale * ((1 - uniform()) ** -0.25 - 1) + 1) / 100;
  return Array.from({ length: count }, (_, i) => [
    new Date(Date.UTC(2018, 0, 1 + Math.floor((1461 * (i + 0.5)) / count))).toISOString().slice(0, 10),
    pareto(9000),
    uniform() < 0.6 ? pareto(4000) : 0,
  ]);
}
