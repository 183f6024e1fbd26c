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
 * A sample's results come in this order: each measure that is a mean; if `controlled`, the total loss once for each of
 * those, as its control; the total loss, if any measure has a tail; and each risk's loss, if a measure needs them.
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
