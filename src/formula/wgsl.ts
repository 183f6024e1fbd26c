/** A program in WGSL. Only register numbers and the names of our own operations reach the text. */
import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Instruction, Program } from './program.ts';

/** Another version of a program beside the plain one. */
export interface Version {
  /** Takes the place of `formula` in the names of its two functions and its states. */
  name?: string;
  /** The WGSL of an instruction, given the plain one. The register 5 is `r5`. */
  replace?(instruction: Instruction, plain: string, inStep: boolean): string;
}

/**
 * Defines `fn formulaStep(step: u32)` and `fn formulaValue(output: u32) -> f32`, which sets `fault` for a value that is not
 * finite. `inputs[k]` is the WGSL of input k; input 0, the position, needs none.
 */
export function formulaShader(
  program: Program,
  inputs: string[],
  { name: own = 'formula', replace = (_, plain) => plain }: Version = {},
): ShaderPart {
  const formulaNumber: number[] = [];
  const expression = (instruction: Instruction): string => {
    switch (instruction.kind) {
      case 'number':
        formulaNumber.push(instruction.value);
        return `formulaNumber(${formulaNumber.length - 1}u)`;
      case 'input':
        return instruction.input === 0 ? 'f32(step + 1u)' : inputs[instruction.input];
      case 'state':
        return `${own}State[${instruction.state}]`;
      case 'operation': {
        const { name, operands } = instruction;
        return `formula${name[0].toUpperCase()}${name.slice(1)}(${operands.map((operand) => `r${operand}`).join(', ')})`;
      }
    }
  };
  const body = (instructions: Instruction[], inStep: boolean): string[] =>
    instructions.map(
      (instruction) => `  let r${instruction.register} = ${replace(instruction, expression(instruction), inStep)};`,
    );
  const code = [
    `fn ${own}Step(step: u32) {`,
    ...body(program.step, true),
    ...program.states.map((register, state) => `  ${own}State[${state}] = r${register};`),
    '}',
    `fn ${own}Value(output: u32) -> f32 {`,
    ...body(program.finish, false),
    ...program.results
      .slice(1)
      .map((register, at) => `  if (output == ${at + 1}u) { return formulaChecked(r${register}); }`),
    `  return formulaChecked(r${program.results[0]});`,
    '}',
  ].join('\n');
  return {
    files: ['formula/operations'],
    code,
    vectors: { formulaNumber },
    carried: { [`${own}State`]: Math.max(1, program.states.length) },
  };
}
