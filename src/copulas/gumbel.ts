import { gammaLogCurve } from '../margins/gamma-quantile.ts';
import { archimedeanFields, archimedeanSetUp } from './archimedean-family.ts';
import type { Generator } from './archimedean.ts';
import { defineCopula } from './copula.ts';
import { coefficientTable, polynomials } from './derivatives.ts';
import { stableFrailty } from './frailty-laws.ts';

const HIGHEST = 1e4;

/** psi(t) = exp(-t^(1 / theta)) */
function generator(theta: number, dimension: number): Generator {
  return {
    file: 'copulas/gumbel',
    scalars: { copulaTheta: theta, copulaThetaLessOne: theta - 1 },
    psi: (logT) => Math.exp(-Math.exp(logT / theta)),
    logInverse: (u) => theta * Math.log(-Math.log(u)),
    chain() {
      const lift = (order: number, power: number): number => order * (theta - 1) + power - 1;
      const rows = [[], ...polynomials(dimension - 1, () => 1, lift)];
      return { files: ['copulas/derivatives'], tables: { copulaCoefficient: coefficientTable(dimension, rows) } };
    },
    frailty: () => stableFrailty(theta),
    frailtyGiven: () => ({
      file: 'copulas/gumbel-frailty',
      inputs: 2,
      curves: [gammaLogCurve((theta - 1) / theta), stableFrailty(theta).curve],
    }),
  };
}

export const gumbel = defineCopula({
  type: 'gumbel',
  title: 'Gumbel',
  description: 'Large values come together.',
  parameters: archimedeanFields(1, HIGHEST, {
    description: '1 is independence; tau is 1 - 1 / theta.',
    slider: [1, 10, 0.05],
    initial: 2,
  }),
  setUp: archimedeanSetUp({
    independentAt: 1,
    range: () => ({ lowest: 1, highest: HIGHEST, tauOf: (theta) => 1 - 1 / theta, fromTau: (tau) => 1 / (1 - tau) }),
    generator,
  }),
});
