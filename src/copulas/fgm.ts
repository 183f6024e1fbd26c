import * as z from 'zod';
import { ScenarioError } from '../pipeline/errors.ts';
import { about } from '../pipeline/fields.ts';
import {
  defineCopula,
  resolveParameter,
  survivalField,
  rankFields,
  turned,
  type Draw,
  type ParameterRange,
  type Ranks,
} from './copula.ts';

export const alphaField = z
  .number()
  .min(-1)
  .max(1)
  .optional()
  .meta(about('Alpha', { description: '0 is independence.', slider: [-1, 1, 0.01], initial: 0.5 }));

/** The parameter of a family in which any d - 1 coordinates are independent. */
export function resolveAlpha(
  given: Ranks & { alpha?: number },
  dimension: number,
  range: ParameterRange,
  rhoOf: (alpha: number) => number,
): number {
  const rank = (['tau', 'spearman'] as const).find((field) => given[field] !== undefined);
  if (rank && dimension > 2) {
    throw new ScenarioError(
      rank,
      `does not determine this copula in ${dimension} dimensions, where every pair is independent; give alpha`,
    );
  }
  return resolveParameter(given.alpha, given, dimension, { ...range, name: 'alpha' }, rhoOf);
}

/** The draw of such a family, whose shader makes the last coordinate depend on the others. */
export function lastDependent(file: string, alpha: number, dimension: number): Draw {
  const shader = { files: [file], constants: { COPULA_LAST: dimension - 1 }, scalars: { copulaAlpha: alpha } };
  return { dimensions: dimension, shader };
}

const range: ParameterRange = {
  name: 'alpha',
  lowest: -1,
  highest: 1,
  tauOf: (alpha) => (2 * alpha) / 9,
  fromTau: (tau) => 4.5 * tau,
};

/** C(u) = prod u_i (1 + alpha prod (1 - u_i)) */
export const fgm = defineCopula({
  type: 'fgm',
  title: 'Farlie-Gumbel-Morgenstern',
  description: 'Weak dependence. With more than two coordinates, any that leave one out are independent.',
  parameters: { alpha: alphaField, ...rankFields, survival: survivalField },
  setUp({ survival, ...given }, dimension) {
    const alpha = resolveAlpha(given, dimension, range, (value) => value / 3);
    return turned(
      {
        dimension,
        parameters: { alpha },
        tau: () => (dimension === 2 ? range.tauOf(alpha) : 0),
        cdf: (u) => u.reduce((product, x) => product * x, 1) * (1 + u.reduce((product, x) => product * (1 - x), alpha)),
        samplers: ['conditional'],
        draw: () => lastDependent('copulas/fgm', alpha, dimension),
        lhsdConditions: alpha >= 0,
      },
      survival,
      // The survival copula is the same family with (-1)^d alpha.
      (-1) ** dimension * alpha >= 0,
    );
  },
});
