/**
 * Archimedean copulas: C(u) = psi(t_1 + ... + t_d), where u_i = psi(t_i). Every t is held as its logarithm, because
 * strong dependence takes t far outside the range of a float.
 */
import { logSum } from '../math/logarithms.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Curve } from '../math/curve.ts';
import type { Sampler } from '../pipeline/method.ts';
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
  /** What draws the frailty given the first t, from `inputs` coordinates; see shaders/copulas/archimedean-given-first.wgsl. */
  frailtyGiven?(): { file: string; inputs: number; curves?: Curve[] };
}

/** The first coordinate gives the first u, and the sampler draws the rest given that. With `fromLargest`, the sample's largest u comes first. */
export function drawFromFirst(
  { file, scalars, constants, chain, frailtyGiven }: Generator,
  dimension: number,
  sampler: Sampler,
  fromLargest: boolean,
): Draw {
  const { files = [], tables } = chain?.() ?? {};
  const frailty = sampler === 'frailty' ? frailtyGiven?.() : undefined;
  const rest = frailty ? [frailty.file, 'copulas/archimedean-given-first'] : ['copulas/archimedean-conditional'];
  const inputs = frailty?.inputs ?? 0;
  return {
    dimensions: dimension + inputs,
    curves: frailty?.curves,
    shader: {
      files: [file, `${file}-chain`, ...files, ...rest],
      constants: { ...constants, COPULA_FROM_LARGEST: fromLargest, COPULA_FRAILTY_INPUTS: inputs },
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
        : drawFromFirst(generator, dimension, 'conditional', false),
    drawFromLargest: (sampler) => drawFromFirst(generator, dimension, sampler, true),
    drawFromFirst: (sampler) => drawFromFirst(generator, dimension, sampler, false),
    // A frailty makes a pair stochastically increasing, which gives (13); for a pair, (14) always holds.
    lhsdConditions: frailty ? dimension === 2 || undefined : false,
  };
}
