import { evaluator } from '../../compiler/evaluate.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { Terms } from './formula-vocabulary.ts';

const PATHS = 512;
/** The deviations of the trial paths at the last date run between these. */
const DEVIATIONS = { least: 0.02, most: 1 };
const NARROW = 1e-12;

/**
 * Whether a formula's soft version becomes the formula as its widths fall to 0. It does not where the formula rounds, or
 * where the two sides of a condition are often equal, as in `price >= soFar(maximum)`. Random paths show both.
 * `parts` hold the two versions.
 */
export function agreeWhenNarrow({ assets, times }: Terms, outputs: number, parts: ShaderPart[]): boolean {
  const last = times[times.length - 1] || 1;
  const around: ShaderPart = {
    files: ['math/hash'],
    code: 'var<private> fault: bool;',
    constants: { ASSETS: assets.length, OUTPUTS: outputs },
    integers: { dateCount: times.length },
    vectors: { spot: assets.map(({ spot }) => spot) },
    tables: {
      softWidth: times.map(() => NARROW),
      stepShare: times.map((time, date) => Math.sqrt((time - (times[date - 1] ?? 0)) / last)),
    },
    carried: { price: assets.length, growth: assets.length },
  };
  const body = `
    for (var date = 0u; date < dateCount; date++) {
      for (var asset = 0u; asset < ASSETS; asset++) {
        growth[asset] += given[1] * stepShare(date) * toNormal(mixBits(mixBits(u32(given[0])) + date * ASSETS + asset));
        price[asset] = spot(asset) * exp(growth[asset]);
      }
      payoffObserve(date);
      softObserve(date);
    }
    for (var output = 0u; output < OUTPUTS; output++) {
      let value = payoffValue(output);
      found[0] = max(found[0], f32(abs(softValue(output) - value) > 1e-9 * abs(value)));
    }`;
  const paths = Array.from({ length: PATHS }, (_, path) => path + 1);
  const deviations = paths.map((path) => DEVIATIONS.least * (DEVIATIONS.most / DEVIATIONS.least) ** (path / PATHS));
  const [differs] = evaluator([...parts, around], body)(paths, deviations);
  return !differs.some(Boolean);
}
