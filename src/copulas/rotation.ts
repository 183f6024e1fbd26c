/** Copulas with some coordinates turned round, from u to 1 - u. */
import * as z from 'zod';
import { family, type Component } from '../pipeline/component.ts';
import { ScenarioError } from '../pipeline/errors.ts';
import { about, fields } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import { turnedCdf, type Copula } from './copula.ts';
import { copulaFamilies, copulas } from './index.ts';

const rotationFields = {
  rotation: z
    .literal([0, 90, 180, 270])
    .optional()
    .meta(
      about('Rotation', {
        description: 'For a pair: 90 degrees turns the first risk round, 270 the second, and 180 both.',
      }),
    ),
  flip: z
    .array(z.int().min(1))
    .max(limits.assets)
    .optional()
    .meta(about('Turned round', { description: 'The risks that move against the rest, such as short positions.' })),
};

type Rotation = z.output<z.ZodObject<typeof rotationFields>>;
type Given = z.output<typeof copulas.schema> & Rotation;

function flipsOf({ rotation, flip }: Rotation, dimension: number): boolean[] {
  if (rotation && flip?.length) throw new ScenarioError('flip', 'is given beside rotation; keep one');
  if (rotation && rotation !== 180 && dimension !== 2)
    throw new ScenarioError('rotation', `${rotation} is for a pair, and this copula joins ${dimension}; use flip`);
  flip?.forEach((number, at) => {
    if (number > dimension) throw new ScenarioError(`flip[${at}]`, `${number} is not one of 1 to ${dimension}`);
    if (flip.indexOf(number) < at) throw new ScenarioError(`flip[${at}]`, `${number} is listed twice`);
  });
  const turned = rotation === 90 ? [1] : rotation === 270 ? [2] : flip;
  return Array.from({ length: dimension }, (_, i) => rotation === 180 || !!turned?.includes(i + 1));
}

function setUp(given: Given, dimension: number): Copula {
  const flipped = flipsOf(given, dimension);
  const copula = copulas.setUp(given, dimension);
  if (!flipped.includes(true) || given.type === 'independent') return copula;
  if (!flipped.includes(false)) return copulas.setUp({ ...given, survival: !given.survival }, dimension);
  const sign = (i: number, j: number): number => (flipped[i] === flipped[j] ? 1 : -1);
  if (copula.elliptical) {
    const correlation = copula.elliptical.correlations().map((row, i) => row.map((value, j) => sign(i, j) * value));
    return copulas.setUp({ ...given, correlation, tau: undefined, spearman: undefined } as Given, dimension);
  }
  return {
    ...copula,
    flipped,
    tau: (i, j) => sign(i, j) * copula.tau(i, j),
    cdf: turnedCdf(copula, (i) => flipped[i]),
    drawFromLargest: undefined,
    lhsdConditions: undefined,
  };
}

/** Every family, with the fields that turn it. */
export const rotatableFamilies = copulaFamilies.map(({ type, schema }) => ({
  type,
  schema: fields({ ...schema.shape, ...rotationFields }).meta(schema.meta()!),
  setUp,
})) as unknown as Component<
  z.ZodObject & z.ZodType<Given, z.input<typeof copulas.schema> & Rotation>,
  number,
  Copula
>[];

export const rotatableCopulas = family(rotatableFamilies);
