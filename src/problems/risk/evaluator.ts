import { curvePart } from '../../margins/curve-part.ts';
import type { Margin } from '../../margins/margin.ts';
import type { ShaderPart } from '../../compiler/shader-part.ts';
import { sum } from '../../math/matrix.ts';
import type { Control } from '../../pipeline/method.ts';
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

export function whyNoControl(risks: Risk[], control: Control): string | undefined {
  if (control !== 'underlying')
    return 'a portfolio has no geometric counterpart; use "underlying", which is its total loss';
  const wild = risks.findIndex(({ tail }) => tail && tail.index <= 2);
  return wild < 0 ? undefined : `risk ${wild + 1} has infinite variance, so the total loss cannot serve as a control`;
}

/**
 * The results are the measures that are means, then the total loss as the control of each if there is one, then the total
 * loss if any measure has a tail, then each risk's if needed.
 */
export function riskEvaluator(risks: Risk[], measures: Measure[], controlled: boolean): Evaluator {
  const means = measures.flatMap(({ mean }) => (mean ? [mean] : []));
  const split = measures.some(({ moments }) => typeof moments === 'number');
  const tailResults = split ? 1 + risks.length : Number(measures.some(({ tail }) => tail));
  const lossMean = sum(risks.map(({ mean }) => mean));
  const controls = controlled ? means.map((_, i) => `  result[${means.length + i}] = loss;\n`) : [];
  const lines = means.map(
    ({ shaderFunction }, i) => `  result[${i}] = ${shaderFunction}(loss, riskThreshold(${i}u));\n`,
  );
  return {
    ...(controlled && { controlMeans: means.map(() => lossMean), lossMean }),
    tailResults: tailResults || undefined,
    shader: () => [
      ...marginParts(risks),
      {
        files: ['problems/risk'],
        code: `fn riskMeans(loss: f32) {\n${[...lines, ...controls].join('')}}\n`,
        constants: { RISK_MEANS: means.length + controls.length, RISK_TAIL_RESULTS: tailResults },
        tables: { riskThreshold: [...means.map(({ threshold }) => threshold), 0] },
        carried: { riskLoss: risks.length },
      },
    ],
  };
}
