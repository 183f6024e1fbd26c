import { drawFromFirst, type Generator } from './archimedean.ts';
import { defineCopula, survivalField, type Copula, type Draw } from './copula.ts';

/** A family this close to independence is sampled as independent: no run could tell the difference. */
export const VANISHING = 1e-10;

const generator: Generator = {
  file: 'copulas/independent',
  psi: (logT) => Math.exp(-Math.exp(logT)),
  logInverse: (u) => Math.log(-Math.log(u)),
};

/** `skipped` coordinates go unused, as that of a constant frailty does. */
export function independentDraw(dimension: number, skipped = 0): Draw {
  return {
    dimensions: dimension + skipped,
    shader: { files: ['copulas/independent-draw'], constants: { COPULA_SKIPPED: skipped } },
  };
}

export function independence(dimension: number, parameters: Copula['parameters'] = {}): Copula {
  return {
    dimension,
    parameters,
    tau: () => 0,
    cdf: (u) => u.reduce((product, value) => product * value, 1),
    samplers: ['conditional', 'frailty'],
    draw: (sampler) => independentDraw(dimension, sampler === 'frailty' ? 1 : 0),
    // With a constant frailty, the two samplers are the same.
    drawFromLargest: () => drawFromFirst(generator, dimension, 'conditional', true),
    lhsdConditions: true,
  };
}

export const independent = defineCopula({
  type: 'independent',
  title: 'Independent',
  description: 'No dependence.',
  parameters: { survival: survivalField },
  setUp: (_parameters, dimension) => independence(dimension),
});
