import { evaluator } from '../../compiler/evaluate.ts';
import { stratumWidth } from '../../math/fraction.ts';
import { Recent } from '../../math/recent.ts';
import type { Source } from '../../pipeline/stages.ts';

const recent = new Recent<Float64Array>(2);

/** What centred LHSD puts in the place of each rank: the quantile at the middle of its stratum. */
export function centredQuantiles(samples: number, margin: Source['margin']): Float64Array {
  return recent.get(`${samples} ${margin}`, () => {
    const [high, low] = stratumWidth(samples);
    const quantile = margin === 'normal' ? 'toNormal' : 'toUniform';
    const body = `found[0] = ${quantile}(stratum(u32(given[0]), 0x80000000u, vec2u(high, low)));`;
    const ranks = new Float64Array(samples).map((_, rank) => rank);
    return evaluator([{ files: ['math/fraction'], integers: { high, low } }], body)(ranks)[0];
  });
}
