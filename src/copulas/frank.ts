import { logExpMinusOne, logOddsOfLog, logOfLogOdds, softplus } from '../math/logarithms.ts';
import { integrate } from '../math/quadrature.ts';
import { findZero } from '../math/roots.ts';
import { archimedeanFields, archimedeanSetUp } from './archimedean-family.ts';
import type { Generator } from './archimedean.ts';
import { defineCopula } from './copula.ts';
import { logarithmicFrailty } from './frailty-laws.ts';
import { lowestOdds, oddsChain } from './odds-chain.ts';

const HIGHEST = 1e4;

/** psi(t) = -log(1 - (1 - exp(-theta)) exp(-t)) / theta, and x = exp(theta u) - 1. */
function generator(theta: number, dimension: number): Generator {
  const size = Math.abs(theta);
  const logRange = logExpMinusOne(size);
  const negative = theta < 0;
  return {
    file: 'copulas/frank',
    constants: { COPULA_NEGATIVE: negative, COPULA_EXTRA_TERMS: 0, COPULA_POWERED: false },
    scalars: { copulaTheta: theta, copulaLogRange: logRange, copulaAlpha: 0, copulaAlphaComplement: 1 },
    psi: (logT) => softplus(logRange - softplus(logOddsOfLog(logT) + Math.min(theta, 0) + size)) / size,
    logInverse: (u) => logOfLogOdds(logExpMinusOne(-theta * (1 - u)) - logExpMinusOne(theta * u)),
    chain: () => oddsChain({ alpha: 0, extraTerms: 0 }, dimension),
    frailty: negative ? undefined : () => logarithmicFrailty(theta),
    frailtyGiven: () => ({ file: 'copulas/odds-frailty', inputs: 1 }),
  };
}

/** 1 - 4 (1 - D(theta)) / theta with Debye's function D, or its series where that would cancel. */
function tauOf(theta: number): number {
  const size = Math.abs(theta);
  if (size < 0.1) return theta / 9 - theta ** 3 / 900 + theta ** 5 / 52920;
  const debye = integrate((t) => t / Math.expm1(t), 0, Math.min(size, 45)) / size;
  return Math.sign(theta) * (1 - (4 * (1 - debye)) / size);
}

export const frank = defineCopula({
  type: 'frank',
  title: 'Frank',
  description: 'Dependence in the middle, and none in the far tails.',
  parameters: archimedeanFields(-HIGHEST, HIGHEST, {
    description: '0 is independence; 5.74 gives a tau of 0.5.',
    slider: [-20, 20, 0.1],
    initial: 5,
  }),
  setUp: archimedeanSetUp({
    independentAt: 0,
    range: (dimension) => ({
      lowest: dimension > 2 ? Math.log1p(lowestOdds(dimension)) : -HIGHEST,
      highest: HIGHEST,
      tauOf,
      fromTau: (tau) => findZero((trial) => tauOf(trial) - tau, 9 * tau, 1),
    }),
    generator,
  }),
});
