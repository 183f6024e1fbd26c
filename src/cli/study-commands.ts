import type { Command } from 'commander';
import { criterionNames } from '../lattice/criteria.ts';
import { limits } from '../pipeline/limits.ts';
import { choice, listOf, number, wholeNumber, withBackend, withExamples, withOutput, withProgress } from './options.ts';

const whole = wholeNumber(0);
const OUTPUT = "which of the problem's outputs, by name or counting from 1";

function outputName(text: string): string | number {
  return /^\d+$/.test(text) ? Number(text) : text;
}

function addSubset(text: string, earlier: number[][] = []): number[][] {
  return [...earlier, listOf(wholeNumber(1))(text)];
}

function addPoints(root: Command): void {
  const points = root
    .command('points')
    .description('print a point set, one row a point, or its discrepancies')
    .option('-n, --samples <n>', 'the number of points', wholeNumber(1, limits.samples), 1024)
    .option('-d, --dimensions <d>', 'the number of coordinates', wholeNumber(1, limits.dimensions), 2)
    .option('--seed <seed>', 'the seed', whole, 1)
    .option(
      '--replicate <r>',
      'which replicate of that seed, counting from 0',
      wholeNumber(0, limits.replicates - 1),
      0,
    )
    .option('--discrepancy', 'print the star, extreme, L2-star and centred discrepancies instead');
  withExamples(withOutput(withBackend(points), 'csv'), [
    'supercube points --points sobol --randomize none --samples 8 --dimensions 3',
    'supercube points --points korobov --generator 76 --samples 1021 --dimensions 5 --out lattice.csv',
    'supercube points --points halton --samples 4096 --dimensions 10 --discrepancy',
  ])
    .optionsGroup("The method, as in a scenario's methods:")
    .option(
      '--points <set>',
      'sobol (unless set), random, lhs, grid, halton, hammersley, faure, lattice, korobov, kronecker or lcg',
    )
    .option('--randomize <how>', 'owen, linear, digital-shift, permute, shift or none')
    .option('--centred', 'lhs: points in the middle of their strata')
    .option('--cuts <k,...>', 'grid: the number of intervals on each leading axis', listOf(whole))
    .option('--generator <a>', 'korobov: the multiplier', whole)
    .option('--vector <z,...>', 'lattice: the generating vector', listOf(whole))
    .option('--tent', 'lattices: fold each coordinate')
    .option('--multiplier <a>', 'lcg: the multiplier', whole)
    .option('--increment <b>', 'lcg: what each step adds', whole)
    .option('--modulus <m>', 'lcg: the modulus', whole)
    .option(
      '--start <x>',
      "the number of a sequence's first point, from 0; for lcg, the state before the first step",
      whole,
    )
    .option('--block-size <d>', 'Latin supercube: dimensions in each shuffled block', whole)
    .option('--block-sizes <d,...>', 'Latin supercube with unequal blocks; the last size repeats', listOf(whole))
    .option('--pad-after <d>', 'use the point set for this many dimensions, then the padding', whole)
    .option('--padding <set>', 'random or lhs')
    .action(async (options) => (await import('./commands/points.ts')).pointsCommand(options));
}

function addPaths(root: Command): void {
  const paths = root
    .command('paths')
    .description(
      'show how a construction builds a Brownian path, and the eigenvalues and eigenvectors of its covariance',
    )
    .addOption(
      choice('--show <table>', 'only this table: all three unless set', ['stages', 'eigenvalues', 'eigenvectors']),
    )
    .option('--dates <n>', 'equally spaced: 64 unless set', whole)
    .option('--maturity <t>', 'the time of the last date: 1 unless set', number)
    .option('--path <path>', 'the construction of the stages: bridge (unless set), walk or pca')
    .option('--stages <k,...>', 'the path is shown after this many normals: 1,2,4,8 unless set', listOf(whole))
    .option('--vectors <k>', 'the number of eigenvectors: 4 unless set', whole)
    .option('--seed <seed>', 'the seed of the path: 1 unless set', whole);
  withExamples(withOutput(paths), [
    'supercube paths --dates 8 --show stages',
    'supercube paths --dates 64 --show eigenvalues --out eigenvalues.csv',
  ]).action(async (options) => (await import('./commands/paths.ts')).pathsCommand(options));
}

