import { logOddsOfLog, logOfLogOdds } from '../math/logarithms.ts';
import { findZero } from '../math/roots.ts';
import { archimedeanFields, archimedeanSetUp } from './archimedean-family.ts';
import type { Generator } from './archimedean.ts';
import { claytonGenerator } from './clayton.ts';
import { defineCopula, type ParameterRange } from './copula.ts';
import { geometricFrailty } from './frailty-laws.ts';
import { lowestOdds, oddsChain } from './odds-chain.ts';

/** psi(t) = (1 - theta) / (exp(t) - theta), and x = theta u / (1 - theta). */
function generator(theta: number, dimension: number): Generator {
  const logGap = Math.log1p(-theta);
  const ratio = theta / (1 - theta);
  const negative = theta < 0;
  return {
    file: 'copulas/amh',
    constants: { COPULA_NEGATIVE: negative, COPULA_EXTRA_TERMS: 1, COPULA_POWERED: false },
    scalars: { copulaLogGap: logGap, copulaRatio: ratio, copulaAlpha: 0, copulaAlphaComplement: 1 },
    psi: (logT) => 1 / (1 + Math.exp(logOddsOfLog(logT) - logGap)),
    logInverse: (u) => logOfLogOdds(logGap + Math.log((1 - u) / u)),
    chain: () => oddsChain({ alpha: 0, extraTerms: 1 }, dimension),
    frailty: negative ? undefined : () => geometricFrailty(theta),
    frailtyGiven: () => ({ file: 'copulas/odds-frailty', inputs: 2 }),
  };
}

function tauOf(theta: number): number {
  if (theta >= 1) return theta / 3;
  if (Math.abs(theta) < 0.01) return theta * (2 / 9 + theta * (1 / 18 + theta * (1 / 45 + theta / 90)));
  return 1 - (2 * (theta + (1 - theta) ** 2 * Math.log1p(-theta))) / (3 * theta * theta);
}

/** The range for a pair. */
export const amhRange: ParameterRange = {
  name: 'theta',
  lowest: -1,
  highest: 1,
  tauOf,
  fromTau: (target) => findZero((trial) => tauOf(trial) - target, 0, 0.5),
};

export const amh = defineCopula({
  type: 'amh',
  title: 'Ali-Mikhail-Haq',
  description: 'The Archimedean family of weak dependence: tau is at most 1/3.',
  parameters: archimedeanFields(-1, 1, { description: '0 is independence.', slider: [-1, 1, 0.01], initial: 0.5 }),
  setUp: archimedeanSetUp({
    independentAt: 0,
    range(dimension) {
      if (dimension <= 2) return amhRange;
      // x is lowest where every u is 1, and there theta = x / (1 + x).
      const odds = lowestOdds(dimension + 1);
      return { ...amhRange, lowest: odds / (1 + odds) };
    },
    // The generator degenerates at 1, where the copula is Clayton's.
    generator: (theta, dimension) => (theta === 1 ? claytonGenerator : generator)(theta, dimension),
  }),
});
