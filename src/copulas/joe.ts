import { gammaLogCurve } from '../margins/gamma-quantile.ts';
import { logExpMinusOne, logOddsOfLog, logOfLogOdds, softplus } from '../math/logarithms.ts';
import { findZero } from '../math/roots.ts';
import { archimedeanFields, archimedeanSetUp } from './archimedean-family.ts';
import type { Generator } from './archimedean.ts';
import { defineCopula } from './copula.ts';
import { sibuyaFrailty } from './frailty-laws.ts';
import { oddsChain } from './odds-chain.ts';

const HIGHEST = 1e4;

/** psi(t) = 1 - (1 - exp(-t))^(1 / theta), and x = 1 / (exp(t) - 1). */
function generator(theta: number, dimension: number): Generator {
  const alpha = 1 / theta;
  return {
    file: 'copulas/joe',
    constants: { COPULA_NEGATIVE: false, COPULA_EXTRA_TERMS: 0, COPULA_POWERED: true },
    scalars: { copulaAlpha: alpha, copulaAlphaComplement: 1 - alpha },
    psi: (logT) => -Math.expm1(-alpha * softplus(-logOddsOfLog(logT))),
    logInverse: (u) => logOfLogOdds(-logExpMinusOne(-theta * Math.log1p(-u))),
    chain: () => oddsChain({ alpha, extraTerms: 0 }, dimension),
    frailty: () => sibuyaFrailty(theta),
    frailtyGiven: () => ({
      file: 'copulas/odds-frailty',
      inputs: 3,
      curves: [(theta - 1) / theta, alpha].map(gammaLogCurve),
    }),
  };
}

/** 1 - 4 sum 1 / (k (theta k + 2) (theta (k - 1) + 2)), with the far terms summed as an integral. */
function tauOf(theta: number): number {
  if (theta === 1) return 0;
  const terms = 2000;
  let total = 1 / (2 * (theta * (terms + 1 / 6) + 4 / 3) ** 2);
  for (let k = terms; k > 0; k--) total += 1 / (k * (theta * k + 2) * (theta * (k - 1) + 2));
  return 1 - 4 * total;
}

export const joe = defineCopula({
  type: 'joe',
  title: 'Joe',
  description: 'Large values come together, more so than with Gumbel at the same tau.',
  parameters: archimedeanFields(1, HIGHEST, {
    description: '1 is independence; 2.86 gives a tau of 0.5.',
    slider: [1, 10, 0.05],
    initial: 2,
  }),
  setUp: archimedeanSetUp({
    independentAt: 1,
    range: () => ({
      lowest: 1,
      highest: HIGHEST,
      tauOf,
      fromTau: (tau) => findZero((trial) => tauOf(trial) - tau, 1, 1),
    }),
    generator,
  }),
});
