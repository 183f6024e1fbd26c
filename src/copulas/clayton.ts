import { gammaLogCurve } from '../margins/gamma-quantile.ts';
import { logComplement, logExpMinusOne, softplus } from '../math/logarithms.ts';
import { archimedeanFields, archimedeanSetUp } from './archimedean-family.ts';
import type { Generator } from './archimedean.ts';
import { defineCopula } from './copula.ts';

const HIGHEST = 1e5;

/** At the lowest theta the last coordinate is a function of the others, and its step would divide by 0. */
const SMALLEST_POWER = 1e-9;

/** psi(t) = (1 + t)^(-1 / theta), or (1 - t)^(-1 / theta) for negative theta. */
export function claytonGenerator(theta: number, dimension: number): Generator {
  const negative = theta < 0;
  return {
    file: 'copulas/clayton',
    constants: { COPULA_NEGATIVE: negative },
    scalars: { copulaInverseTheta: 1 / theta },
    psi: (logT) => Math.exp(-(negative ? logComplement(Math.min(logT, 0)) : softplus(logT)) / theta),
    logInverse: (u) => logExpMinusOne(-theta * Math.log(u)),
    chain() {
      // The k-th derivative is a multiple of (1 + W)^-(k + 1 / theta), so log(1 + W) moves by -log v over that power.
      const rates = Float64Array.from(
        { length: dimension },
        (_, order) => Math.sign(theta) / Math.max(Math.abs(order + 1 / theta), SMALLEST_POWER),
      );
      return { tables: { copulaRate: rates } };
    },
    frailty: negative
      ? undefined
      : () => ({ curve: gammaLogCurve(1 / theta), whole: false, logScale: -Math.log(theta) }),
    frailtyGiven: () => ({ file: 'copulas/clayton-frailty', inputs: 1, curves: [gammaLogCurve(1 + 1 / theta)] }),
  };
}

export const clayton = defineCopula({
  type: 'clayton',
  title: 'Clayton',
  description: 'Small values come together. Its survival copula does that for large ones.',
  parameters: archimedeanFields(-1, HIGHEST, {
    description: '0 is independence; tau is theta / (theta + 2).',
    slider: [0, 10, 0.05],
    initial: 2,
  }),
  setUp: archimedeanSetUp({
    independentAt: 0,
    range: (dimension) => ({
      lowest: -1 / Math.max(dimension - 1, 1),
      highest: HIGHEST,
      tauOf: (theta) => theta / (theta + 2),
      fromTau: (tau) => (2 * tau) / (1 - tau),
    }),
    generator: claytonGenerator,
  }),
});