function addLattice(root: Command): void {
  const search = root
    .command('lattice')
    .description('design a lattice')
    .command('search')
    .description('find the best Korobov generator, or build a generating vector')
    .argument('[file]', 'the scenario that the lattice is for; br takes its weights from it')
    .requiredOption('-n, --n <n>', 'the number of points: a prime or a power of two', whole)
    .addOption(choice('--criterion <criterion>', 'what makes a lattice good', criterionNames).default('copula'))
    .option('--lags <m>', 'judge the projections (1, 2) to (1, m): 8 unless set', whole)
    .option('--dimensions <d>', "for p2, r2 and cbc: the scenario's, or 10 without one", whole)
    .option('--weights <w,...>', 'product weights; the last one goes on for the other dimensions', listOf(number))
    .option('--spans <t,...>', 'for spectral: the figure of merit M(t1, ..., td); 8,24,12,8 unless set', listOf(whole))
    .option(
      '--subset <j,...>',
      "dimensions, from 1, to be given their Spearman's rho; repeat it for more subsets",
      addSubset,
    )
    .option('--compare <a,...>', 'other generators, to be given their value and rank', listOf(whole))
    .option('--output <output>', `for br: ${OUTPUT}`, outputName);
  withExamples(withOutput(withProgress(withBackend(search))), [
    'supercube lattice search --n 1021 --criterion copula --lags 8 --format json',
    'supercube lattice search --n 1021 --criterion spectral --spans 32,24,12,8 --subset 1,2,3',
    'supercube lattice search --n 4096 --criterion cbc --dimensions 20',
    'supercube lattice search mortgage.json --n 8191 --criterion br',
  ]).action(async (file, options) => (await import('./commands/lattice.ts')).searchCommand(file, options));
}

function addAnalyze(root: Command): void {
  const analyze = root
    .command('analyze')
    .description("show where the variance of a scenario's problem sits: shares, Sobol indices, effective dimensions")
    .argument('<file>', 'a scenario in JSON, or - for standard input')
    .option('--output <output>', OUTPUT, outputName)
    .option('--path <path>', "walk, bridge or pca: the first method's unless set")
    .option('--sampler <sampler>', "conditional or frailty: the first method's unless set")
    .option('--samples <n>', "in one replicate: the scenario's, as far as a few seconds allow", whole)
    .option('--replicates <r>', 'they give the intervals', whole)
    .option('--lags <m>', 'a pair of dimensions is near if they are less than m apart: 8 unless set', whole)
    .option('--degree <d>', 'the largest sum of the degrees in a term of the regression', whole)
    .option('--order <p>', 'the largest degree in one dimension: 1 unless set', whole)
    .option('--leading <d>', 'fit all pairs among this many leading dimensions', whole)
    .option('--indices <d>', 'leading dimensions with Sobol indices of their own; 0 skips the indices', whole)
    .option('--share <share>', 'the share of variance that an effective dimension holds: 99% unless set', number);
  withExamples(withOutput(withProgress(withBackend(analyze))), [
    'supercube analyze mortgage.json',
    'supercube analyze mortgage.json --path bridge --indices 8 --format json',
  ]).action(async (file, options) => (await import('./commands/analyze.ts')).analyzeCommand(file, options));
}

function addLhsdLimit(root: Command): void {
  const limit = root
    .command('lhsd-limit')
    .description("show n times LHSD's variance at growing n, beside the limit that theory gives")
    .argument('<file>', 'a scenario in JSON, or - for standard input')
    .option('--output <output>', OUTPUT, outputName)
    .option('--samples <n,...>', 'the sizes to measure: powers of two unless set', listOf(whole))
    .option('--replicates <r>', 'at each size: 400 unless set', whole);
  withExamples(withOutput(withProgress(withBackend(limit))), [
    'supercube lhsd-limit basket.json',
    'supercube lhsd-limit basket.json --samples 64,512,4096 --replicates 1000 --out limit.csv',
  ]).action(async (file, options) => (await import('./commands/lhsd-limit.ts')).lhsdLimitCommand(file, options));
}

export function addStudyCommands(root: Command): void {
  addPoints(root);
  addPaths(root);
  addLattice(root);
  addAnalyze(root);
  addLhsdLimit(root);
}
