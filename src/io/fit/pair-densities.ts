/** The logarithms of the densities of two-dimensional copulas, by which fitted families are compared. */
import { logFactorial } from '../../math/factorial.ts';
import { logComplement, logSum } from '../../math/logarithms.ts';

export type PairDensity = (u: number, v: number) => number;

/** Takes the normal quantiles of u and v. */
export function gaussianDensity(rho: number): PairDensity {
  const rest = 1 - rho * rho;
  return (x, y) => -0.5 * Math.log(rest) - (rho * (rho * (x * x + y * y) - 2 * x * y)) / (2 * rest);
}

/** Takes the Student quantiles of u and v. */
export function studentDensity(rho: number, degrees: number): PairDensity {
  const rest = 1 - rho * rho;
  const constant =
    2 * (logFactorial(degrees / 2) - logFactorial((degrees - 1) / 2)) - Math.log(degrees / 2) - 0.5 * Math.log(rest);
  return (x, y) =>
    constant +
    ((degrees + 1) / 2) * Math.log((1 + (x * x) / degrees) * (1 + (y * y) / degrees)) -
    (degrees / 2 + 1) * Math.log(1 + (x * x + y * y - 2 * rho * x * y) / (degrees * rest));
}

/** Each takes its family's one parameter. */
export const oneParameterDensities = {
  clayton: (theta) => (u, v) => {
    const [a, b] = [Math.log(u), Math.log(v)];
    const both = logSum(-theta * a, -theta * b);
    // Under negative dependence, the corner where u^-theta + v^-theta < 1 has no mass.
    if (both <= 0) return -Infinity;
    return Math.log1p(theta) - (1 + theta) * (a + b) - (2 + 1 / theta) * (both + logComplement(-both));
  },
  gumbel: (theta) => (u, v) => {
    const [x, y] = [-Math.log(u), -Math.log(v)];
    const logTotal = logSum(theta * Math.log(x), theta * Math.log(y));
    const root = Math.exp(logTotal / theta);
    return x + y - root + (theta - 1) * Math.log(x * y) + (1 / theta - 2) * logTotal + Math.log(root + theta - 1);
  },
  frank: (signed) => (u, given) => {
    // A negative parameter mirrors the second coordinate.
    const [theta, v] = signed > 0 ? [signed, given] : [-signed, 1 - given];
    const [low, high] = [Math.min(u, v), Math.max(u, v)];
    const below = -Math.expm1(-theta * high) - Math.exp(-theta * (high - low)) * Math.expm1(-theta * (1 - high));
    return Math.log(-theta * Math.expm1(-theta)) - theta * (high - low) - 2 * Math.log(below);
  },
  joe: (theta) => (u, v) => {
    const [a, b] = [Math.log1p(-u), Math.log1p(-v)];
    const logTotal = logSum(theta * a, theta * b + logComplement(theta * a));
    return (1 / theta - 2) * logTotal + (theta - 1) * (a + b) + Math.log(theta - 1 + Math.exp(logTotal));
  },
  amh: (theta) => (u, v) => {
    const rest = (1 - u) * (1 - v);
    return Math.log(1 + theta * ((1 + u) * (1 + v) - 3) + theta * theta * rest) - 3 * Math.log(1 - theta * rest);
  },
  fgm: (alpha) => (u, v) => Math.log1p(alpha * (1 - 2 * u) * (1 - 2 * v)),
} satisfies Record<string, (parameter: number) => PairDensity>;
