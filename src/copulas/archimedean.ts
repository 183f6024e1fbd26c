/**
 * Archimedean copulas: C(u) = psi(t_1 + ... + t_d), where u_i = psi(t_i). Every t is held as its logarithm, because
 * strong dependence takes t far outside the range of a float.
 */
import { logSum } from '../math/logarithms.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Copula, Draw } from './copula.ts';
import type { Frailty } from './frailty-laws.ts';

export interface Generator {
  /** Defines `copulaScore(logT)`, the normal score of psi(t). The conditional method is in the same name plus `-chain`. */
  file: string;
  scalars?: ShaderPart['scalars'];
  constants?: ShaderPart['constants'];
  /** psi(t) from log t, and log t from u. They give the distribution function. */
  psi(logT: number): number;
  logInverse(u: number): number;
  /** What else the conditional method needs; see shaders/copulas/archimedean-conditional.wgsl. */
  chain?(): Pick<ShaderPart, 'files' | 'tables'>;
  /** The law whose Laplace transform is psi. Negative dependence has none. */
  frailty?(): Frailty;
}

/** With `fromLargest`, the sample's largest u comes first. */
export function conditionalDraw(
  { file, scalars, constants, chain }: Generator,
  dimension: number,
  fromLargest: boolean,
): Draw {
  const { files = [], tables } = chain?.() ?? {};
  return {
    dimensions: dimension,
    shader: {
      files: [file, `${file}-chain`, ...files, 'copulas/archimedean-conditional'],
      constants: { ...constants, COPULA_FROM_LARGEST: fromLargest },
      scalars,
      tables,
    },
  };
}

function frailtyDraw({ file, scalars, constants }: Generator, frailty: Frailty, dimension: number): Draw {
  const { curve, whole, logScale = 0 } = frailty;
  return {
    dimensions: dimension + 1,
    curves: [curve],
    shader: {
      files: [file, 'copulas/archimedean-frailty'],
      constants: { ...constants, COPULA_WHOLE_FRAILTY: whole },
      scalars: { ...scalars, copulaLogScale: logScale },
    },
  };
}

export function archimedean(generator: Generator, dimension: number, theta: number, tau: number): Copula {
  const { frailty, logInverse, psi } = generator;
  return {
    dimension,
    parameters: { theta },
    tau: () => tau,
    cdf(u) {
      const active = u.filter((value) => value < 1);
      if (active.length < 2 || active.includes(0)) return Math.min(...u);
      return psi(active.map(logInverse).reduce(logSum));
    },
    samplers: frailty ? ['frailty', 'conditional'] : ['conditional'],
    draw: (sampler) =>
      sampler === 'frailty' && frailty
        ? frailtyDraw(generator, frailty(), dimension)
        : conditionalDraw(generator, dimension, false),
    drawFromLargest: () => conditionalDraw(generator, dimension, true),
    // A frailty makes a pair stochastically increasing, which gives (13); for a pair, (14) always holds.
    lhsdConditions: frailty ? dimension === 2 || undefined : false,
  };
}
