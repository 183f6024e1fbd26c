import { gammaLogCurve } from '../margins/gamma-quantile.ts';
import { degreesField } from '../margins/margin.ts';
import { studentQuantile, studentQuantileCurve, studentScoreCurve } from '../margins/student-quantile.ts';
import type { Curve } from '../math/curve.ts';
import { defineCopula, type Draw } from './copula.ts';
import { elliptical, ellipticalFields, type Mixing } from './elliptical.ts';

/** A way to draw the spherical t vector. Its shader defines `copulaSpherical()`, whose curves count from 1. */
interface Spherical {
  dimensions: number;
  file: string;
  curves: Curve[];
}

/** Normals over the root of a chi-square variable. */
function mixture(degrees: number, dimension: number): Spherical {
  return { dimensions: dimension + 1, file: 'copulas/t-frailty', curves: [gammaLogCurve(degrees / 2)] };
}

/** The first entry, and then the same mixture given that. */
function mixtureGivenFirst(degrees: number, dimension: number): Spherical {
  const curves = [studentQuantileCurve(degrees), gammaLogCurve((degrees + 1) / 2)];
  return { dimensions: dimension + 1, file: 'copulas/t-given-first', curves };
}

/** One entry after another, each a t with one more degree of freedom. */
function sequence(degrees: number, dimension: number): Spherical {
  const curves = Array.from({ length: dimension }, (_, k) => studentQuantileCurve(degrees + k));
  return { dimensions: dimension, file: 'copulas/t-conditional', curves };
}

function draw(spherical: Spherical, { part, extra = 0 }: Mixing, degrees: number): Draw {
  return {
    dimensions: spherical.dimensions + extra,
    curves: [studentScoreCurve(degrees), ...spherical.curves],
    shader: { ...part, files: [...part.files, spherical.file, 'copulas/t'], scalars: { copulaDegrees: degrees } },
  };
}

/** The copula of the multivariate t law. It is its own survival copula. */
export const t = defineCopula({
  type: 't',
  title: 'Student t',
  description: 'Correlation with joint extremes in both tails, the more so with few degrees.',
  parameters: { degrees: degreesField('Any number from 1. Many make it Gaussian.'), ...ellipticalFields },
  setUp({ degrees, ...given }, dimension) {
    const { correlation, correlations, tau, spearman, mixing, cdf } = elliptical(given, dimension, degrees);
    const quantile = (u: number): number => studentQuantile(u, degrees);
    return {
      dimension,
      parameters: { correlation, degrees },
      tau,
      spearman,
      cdf: (u) => cdf(u, quantile, (q) => Math.exp((-degrees / 2) * Math.log1p(q / degrees))),
      samplers: ['frailty', 'conditional'],
      draw: (sampler) => draw((sampler === 'frailty' ? mixture : sequence)(degrees, dimension), mixing(), degrees),
      elliptical: {
        degrees,
        correlations,
        drawAlong: (direction, sampler) =>
          draw((sampler === 'frailty' ? mixtureGivenFirst : sequence)(degrees, dimension), mixing(direction), degrees),
      },
    };
  },
});
