/** What each choice of a method does, for someone who has not met it. */
import type { PointSetName, Settings } from '../../pipeline/method.ts';

const POINTS: Record<PointSetName, string> = {
  random:
    'Random points are drawn independently, so they clump and leave gaps. Halving the error takes four times as many.',
  sobol:
    'Sobol points fill space evenly, each new one in a gap, so the error can fall almost in proportion to their number.',
  lhs: 'A Latin hypercube cuts every axis into as many slices as there are points, and puts one point in each slice.',
  halton:
    'Halton points fill each axis evenly, counting in another prime base for each. They do best in few dimensions.',
  hammersley: 'Hammersley points are equally spaced on the first axis, and Halton points on the others.',
  faure:
    'Faure points fill all axes equally well, in one prime base. In many dimensions it takes very many to show that.',
  lattice: 'A lattice is a slanted grid, built for the number of points. It does best on smooth payoffs.',
  korobov: 'A Korobov lattice is a slanted grid made from the powers of one number, whose choice decides its quality.',
  kronecker: 'Kronecker points step by an irrational amount along each axis and wrap round, so they never repeat.',
  lcg: 'A linear congruential generator is the classic source of random numbers. Its points lie on a few planes.',
  grid: 'A grid cuts the cube into equal cells, and puts a random point in each. It does best in few dimensions.',
};

const PATHS: Record<NonNullable<Settings['path']>, string> = {
  walk: 'A random walk builds each path one date after another.',
  bridge: "A Brownian bridge draws a path's end first and then its midpoints, so the best coordinates decide the most.",
  pca: 'Principal components build a path from its largest shapes first, so the best coordinates decide the most.',
  lt: 'The linear transform gives the first coordinate to the direction in which the payoff changes most. Outside lognormal prices, it aims by a lognormal stand-in.',
};

const SAMPLERS: Record<NonNullable<Settings['sampler']>, string> = {
  conditional: 'The conditional sampler draws each risk or asset given the ones before it.',
  frailty: 'The frailty sampler draws one factor that all share, and then each risk or asset given that.',
};

const SUPERCUBE =
  'Latin supercube sampling uses the points on blocks of a few dimensions, and shuffles the blocks against one another.';

const SWITCHES: Partial<Record<keyof Settings, string>> = {
  blockSize: SUPERCUBE,
  blockSizes: SUPERCUBE,
  padAfter: 'Padding uses the points for the leading dimensions only, and cheaper ones for the rest.',
  lhsd: 'Latin hypercube sampling with dependence (LHSD) ranks the samples and moves one into each slice of every axis. The ranks keep the dependence.',
  antithetic: 'Antithetic pairs use each point with its mirror image, so that their errors partly cancel.',
  control:
    'A control variate corrects the estimate by the error that the same samples make on a quantity of known mean. The geometric one needs geometric Brownian motion without jumps, or one asset under Heston, and no cash dividends.',
  importance:
    'Importance sampling sends more samples to where the outcome is large, and weights them so that the mean stays right.',
  stratify: 'Strata spread the samples evenly along the direction that matters most.',
  preintegrate:
    'Preintegration does the most important direction by formula, which leaves a smooth function to sample. It needs geometric Brownian motion without jumps or cash dividends.',
};

export function methodSentences(settings: Settings): string[] {
  const switched = Object.entries(SWITCHES).filter(([key]) => settings[key as keyof Settings]);
  return [
    POINTS[settings.points],
    settings.path && PATHS[settings.path],
    settings.sampler && SAMPLERS[settings.sampler],
    ...switched.map(([, sentence]) => sentence),
  ].filter((sentence) => sentence !== undefined);
}
