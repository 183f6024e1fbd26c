/**
 * The conditional method for Frank, Joe and Ali-Mikhail-Haq. Each has a variable x = z / (1 - z), with z a multiple of
 * exp(-W), in which the k-th derivative is x (1 + x)^-alpha times a polynomial. When x shrinks by exp(-s), W grows by
 * t = log(1 + (exp(s) - 1) / (1 + x)), and h(s) = (1 - alpha) s + alpha t. Negative dependence makes x negative.
 */
import type { ShaderPart } from '../compiler/shader-part.ts';
import { findZero } from '../math/roots.ts';
import { coefficientTable, polynomials } from './derivatives.ts';

interface OddsFamily {
  /** 1 / theta for Joe, and otherwise 0. */
  alpha: number;
  /** The k-th polynomial has k terms, and this many more. */
  extraTerms: 0 | 1;
}

function oddsPolynomials(count: number, alpha: number): number[][] {
  return polynomials(
    count,
    (_order, power) => power + 1,
    (_order, power) => power - alpha,
  );
}

/** The lowest x at which the density's polynomial, with `terms` terms and alpha = 0, is not yet negative. */
export function lowestOdds(terms: number): number {
  const coefficients = oddsPolynomials(terms, 0)[terms - 1];
  // All its zeros are real, so the nearest lies beyond that of the tangent at 0, and within twice that.
  const tangent = -coefficients[0] / coefficients[1];
  const value = (x: number): number => coefficients.reduceRight((total, coefficient) => total * x + coefficient, 0);
  return terms === 2 ? tangent : findZero(value, tangent, -tangent / 8);
}

export function oddsChain({ alpha, extraTerms }: OddsFamily, dimension: number): ShaderPart {
  const rows = [[], ...oddsPolynomials(dimension, alpha)].slice(extraTerms, dimension + extraTerms);
  return {
    files: ['copulas/odds-chain', 'copulas/derivatives'],
    tables: { copulaCoefficient: coefficientTable(dimension, rows) },
  };
}
