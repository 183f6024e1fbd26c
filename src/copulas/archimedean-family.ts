/** What the Archimedean families share: their fields, and the way from theta or a rank correlation to a copula. */
import * as z from 'zod';
import { about, type Description } from '../pipeline/fields.ts';
import { archimedean, type Generator } from './archimedean.ts';
import {
  resolveParameter,
  rankFields,
  spearmanByParameter,
  survivalField,
  turned,
  type Copula,
  type ParameterRange,
  type Ranks,
} from './copula.ts';
import { independence, VANISHING } from './independent.ts';

export function archimedeanFields(
  lowest: number,
  highest: number,
  theta: Description,
): { theta: z.ZodOptional<z.ZodNumber>; survival: typeof survivalField } & typeof rankFields {
  return {
    theta: z.number().min(lowest).max(highest).optional().meta(about('Theta', theta)),
    ...rankFields,
    survival: survivalField,
  };
}

interface Family {
  /** The theta of independence. */
  independentAt: number;
  range(dimension: number): Omit<ParameterRange, 'name'>;
  generator(theta: number, dimension: number): Generator;
}

export function archimedeanSetUp(
  family: Family,
): (given: Ranks & { theta?: number; survival: boolean }, dimension: number) => Copula {
  const withTheta = (theta: number, dimension: number, survival = false): Copula => {
    if (Math.abs(theta - family.independentAt) < VANISHING) return independence(dimension, { theta });
    const tau = family.range(dimension).tauOf(theta);
    return turned(archimedean(family.generator(theta, dimension), dimension, theta, tau), survival);
  };
  const rhoOf = spearmanByParameter((theta) => withTheta(theta, 2));
  return (given, dimension) => {
    const range = { ...family.range(dimension), name: 'theta' };
    return withTheta(resolveParameter(given.theta, given, dimension, range, rhoOf), dimension, given.survival);
  };
}
