/** Methods in plain words. The engine's labels, such as `sobol + pca`, stay in files for programs. */
import type { Row } from '../../engine/results/result.ts';
import { timeText } from '../kit/time-text.ts';

const WORDS = new Map(
  Object.entries({
    random: 'Random points',
    sobol: 'Sobol points',
    lhs: 'Latin hypercube',
    halton: 'Halton points',
    hammersley: 'Hammersley points',
    faure: 'Faure points',
    lattice: 'Lattice',
    korobov: 'Korobov lattice',
    kronecker: 'Kronecker points',
    lcg: 'Linear congruential points',
    grid: 'Grid of strata',
    walk: 'random walk',
    bridge: 'Brownian bridge',
    pca: 'principal components',
    lt: 'linear transform',
    conditional: 'conditional sampler',
    frailty: 'frailty sampler',
    'lhsd centre': 'Latin hypercube with dependence',
    'lhsd uniform': 'Latin hypercube with dependence (uniform)',
    antithetic: 'antithetic pairs',
    'control underlying': 'underlying as control',
    'control geometric': 'geometric control',
    importance: 'importance sampling',
    stratify: 'strata',
    preintegrate: 'preintegration',
  }),
);

/** An engine's label spelled out. One that is the user's own name for the method must not come here. */
export function spelledMethod(label: string): string {
  const [, auto, points, details, rest] = /^(auto: )?(\w+)( \(.*?\))?(.*)$/.exec(label) ?? [];
  if (!WORDS.has(points)) return label;
  const steps = rest.split(' + ').flatMap((step) => (step ? (WORDS.get(step) ?? step) : []));
  const supercube = details?.replace('blocks of', 'Latin supercube in blocks of') ?? '';
  return [WORDS.get(points) + supercube, ...steps].join(', ') + (auto ? ' (automatic)' : '');
}

const LABEL_IN_TEXT = new RegExp(`\\b(random|sobol)( \\+ (${[...WORDS.keys()].join('|')})\\b)+`, 'g');

/** A note with the labels in it spelled out, and the times of quotes as the form shows them. */
export function spelledNote(note: string): string {
  return note
    .replace(LABEL_IN_TEXT, (label) => `"${spelledMethod(label)}"`)
    .replace(/(?<= at )[\d.]{9,}(?=, strike)/g, (years) => timeText(Number(years)));
}

export function methodName({ method, settings }: Row): string {
  return settings.name ? method : spelledMethod(method);
}
