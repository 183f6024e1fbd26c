import * as z from 'zod';
import type { ShaderPart } from '../compiler/shader-part.ts';
import { checkFormula, type Vocabulary } from '../formula/check.ts';
import { formulaField, parametersField, withIndex } from '../formula/fields.ts';
import { formulaValues } from '../formula/values.ts';
import { formulaShader } from '../formula/wgsl.ts';
import { about } from '../pipeline/fields.ts';
import { limits } from '../pipeline/limits.ts';
import { defineProblem } from '../pipeline/problem.ts';

const POSITION = 0;
const COORDINATE = 1;
const LETTERS = { uniform: 'u', normal: 'z' } as const;

function coordinateVocabulary(dimensions: number, distribution: keyof typeof LETTERS): Vocabulary {
  return {
    steps: dimensions,
    noun: 'coordinate',
    lastByDefault: dimensions === 1,
    names: ['x', LETTERS[distribution], 'i', 'dimensions'],
    meaning(name, index) {
      const [stem, step] = withIndex(name, index);
      const [implied] = Object.entries(LETTERS).find(([, letter]) => letter === stem) ?? [];
      if (implied && implied !== distribution) {
        return `${stem} is a ${implied} coordinate, but the distribution is ${distribution}; change it, or write x`;
      }
      if (implied || stem === 'x') {
        if (step === undefined || (step >= 1 && step <= dimensions)) return { input: COORDINATE, step };
        return `there is no coordinate ${step}; they are numbered from 1 to dimensions, which is ${dimensions}`;
      }
      if (name !== 'i' && name !== 'dimensions') return undefined;
      if (index !== undefined) return `${name} is not a list`;
      return name === 'i' ? { input: POSITION } : { value: dimensions, origin: name };
    },
  };
}

const NUDGE = 1e-9;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * How far a relative change of the coordinates moves the value, per unit of it, at the middle one of three points.
 * Rounding acts on this size even where the mean is 0, as for x^2 - 1/3.
 */
function roundingSize(formula: ShaderPart, dimensions: number, distribution: string): number {
  const before = `
    let place = given[0] + f32(step) * ${GOLDEN};
    let share = place - floor(place);
    row[0] = given[1] * ${distribution === 'normal' ? 'scoreOfTail(share, false)' : 'share'};`;
  const starts = [0.17, 0.43, 0.81];
  const factors = [1, 1 - NUDGE].flatMap((factor) => starts.map(() => factor));
  const values = formulaValues([formula, { carried: { row: 1 } }], dimensions, before, [
    [...starts, ...starts],
    factors,
  ]);
  const sizes = starts.map((_, at) => Math.abs(values[starts.length + at] - values[at]) / NUDGE || 0);
  return sizes.sort((a, b) => a - b)[1];
}

/** The mean of a function that the user writes; docs/formulas.md has the language. */
export const formulaProblem = defineProblem({
  type: 'formula',
  title: 'Formula',
  description: 'The mean of your own function of independent uniforms or normals.',
  parameters: {
    formula: formulaField(
      'Over x[1], x[2], …, or over every coordinate x and its number i inside sum, product, maximum or average.',
      'exp(-sum(x^2))',
    ),
    parameters: parametersField,
    dimensions: z
      .int()
      .min(1)
      .max(limits.dimensions)
      .meta(about('Dimensions', { description: 'The number of coordinates.', slider: [1, 100, 1], initial: 4 })),
    distribution: z
      .enum(['uniform', 'normal'])
      .default('uniform')
      .meta(about('Distribution', { description: 'Of each coordinate: uniform on 0 to 1, or standard normal.' })),
  },
  setUp({ formula, parameters, dimensions, distribution }) {
    const program = checkFormula(formula, parameters, coordinateVocabulary(dimensions, distribution));
    const shader = formulaShader(program, ['', 'row[0]']);
    return {
      driver: { kind: 'independent', steps: dimensions, width: 1, margin: distribution },
      outputs: [{ name: 'mean', magnitude: roundingSize(shader, dimensions, distribution) }],
      evaluator: () => ({ guardedField: 'problem.formula', shader: () => [shader, { files: ['problems/formula'] }] }),
    };
  },
});
