import { curvePart } from '../margins/curve-part.ts';
import type { Sampler } from '../pipeline/method.ts';
import type { ShaderPart } from '../compiler/shader-part.ts';
import type { Copula, Draw } from './copula.ts';
import { independentDraw } from './independent.ts';

/** A draw placed in a row of columns: mirrored for a survival copula, and with its scores kept within the limit. */
export interface Block {
  dimensions: number;
  /**
   * Defines `fn <name>Sample(first: u32)`, which reads coordinates from `first` on and fills `row` from `offset` on.
   * If `led`, the variable `<name>Lead` stands in for the first coordinate. Unless the copula is elliptical it is then
   * exchangeable, and that coordinate picks the place of the first score.
   */
  shader(name: string, offset: number, led?: boolean): ShaderPart[];
}

export function blockOf({ dimension, mirrored = false, flipped, elliptical }: Copula, draw: Draw): Block {
  const { dimensions, shader: part, curves } = draw;
  return {
    dimensions,
    shader(name, offset, led = false) {
      const placement = {
        COPULA_SIZE: dimension,
        COPULA_INPUTS: dimensions,
        COPULA_OFFSET: offset,
        COPULA_MIRRORED: mirrored,
        COPULA_FLIPPED: !!flipped,
        COPULA_LED: led,
        COPULA_PLACED: led && !elliptical,
      };
      const placed: ShaderPart = {
        ...part,
        files: ['copulas/block', ...(part.files ?? [])],
        constants: { ...part.constants, ...placement },
        tables: { ...part.tables, ...(flipped && { copulaSign: flipped.map((flip) => (flip ? -1 : 1)) }) },
        rename: ['copula', name],
      };
      return curves ? [placed, curvePart(`${name}Curve`, curves)] : [placed];
    },
  };
}

/** The copula under this sampler, or under its default one if it has no such sampler. */
export function samplerBlock(copula: Copula, sampler: Sampler | undefined): Block {
  if (copula.dimension === 1) return blockOf(copula, independentDraw(1));
  return blockOf(copula, copula.draw(sampler && copula.samplers.includes(sampler) ? sampler : copula.samplers[0]));
}
