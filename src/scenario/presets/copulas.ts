import type { Preset } from './preset.ts';

const repeated = <T extends object>(count: number, entry: T): T[] =>
  Array.from({ length: count }, () => ({ ...entry }));

/** A line of business with a Poisson number of lognormal claims. */
const line = (name: string, claims: number, mean: number, cv: number) =>
  ({
    name,
    type: 'compound',
    count: { type: 'poisson', mean: claims },
    size: { type: 'mean-cv', family: 'lognormal', mean, cv },
  }) as const;

export const copulaPresets: Preset[] = [
  {
    id: 'capital',
    title: '99.5% capital for five lines of business',
    description: "Mixed margins whose large losses come together, with each line's share of the expected shortfall.",
    scenario: {
      version: 1,
      problem: {
        type: 'risk',
        margins: [
          { name: 'Motor', type: 'gamma', shape: 25, scale: 4 },
          { name: 'Property', type: 'lognormal', mu: 4, sigma: 0.5 },
          { name: 'Liability', type: 'weibull', shape: 1.2, scale: 45 },
          { name: 'Catastrophe', type: 'pareto', shape: 3.5, scale: 60 },
          { name: 'Market', type: 'student', degrees: 5, location: 0, scale: 20 },
        ],
        copula: { type: 'gumbel', tau: 0.3 },
        measures: [
          { type: 'var', level: 0.995 },
          { type: 'es', level: 0.99 },
          { type: 'es-contribution', level: 0.99 },
        ],
      },
      methods: [{ points: 'random' }, { points: 'sobol', stratify: true }],
      samples: 8192,
      replicates: 16,
      seed: 1,
    },
  },
  {
    id: 'insurer',
    title: "An insurer's capital, gross and net",
    description: 'Five lines of claims, a catastrophe treaty and a t copula, with what diversification saves.',
    scenario: {
      version: 1,
      problem: {
        type: 'risk',
        margins: [
          {
            name: 'Motor',
            type: 'compound',
            count: { type: 'negative-binomial', mean: 4000, variance: 160000 },
            size: { type: 'mean-cv', family: 'gamma', mean: 0.05, cv: 2 },
          },
          line('Property', 60, 2, 2),
          line('Liability', 25, 3, 1.5),
          line('Marine', 12, 2.5, 1.5),
          {
            name: 'Catastrophe',
            type: 'compound',
            count: { type: 'poisson', mean: 1.5 },
            size: {
              type: 'generalized-pareto',
              shape: 0.25,
              scale: 20,
              location: 5,
              layer: { attachment: 50, limit: 200, net: true },
            },
          },
        ],
        copula: { type: 't', degrees: 5, correlation: 0.25 },
        measures: [
          { type: 'capital', level: 0.995 },
          { type: 'diversification', level: 0.995 },
          { type: 'mean' },
          { type: 'var', level: 0.995 },
        ],
        grossCededNet: true,
      },
      methods: [{ points: 'sobol', stratify: true }],
      samples: 8192,
      replicates: 16,
      seed: 1,
    },
  },
  {
    id: 'tail-sampling',
    title: 'Tail sampling of five heavy risks',
    description: 'What importance sampling and strata on the largest coordinate gain, with random and Sobol points.',
    scenario: {
      version: 1,
      problem: {
        type: 'risk',
        margins: [
          { type: 'lognormal', mu: 9.9, sigma: 1.095445 },
          { type: 'lognormal', mu: 9.8, sigma: 1.183216 },
          { type: 'lognormal', mu: 9.7, sigma: 1.264911 },
          { type: 'lognormal', mu: 9.6, sigma: 1.341641 },
          { type: 'lognormal', mu: 9.5, sigma: 1.414214 },
        ],
        copula: { type: 'clayton', theta: 1 },
        measures: [
          { type: 'stop-loss', threshold: 500000 },
          { type: 'var', level: 0.995 },
          { type: 'es', level: 0.99 },
        ],
      },
      methods: [
        { points: 'random' },
        { points: 'sobol' },
        { points: 'random', importance: true },
        { points: 'sobol', stratify: true },
      ],
      samples: 16384,
      replicates: 16,
      seed: 1,
    },
  },
  {
    id: 'variance-gamma-basket',
    title: 'Variance gamma Asian basket',
    description: "Aistleitner, Hofer and Tichy's ten assets with jumps, priced by LHSD and by Sobol points.",
    scenario: {
      version: 1,
      problem: {
        type: 'option',
        model: {
          type: 'variance-gamma',
          rate: 0.05,
          copula: { type: 'fgm', alpha: 0.5 },
          assets: repeated(10, { spot: 100, theta: -0.2859, sigma: 0.1927, nu: 0.2505 }),
        },
        payoff: { type: 'asian', right: 'call', strikes: [90, 100, 110], maturity: 1, dates: 4 },
      },
      methods: [{ points: 'random' }, { points: 'random', lhsd: 'centre' }, { points: 'sobol' }],
      samples: 8192,
      replicates: 16,
      seed: 1,
    },
  },
];
