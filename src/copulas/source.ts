import type { Settings } from '../pipeline/method.ts';
import type { Source } from '../pipeline/stages.ts';
import { samplerBlock } from './block.ts';
import type { Copula } from './copula.ts';

/** At each of `steps`, independent samples of these copulas side by side. The keys name them in the shader. */
export function copulaSource(copulas: Record<string, Copula>, { sampler }: Settings, steps: number): Source {
  let [stride, width] = [0, 0];
  const placed = Object.entries(copulas).map(([name, copula]) => {
    const entry = { name, block: samplerBlock(copula, sampler), first: stride, offset: width };
    stride += entry.block.dimensions;
    width += copula.dimension;
    return entry;
  });
  const calls = placed.map(({ name, first }) => `  ${name}Sample(step * ${stride}u + ${first}u);\n`);
  return {
    dimensions: steps * stride,
    steps,
    width,
    margin: 'normal',
    weighted: false,
    shader: () => [
      ...placed.flatMap(({ name, block, offset }) => block.shader(name, offset)),
      { code: `fn sourceBegin() {}\n\nfn sourceStep(step: u32) {\n${calls.join('')}}\n` },
    ],
  };
}

/** What Theorem 3.3 of Aistleitner, Hofer and Tichy says of LHSD on independent samples of these copulas. */
export function lhsdNotes(
  copulas: Pick<Copula, 'dimension' | 'lhsdConditions'>[],
  { lhsd, importance, stratify }: Settings,
): string[] {
  // Tail sampling draws from another copula, and its weights are not monotone.
  if (!lhsd || importance || stratify) return [];
  const theorem = 'Theorem 3.3 of Aistleitner, Hofer and Tichy';
  const verdicts = copulas.map((copula) => copula.dimension === 1 || copula.lhsdConditions);
  if (verdicts.includes(false)) return [`${theorem} guarantees no reduction: this copula fails its conditions.`];
  if (verdicts.includes(undefined)) return [`${theorem} is not known to guarantee a reduction for this copula.`];
  return [
    `${theorem} guarantees a reduction for this copula: as n grows, LHSD on random points has at most the ` +
      'variance of plain Monte Carlo, for an outcome of bounded variation that is monotone in each coordinate.',
  ];
}
