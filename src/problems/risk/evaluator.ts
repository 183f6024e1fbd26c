import { curvePart } from '../../margins/curve-part.ts';
import type { Margin } from '../../margins/margin.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import type { Evaluator } from '../../pipeline/stages.ts';
import type { Measure } from './measures.ts';

/** A margin of the portfolio. `at` gives its quantile at a normal score. */
export type Risk = Margin & { type: string; at(score: number): number };

/** Risks of one type go through one loop, so the shader does not grow with their number. */
function marginParts(risks: Risk[]): ShaderPart[] {
  const types = [...new Set(risks.map(({ type }) => type))].sort();
  const curves = [...new Set(risks.flatMap(({ curve }) => (curve ? [curve] : [])))];
  const members = types.map((type) => risks.flatMap((risk, i) => (risk.type === type ? [i] : [])));
  let first = 0;
  const loops = types.map((type, kind) => {
    const end = first + members[kind].length;
    const loop = `  for (var at = ${first}u; at < ${end}u; at++) {
    let i = riskOrder(at);
    riskLoss[i] = ${type}Margin(row[i], riskNumbers(i), riskCurveIndex(i));
  }\n`;
    first = end;
    return loop;
  });
  const part = {
    files: types.map((type) => `margins/${type}`),
    code: `fn riskMargins() {\n${loops.join('')}}\n`,
    tables: {
      riskOrder: Uint32Array.from(members.flat()),
      riskNumber: risks.flatMap(({ numbers }) => [...numbers, 0, 0].slice(0, 3)),
      riskCurveIndex: Uint32Array.from(risks, ({ curve }) => (curve ? curves.indexOf(curve) : 0)),
    },
  };
  return curves.length > 0 ? [part, curvePart('marginCurve', curves)] : [part];
}

/** The results are the measures that are means, then the total loss if any has a tail, then each risk's if needed. */
export function riskEvaluator(risks: Risk[], measures: Measure[]): Evaluator {
  const means = measures.flatMap(({ mean }) => (mean ? [mean] : []));
  const split = measures.some(({ moments }) => typeof moments === 'number');
  const tailResults = split ? 1 + risks.length : Number(measures.some(({ tail }) => tail));
  const lines = means.map(
    ({ shaderFunction }, i) => `  result[${i}] = ${shaderFunction}(loss, riskThreshold(${i}u));\n`,
  );
  return {
    tailResults: tailResults || undefined,
    shader: () => [
      ...marginParts(risks),
      {
        files: ['problems/risk'],
        code: `fn riskMeans(loss: f32) {\n${lines.join('')}}\n`,
        constants: { RISK_MEANS: means.length, RISK_TAIL_RESULTS: tailResults },
        tables: { riskThreshold: [...means.map(({ threshold }) => threshold), 0] },
        carried: { riskLoss: risks.length },
      },
    ],
  };
}
