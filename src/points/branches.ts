import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Branches } from '../pipeline/exercise.ts';

/** Takes the place of a point set, for a source whose dimensions run step by step. */
export function branchCoordinates({ paths, steps, samples }: Branches, dimensionsOfStep: number): ShaderPart[] {
  return [
    {
      files: ['points/branches'],
      constants: { BRANCH_SAMPLES: samples, SHORT_POINTS: true },
      tables: { branchPath: paths, branchDimensions: steps.map((count) => count * dimensionsOfStep) },
    },
  ];
}
