/** The values of a formula that its set-up needs, from the WGSL that a run uses. */
import { evaluator } from '../compiler/evaluate.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Program } from './program.ts';
import { formulaShader } from './wgsl.ts';

/**
 * The value for each sample of `given`, or NaN where it is not finite. `parts` hold a `formulaShader`, and `before` is
 * the WGSL that sets its inputs at each `step`.
 */
export function formulaValues(
  parts: ShaderPart[],
  steps: number,
  before: string,
  given: number[][] = [],
  output = 0,
): number[] {
  const body = `
    for (var step = 0u; step < stepCount; step++) { ${before} formulaStep(step); }
    found[0] = formulaValue(shownOutput);
    found[1] = f32(fault);`;
  const own = { code: 'var<private> fault: bool;', integers: { stepCount: steps, shownOutput: output } };
  const [values, faults] = evaluator([...parts, own], body, 2)(...given);
  return Array.from(values, (value, sample) => (faults[sample] ? NaN : value));
}

/** The value of a program that is made of numbers alone. */
export function constantValue(program: Program): number | undefined {
  const { finish, states } = program;
  if (states.length > 0 || finish.some(({ kind }) => kind === 'input')) return undefined;
  const last = finish[finish.length - 1];
  return last.kind === 'number' ? last.value : formulaValues([formulaShader(program, [])], 0, '')[0];
}
