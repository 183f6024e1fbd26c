import { lossParts } from '../../margins/loss-parts.ts';
import type { Loss } from '../../margins/loss.ts';
import { sum } from '../../math/matrix.ts';
import type { Control } from '../../pipeline/method.ts';
import type { Evaluator } from '../../pipeline/stages.ts';
import type { Measure } from './measures.ts';

export function whyNoControl(risks: Loss[], control: Control): string | undefined {
  if (control !== 'underlying')
    return 'a portfolio has no geometric counterpart; use "underlying", which is its total loss';
  const wild = risks.findIndex(({ tail }) => tail && tail.index <= 2);
  return wild < 0 ? undefined : `risk ${wild + 1} has infinite variance, so the total loss cannot serve as a control`;
}

/**
 * The results are the measures that are means, then the total loss as the control of each if there is one, then the total
 * loss if any measure has a tail, then each risk's if needed.
 */
export function riskEvaluator(risks: Loss[], measures: Measure[], controlled: boolean): Evaluator {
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
      ...lossParts(risks),
      {
        files: ['problems/risk'],
        code: `fn riskMeans(loss: f32) {\n${[...lines, ...controls].join('')}}\n`,
        constants: {
          RISK_MEANS: means.length + controls.length,
          RISK_TAIL_RESULTS: tailResults,
          RISK_ATOMS: risks.some(({ hasAtoms }) => hasAtoms),
        },
        tables: { riskThreshold: [...means.map(({ threshold }) => threshold), 0] },
        carried: { riskLoss: risks.length },
      },
    ],
  };
}
